package pricing

import "slices"

// join completes the forward labels. A route either lies wholly within the levels that the forward
// labeller has done, or leaves them by an extension that still waits. The rest of it then has so little
// progress that the backward labeller has reached it. Either way it is shortlisted, or one no dearer is,
// at a stop of its own.
func (p *Pricer) join(threshold float64, perStop int) Found {
	s, lists := p.forward, newShortlists(p.net.Size, perStop, threshold)
	p.backward.settle()
	try := func(head *label, a *arc, list *shortlist) {
		if cost, tail := s.completion(head, a, p.backward, list.below, false); tail != nil {
			list.add(entry{cost, head.id, tail.id})
		}
	}
	for k := 1; k < len(s.labels); k++ {
		if head := &s.labels[k]; s.homeward[head.node] != nil {
			try(head, s.homeward[head.node], &lists[head.node])
		}
	}
	for node := 1; node < p.net.Size; node++ {
		for level := s.level; level < levels && !p.backward.failed && !s.exhausted(); level++ {
			for _, e := range s.buckets[node][level].waiting {
				head := &s.labels[e.parent]
				try(head, &s.arcs[head.node][e.arc], &lists[node])
			}
		}
	}
	return gather(lists, func(e entry) []int {
		stops := s.stops(nil, e.head)
		slices.Reverse(stops)
		return p.backward.stops(stops, e.tail)
	})
}

package pricing

// FixArcs returns the graph without the arcs that lie on no route with a reduced cost below gap. It
// carries on from the last call of Price, which must have been Exact and successful, and reports
// false if it would take more than maxWork further steps.
func (p *Pricer) FixArcs(gap float64, maxWork int) (Graph, bool) {
	for _, s := range []*labeller{p.forward, p.backward} {
		s.settle()
		s.maxWork = s.work + maxWork/2
	}
	// Past the meeting point the opposite labeller knows every completion, so a label is kept only if
	// one of them brings it in below the gap.
	finish := func(s, opposite *labeller) {
		s.worthKeeping = func(from *label, a *arc) bool {
			_, tail := s.completion(from, a, opposite, gap, true)
			return tail != nil
		}
		for s.level < levels && !s.failed {
			s.advance()
		}
	}
	if p.Parallel && p.forward.level > 0 && p.backward.level > 0 {
		p.onBothSides(finish)
	} else {
		finish(p.forward, p.backward)
		finish(p.backward, p.forward)
	}
	if p.failed() {
		return nil, false
	}
	p.backward.settle()
	graph := p.usefulArcs(gap)
	return graph, !p.failed()
}

func (p *Pricer) usefulArcs(gap float64) Graph {
	s, graph := p.forward, emptyGraph(p.net.Size)
	for k := range s.labels {
		if k%64 == 0 && s.exhausted() {
			break
		}
		head := &s.labels[k]
		useful := graph[head.node]
		try := func(a *arc) {
			if a != nil && !useful[a.to] {
				_, tail := s.completion(head, a, p.backward, gap, true)
				useful[a.to] = tail != nil
			}
		}
		try(s.homeward[head.node])
		for k := range s.arcs[head.node] {
			try(&s.arcs[head.node][k])
		}
	}
	return graph
}

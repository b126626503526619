package arcs

import (
	"cmp"
	"math"
	"slices"

	"milkrun/solver/exact/internal/segment"
)

// pathFinder looks for paths that a solution nearly follows and that no valid route contains.
type pathFinder struct {
	*graph
	ids      []int32 // by from and to: the link plus 1, or 0
	solution *solution
	next     [][]int // by node: where the solution goes from it
	path     []int
	found    []*row
	steps    int
}

// id returns the link from one node to another, or -1.
func (f *pathFinder) id(from, to int) int32 {
	nodes := len(f.in.Nodes)
	if f.ids == nil {
		f.ids = make([]int32, nodes*nodes)
		for id, l := range f.links {
			f.ids[int(l.from)*nodes+int(l.to)] = int32(id + 1)
			if !f.directed {
				f.ids[int(l.to)*nodes+int(l.from)] = int32(id + 1)
			}
		}
	}
	return f.ids[from*nodes+to] - 1
}

func (f *pathFinder) value(from, to int) float64 {
	if id := f.id(from, to); id >= 0 {
		return f.solution.values[id]
	}
	return 0
}

func (f *pathFinder) attach(s *solution) {
	f.solution = s
	if f.next == nil {
		f.next = make([][]int, len(f.in.Nodes))
	}
	for node := range f.next {
		f.next[node] = f.next[node][:0]
	}
	for _, flow := range s.flows {
		f.next[flow.From] = append(f.next[flow.From], flow.To)
		if !f.directed {
			f.next[flow.To] = append(f.next[flow.To], flow.From)
		}
	}
}

// broken returns up to limit cuts on paths between stops, the most broken first.
func (f *pathFinder) broken(s *solution, limit int) []*row {
	f.attach(s)
	f.found = nil
	for stop := 1; stop < len(f.next); stop++ {
		f.path, f.steps = append(f.path[:0], stop), 0
		f.extend(f.rules.Of(stop), f.rules.Of(stop), 0)
	}
	slices.SortStableFunc(f.found, func(a, b *row) int { return cmp.Compare(b.violation(s), a.violation(s)) })
	return f.found[:min(limit, len(f.found))]
}

// extend tries each next stop while the solution misses less than one link of the path in all.
func (f *pathFinder) extend(forward, backward segment.Segment, missing float64) {
	const stepsPerStop, mostMissing = 400, 0.9
	for _, next := range f.next[forward.Last] {
		if next == 0 || f.steps > stepsPerStop || slices.Contains(f.path, next) {
			continue
		}
		missed := missing + 1 - f.arriving(next)
		if missed > mostMissing {
			continue
		}
		f.steps++
		f.path = append(f.path, next)
		ahead, behind := f.rules.Join(forward, f.rules.Of(next)), backward
		if !f.directed {
			behind = f.rules.Join(f.rules.Of(next), backward)
		}
		// Where the amounts alone are too much, a capacity cut does the job better.
		if f.rules.Fits(ahead) || !f.directed && f.rules.Fits(behind) {
			f.extend(ahead, behind, missed)
		} else if f.in.VehiclesFor(max(ahead.Delivery, ahead.Pickup)) < 2 && f.fits(f.path[1:]) {
			f.found = append(f.found, f.pathCut(f.path))
		}
		f.path = f.path[:len(f.path)-1]
	}
}

// arriving returns what the solution puts on the links that a cut gains with one more stop.
func (f *pathFinder) arriving(next int) (sum float64) {
	if !f.directed {
		return f.value(f.path[len(f.path)-1], next)
	}
	for _, stop := range f.path {
		sum += f.value(stop, next)
	}
	return sum
}

// fits reports whether a path might be part of a valid route, either way round if links are edges.
func (f *pathFinder) fits(path []int) bool {
	forward, backward := f.rules.Of(path[0]), f.rules.Of(path[0])
	for _, stop := range path[1:] {
		forward, backward = f.rules.Join(forward, f.rules.Of(stop)), f.rules.Join(f.rules.Of(stop), backward)
	}
	return f.rules.Fits(forward) || !f.directed && f.rules.Fits(backward)
}

// pathCut lets a plan use all but one link of a path between stops. With arcs it also counts those
// that skip ahead: a plan has as many forward arcs among these stops as the path only if it follows
// the path (the tournament cuts of Ascheuer, Fischetti and Grötschel, 2000).
func (f *pathFinder) pathCut(path []int) *row {
	var weights []weighted
	for k := 1; k < len(path); k++ {
		first := k - 1
		if f.directed {
			first = 0
		}
		for _, from := range path[first:k] {
			if id := f.id(from, path[k]); id >= 0 {
				weights = append(weights, weighted{id, 1})
			}
		}
	}
	return atMost(float64(len(path)-2), weights)
}

func atMost(upper float64, weights []weighted) *row {
	r := &row{lower: math.Inf(-1), upper: upper, weights: weights}
	for _, w := range weights {
		r.key += linkKey(w.link)
	}
	return r
}

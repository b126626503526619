package arcs

import (
	"math"
	"slices"

	"milkrun/solver/exact/internal/capacity"
	"milkrun/solver/vrp"
)

// plan follows the routes of a whole-number solution. It turns round those that are valid only the
// other way, if links are edges, and returns a cut for each that is not valid at all.
func (f *pathFinder) plan(s *solution) (plan vrp.Plan, cuts []*row) {
	f.attach(s)
	visited := make([]bool, len(f.next))
	for _, first := range f.next[0] {
		var stops []int
		for stop := first; stop != 0 && !visited[stop]; {
			stops, visited[stop] = append(stops, stop), true
			onward := f.next[stop]
			stop = onward[max(0, slices.IndexFunc(onward, func(next int) bool { return next != 0 && !visited[next] }))]
		}
		if len(stops) == 0 {
			continue
		}
		_, valid := vrp.EvaluateRoute(f.in, stops)
		if !valid && !f.directed {
			slices.Reverse(stops)
			_, valid = vrp.EvaluateRoute(f.in, stops)
		}
		plan = append(plan, stops)
		if !valid {
			cuts = append(cuts, f.routeCut(stops))
		}
	}
	return plan, cuts
}

// routeCut forbids one whole route. Its path may still be part of a longer route that is valid, as a
// detour can be shorter than the direct way home. The links between its stops weigh 3, so that a plan
// which leaves out one of them cannot make up for it by driving both depot edges twice.
func (f *pathFinder) routeCut(stops []int) *row {
	const inner = 3
	out, home := f.id(0, stops[0]), f.id(stops[len(stops)-1], 0)
	weights := []weighted{{out, 1}}
	if home != out {
		weights = append(weights, weighted{home, 1})
	}
	for k := 1; k < len(stops); k++ {
		weights = append(weights, weighted{f.id(stops[k-1], stops[k]), inner})
	}
	return atMost(float64(inner*(len(stops)-1)+1), weights)
}

// exclude forbids a whole-number solution and no other. The links between stops decide the depot's,
// so any other solution drops one of those or, having all and more, uses the depot less.
func (f *pathFinder) exclude(s *solution) *row {
	var weights []weighted
	total := 0.0
	for _, id := range s.links {
		weight := float32(5)
		if f.links[id].from == 0 || f.links[id].to == 0 {
			weight = 1
		}
		weights = append(weights, weighted{id, weight})
		total += float64(weight) * math.Round(s.values[id])
	}
	return atMost(total-1, weights).within(math.Inf(-1), total-1)
}

// linkKey is a hash that no set of stops is likely to share.
func linkKey(id int32) uint64 { return capacity.Key([]int{vrp.MaxStops + 1 + int(id)}) }

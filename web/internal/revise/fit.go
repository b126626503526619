package revise

import (
	"cmp"
	"slices"

	"milkrun/solver/vrp"
)

// Fit returns a route with one of its stops moved to where it adds the least length and breaks no
// rule. If there is no such place, the shortest is taken.
func Fit(in *vrp.Instance, route []int, stop int) []int {
	const mostTried = 200 // each try walks the whole route
	rest := slices.DeleteFunc(slices.Clone(route), func(other int) bool { return other == stop })
	nodes := slices.Concat([]int{0}, rest, []int{0})
	places, added := make([]int, len(rest)+1), make([]float64, len(rest)+1)
	for k := range places {
		places[k], added[k] = k, in.Distance(nodes[k], stop)+in.Distance(stop, nodes[k+1])-in.Distance(nodes[k], nodes[k+1])
	}
	slices.SortStableFunc(places, func(a, b int) int { return cmp.Compare(added[a], added[b]) })
	at := func(place int) []int { return slices.Insert(slices.Clone(rest), place, stop) }
	for _, place := range places[:min(len(places), mostTried)] {
		if _, valid := vrp.EvaluateRoute(in, at(place)); valid {
			return at(place)
		}
	}
	return at(places[0])
}

package search

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"milkrun/solver/search/internal/rules"
	"milkrun/solver/vrp"
)

// crossover puts the donor's routes around a random stop in place of as many routes of the host,
// after the selective route exchange of Nagata and Kobayashi (2010). Some stops end up on no route.
// It also returns the stops of every route that it touched.
func crossover(model *rules.Model, random *rand.Rand, host, donor vrp.Plan) (child vrp.Plan, changed []int) {
	const mostDonated = 100 // stops, roughly
	centre := 1 + random.IntN(model.Instance.Stops())
	most := min(min(len(host), len(donor))*2/3, max(mostDonated*len(donor)/model.Instance.Stops(), 2))
	count := 1 + random.IntN(max(most, 1))
	child = sortedBy(donor, func(stops []int) float64 {
		sum := 0.0
		for _, stop := range stops {
			sum += float64(model.Distance(centre, stop))
		}
		return sum / float64(len(stops))
	})[:count].Clone()

	donated := make([]bool, len(model.Nodes))
	for _, stop := range slices.Concat(child...) {
		donated[stop], changed = true, append(changed, stop)
	}
	without := func(stops []int) []int {
		return slices.DeleteFunc(slices.Clone(stops), func(stop int) bool { return donated[stop] })
	}
	for k, stops := range sortedBy(host, func(stops []int) float64 { return float64(len(without(stops))) / float64(len(stops)) }) {
		left := without(stops)
		if k < count || len(left) < len(stops) {
			changed = append(changed, left...)
		}
		if k >= count && len(left) > 0 {
			child = append(child, left)
		}
	}
	return child, changed
}

// sortedBy returns the routes in rising order of a measure.
func sortedBy(plan vrp.Plan, measure func(stops []int) float64) vrp.Plan {
	measures := make(map[int]float64, len(plan))
	for _, stops := range plan {
		measures[stops[0]] = measure(stops)
	}
	return slices.SortedStableFunc(slices.Values(plan), func(a, b []int) int { return cmp.Compare(measures[a[0]], measures[b[0]]) })
}

package search

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"milkrun/solver/search/internal/rules"
)

// crossover puts the donor's routes around a random stop in place of as many routes of the host,
// after the selective route exchange of Nagata and Kobayashi (2010). Some stops end up on no route.
// It also returns the stops of every route that it touched.
func (s *Searcher) crossover(random *rand.Rand, host, donor rules.Plan) (child rules.Plan, changed []int) {
	const mostDonated = 100 // stops, roughly
	centre := 1 + random.IntN(s.in.Stops())
	most := min(min(len(host), len(donor))*2/3, max(mostDonated*len(donor)/s.in.Stops(), 2))
	count := min(1+random.IntN(max(most, 1)), len(donor))
	child = sortedBy(donor, func(route rules.Route) float64 { return s.meanDistance(centre, route) })[:count]

	donated := make([]bool, len(s.in.Nodes))
	for _, route := range child {
		for _, stop := range route.Stops() {
			donated[stop], changed = true, append(changed, stop)
		}
	}
	rest := func(route rules.Route) rules.Route {
		route.Visits = rules.Without(route.Visits, func(stop int) bool { return donated[stop] })
		return route
	}
	shareLeft := func(route rules.Route) float64 { return float64(len(rest(route).Visits)) / float64(len(route.Visits)) }
	for k, route := range sortedBy(host, shareLeft) {
		left := rest(route)
		if k < count || len(left.Visits) < len(route.Visits) {
			changed = append(changed, left.Stops()...)
		}
		if k >= count && len(left.Visits) > 0 {
			child = append(child, left)
		}
	}
	return s.model.Admit(child, s.fleet), changed
}

func (s *Searcher) meanDistance(centre int, route rules.Route) float64 {
	stops, sum := route.Stops(), 0.0
	for _, stop := range stops {
		sum += float64(s.model.Distance(centre, stop))
	}
	return sum / float64(len(stops))
}

// sortedBy returns the routes in rising order of a measure.
func sortedBy(plan rules.Plan, measure func(rules.Route) float64) rules.Plan {
	measures := make(map[rules.Visit]float64, len(plan))
	for _, route := range plan {
		measures[route.Visits[0]] = measure(route)
	}
	return slices.SortedStableFunc(slices.Values(plan), func(a, b rules.Route) int {
		return cmp.Compare(measures[a.Visits[0]], measures[b.Visits[0]])
	})
}

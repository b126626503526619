package search

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"milkrun/solver/search/internal/rules"
)

// A region takes routes until it has so many stops and so many routes, or no more are free.
const regionStops, regionRoutes = 200, 6

// take lends out the free routes around the next centre, or returns nil if there are none. With
// mend it favours the routes that break a limit.
func (l *layout) take(random *rand.Rand, threads int, mend bool) *region {
	centre := l.nextCentre(random, mend)
	if centre == 0 {
		return nil
	}
	return l.takeAround(random, centre, threads, mend)
}

func (l *layout) takeAround(random *rand.Rand, centre, threads int, mend bool) *region {
	var taken []*laidRoute
	stops, routes := 0, 0
	add := func(route *laidRoute) {
		if route == nil || route.taken {
			return
		}
		route.taken, taken, stops = true, append(taken, route), stops+len(route.Visits)
		if route.Vehicle != nil {
			routes++
		}
	}
	add(l.routeOf[centre])
	fewestRoutes, leftOut := min(regionRoutes, max(len(l.routes)/threads, 2)), 0
	for _, route := range l.byNearness(random, centre) {
		switch {
		case route.Vehicle != nil && (stops < regionStops || routes < fewestRoutes):
			add(route)
		case route.Vehicle == nil && (stops < regionStops || routes < fewestRoutes) && leftOut < regionStops/2:
			add(route)
			leftOut += len(route.Visits)
		}
	}
	if mend && !l.routeOf[centre].Valid {
		// With a tight fleet the only room may be far away.
		add(l.emptiest(random))
		add(l.emptiest(random))
	}
	return newRegion(l.model, taken, l.lendVehicles(threads), centre)
}

// lendVehicles takes one thread's share of the free vehicles.
func (l *layout) lendVehicles(threads int) rules.Fleet {
	share := func(free *int) int {
		lent := (*free + threads - 1) / threads
		*free -= lent
		return lent
	}
	spare := rules.Fleet{Counts: make([]int, len(l.free.Counts)), Routes: share(&l.free.Routes)}
	for k := range spare.Counts {
		spare.Counts[k] = share(&l.free.Counts[k])
	}
	return spare
}

// nextCentre returns a stop of a free route: one to mend, or else one not yet seen in this sweep.
func (l *layout) nextCentre(random *rand.Rand, mend bool) int {
	if mend && l.broken > 0 && random.IntN(4) > 0 {
		offset := random.IntN(len(l.routes))
		for k := range l.routes {
			if route := l.routes[(k+offset)%len(l.routes)]; !route.Valid && !route.taken {
				return route.randomStop(random)
			}
		}
	}
	if !slices.ContainsFunc(l.routes, func(route *laidRoute) bool { return !route.taken }) {
		return 0
	}
	for {
		if len(l.centres) == 0 {
			l.centres = random.Perm(len(l.routeOf))
			l.sweep++
		}
		stop := l.centres[0]
		l.centres = l.centres[1:]
		if stop == 0 || l.routeOf[stop].taken {
			continue
		}
		// A route too long for one region needs many visits in a sweep.
		route := l.routeOf[stop]
		if route.sweep < l.sweep || len(route.Visits) > mostNodes/2 && random.IntN(mostNodes/2) == 0 {
			return stop
		}
	}
}

func (r *laidRoute) randomStop(random *rand.Rand) int {
	k := random.IntN(len(r.Visits))
	if r.Visits[k] == rules.Reload {
		k++
	}
	return int(r.Visits[k].Stop)
}

// byNearness ranks the routes by a few random stops of each, so that regions differ between visits.
func (l *layout) byNearness(random *rand.Rand, centre int) []*laidRoute {
	type ranked struct {
		distance int64
		route    *laidRoute
	}
	ranking := make([]ranked, 0, len(l.routes))
	for _, route := range l.routes {
		distance := int64(math.MaxInt64)
		for range min(len(route.Visits), 3+len(route.Visits)/samplesPer) {
			distance = min(distance, l.model.Distance(centre, route.randomStop(random)))
		}
		ranking = append(ranking, ranked{distance, route})
	}
	slices.SortFunc(ranking, func(a, b ranked) int { return cmp.Compare(a.distance, b.distance) })
	routes := make([]*laidRoute, len(ranking))
	for k, entry := range ranking {
		routes[k] = entry.route
	}
	return routes
}

// A route is ranked by three of its stops, and one more for every so many.
const samplesPer = 10

// emptiest returns the free route with the fewest deliveries or pick-ups, or the lowest cost, by lot.
func (l *layout) emptiest(random *rand.Rand) *laidRoute {
	measure, kind := random.IntN(3), random.IntN(l.model.Kinds)
	var emptiest *laidRoute
	least := math.Inf(1)
	for _, route := range l.routes {
		if route.taken || route.Vehicle == nil {
			continue
		}
		load := l.model.Load(kind, route.Visits)
		if use := [...]float64{float64(load.Delivery), float64(load.Pickup), route.Cost}[measure]; use < least {
			emptiest, least = route, use
		}
	}
	return emptiest
}

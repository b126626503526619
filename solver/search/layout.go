package search

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"milkrun/solver/search/internal/anneal"
	"milkrun/solver/search/internal/rules"
	"milkrun/solver/vrp"
)

// A region has at least so many stops and routes.
const regionStops, regionRoutes = 200, 6

// layout is a large plan from which threads take regions and to which they give them back.
type layout struct {
	model      *rules.Model
	neighbours [][]int32
	routes     []*laidRoute
	routeOf    []*laidRoute // by stop
	length     int64
	broken     int   // routes that break a limit
	lent       int   // spare vehicles out with regions
	centres    []int // the stops still to be looked at in this sweep
	sweep      int
}

type laidRoute struct {
	stops   []int // never changed
	measure rules.Segment
	fits    bool
	weights anneal.Weights // as last adapted around here
	sweep   int            // in which it was last annealed
	taken   bool
	gone    bool
}

func (l *layout) lay(plan vrp.Plan, weights anneal.Weights) {
	for _, stops := range plan {
		route := &laidRoute{stops: stops, measure: l.model.Route(stops), weights: weights, sweep: l.sweep}
		route.fits = l.model.Fits(route.measure)
		l.routes = append(l.routes, route)
		l.count(route, 1)
		for _, stop := range stops {
			l.routeOf[stop] = route
		}
	}
}

func (l *layout) count(route *laidRoute, sign int) {
	l.length += int64(sign) * route.measure.Length
	if !route.fits {
		l.broken += sign
	}
}

func (l *layout) replace(part *region, plan vrp.Plan, weights anneal.Weights) {
	for _, route := range part.taken {
		route.gone = true
		l.count(route, -1)
	}
	l.routes = slices.DeleteFunc(l.routes, func(route *laidRoute) bool { return route.gone })
	l.lent -= part.fleet - len(part.taken)
	l.lay(plan, weights)
}

func (l *layout) plan() vrp.Plan {
	plan := make(vrp.Plan, len(l.routes))
	for k, route := range l.routes {
		plan[k] = route.stops
	}
	return plan
}

// take lends out the free routes around the next centre, or returns nil if there are none. With
// mend it favours the routes that break a limit.
func (l *layout) take(random *rand.Rand, threads int, mend bool) *region {
	centre := l.nextCentre(random, mend)
	if centre == 0 {
		return nil
	}
	var taken []*laidRoute
	stops := 0
	add := func(route *laidRoute) {
		if !route.taken {
			route.taken, taken, stops = true, append(taken, route), stops+len(route.stops)
		}
	}
	add(l.routeOf[centre])
	fewestRoutes := min(regionRoutes, max(len(l.routes)/threads, 2))
	for _, route := range l.byNearness(random, centre) {
		if stops >= regionStops && len(taken) >= fewestRoutes {
			break
		}
		add(route)
	}
	if mend && !l.routeOf[centre].fits {
		// With a tight fleet the only room may be far away.
		for range 2 {
			if route := l.emptiest(random); route != nil {
				add(route)
			}
		}
	}
	const mostSpare = 3
	spare := min(l.model.Instance.FleetLimit()-len(l.routes)-l.lent, mostSpare)
	l.lent += spare
	return newRegion(l.model, taken, spare, centre)
}

// nextCentre returns a stop of a free route: one to mend, or else one not yet seen in this sweep.
func (l *layout) nextCentre(random *rand.Rand, mend bool) int {
	if mend && l.broken > 0 && random.IntN(4) > 0 {
		offset := random.IntN(len(l.routes))
		for k := range l.routes {
			if route := l.routes[(k+offset)%len(l.routes)]; !route.fits && !route.taken {
				return route.stops[random.IntN(len(route.stops))]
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
		// A route too long for one region needs many visits in a sweep.
		if route := l.routeOf[stop]; stop > 0 && !route.taken &&
			(route.sweep < l.sweep || len(route.stops) > mostNodes/2 && random.IntN(mostNodes/2) == 0) {
			return stop
		}
	}
}

// byNearness ranks the routes by a few random stops of each, so that regions differ between visits.
func (l *layout) byNearness(random *rand.Rand, centre int) []*laidRoute {
	type ranked struct {
		distance int64
		route    *laidRoute
	}
	ranking := make([]ranked, 0, len(l.routes)+len(l.neighbours[centre]))
	for _, stop := range l.neighbours[centre][:min(5, len(l.neighbours[centre]))] {
		ranking = append(ranking, ranked{l.model.Distance(centre, int(stop)), l.routeOf[stop]})
	}
	for _, route := range l.routes {
		distance := int64(math.MaxInt64)
		for range 3 {
			distance = min(distance, l.model.Distance(centre, route.stops[random.IntN(len(route.stops))]))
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

// emptiest returns the free route with the fewest deliveries, pick-ups or kilometres, by lot.
func (l *layout) emptiest(random *rand.Rand) *laidRoute {
	kind := random.IntN(3)
	use := func(r *laidRoute) int64 {
		return [...]int64{r.measure.Load.Delivery, r.measure.Load.Pickup, r.measure.Length}[kind]
	}
	var emptiest *laidRoute
	for _, route := range l.routes {
		if !route.taken && (emptiest == nil || use(route) < use(emptiest)) {
			emptiest = route
		}
	}
	return emptiest
}

package bcp

import (
	"math"
	"slices"

	"milkrun/solver/exact/internal/master"
	"milkrun/solver/exact/internal/network"
	"milkrun/solver/exact/internal/pricing"
	"milkrun/solver/vrp"
)

func rootNode(net *network.Fleet, goal *target, opts Options) *node {
	neighbours := firstNeighbours
	if opts.NoNeighbours {
		neighbours = 0
	}
	root := &node{fleet: master.RouteCount{Fewest: net.Loads.MinVehicles(), Most: goal.mostRoutes()}}
	root.rows = countRows(net, root.fleet.Most)
	plan := goal.best.State().Plan
	routes := net.Routes(plan)
	for t, own := range net.Types {
		sample := sampleRoutes(net, t, plan)
		critical := pricing.NewCritical(own, sample)
		rules := own.Rules
		if plan != nil {
			rules = firstRules(own, critical, sample)
		}
		relaxation := pricing.NewRelaxation(own, rules, neighbours)
		graph := pricing.NewGraph(own)
		root.types = append(root.types, subproblem{critical: critical, graph: graph, relaxation: relaxation})
	}
	if opts.Routes != nil {
		pool := net.Trips(opts.Routes())
		routes = append(routes, pool[:min(len(pool), poolRoutesPerStop*net.Size)]...)
	}
	for t := range net.Types {
		for stop := 1; stop < net.Size; stop++ {
			routes = append(routes, network.Route{Type: t, Stops: []int{stop}})
		}
	}
	root.routes = keep(routes, func(route network.Route) bool {
		own := net.Types[route.Type]
		return own.Allows(route.Stops, own.Rules)
	})
	return root
}

// countRows returns the limits on the routes of each type, and on all that are driven, that are below most.
func countRows(net *network.Fleet, most int) (rows []*master.Row) {
	limit := func(types []bool, count int) {
		if count < most {
			row := leavingDepot(net.Size, types)
			row.Lower, row.Upper, row.Branch = math.Inf(-1), float64(count), true
			rows = append(rows, row)
		}
	}
	driven := make([]bool, len(net.Types))
	for t := range driven {
		driven[t] = t != net.LeftOut
		if net.MostTrips(t) < net.MostDriven() {
			limit(marked(len(driven), t), net.MostTrips(t))
		}
	}
	limit(driven, net.MostDriven())
	return rows
}

// leavingDepot returns a row, without limits, that counts the routes of some types.
func leavingDepot(size int, types []bool) *master.Row {
	return &master.Row{From: marked(size, 0), To: slices.Repeat([]bool{true}, size), Types: types}
}

// firstRules returns the rules that many sample routes come close to breaking. Each rule multiplies
// the labels, so the others wait until the LP breaks them. On long routes the order of loads is dearest
// of all, and waits until there is a first bound, as long as the critical resource is the load.
func firstRules(net *network.Network, critical *pricing.Critical, sample [][]int) network.Rules {
	const near, longRoute, manyStops = 0.9, 12, 100
	rules, waiting := network.Windows, network.Rules(0)
	long := len(slices.Concat(sample...)) > longRoute*len(sample)
	if critical.Rule == network.Load && (long || net.Size-1 > manyStops) {
		waiting = network.Load
	} else if critical.Rule == network.Windows {
		waiting = network.Duration
	}
	for rule := network.Load; rule <= network.Duration; rule <<= 1 {
		tight := keep(sample, func(stops []int) bool { return net.Tight(stops, near)&rule != 0 })
		if 3*len(tight) > len(sample) {
			rules |= rule &^ waiting
		}
	}
	return rules
}

// sampleRoutes returns a plan's trips of one type, or else those of any, or else a tour that always
// drives to the nearest stop left.
func sampleRoutes(net *network.Fleet, t int, plan vrp.FleetPlan) [][]int {
	trips := net.Trips(plan)
	if own := network.StopsOf(trips, t); len(own) > 0 {
		return own
	}
	if len(trips) > 0 {
		return network.AllStops(trips)
	}
	var tour []int
	visited := make([]bool, net.Size)
	for at := 0; len(tour) < net.Size-1; tour = append(tour, at) {
		distances, nearest := net.Types[t].Forward.Distance[at], 0
		for stop := 1; stop < net.Size; stop++ {
			if !visited[stop] && (nearest == 0 || distances[stop] < distances[nearest]) {
				nearest = stop
			}
		}
		at, visited[nearest] = nearest, true
	}
	return [][]int{tour}
}

// Package lineage says which route of a previous plan a new route continues, and which of its
// stops have stayed where they were.
package lineage

import (
	"cmp"
	"slices"
	"sort"

	"milkrun/solver/vrp"
)

// None stands for no route of the previous plan.
const None = -1

// Lineage is a previous plan, indexed by stop. Its routes go by their places in it.
type Lineage struct {
	Previous vrp.Previous
	in       *vrp.Instance
	home     []int // by stop: its route, or None
	position []int // by stop: its place on that route
	retired  []bool
}

// New passes over numbers that are not stops, and over a second visit to a stop.
func New(in *vrp.Instance, previous vrp.Previous) *Lineage {
	l := &Lineage{Previous: previous, in: in, home: slices.Repeat([]int{None}, len(in.Nodes)), position: make([]int, len(in.Nodes))}
	for k, route := range previous {
		for at, stop := range route.Route.Stops {
			if in.IsStop(stop) && l.home[stop] == None {
				l.home[stop], l.position[stop] = k, at
			}
		}
	}
	l.retire()
	return l
}

// retire ends the routes whose driver has gone, as far as there are more routes than vehicles.
func (l *Lineage) retire() {
	l.retired = make([]bool, len(l.Previous))
	all, ofType := len(l.Previous), map[int]int{}
	for _, route := range l.Previous {
		ofType[l.in.TypeIndex(route.Route.Vehicle)]++
	}
	for k, route := range l.Previous {
		index := l.in.TypeIndex(route.Route.Vehicle)
		if index < 0 || route.Driver == "" || route.Served > 0 || route.Locked {
			continue
		}
		vehicle := l.in.VehicleType(index)
		tooMany := ofType[index] > vehicle.Count || l.in.Vehicles > 0 && all > l.in.Vehicles
		if listed := *cmp.Or(vehicle.Drivers, &l.in.Drivers); tooMany && !slices.Contains(listed, route.Driver) {
			l.retired[k] = true
			ofType[index]--
			all--
		}
	}
}

// Home returns the route that a stop was on, or None.
func (l *Lineage) Home(stop int) int { return l.home[stop] }

// Position returns the place that a stop had on its route.
func (l *Lineage) Position(stop int) int { return l.position[stop] }

// Suits reports whether a vehicle of a type can continue a route. Any can if that named none.
func (l *Lineage) Suits(route, vehicleType int) bool {
	name := l.Previous[route].Route.Vehicle
	return !l.retired[route] && (name == "" || l.in.TypeIndex(name) == vehicleType)
}

// InOrder returns the most of some stops that were on a route and have kept their order: a longest
// increasing subsequence of their old places. A 0 among the stops is passed over.
func (l *Lineage) InOrder(route int, stops []int) []int {
	if route == None {
		return nil
	}
	var ends []int // ends[k] is where in stops the best run of k+1 ends
	before := make([]int, len(stops))
	for at, stop := range stops {
		if l.home[stop] != route {
			continue
		}
		k := sort.Search(len(ends), func(k int) bool { return l.position[stops[ends[k]]] > l.position[stop] })
		if k > 0 {
			before[at] = ends[k-1]
		}
		if k == len(ends) {
			ends = append(ends, at)
		}
		ends[k] = at
	}
	for k := len(ends) - 1; k > 0; k-- {
		ends[k-1] = before[ends[k]]
	}
	for k, at := range ends {
		ends[k] = stops[at]
	}
	return ends
}

// Match returns the forerunner of each route of a plan, or None. Together the pairs have as much in
// common as can be. Routes that are left over pair up within their vehicle type.
func (l *Lineage) Match(plan vrp.FleetPlan) []int {
	offers := make([][]edge, len(plan))
	for k, route := range plan {
		offers[k] = l.overlaps(route)
	}
	forerunners := heaviestMatching(offers, len(l.Previous))
	taken := make([]bool, len(l.Previous))
	for _, at := range forerunners {
		if at != None {
			taken[at] = true
		}
	}
	for k, route := range plan {
		vehicleType := l.in.TypeIndex(route.Vehicle)
		for at := 0; at < len(taken) && forerunners[k] == None; at++ {
			if !taken[at] && l.Previous[at].Served == 0 && l.Suits(at, vehicleType) {
				forerunners[k], taken[at] = at, true
			}
		}
	}
	return forerunners
}

// overlaps weighs each possible forerunner of a route. A stop counts once for being on both, and
// again for having kept its order. A route under way has only its continuation to pair with.
func (l *Lineage) overlaps(route vrp.PlannedRoute) (edges []edge) {
	shared := map[int][]int{}
	for _, stop := range route.Stops {
		home := l.home[stop]
		if home == None {
			continue
		}
		if shared[home] == nil {
			edges = append(edges, edge{to: home})
		}
		shared[home] = append(shared[home], stop)
	}
	vehicleType := l.in.TypeIndex(route.Vehicle)
	edges = slices.DeleteFunc(edges, func(e edge) bool { return !l.Suits(e.to, vehicleType) })
	for k := range edges {
		e := &edges[k]
		e.weight = len(shared[e.to]) + len(l.InOrder(e.to, shared[e.to]))
		if l.Previous[e.to].Served > 0 && l.home[route.Stops[0]] == e.to && l.position[route.Stops[0]] == 0 {
			return edges[k : k+1]
		}
	}
	return slices.DeleteFunc(edges, func(e edge) bool { return l.Previous[e.to].Served > 0 })
}

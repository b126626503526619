package network

import (
	"slices"

	"milkrun/solver/internal/alike"
	"milkrun/solver/internal/reach"
	"milkrun/solver/vrp"
)

// Fleet has a Network for each vehicle type. Leaving a stop out counts as a route of one more type,
// to that stop alone at its skip cost, so that every plan is still a partition of the stops.
type Fleet struct {
	Instance *vrp.Instance
	Size     int
	Types    []*Network
	LeftOut  int           // the type that stands for leaving out, or -1
	Loads    *vrp.Instance // amounts and a capacity that every route fits, for capacity cuts
	Whole    bool          // every plan's cost is a whole number
	// Exact says that the networks state every rule and cost. If not, they are a relaxation, whose
	// optimum may be below that of the instance.
	Exact bool
}

// Route is one trip, by the index of its type in the Fleet.
type Route struct {
	Type  int
	Stops []int
}

// New takes time and memory in the square of the stops, for each vehicle type.
func New(in *vrp.Instance) *Fleet {
	f := &Fleet{Instance: in, Size: len(in.Nodes), LeftOut: -1, Exact: true}
	f.Loads, f.Whole = alike.Loads(in), alike.WholeCosts(in)
	for _, v := range reach.Vehicles(in) {
		net := newNetwork(in, v)
		f.Types, f.Exact = append(f.Types, net), f.Exact && net.exact
	}
	if in.Features().Has(vrp.OptionalStops) {
		f.LeftOut, f.Types = len(f.Types), append(f.Types, leavingOut(in))
	}
	return f
}

func leavingOut(in *vrp.Instance) *Network {
	nowhere := &vrp.Instance{Capacity: 1, Metric: vrp.Euclidean, Nodes: make([]vrp.Node, len(in.Nodes))}
	net := newNetwork(nowhere, reach.VehicleOf(nowhere, 0))
	net.Cost = NewTable(net.Size, nil)
	for _, row := range net.usable {
		clear(row)
	}
	for stop, demand := range reach.Demands(in) {
		if stop > 0 && !demand.Required {
			net.usable[0][stop], net.usable[stop][0], net.Cost[0][stop] = true, true, in.Nodes[stop].SkipCost
		}
	}
	return net
}

// Cost returns what a route costs in its network.
func (f *Fleet) Cost(route Route) (cost float64) {
	for from, to := range Arcs(route.Stops) {
		cost += f.Types[route.Type].Cost[from][to]
	}
	return cost
}

// MostTrips returns how many routes of one type a plan can have.
func (f *Fleet) MostTrips(t int) int {
	v := f.Types[t].Vehicle
	if t == f.LeftOut {
		return f.Size - 1
	}
	return min(min(v.Count, f.Instance.FleetLimit())*v.MaxTrips, f.Size-1)
}

// MostDriven returns how many routes a plan can have, apart from those that leave a stop out.
func (f *Fleet) MostDriven() int {
	sum, longestDay := 0, 0
	for t, net := range f.Types {
		if t != f.LeftOut {
			sum, longestDay = sum+f.MostTrips(t), max(longestDay, net.Vehicle.MaxTrips)
		}
	}
	return min(sum, f.Instance.FleetLimit()*longestDay, f.Size-1)
}

// Trips returns the trips of some routes that name their vehicles, and shares their stops.
func (f *Fleet) Trips(planned vrp.FleetPlan) (routes []Route) {
	for _, route := range planned {
		drives := func(net *Network) bool { return len(f.Instance.Fleet) <= 1 || net.Vehicle.Name == route.Vehicle }
		t := slices.IndexFunc(f.Types, drives)
		if t < 0 || t == f.LeftOut || len(route.Stops) == 0 {
			continue
		}
		for _, stops := range route.Trips() {
			routes = append(routes, Route{t, stops})
		}
	}
	return routes
}

// Routes returns a valid plan as a partition of the stops, or nil for no plan.
func (f *Fleet) Routes(plan vrp.FleetPlan) []Route {
	routes := f.Trips(plan)
	if plan == nil || f.LeftOut < 0 {
		return routes
	}
	served := make([]bool, f.Size)
	for _, stop := range slices.Concat(plan.Stops()...) {
		served[stop] = true
	}
	for stop := 1; stop < f.Size; stop++ {
		if !served[stop] {
			routes = append(routes, Route{f.LeftOut, []int{stop}})
		}
	}
	return routes
}

// Plan gives each trip a vehicle of its own. The plan may be invalid.
func (f *Fleet) Plan(routes []Route) vrp.FleetPlan {
	plan := vrp.FleetPlan{}
	for _, route := range routes {
		if route.Type == f.LeftOut {
			continue
		}
		v := f.Types[route.Type].Vehicle
		planned := vrp.PlannedRoute{Vehicle: v.Name, Stops: route.Stops}
		if v.Break != nil {
			planned = f.Instance.WithBestBreak(planned)
		}
		plan = append(plan, planned)
	}
	return plan
}

// Valid reports whether Evaluate accepts a route that visits no stop twice.
func (f *Fleet) Valid(route Route) bool {
	for _, planned := range f.Plan([]Route{route}) {
		if _, valid := vrp.EvaluateFleetRoute(f.Instance, planned); !valid {
			return false
		}
	}
	return true
}

// StopsOf returns the stops of the routes of one type.
func StopsOf(routes []Route, t int) (stops [][]int) {
	for _, route := range routes {
		if route.Type == t {
			stops = append(stops, route.Stops)
		}
	}
	return stops
}

// AllStops returns the stops of every route.
func AllStops(routes []Route) [][]int {
	stops := make([][]int, len(routes))
	for k, route := range routes {
		stops[k] = route.Stops
	}
	return stops
}

// OfType makes routes of one type.
func OfType(t int, stops [][]int) []Route {
	routes := make([]Route, len(stops))
	for k := range routes {
		routes[k] = Route{t, stops[k]}
	}
	return routes
}

package milp

import (
	"slices"

	"milkrun/solver/milp/internal/linear"
	"milkrun/solver/vrp"
)

// formulation is a program whose binaries say which arcs are driven.
type formulation struct {
	*network
	program *linear.Program
	driven  map[arc][]int // the binaries of an arc: one, or one a vehicle
	routes  int           // the column that counts the routes
	// binariesOf returns the binaries that are 1 in a valid plan.
	binariesOf func(vrp.Plan) []int
}

func newFormulation(n *network, notes ...string) *formulation {
	f := &formulation{network: n, program: &linear.Program{Notes: append(notes, n.notes()...)}, driven: map[arc][]int{}}
	f.routes = f.program.Integer("routes", 0, float64(n.in.FleetLimit()))
	return f
}

func (f *formulation) addBinary(name string, a arc) int {
	column := f.program.Integer(name, f.in.Distance(a.from, a.to), 1)
	f.driven[a] = append(f.driven[a], column)
	return column
}

// anyOf sums the binaries of arcs, given by index, over all vehicles.
func (f *formulation) anyOf(arcs []int) linear.Sum {
	var sum linear.Sum
	for _, a := range arcs {
		sum.Add(1, f.driven[f.arcs[a]]...)
	}
	return sum
}

// countRoutes asks for at least as many routes as the totals need.
func (f *formulation) countRoutes(name string) {
	departures := f.anyOf(f.outOf[0])
	departures.Add(-1, f.routes)
	f.program.Require("count_routes", departures, linear.Equal, 0)
	f.program.Require(name, linear.Of(f.routes), linear.AtLeast, float64(f.in.MinVehicles()))
}

// forbidShuttles rules out driving both ways between two stops. The loads do so too, but only once
// the binaries are whole.
func (f *formulation) forbidShuttles() {
	for _, a := range f.arcs {
		if back := f.driven[arc{a.to, a.from}]; 0 < a.from && a.from < a.to && back != nil {
			f.program.Require(linear.Name("one_way", a.from, a.to), linear.Of(slices.Concat(f.driven[a], back)...),
				linear.AtMost, 1)
		}
	}
}

// orderEmptyStops rules out loops that miss the depot. Loads do that for any loop with some goods,
// so only stops with none, or too few to show beside the capacity, get a place in an order (Miller,
// Tucker and Zemlin, with the lifting of Desrochers and Laporte).
func (f *formulation) orderEmptyStops() {
	const negligible = 1e-3
	var empty []int
	for stop := 1; stop < len(f.in.Nodes); stop++ {
		if max(f.deliveries[stop], f.pickups[stop]) <= negligible*f.capacity {
			empty = append(empty, stop)
		}
	}
	if len(empty) < 2 {
		return
	}
	count, place := float64(len(empty)), map[int]int{}
	for _, stop := range empty {
		place[stop] = f.program.Continuous(linear.Name("place", stop), 1, count)
	}
	for _, a := range f.arcs {
		if slices.Contains(empty, a.from) && slices.Contains(empty, a.to) {
			sum := linear.Of(place[a.from])
			sum.Add(-1, place[a.to])
			sum.Add(count, f.driven[a]...)
			sum.Add(count-2, f.driven[arc{a.to, a.from}]...)
			f.program.Require(linear.Name("no_empty_loop", a.from, a.to), sum, linear.AtMost, count-1)
		}
	}
}

// start returns a plan as a solution. The engine works out the continuous values.
func (f *formulation) start(plan vrp.Plan) []float64 {
	if plan == nil {
		return nil
	}
	values := make([]float64, len(f.program.Columns))
	values[f.routes] = float64(len(plan))
	for _, column := range f.binariesOf(plan) {
		values[column] = 1
	}
	return values
}

// read returns the routes of a solution, and the stops that are on none.
func (f *formulation) read(values []float64) (plan vrp.Plan, strays []int) {
	next := make([]int, len(f.in.Nodes))
	var firsts []int
	for _, a := range f.arcs {
		if slices.ContainsFunc(f.driven[a], func(column int) bool { return values[column] > 0.5 }) {
			next[a.from] = a.to
			if a.from == 0 {
				firsts = append(firsts, a.to)
			}
		}
	}
	served := make([]bool, len(next))
	for _, stop := range firsts {
		var stops []int
		for ; stop != 0 && !served[stop]; stop = next[stop] {
			stops, served[stop] = append(stops, stop), true
		}
		plan = append(plan, stops)
	}
	for stop := 1; stop < len(served); stop++ {
		if !served[stop] {
			strays = append(strays, stop)
		}
	}
	return plan, strays
}

func arcsOf(routes ...[]int) []arc {
	var arcs []arc
	for _, stops := range routes {
		from := 0
		for _, to := range stops {
			arcs, from = append(arcs, arc{from, to}), to
		}
		arcs = append(arcs, arc{from, 0})
	}
	return arcs
}

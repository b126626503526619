// Package rules is the search's one statement of the rules. Loads and times are measures of route
// segments that join in constant time, after Vidal, Crainic, Gendreau and Prins (2013). Measures are
// scaled whole numbers, so sums are exact and maxima need no branches. They err on the strict side.
package rules

import (
	"math"
	"slices"

	"milkrun/solver/vrp"
)

// Traits say which rules an instance uses, so that it pays for no others.
type Traits struct {
	vrp.Features
	Kinds int // of load
	// Timed is set if times limit or cost anything. Otherwise they are not measured.
	Timed bool
	// Windows is set if anything has hours.
	Windows bool
	// Scheduled is set if times are measured by joining segments. Otherwise a duration is a plain sum.
	Scheduled bool
	// Compound is set unless every route is one trip of unrelated stops with one kind of load.
	Compound bool
	// Reversible is set if turning some stops around changes only the load and the legs at their ends.
	Reversible bool
	// EitherWay is set if that holds for whole routes, and none is compound. A route then counts as
	// driven in whichever direction has the lower peak.
	EitherWay bool
}

// Model is an instance in the search's scaled whole numbers.
type Model struct {
	Traits
	scales
	Instance *vrp.Instance
	Vehicles []*Vehicle
	Stops    []Stop // by number. Entry 0 is a Reload's, and has only loads, of 0

	samePlace int64
}

// Stop is what one stop asks of a route.
type Stop struct {
	Loads      []Load // by kind, with its shipments
	Windows    []Time // its service within each of its windows; at least one
	Needs      vrp.SkillSet
	SkipCost   float64 // +Inf if it must be served
	Successors []int   // the stops that its shipments go to
	Group      []int   // the stops tied to it by shipments, in an order that is allowed; nil if none
}

// NewModel scales an instance.
func NewModel(in *vrp.Instance) *Model {
	types := in.VehicleTypes()
	m := &Model{Instance: in, Traits: traitsOf(in, types), scales: newScales(in, types)}
	for k := range types {
		m.Vehicles = append(m.Vehicles, m.newVehicle(k, &types[k]))
	}
	for _, v := range m.Vehicles {
		v.findSubstitutes(m.Vehicles)
	}
	m.Stops = make([]Stop, len(in.Nodes))
	m.Stops[0].Loads = make([]Load, m.Kinds)
	for stop := 1; stop < len(in.Nodes); stop++ {
		m.Stops[stop] = m.newStop(&in.Nodes[stop])
	}
	m.addShipments()
	m.samePlace = m.findSamePlace()
	return m
}

func traitsOf(in *vrp.Instance, types []vrp.VehicleType) Traits {
	t := Traits{Features: in.Features(), Kinds: in.Kinds()}
	timed := func(v vrp.VehicleType) bool { return v.MaxRouteDuration > 0 || v.TimeCost > 0 }
	endsElsewhere := func(v vrp.VehicleType) bool { return v.Open || v.End != v.Start }
	t.Windows = in.HasWindows() || t.Has(vrp.Shifts|vrp.Breaks)
	t.Timed = t.Windows || slices.ContainsFunc(types, timed)
	t.Compound = t.Has(vrp.SeveralKinds | vrp.SeveralTrips | vrp.ShipmentPairs | vrp.Breaks | vrp.StopLimits)
	t.Scheduled = t.Windows || t.Timed && t.Compound
	t.Reversible = !t.Windows && !t.Has(vrp.ShipmentPairs) &&
		symmetric(in.Distances) && (!t.Timed || symmetric(in.Durations))
	t.EitherWay = t.Reversible && !t.Compound && !slices.ContainsFunc(types, endsElsewhere)
	return t
}

func symmetric(table [][]float64) bool {
	for i, row := range table {
		for j, value := range row[:i] {
			if value != table[j][i] {
				return false
			}
		}
	}
	return true
}

func (m *Model) newStop(node *vrp.Node) Stop {
	stop := Stop{Loads: make([]Load, m.Kinds), Needs: node.Needs, SkipCost: math.Inf(1)}
	if node.Optional {
		stop.SkipCost = node.SkipCost
	}
	deliveries, pickups := node.Deliveries(), node.Pickups()
	for kind := range stop.Loads {
		scale := m.loadScales[kind]
		stop.Loads[kind] = loadOf(scaled(deliveries[kind], scale), scaled(pickups[kind], scale))
	}
	windows := node.Windows()
	if windows == nil {
		windows = []vrp.Window{vrp.Always()}
	}
	for _, window := range windows {
		stop.Windows = append(stop.Windows, m.window(window, node.Service))
	}
	return stop
}

func loadOf(delivery, pickup int64) Load {
	peak := max(delivery, pickup)
	return Load{delivery, pickup, peak, peak}
}

// addShipments counts a shipment as a pick-up at its first stop, and a pick-up below 0 at its second.
func (m *Model) addShipments() {
	if len(m.Instance.Shipments) == 0 {
		return
	}
	for _, shipment := range m.Instance.Shipments {
		from, to := &m.Stops[shipment.From], &m.Stops[shipment.To]
		from.Successors = append(from.Successors, shipment.To)
		for kind := range m.Kinds {
			amount := scaled(shipment.Amount[kind], m.loadScales[kind])
			from.Loads[kind] = loadOf(from.Loads[kind].Delivery, from.Loads[kind].Pickup+amount)
			to.Loads[kind] = loadOf(to.Loads[kind].Delivery, to.Loads[kind].Pickup-amount)
		}
	}
	for _, group := range Groups(len(m.Stops), func(stop int) []int { return m.Stops[stop].Successors }) {
		for _, stop := range group {
			m.Stops[stop].Group = group
		}
	}
}

// Distance returns the scaled distance between two nodes.
func (m *Model) Distance(from, to int) int64 {
	if from == Nowhere || to == Nowhere {
		return 0
	}
	return m.length(m.Instance.Distance(from, to))
}

// Travel returns the scaled driving time between two nodes.
func (m *Model) Travel(from, to int) int64 {
	if from == Nowhere || to == Nowhere {
		return 0
	}
	return int64(math.Ceil(m.Instance.TravelTime(from, to) * m.timeScale))
}

// Pace returns the least scaled time that a unit of scaled detour takes: 0 if times have their own table.
func (m *Model) Pace() float64 {
	if m.Instance.Durations != nil {
		return 0
	}
	return m.Instance.Pace() * m.timeScale / m.lengthScale
}

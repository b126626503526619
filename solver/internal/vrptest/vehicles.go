package vrptest

import (
	"fmt"
	"math"

	"milkrun/solver/vrp"
)

func (m *mixer) vehicleType(k int) vrp.VehicleType {
	t := vrp.NewVehicleType(fmt.Sprintf("Type %d", k+1))
	t.Count = []int{vrp.Unlimited, vrp.Unlimited, 1, 1, 2, 3, m.in.Stops() / 2}[m.IntN(7)]
	if m.IntN(2) == 0 {
		for kind, capacity := range m.in.Capacities() {
			t.Capacity[kind] = capacity * m.pick(0.5, 1, 1, 1.5)
		}
	}
	if m.IntN(6) == 0 {
		t.MaxRouteLength = 2*m.leg + m.upTo(4*m.leg)
	}
	if m.often(vrp.VehicleCosts) {
		t.FixedCost, t.DistanceCost = m.pick(0, 0.5, m.upTo(3*m.leg)), m.pick(1, 1, 0, 0.7, 2)
		t.TimeCost = m.pick(0, 0, 0.3, 2)
	}
	t.Start = m.IntN(m.in.Depots())
	t.End = []int{t.Start, t.Start, m.IntN(m.in.Depots())}[m.IntN(3)]
	t.Open = m.often(vrp.OpenRoutes)
	if m.often(vrp.StopLimits) {
		t.MaxStops = 1 + m.IntN(max(4, m.in.Stops()/2))
	}
	if m.often(vrp.SeveralTrips) {
		t.MaxTrips, t.ReloadTime, t.Count = 2+m.IntN(2), m.upTo(3), min(t.Count, 1+m.IntN(2))
		t.Capacity = m.in.Capacities()
		t.Capacity[0] = m.tightCapacity()
	}
	if m.mix.Has(vrp.SkillNeeds) {
		t.Skills = vrp.SkillSet(m.IntN(4) | m.IntN(4))
	}
	m.addHours(&t)
	return t
}

// tightCapacity holds any one stop's goods, and little more.
func (m *mixer) tightCapacity() float64 {
	capacity := m.in.Capacity / 4
	for _, node := range m.in.Nodes {
		capacity = max(capacity, node.Delivery, node.Pickup)
	}
	return capacity
}

func (m *mixer) addHours(t *vrp.VehicleType) {
	rests := m.often(vrp.Breaks)
	if m.often(vrp.Shifts) {
		t.Shift = vrp.Window{Earliest: m.upTo(m.horizon / 5), Latest: math.Round(m.horizon * m.pick(0.55, 0.7, 1, 2))}
	}
	if !rests {
		return
	}
	depot := m.in.Node(m.in.DepotNode(t.Start))
	if t.Shift == vrp.Always() && depot.Window == nil {
		depot.Window = &vrp.Window{Latest: math.Round(m.horizon * m.pick(0.5, 0.6, 0.8))}
	}
	_, closes := depot.Hours()
	day := min(closes, t.Shift.Latest)
	deadline := math.Round(day * m.pick(0.3, 0.4, 0.5))
	t.Break = &vrp.Break{Duration: 1 + m.upTo(day/3), Window: vrp.Window{Earliest: m.upTo(deadline), Latest: deadline}}
}

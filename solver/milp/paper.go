package milp

import (
	"milkrun/solver/milp/internal/linear"
)

// paper builds the paper's model. Each method, and each row in the file, has the paper's number.
type paper struct {
	*formulation
	vehicles []vehicle
	order    []int // of the stops, for breaking symmetry
}

// vehicle holds the columns with one index v.
type vehicle struct {
	number    int
	drives    []int // X(i,j,v), by arc
	toDeliver []int // D(i,v), by node
	pickedUp  []int // P(i,v), by node
}

func paperModel(n *network) *formulation {
	m := &paper{order: farthestFirst(n.in), formulation: newFormulation(n,
		"Milkrun: the three-index model of Anbuudayasankar, Ganesh and Mohandas, corrected.",
		"Rows have the paper's numbers. X_i_j_v is 1 if vehicle v drives from i to j. On leaving i,",
		"it has D_i_v yet to deliver and has picked up P_i_v.")}
	for v := range n.in.FleetLimit() {
		m.vehicles = append(m.vehicles, m.rule7MinimiseDistance(v+1))
	}
	m.rule8EnterEachStopOnce()
	for _, v := range m.vehicles {
		m.rule9LeaveDepotOnce(v)
		m.rule10LeaveWhatIsEntered(v)
		m.rule11Capacity(v)
		m.rule12LoadAllDeliveries(v)
		m.rule13LeaveWithoutPickups(v)
		m.rules14And15FollowLoads(v)
		m.fitAllPickups(v)
		m.rule16Limit(v, n.length)
		m.rule16Limit(v, n.duration)
	}
	m.countRoutes("c20_fewest_vehicles")
	m.orderEmptyStops()
	m.forbidShuttles()
	m.breakSymmetry()
	return m.formulation
}

// rule7MinimiseDistance adds a vehicle's columns, each X(i,j,v) at the cost of its distance.
func (m *paper) rule7MinimiseDistance(number int) vehicle {
	v := vehicle{number: number}
	// With the order of breakSymmetry, vehicle v serves none of the first v-1 stops.
	barred := make([]bool, len(m.in.Nodes))
	for _, stop := range m.order[:number-1] {
		barred[stop] = true
	}
	for _, a := range m.arcs {
		column := linear.None
		if !barred[a.from] && !barred[a.to] {
			column = m.addBinary(linear.Name("X", a.from, a.to, number), a)
		}
		v.drives = append(v.drives, column)
	}
	for i := range m.in.Nodes {
		v.toDeliver = append(v.toDeliver,
			m.program.Continuous(linear.Name("D", i, number), 0, max(m.capacity-m.deliveries[i], 0)))
		v.pickedUp = append(v.pickedUp,
			m.program.Continuous(linear.Name("P", i, number), min(m.pickups[i], m.capacity), m.capacity))
	}
	return v
}

func (m *paper) rule8EnterEachStopOnce() {
	for stop := 1; stop < len(m.in.Nodes); stop++ {
		m.program.Require(linear.Name("c8_enter_once", stop), m.anyOf(m.into[stop]), linear.Equal, 1)
	}
}

func (m *paper) rule9LeaveDepotOnce(v vehicle) {
	m.program.Require(linear.Name("c9_one_trip", v.number), linear.Of(v.on(m.outOf[0])...), linear.AtMost, 1)
}

func (m *paper) rule10LeaveWhatIsEntered(v vehicle) {
	for i := range m.in.Nodes {
		sum := linear.Of(v.on(m.into[i])...)
		sum.Add(-1, v.on(m.outOf[i])...)
		if len(sum) > 0 {
			m.program.Require(linear.Name("c10_balance", i, v.number), sum, linear.Equal, 0)
		}
	}
}

func (m *paper) rule11Capacity(v vehicle) {
	for i := range m.in.Nodes {
		m.program.Require(linear.Name("c11_capacity", i, v.number), linear.Of(v.toDeliver[i], v.pickedUp[i]),
			linear.AtMost, m.capacity)
	}
}

// rule12LoadAllDeliveries counts the arc back to the depot too, which the printed sum leaves out.
func (m *paper) rule12LoadAllDeliveries(v vehicle) {
	sum := linear.Of(v.toDeliver[0])
	for k, a := range m.arcs {
		sum.Add(-m.deliveries[a.from], v.drives[k])
	}
	m.program.Require(linear.Name("c12_deliveries", v.number), sum, linear.Equal, 0)
}

func (m *paper) rule13LeaveWithoutPickups(v vehicle) {
	m.program.Require(linear.Name("c13_no_pickups", v.number), linear.Of(v.pickedUp[0]), linear.Equal, 0)
	m.program.Columns[v.pickedUp[0]].Upper = 0 // for the big-M of 15
}

// rules14And15FollowLoads include i = 0, which ties a route's first stop to the depot's load.
func (m *paper) rules14And15FollowLoads(v vehicle) {
	for k, a := range m.arcs {
		if i, j := a.from, a.to; j != 0 && v.drives[k] != linear.None {
			m.implyChange(linear.Name("c14_deliver", i, j, v.number), v.drives[k], v.toDeliver[i],
				v.toDeliver[j], -m.deliveries[j])
			m.implyChange(linear.Name("c15_pick_up", i, j, v.number), v.drives[k], v.pickedUp[i],
				v.pickedUp[j], m.pickups[j])
		}
	}
}

// implyChange says "x = 1 implies after = before + change" in two linear rows. Each big-M is the
// most by which the bounds of the columns let its side fail, and so the smallest that is valid.
func (m *paper) implyChange(name string, x, before, after int, change float64) {
	atMost := func(name string, plus, minus int, side float64) {
		bigM := max(m.program.Columns[plus].Upper-m.program.Columns[minus].Lower-side, 0)
		sum := linear.Of(plus)
		sum.Add(-1, minus)
		sum.Add(denoised(bigM), x)
		m.program.Require(name, sum, linear.AtMost, side+bigM)
	}
	atMost(name+"_most", after, before, change)
	atMost(name+"_least", before, after, -change)
}

// fitAllPickups follows from 11, 13 and 15, but their big-M hides it from the LP.
func (m *paper) fitAllPickups(v vehicle) {
	var sum linear.Sum
	for k, a := range m.arcs {
		sum.Add(m.pickups[a.from], v.drives[k])
	}
	m.program.Require(linear.Name("pickups_fit", v.number), sum, linear.AtMost, m.capacity)
}

func (m *paper) rule16Limit(v vehicle, limited *measure) {
	if limited == nil {
		return
	}
	var sum linear.Sum
	for k, a := range m.arcs {
		sum.Add(limited.term(limited.step(a.from, a.to)), v.drives[k])
	}
	m.program.Require(linear.Name("c16_"+limited.name, v.number), sum, linear.AtMost, limited.bound(limited.limit))
}

// on returns the vehicle's binaries on some arcs.
func (v vehicle) on(arcs []int) []int {
	columns := make([]int, len(arcs))
	for k, a := range arcs {
		columns[k] = v.drives[a]
	}
	return columns
}

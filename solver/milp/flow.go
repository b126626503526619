package milp

import (
	"milkrun/solver/milp/internal/linear"
	"milkrun/solver/vrp"
)

// flow builds the flow model. Each continuous column holds only what a flow carries above the least
// that its arc must, which saves a row for each lower bound.
type flow struct {
	*formulation
	drives []int // by arc
}

func flowModel(n *network) *formulation {
	m := &flow{formulation: newFormulation(n,
		"Milkrun: the flow model. X_i_j is 1 if a vehicle drives from i to j. It then carries D_i_j for",
		"the stops after j and P_i_j from the stops before i. length_i_j, duration_i_j and clock_i_j",
		"say how far each of those is above its least possible value at i.")}
	for _, a := range n.arcs {
		m.drives = append(m.drives, m.addBinary(linear.Name("X", a.from, a.to), a))
	}
	m.binariesOf = func(plan vrp.Plan) (columns []int) {
		for _, a := range arcsOf(plan...) {
			columns = append(columns, m.driven[a]...)
		}
		return columns
	}
	m.visitEachStopOnce()
	m.forbidShuttles()
	m.countRoutes("fewest_vehicles")
	m.carryGoods()
	m.orderEmptyStops()
	waits := m.addWaits()
	m.carry(n.length, nil)
	m.carry(n.duration, waits)
	m.carry(n.day, waits)
	return m.formulation
}

func (m *flow) visitEachStopOnce() {
	for stop := 1; stop < len(m.in.Nodes); stop++ {
		m.program.Require(linear.Name("arrive", stop), m.anyOf(m.into[stop]), linear.Equal, 1)
		m.program.Require(linear.Name("leave", stop), m.anyOf(m.outOf[stop]), linear.Equal, 1)
	}
}

func (m *flow) carryGoods() {
	deliver, pickUp := make([]linear.Sum, len(m.in.Nodes)), make([]linear.Sum, len(m.in.Nodes))
	for k, a := range m.arcs {
		room := denoised(max(m.capacity-leastPeak(m.goods(a.from), m.goods(a.to)), 0))
		later, earlier := linear.None, linear.None
		if a.to != 0 {
			later = m.program.Continuous(linear.Name("D", a.from, a.to), 0, room)
		}
		if a.from != 0 {
			earlier = m.program.Continuous(linear.Name("P", a.from, a.to), 0, room)
		}
		load := linear.Of(later, earlier)
		load.Add(-room, m.drives[k])
		m.program.Require(linear.Name("capacity", a.from, a.to), load, linear.AtMost, 0)

		deliver[a.to].Add(1, later)
		deliver[a.from].Add(-1, later)
		deliver[a.from].Add(-m.deliveries[a.to], m.drives[k])
		pickUp[a.from].Add(1, earlier)
		pickUp[a.to].Add(-1, earlier)
		pickUp[a.to].Add(-m.pickups[a.from], m.drives[k])
	}
	m.balance("deliver", deliver)
	m.balance("pick_up", pickUp)
}

func (m *flow) goods(node int) vrp.Node {
	return vrp.Node{Delivery: m.deliveries[node], Pickup: m.pickups[node]}
}

// addWaits returns, by node, the time spent waiting before service. Only windows call for any.
func (m *flow) addWaits() []int {
	if m.day == nil {
		return nil
	}
	waits := []int{linear.None}
	for stop := 1; stop < len(m.in.Nodes); stop++ {
		longest := max(m.day.high[stop]-m.day.low[0], 0) + 2*m.day.grid
		waits = append(waits, m.program.Continuous(linear.Name("wait", stop), 0, m.day.bound(longest)))
	}
	return waits
}

// carry makes a measure leave each stop with what it had at the node before, the step and the wait.
func (m *flow) carry(grown *measure, waits []int) {
	if grown == nil {
		return
	}
	// Waits lie between the points of the grid, and make up for each step that the clock rounds down.
	spare := 0.0
	if waits != nil {
		spare = grown.grid
		if grown != m.day {
			spare += float64(m.in.Stops()) * m.day.grid
		}
	}
	balances := make([]linear.Sum, len(m.in.Nodes))
	for k, a := range m.arcs {
		if room := grown.bound(grown.room(a.from, a.to) + spare); room > 0 && (a.from != 0 || grown == m.day) {
			above := m.program.Continuous(linear.Name(grown.name, a.from, a.to), 0, room)
			within := linear.Of(above)
			within.Add(-room, m.drives[k])
			m.program.Require(linear.Name(grown.name+"_limit", a.from, a.to), within, linear.AtMost, 0)
			balances[a.from].Add(1, above)
			balances[a.to].Add(-1, above)
		}
		detour := grown.low[a.from] + grown.step(a.from, a.to) - grown.low[a.to]
		balances[a.to].Add(-grown.term(detour), m.drives[k])
	}
	for stop, wait := range waits {
		balances[stop].Add(-m.day.unit/grown.unit, wait)
	}
	m.balance(grown.name+"_balance", balances)
}

func (m *flow) balance(name string, byNode []linear.Sum) {
	for stop := 1; stop < len(byNode); stop++ {
		m.program.Require(linear.Name(name, stop), byNode[stop], linear.Equal, 0)
	}
}

package milp

import (
	"context"
	"fmt"

	"milkrun/solver/internal/reach"
	"milkrun/solver/vrp"
)

type arc struct{ from, to int }

// network is an instance as both models see it: the arcs that a plan could use, the limits that
// could bind, and amounts in a unit that suits the engine.
type network struct {
	in            *vrp.Instance
	arcs          []arc
	into, outOf   [][]int // by node, as indices of arcs
	deliveries    []float64
	pickups       []float64
	capacity      float64
	amountUnit    float64
	length        *measure // nil, like the next two, where it cannot bind
	duration, day *measure
}

// newNetwork leaves out the arcs that break a rule, and those longer than a known plan.
func newNetwork(ctx context.Context, in *vrp.Instance, figures precision, knownCost float64) *network {
	step := func(from, to int) float64 { return reach.Step(in, from, to) }
	vehicle := reach.VehicleOf(in, 0)
	lengths := func() reach.Trips { return vehicle.Lengths(ctx) }
	times := func() reach.Trips { return vehicle.Times(ctx) }
	n := &network{
		in:       in,
		into:     make([][]int, len(in.Nodes)),
		outOf:    make([][]int, len(in.Nodes)),
		length:   limited("length", in, in.LengthLimit(), in.Distance, lengths),
		duration: limited("duration", in, in.DurationLimit(), step, times),
		day:      clock(ctx, in, step),
	}
	n.scaleAmounts(figures)
	for _, m := range n.measures() {
		m.scale = figures.scaleFor(m.limit - m.low[0])
	}
	for from := range in.Nodes {
		for to := range in.Nodes {
			if from != to && in.Distance(from, to) <= knownCost && n.usable(from, to) {
				n.outOf[from], n.into[to] = append(n.outOf[from], len(n.arcs)), append(n.into[to], len(n.arcs))
				n.arcs = append(n.arcs, arc{from, to})
			}
		}
	}
	return n
}

func (n *network) scaleAmounts(figures precision) {
	delivery, pickup := n.in.Totals()
	capacity := min(n.in.Capacity, delivery+pickup)
	amounts := figures.scaleFor(capacity)
	n.amountUnit, n.capacity = amounts.unit, amounts.bound(capacity)
	for _, node := range n.in.Nodes {
		n.deliveries = append(n.deliveries, amounts.term(node.Delivery))
		n.pickups = append(n.pickups, amounts.term(node.Pickup))
	}
}

func (n *network) measures() []*measure {
	var present []*measure
	for _, m := range []*measure{n.length, n.duration, n.day} {
		if m != nil {
			present = append(present, m)
		}
	}
	return present
}

func (n *network) usable(from, to int) bool {
	if reach.Exceeds(leastPeak(n.in.Nodes[from], n.in.Nodes[to]), n.in.Capacity) {
		return false
	}
	for _, m := range n.measures() {
		if reach.Exceeds(m.limit-m.room(from, to), m.limit) {
			return false
		}
	}
	return true
}

// leastPeak returns the most on board before, between and after two neighbours, of their goods alone.
func leastPeak(from, to vrp.Node) float64 {
	return max(from.Delivery+to.Delivery, from.Pickup+to.Delivery, from.Pickup+to.Pickup)
}

func (n *network) notes() []string {
	notes := []string{fmt.Sprintf("Node 0 is the depot, and the stops are 1 to %d. Arcs that no plan can use are left out.", n.in.Stops())}
	if n.amountUnit != 1 {
		notes = append(notes, fmt.Sprintf("Amounts are in units of %g.", n.amountUnit))
	}
	for _, m := range n.measures() {
		if m.unit != 1 {
			notes = append(notes, fmt.Sprintf("The %s rows are in units of %g.", m.name, m.unit))
		}
	}
	return notes
}

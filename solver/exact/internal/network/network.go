// Package network holds an instance as dense tables, with the rules of a route in a form that a
// partial route can be extended, compared and joined by. The load resources are those of
// Dell'Amico, Righini and Salani (2006).
//
// The rules here accept every route that vrp.Evaluate does, and a few that pass a limit by little
// more than its tolerance. So bounds drawn from them hold, and plans must still be evaluated.
package network

import (
	"math"

	"milkrun/solver/internal/reach"
	"milkrun/solver/vrp"
)

// Network is read-only once built.
type Network struct {
	Instance *vrp.Instance
	Size     int   // nodes, the depot included
	Rules    Rules // those that some route could break
	Whole    bool  // every distance is a whole number
	// Forward builds routes from their start. Backward builds them from their end, which is the
	// same problem with arcs reversed, deliveries and pick-ups swapped, and time running back.
	Forward, Backward *Side
}

// Side is the instance as seen from one end of a route.
type Side struct {
	Distance, Step   Table // Step runs from the start of service to the next arrival
	Delivery, Pickup []float64
	Opens, Closes    []float64

	capacity, maxLength, maxDuration float64
	perLoad, perLength, perTime      float64 // one over each of those
	// A route that leaves this late cannot take too long before the depot closes. Being able to leave
	// later is worth nothing, and ignoring it lets more partial routes be compared.
	lastUsefulLeave      float64
	lengthHome, timeHome []float64 // the least that is left from each node
}

// New takes time and memory in the square of the stops.
func New(in *vrp.Instance) *Network {
	size := len(in.Nodes)
	n := &Network{Instance: in, Size: size, Rules: rulesOf(in), Whole: true}
	ahead := &Side{
		Distance:    NewTable(size, in.Distance),
		Step:        NewTable(size, func(from, to int) float64 { return reach.Step(in, from, to) }),
		capacity:    reach.Ceiling(in.Capacity),
		maxLength:   reach.Ceiling(in.LengthLimit()),
		maxDuration: reach.Ceiling(in.DurationLimit()),
	}
	ahead.perLoad, ahead.perLength, ahead.perTime = 1/ahead.capacity, 1/ahead.maxLength, 1/ahead.maxDuration
	back := *ahead
	back.Distance, back.Step = ahead.Distance.Reversed(), ahead.Step.Reversed()
	grace := lateness(in)
	for _, node := range in.Nodes {
		opens, closes := node.Hours()
		ahead.Delivery, ahead.Pickup = append(ahead.Delivery, node.Delivery), append(ahead.Pickup, node.Pickup)
		ahead.Opens, ahead.Closes = append(ahead.Opens, opens), append(ahead.Closes, closes+grace)
		back.Opens, back.Closes = append(back.Opens, -closes-grace), append(back.Closes, -opens)
	}
	back.Delivery, back.Pickup = ahead.Pickup, ahead.Delivery
	n.Forward, n.Backward = ahead, &back
	for _, side := range []*Side{n.Forward, n.Backward} {
		side.lengthHome, side.timeHome = side.Distance.ToDepot(), side.Step.ToDepot()
		side.lastUsefulLeave = max(side.Opens[0], side.Closes[0]-in.MaxRouteDuration+grace)
	}
	for _, row := range ahead.Distance {
		for _, distance := range row {
			n.Whole = n.Whole && distance == math.Trunc(distance)
		}
	}
	return n
}

// lateness returns how late a visit may be: the tolerance, and the error of adding up times in
// another order than Evaluate does.
func lateness(in *vrp.Instance) float64 {
	const summingError = 1e-13
	largest := 0.0
	for _, node := range in.Nodes {
		opens, closes := node.Hours()
		if largest = max(largest, math.Abs(opens)); !math.IsInf(closes, 1) {
			largest = max(largest, math.Abs(closes))
		}
	}
	return vrp.Tolerance + summingError*largest
}

// Length returns the length of a route.
func (n *Network) Length(stops []int) float64 {
	length := 0.0
	for from, to := range Arcs(stops) {
		length += n.Forward.Distance[from][to]
	}
	return length
}

// Allows reports whether a route keeps the given rules. It may visit a stop more than once.
func (n *Network) Allows(stops []int, rules Rules) bool {
	use := n.Forward.Start(rules)
	for from, to := range Arcs(stops) {
		if !n.Forward.Extend(&use, from, to, rules) {
			return false
		}
	}
	return true
}

// LeastUses returns, for each node, a use that no route reaching it can beat in any resource.
func (n *Network) LeastUses() []Use {
	side := n.Forward
	uses := make([]Use, n.Size)
	for node := range uses {
		use := side.Start(n.Rules)
		use.Picked, use.Peak = side.Pickup[node], max(side.Delivery[node], side.Pickup[node])
		use.Length, use.Spent = n.Backward.lengthHome[node], n.Backward.timeHome[node]
		use.Ready = max(side.Opens[0]+use.Spent, side.Opens[node])
		uses[node] = use
	}
	return uses
}

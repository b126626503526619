// Package network holds an instance as dense tables, one set for each vehicle type, with the rules
// of a route as resources that a partial route can be extended, compared and joined by. The load
// resources are those of Dell'Amico, Righini and Salani (2006).
//
// The resources accept every trip of a route that vrp.Evaluate does, at no higher a cost. So bounds
// drawn from them hold, and plans must still be evaluated.
package network

import (
	"math"

	"milkrun/solver/internal/reach"
	"milkrun/solver/vrp"
)

// Network is the graph of one vehicle type, with node 0 for its start and its end. It is read-only
// once built.
type Network struct {
	Size  int   // nodes, the depot included
	Rules Rules // those that some route could break
	Cost  Table
	// Forward builds routes from their start. Backward builds them from their end, which is the
	// same problem with arcs reversed, deliveries and pick-ups swapped, and time running back.
	Forward, Backward *Side
	Vehicle           *reach.Vehicle

	usable [][]bool
	exact  bool // the resources state every rule and cost of the type
}

// Side is the instance as seen from one end of a route.
type Side struct {
	Distance, Step         Table // Step runs from the start of service to the next arrival
	Load, SecondLoad       Goods
	Opens, Closes          []float64
	MaxLength, MaxDuration float64 // with the tolerance

	closed             [][]interval // by node, the times between its windows; nil if none has any
	perLength, perTime float64      // one over each limit
	// A route that leaves this late cannot take too long before the depot closes. Being able to leave
	// later is worth nothing, and ignoring it lets more partial routes be compared.
	lastUsefulLeave      float64
	lengthHome, timeHome []float64 // the least that is left from each node
}

// newNetwork takes time and memory in the square of the stops.
func newNetwork(in *vrp.Instance, v *reach.Vehicle) *Network {
	size := len(in.Nodes)
	ahead := &Side{
		Distance:    NewTable(size, v.Distance),
		Step:        NewTable(size, v.Step),
		MaxLength:   reach.Ceiling(v.LengthLimit()),
		MaxDuration: reach.Ceiling(v.DurationLimit()),
	}
	ahead.perLength, ahead.perTime = 1/ahead.MaxLength, 1/ahead.MaxDuration
	n := &Network{Size: size, Vehicle: v, Forward: ahead, Backward: new(*ahead), exact: true}
	n.Backward.Distance, n.Backward.Step = ahead.Distance.Reversed(), ahead.Step.Reversed()
	n.require(Length, v.MaxRouteLength > 0)
	n.require(Duration, v.MaxRouteDuration > 0)
	n.addLoads(in)
	n.addHours(in)
	n.addCosts(in)
	n.addArcs(in)
	for _, side := range []*Side{n.Forward, n.Backward} {
		side.lengthHome, side.timeHome = side.Distance.ToDepot(), side.Step.ToDepot()
	}
	return n
}

func (n *Network) require(rule Rules, applies bool) {
	if applies {
		n.Rules |= rule
	}
}

// addCosts charges time for driving and service, and not for waiting.
func (n *Network) addCosts(in *vrp.Instance) {
	v, side := n.Vehicle, n.Forward
	n.exact = n.exact && v.MaxTrips == 1 && v.Break == nil
	n.Cost = side.Distance
	if v.FixedCost == 0 && v.DistanceCost == 1 && v.TimeCost == 0 {
		return
	}
	perTrip, perTime := n.fixedCostShares()
	n.Cost = NewTable(n.Size, func(from, to int) float64 {
		return v.DistanceCost*side.Distance[from][to] + (v.TimeCost+perTime)*side.Step[from][to]
	})
	for stop := 1; stop < n.Size; stop++ {
		n.Cost[0][stop] += perTrip
		n.exact = n.exact && (v.TimeCost == 0 || in.Nodes[stop].Window == nil)
	}
}

// fixedCostShares spreads a vehicle's fixed cost over its trips so that they never pay more than all
// of it: by their number, or by their share of the working day if that tends to be more.
func (n *Network) fixedCostShares() (perTrip, perTime float64) {
	const tripsOverRoundTrips = 1.5
	v, roundTrip := n.Vehicle, 0.0
	for stop := 1; stop < n.Size; stop++ {
		roundTrip += (n.Forward.Step[0][stop] + n.Forward.Step[stop][0]) / float64(n.Size-1)
	}
	day := reach.Ceiling(v.LongestDuration()+vrp.Tolerance) + v.ReloadTime
	if trips := float64(v.MaxTrips); trips == 1 || trips*(tripsOverRoundTrips*roundTrip+v.ReloadTime) < day {
		return v.FixedCost / trips, 0
	}
	return v.FixedCost * v.ReloadTime / day, v.FixedCost / day
}

// addArcs leaves out the stops that do not suit the vehicle, and the arcs that a shipment forbids.
func (n *Network) addArcs(in *vrp.Instance) {
	demands, suited := reach.Demands(in), make([]bool, n.Size)
	for node := range suited {
		suited[node] = node == 0 || n.Vehicle.Suits(&demands[node])
	}
	n.usable = make([][]bool, n.Size)
	for from := range n.usable {
		n.usable[from] = make([]bool, n.Size)
		for to := range n.Size {
			n.usable[from][to] = from != to && suited[from] && suited[to]
		}
	}
	for _, shipment := range in.Shipments {
		n.usable[0][shipment.To], n.usable[shipment.To][shipment.From], n.usable[shipment.From][0] = false, false, false
		n.exact = false
	}
}

// Usable reports whether the type may drive an arc at all.
func (n *Network) Usable(from, to int) bool { return n.usable[from][to] }

// Allows reports whether a route keeps the given rules. It may visit a stop more than once.
func (n *Network) Allows(stops []int, rules Rules) bool {
	use := n.Forward.Start(rules)
	for from, to := range Arcs(stops) {
		if !n.usable[from][to] || !n.Forward.Extend(&use, from, to, rules) {
			return false
		}
	}
	return true
}

// Tight returns the limits of which a route uses more than some share.
func (n *Network) Tight(stops []int, share float64) (tight Rules) {
	side := n.Forward
	use := side.Start(n.Rules)
	for from, to := range Arcs(stops) {
		side.Extend(&use, from, to, n.Rules)
	}
	for rule, used := range map[Rules]float64{
		Load: use.Load.Peak * side.Load.perUnit, SecondLoad: use.SecondLoad.Peak * side.SecondLoad.perUnit,
		Length: use.Length * side.perLength, Duration: use.Spent * side.perTime,
	} {
		if used > share {
			tight |= rule
		}
	}
	return tight
}

// LeastUses returns, for each node, a use that no route reaching it can beat in any resource.
func (n *Network) LeastUses() []Use {
	side := n.Forward
	uses := make([]Use, n.Size)
	for node := range uses {
		use := side.Start(n.Rules)
		side.Load.extend(&use.Load, node)
		side.SecondLoad.extend(&use.SecondLoad, node)
		use.Length, use.Spent = n.Backward.lengthHome[node], n.Backward.timeHome[node]
		use.Ready = math.Max(side.Opens[0]+use.Spent, side.Opens[node])
		uses[node] = use
	}
	return uses
}

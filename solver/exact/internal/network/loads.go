package network

import (
	"cmp"
	"math"
	"slices"

	"milkrun/solver/internal/reach"
	"milkrun/solver/vrp"
)

// Goods is one kind of load. A limit on stops counts as a kind, of which each stop gets one.
type Goods struct {
	Delivery, Pickup []float64 // by node
	Capacity         float64   // with the tolerance
	perUnit          float64
	fills            float64 // how many times all stops together could fill the vehicle
}

// Carried is what a partial route has had on board of one kind.
type Carried struct {
	Picked float64 // all pick-ups so far
	Peak   float64 // the highest load so far, counting only the deliveries of its own stops
}

func (g *Goods) extend(carried *Carried, to int) bool {
	// The new delivery is on board all the way here, and the new pick-up only from here on.
	carried.Picked += g.Pickup[to]
	carried.Peak += g.Delivery[to]
	if carried.Peak < carried.Picked {
		carried.Peak = carried.Picked
	}
	return carried.Peak <= g.Capacity
}

func (g *Goods) joins(head, tail *Carried) bool {
	return head.Peak+tail.Picked <= g.Capacity && tail.Peak+head.Picked <= g.Capacity
}

func (c *Carried) within(other *Carried) bool {
	return c.Picked <= other.Picked && c.Peak <= other.Peak
}

func (g Goods) reversed() Goods {
	g.Delivery, g.Pickup = g.Pickup, g.Delivery
	return g
}

func newGoods(size int, capacity float64, amounts func(stop int) (delivery, pickup float64)) Goods {
	g := Goods{Delivery: make([]float64, size), Pickup: make([]float64, size), Capacity: reach.Ceiling(capacity)}
	g.perUnit = 1 / g.Capacity
	for stop := 1; stop < size; stop++ {
		g.Delivery[stop], g.Pickup[stop] = amounts(stop)
		g.fills += math.Max(g.Delivery[stop], g.Pickup[stop]) / math.Max(capacity, vrp.Tolerance)
	}
	return g
}

// addLoads keeps the two kinds that fill the vehicle soonest, and relaxes any others.
func (n *Network) addLoads(in *vrp.Instance) {
	kinds := []Goods{newGoods(n.Size, float64(n.Vehicle.MaxStops), func(int) (float64, float64) { return 1, 0 })}
	for kind := range in.Kinds() {
		kinds = append(kinds, newGoods(n.Size, n.Vehicle.Capacity[kind], func(stop int) (float64, float64) {
			return in.Nodes[stop].Deliveries()[kind], in.Nodes[stop].Pickups()[kind]
		}))
	}
	slices.SortStableFunc(kinds, func(a, b Goods) int { return cmp.Compare(b.fills, a.fills) })
	n.Forward.Load, n.Backward.Load = kinds[0], kinds[0].reversed()
	n.Forward.SecondLoad, n.Backward.SecondLoad = kinds[1], kinds[1].reversed()
	n.require(Load, kinds[0].fills > 1)
	n.require(SecondLoad, kinds[1].fills > 1)
	n.exact = n.exact && (len(kinds) == 2 || kinds[2].fills <= 1)
}

package anneal

import (
	"math"
	"slices"

	"milkrun/solver/vrp"
)

// crossing cuts two routes, each at one leg, and joins the pieces the other way (2-opt*): each head
// to the other's tail or, if turned, head to head and tail to tail. Each keeps its own depots.
type crossing struct {
	x, y   gap
	turned bool
}

// leastChange estimates a crossing's change in cost from below, to save measuring most of them. For
// alike vehicles it is the whole change unless a limit on length or time is broken.
func (a *Annealer) leastChange(c crossing, limit float64) float64 {
	x, y := a.routes[c.x.slot], a.routes[c.y.slot]
	xEnd, xStart, yEnd, yStart := x.nodes[c.x.leg], x.nodes[c.x.leg+1], y.nodes[c.y.leg], y.nodes[c.y.leg+1]
	if c.turned {
		yEnd, yStart = yStart, yEnd
	}
	length := a.leg(xEnd, yStart) + a.leg(yEnd, xStart) - x.legs[c.x.leg] - y.legs[c.y.leg]
	change := x.vehicle.PerLength*float64(length) - x.penalty - y.penalty
	if a.isDepot(xEnd) && a.isDepot(yStart) || a.isDepot(yEnd) && a.isDepot(xStart) {
		change -= x.vehicle.Fixed
	}
	if change >= limit {
		return change
	}
	if a.Has(vrp.ShipmentPairs) && (a.partsShipment(x, c.x.leg) || a.partsShipment(y, c.y.leg)) {
		return math.Inf(1)
	}
	if a.Compound || len(x.vehicle.Substitutes) > 0 {
		return change
	}
	xHead, xTail := a.loadsAround(x, c.x.leg)
	yHead, yTail := a.loadsAround(y, c.y.leg)
	one, other := xHead.Then(*yTail), yHead.Then(*xTail)
	if c.turned {
		one, other = xHead.Then(yHead.Reversed()), yTail.Reversed().Then(*xTail)
	}
	return change + a.loadPenalty(x.overloadWith(x.vehicle, one)) + a.loadPenalty(y.overloadWith(y.vehicle, other))
}

// partsShipment reports whether a shipment is under way on leg k.
func (p *Problem) partsShipment(r *route, k int) bool {
	underWay := 0
	for _, node := range r.nodes[:k+1] {
		underWay += p.linksOpened(node)
	}
	return underWay > 0
}

func (a *Annealer) cross(c crossing) {
	x, y := a.edit(c.x.slot), a.edit(c.y.slot)
	if c.turned {
		slices.Reverse(y.nodes)
		c.y.leg = len(y.legs) - 1 - c.y.leg
	}
	a.scratch = append(a.scratch[:0], x.nodes[c.x.leg+1:]...)
	x.nodes = append(x.nodes[:c.x.leg+1], y.nodes[c.y.leg+1:]...)
	y.nodes = append(y.nodes[:c.y.leg+1], a.scratch...)
	a.rebuild(x)
	a.rebuild(y)
	a.refitTouched()
}

// crossAtGaps swaps the tails of two routes just ruined, while they have room for it. Insertions
// alone could only move a long tail one string at a time.
func (a *Annealer) crossAtGaps() {
	if len(a.gaps) < 2 {
		return
	}
	c := crossing{a.gaps[0], a.gaps[1+a.random.below(len(a.gaps)-1)], a.symmetric && a.random.below(2) == 0}
	// A route left empty has given its vehicle back.
	if !a.routes[c.x.slot].empty() && !a.routes[c.y.slot].empty() && a.leastChange(c, a.typicalLeg) < a.typicalLeg {
		a.cross(c)
	}
}

// relink tries to make a random node and a neighbour consecutive by changing just two legs. It
// reports whether it has made the edit, which it does only if that may be within the allowance.
func (a *Annealer) relink(allowance float64) bool {
	const nearest = 12
	node := a.randomNode()
	near := a.near(node)
	u, v := a.places[node], a.places[near[a.random.below(min(len(near), nearest))]]
	if u.slot < 0 || v.slot < 0 {
		return false
	}
	side := a.random.below(2)
	x, y := gap{u.slot, int(u.position) - side}, gap{v.slot, int(v.position) - side}
	if x.slot == y.slot {
		return a.symmetric && a.twoOpt(x.slot, min(x.leg, y.leg), max(x.leg, y.leg), allowance)
	}
	c := crossing{x, y, a.symmetric && a.random.below(2) == 0}
	if !c.turned {
		c.y.leg += 2*side - 1
	}
	if a.leastChange(c, allowance) >= allowance {
		return false
	}
	a.cross(c)
	return true
}

// twoOpt reverses the nodes between two legs of a route.
func (a *Annealer) twoOpt(slot int32, i, j int, allowance float64) bool {
	r := a.routes[slot]
	change := a.leg(r.nodes[i], r.nodes[j]) + a.leg(r.nodes[i+1], r.nodes[j+1]) - r.legs[i] - r.legs[j]
	if j-i < 2 || r.vehicle.PerLength*float64(change)-r.penalty >= allowance {
		return false
	}
	r = a.edit(slot)
	slices.Reverse(r.nodes[i+1 : j+1])
	a.rebuild(r)
	return true
}

// reverseTrip turns the trip around that a leg belongs to, since direction decides its load.
func (a *Annealer) reverseTrip(at gap) {
	r := a.edit(at.slot)
	first, end := a.tripOf(r, min(at.leg, len(r.legs)-1))
	slices.Reverse(r.nodes[first:end])
	a.rebuild(r)
}

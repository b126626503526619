package anneal

import (
	"slices"
)

// crossing cuts two routes, each at one leg, and joins the pieces the other way (2-opt*): each head
// to the other's tail or, if turned, head to head and tail to tail.
type crossing struct {
	x, y   gap
	turned bool
}

// leastChange returns the crossing's change in length plus its penalty for load. It is the whole
// change in cost unless a limit on length or time is broken.
func (a *Annealer) leastChange(c crossing, limit float64) float64 {
	x, y := a.routes[c.x.slot], a.routes[c.y.slot]
	xEnd, xStart, yEnd, yStart := x.nodes[c.x.leg], x.nodes[c.x.leg+1], y.nodes[c.y.leg], y.nodes[c.y.leg+1]
	if c.turned {
		yEnd, yStart = yStart, yEnd
	}
	change := float64(a.leg(xEnd, yStart)+a.leg(yEnd, xStart)-x.legs[c.x.leg]-y.legs[c.y.leg]) - x.penalty - y.penalty
	if change >= limit {
		return change
	}
	xHead, xTail := a.loadsAround(x, c.x.leg)
	yHead, yTail := a.loadsAround(y, c.y.leg)
	one, other := xHead.Then(*yTail), yHead.Then(*xTail)
	if c.turned {
		one, other = xHead.Then(yHead.Reversed()), yTail.Reversed().Then(*xTail)
	}
	return change + a.loadPenalty(a.LoadExcess(one)) + a.loadPenalty(a.LoadExcess(other))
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
	a.remeasure(x)
	a.remeasure(y)
}

// crossAtGaps swaps the tails of two routes just ruined, while they have room for it. Insertions
// alone could only move a long tail one string at a time.
func (a *Annealer) crossAtGaps() {
	if len(a.gaps) < 2 {
		return
	}
	c := crossing{a.gaps[0], a.gaps[1+a.random.below(len(a.gaps)-1)], a.symmetric && a.random.below(2) == 0}
	if a.leastChange(c, a.typicalLeg) < a.typicalLeg {
		a.cross(c)
	}
}

// relink tries to make a random node and a neighbour consecutive by changing just two legs. It
// reports whether it has made the edit, which it does only if that may be within the allowance.
func (a *Annealer) relink(allowance float64) bool {
	node := a.randomNode()
	near := a.near(node)
	u, v := a.places[node], a.places[near[a.random.below(min(len(near), 12))]]
	side := a.random.below(2)
	x, y := gap{u.slot, int(u.position) - side}, gap{v.slot, int(v.position) - side}
	if x.slot == y.slot {
		return a.symmetric && a.untangle(x.slot, min(x.leg, y.leg), max(x.leg, y.leg), allowance)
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

// untangle reverses the nodes between two legs of a route (2-opt).
func (a *Annealer) untangle(slot int32, i, j int, allowance float64) bool {
	r := a.routes[slot]
	change := a.leg(r.nodes[i], r.nodes[j]) + a.leg(r.nodes[i+1], r.nodes[j+1]) - r.legs[i] - r.legs[j]
	if j-i < 2 || float64(change)-r.penalty >= allowance {
		return false
	}
	a.reverse(slot, i+1, j+1)
	return true
}

// reverse turns the nodes from position first up to end around.
func (a *Annealer) reverse(slot int32, first, end int) {
	r := a.edit(slot)
	slices.Reverse(r.nodes[first:end])
	a.remeasure(r)
}

func (a *Annealer) remeasure(r *route) {
	before := r.cost()
	a.measure(r)
	a.reprice(r, before)
}

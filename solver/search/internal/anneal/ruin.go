package anneal

import "slices"

const (
	meanRemoved   = 10
	longestString = 10
	mostSpared    = 30
	mostTakenUp   = 8
)

// gap is a leg of a route, such as that left where a string was taken out.
type gap struct {
	slot int32
	leg  int
}

// member is a node taken off a trip on which others of its group remain.
type member struct{ slot, node int32 }

// ruin takes one string of nodes out of each of a few routes that pass near a random node. Nodes
// around there that are on no route get another chance.
func (a *Annealer) ruin() {
	a.removed, a.detached, a.gaps = a.removed[:0], a.detached[:0], a.gaps[:0]
	units := float64(a.movable)
	if a.style.wholeSites {
		units = float64(a.sites)
	}
	longest := min(longestString, max(units/float64(max(len(a.routes), 1)), 2))
	strings := 1 + int(a.random.unit()*(4*meanRemoved/(1+longest)-1))
	for _, node := range a.near(a.randomNode()) {
		at := a.places[node]
		if at == nowhere {
			if len(a.takenUp) < mostTakenUp {
				a.takeUp(node)
			}
			continue
		}
		if a.originals[at.slot] != nil {
			continue
		}
		a.ruinRoute(a.edit(at.slot), int(at.position), 1+int(a.random.unit()*longest))
		if len(a.gaps) == strings {
			return
		}
	}
}

func (a *Annealer) ruinRoute(r *route, position, count int) {
	var leg int
	switch {
	case a.style.wholeRoute && len(a.gaps) == 0:
		a.remove(r, 1, r.visits())
	case a.style.wholeSites:
		leg = a.removeSites(r, position, count)
	default:
		leg = a.removeString(r, position, min(count, r.visits()))
	}
	if a.Compound {
		a.removeMarked(r)
		leg = min(leg, len(r.legs)-1)
	} else {
		a.joinAt(r, leg)
	}
	a.reprice(r)
	a.gaps = append(a.gaps, gap{r.slot, leg})
}

// removeString takes count nodes from around a position, at times sparing some in their middle, and
// returns the leg left by the first of them.
func (a *Annealer) removeString(r *route, position, count int) int {
	spared := 0
	if room := r.visits() - count; count > 1 && room > 0 && a.random.below(2) == 0 {
		spared = 1 + a.random.below(min(room, mostSpared))
	}
	span := count + spared
	low, high := max(1, position-span+1), min(position, r.visits()-span+1)
	first := low + a.random.below(high-low+1)
	if spared > 0 {
		after := 1 + a.random.below(count-1)
		a.remove(r, first+span-after, after)
		count -= after
	}
	a.remove(r, first, count)
	return first - 1
}

// removeSites is removeString with all the consecutive nodes at one site counted as one.
func (a *Annealer) removeSites(r *route, position, count int) int {
	first, end := position, position+1
	sameSite := func(i, j int) bool { return a.site[r.nodes[i]] == a.site[r.nodes[j]] }
	for before := a.random.below(count); first > 1 && (before > 0 || sameSite(first-1, first)); first-- {
		if !sameSite(first-1, first) {
			before, count = before-1, count-1
		}
	}
	for ; end <= r.visits() && (count > 1 || sameSite(end-1, end)); end++ {
		if !sameSite(end-1, end) {
			count--
		}
	}
	a.remove(r, first, end-first)
	return first - 1
}

// remove takes out count nodes from position first on. On a compound route it only marks them.
func (a *Annealer) remove(r *route, first, count int) {
	for _, node := range r.nodes[first : first+count] {
		switch {
		case !a.Compound:
			a.removed = append(a.removed, withIndex(0, int(node)))
		case !a.isDepot(node) && !a.marked[node]:
			a.mark(r, node)
		}
	}
	if !a.Compound {
		a.cut(r, first, count)
	}
}

// mark chooses a node for removal, with its whole group. Of a larger group, some steps take only the
// nodes that they meet, and keep one in place so that those return to the same trip.
func (a *Annealer) mark(r *route, node int32) {
	group := a.demand[node].group
	if len(group) > 2 && a.style.partialGroups > 0 {
		if int(node) != group[a.style.partialGroups%len(group)] {
			a.marked[node], a.detached = true, append(a.detached, member{r.slot, node})
		}
		return
	}
	a.marked[node], a.removed = true, append(a.removed, withIndex(0, int(a.leader(node))))
	for _, other := range group {
		a.marked[other] = true
	}
}

// removeMarked takes the marked nodes off a compound route, and with them any trip left empty.
func (a *Annealer) removeMarked(r *route) {
	for at := r.visits(); at >= 1; at-- {
		end := at + 1
		for ; a.marked[r.nodes[at]]; at-- {
			a.marked[r.nodes[at]] = false
		}
		if at+1 < end {
			a.cut(r, at+1, end-at-1)
		}
	}
	for at := r.visits(); at >= 1; at-- {
		if a.isDepot(r.nodes[at]) && slices.ContainsFunc([]int32{r.nodes[at-1], r.nodes[at+1]}, a.isDepot) {
			a.cut(r, at, 1)
		}
	}
	a.measureCompound(r)
}

func (a *Annealer) randomNode() int32 {
	if a.missing > 0 && a.random.below(3) == 0 {
		return a.missingNode()
	}
	if len(a.focus) > 0 {
		return a.nodeOf[a.focus[a.random.below(len(a.focus))]]
	}
	return int32(a.random.below(int(a.movable)))
}

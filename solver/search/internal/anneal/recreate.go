package anneal

import (
	"slices"

	"milkrun/solver/vrp"
)

// recreate puts each removed node where it costs least, or leaves it out. It gives up once the
// step's change passes the limit, since further nodes seldom make a plan cheaper.
func (a *Annealer) recreate(limit float64) bool {
	for _, member := range a.detached {
		if !a.insertMember(a.routes[member.slot], member.node) {
			return false
		}
	}
	a.orderRemoved()
	for k, key := range a.removed {
		node := int32(key.index())
		if k > 0 && a.crowded && a.insertBeside(node, int32(a.removed[k-1].index())) {
			continue
		}
		if !a.insert(node, limit-a.change) && !a.leaveOut(node, limit) {
			return false
		}
	}
	return true
}

// insert reports whether it has put a leader and its group on a route for less than limit.
func (a *Annealer) insert(leader int32, limit float64) bool {
	const jointShare = 0.85
	d := &a.demand[leader]
	leaveOutPrice := d.skipCost * a.style.eagerness
	if leaveOutPrice < limit {
		limit = leaveOutPrice
	}
	switch {
	case len(d.group) == 2 && (a.style.blinkRate == 0 || a.random.unit() < jointShare):
		return a.insertPair(leader, int32(d.group[1]), limit)
	case d.group != nil:
		return a.insertGroup(d.group, limit, leaveOutPrice)
	}
	if a.findPlace(leader, limit); a.best.route == nil {
		return false
	}
	a.insertAtBest(leader)
	return true
}

// insertBeside saves the search for a place if the node last inserted is at the same site, and this
// one can follow it at next to no cost.
func (a *Annealer) insertBeside(node, last int32) bool {
	r, d := a.best.route, &a.demand[node]
	if r == nil || a.site[node] != a.site[last] || d.group != nil || a.demand[last].group != nil {
		return false
	}
	k := a.best.leg + 1
	if r.nodes[k] != last || !a.admits(r, node) {
		return false
	}
	const negligible = 0.02
	a.best.rise, a.best.route = min(negligible*a.typicalLeg, d.skipCost), nil
	if a.Compound {
		a.priceCompound(r, node, k, noReload, a.detour(r, k, node))
	} else {
		a.price(r, node, k)
	}
	if a.best.route == nil {
		return false
	}
	a.insertAtBest(node)
	return true
}

// editBest returns the route of a.best as this step may change it.
func (a *Annealer) editBest() *route {
	if r := a.best.route; r.slot < 0 {
		a.best.route = a.open(r.vehicle)
	} else {
		a.best.route = a.edit(r.slot)
	}
	return a.best.route
}

func (a *Annealer) insertAtBest(node int32) *route {
	best, r := &a.best, a.editBest()
	if a.Has(vrp.SeveralWindows) {
		a.chooseWindow(node, best.window)
	}
	a.splice(r, best.leg, node)
	if a.Compound {
		switch best.reload {
		case reloadBefore:
			a.splice(r, best.leg, r.nodes[0])
		case reloadAfter:
			a.splice(r, best.leg+1, r.nodes[0])
		}
		a.measureCompound(r)
	} else {
		r.vehicle, r.Measure, r.load = best.vehicle, best.after, best.load
	}
	a.reprice(r)
	return r
}

// orderRemoved sorts the removed nodes by a key chosen at random. Nodes at one site stay together.
func (a *Annealer) orderRemoved() {
	order, salt := a.random.below(11), a.random.Uint64()|1
	for k, entry := range a.removed {
		node := int32(entry.index())
		var key int64
		switch {
		case a.crowded && order < 8:
			key = int64(uint64(a.site[node]+1) * salt * salt)
		case order < 4:
			key = int64(a.random.Uint64())
		case order < 8 && a.Windows && order >= 6:
			key = a.times[node].Latest - a.times[node].Earliest
		case order < 8:
			key = -a.loads[int(node)*a.Kinds+int(salt>>8)%a.Kinds].Peak
		case order < 10:
			key = -a.demand[node].reach
		default:
			key = a.demand[node].reach
		}
		a.removed[k] = withIndex(key, int(node))
	}
	slices.Sort(a.removed)
}

package anneal

import "math"

// recreate puts each removed node where it costs least. It gives up once the step's change passes
// the allowance, since further nodes seldom make a plan cheaper.
func (a *Annealer) recreate(allowance float64) bool {
	a.orderRemoved()
	for _, key := range a.removed {
		node := int32(key & indexMask)
		best := &a.best
		best.cost, best.slot = allowance-a.change, -1
		for _, slot := range a.touched {
			a.scan(slot, node)
		}
		a.scanUntouched(node)
		if best.slot < 0 {
			return false
		}
		r := a.edit(best.slot)
		before := r.cost()
		a.splice(r, best.leg, node)
		r.Segment = best.after
		a.reprice(r, before)
	}
	return true
}

// insertMissing places the nodes that are on no route, one a step, so that each may open a route.
func (a *Annealer) insertMissing() {
	a.blinkRate = 0
	offset := a.random.below(a.size - 1)
	for k := range a.size - 1 {
		if node := 1 + (k+offset)%(a.size-1); a.places[node].position == 0 {
			a.removed = append(a.removed[:0], int64(node))
			a.recreate(math.Inf(1))
			a.commit()
		}
	}
}

// orderRemoved sorts the removed nodes by a key chosen at random, which it packs above each node.
func (a *Annealer) orderRemoved() {
	order := a.random.below(11)
	for k, node := range a.removed {
		var key int64
		switch {
		case order < 4:
			key = int64(a.random.Uint64())
		case order < 8 && a.Windows && order >= 6:
			key = a.times[node].Latest - a.times[node].Earliest
		case order < 8:
			key = -a.loads[node].Peak
		case order < 10:
			key = -a.from[node]
		default:
			key = a.from[node]
		}
		key = key&^indexMask | node
		for ; k > 0 && a.removed[k-1] > key; k-- {
			a.removed[k] = a.removed[k-1]
		}
		a.removed[k] = key
	}
}

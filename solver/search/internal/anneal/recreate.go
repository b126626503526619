package anneal

import (
	"math"

	"milkrun/solver/search/internal/rules"
)

// insertion is a place for a node, with what the route would then measure.
type insertion struct {
	cost  float64
	slot  int32
	leg   int
	after rules.Segment
}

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

// scanUntouched tries the routes that this step has left alone. Most pass far from the node and
// change little between steps, so the detour that a route needed lately rules it out unseen.
func (a *Annealer) scanUntouched(node int32) {
	detours := a.detours[int(node)*a.size:][:len(a.routes)]
	stale := int64(T.Stale)
	for slot, detour := range detours {
		version := a.versions[slot] & indexMask
		if (version-detour)&indexMask >= stale {
			detour = 0
		} else if float64(detour) >= a.best.cost {
			continue
		}
		if a.originals[slot] == nil && float64(detour)+a.floor(a.routes[slot], node, detour) < a.best.cost {
			detours[slot] = a.scan(int32(slot), node)&^indexMask | version
		}
	}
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

// floor returns a rise in penalty that a route cannot avoid if the node adds this detour or more.
func (a *Annealer) floor(r *route, node int32, detour int64) float64 {
	least := a.loadPenalty(a.LeastLoadExcess(&r.Load, &a.loads[node])) + a.weights[rules.OverLength]*float64(a.LengthExcess(r.Length+detour))
	if a.Timed {
		time := rules.Time{Warp: r.Time.Warp}
		if !a.Windows {
			time.Duration = r.Time.Duration + a.times[node].Duration + int64(a.pace*float64(detour))
		}
		least += a.weights[rules.OverTime] * float64(a.TimeExcess(time))
	}
	if least < r.penalty {
		return 0
	}
	return least - r.penalty
}

// scan looks for a better place for the node on one route. The shortest detour is most often the
// answer, so it is found first, without branches, and the others are priced only if it is not.
func (a *Annealer) scan(slot, node int32) (shortest int64) {
	r := a.routes[slot]
	into, from := a.into[int(node)*a.size:][:a.size], a.from[int(node)*a.size:][:a.size]
	next := r.nodes[1:][:len(r.legs)]
	shortest, reach := int64(math.MaxInt64), into[0]
	for k, leg := range r.legs {
		shortest = min(shortest, (reach+from[next[k]]-leg)&^indexMask|int64(k))
		reach = into[next[k]]
	}
	if float64(shortest) >= a.best.cost {
		return shortest
	}
	floor := a.floor(r, node, shortest&^indexMask)
	if float64(shortest)+floor >= a.best.cost {
		return shortest
	}
	first := int(shortest & indexMask)
	a.price(slot, node, first)
	if a.best.cost <= float64(shortest+4*indexMask)+floor*(1+1e-9) {
		return shortest
	}
	reach = into[0]
	for k, leg := range r.legs {
		if float64(reach+from[next[k]]-leg)+floor < a.best.cost && k != first {
			a.price(slot, node, k)
		}
		reach = into[next[k]]
	}
	return shortest
}

// price makes leg k of a route the best place for the node if it costs less, unless it blinks.
func (a *Annealer) price(slot, node int32, k int) {
	r := a.routes[slot]
	previous, next := r.nodes[k], r.nodes[k+1]
	detour := a.into[int(node)*a.size+int(previous)] + a.leg(node, next) - r.legs[k]
	cost := float64(detour) - r.penalty + a.weights[rules.OverLength]*float64(a.LengthExcess(r.Length+detour))
	var time rules.Time
	if a.Timed {
		there, onward := a.drive(previous, node), a.drive(node, next)
		if a.Windows {
			head, tail := a.timesAround(r, k)
			time = head.Then(there, a.times[node]).Then(onward, *tail)
		} else {
			time.Duration = r.Time.Duration + there + a.times[node].Duration + onward - a.drive(previous, next)
		}
		cost += a.weights[rules.OverTime] * float64(a.TimeExcess(time))
	}
	if cost >= a.best.cost {
		return
	}
	head, tail := a.loadsAround(r, k)
	load := head.Then(a.loads[node]).Then(*tail)
	cost += a.loadPenalty(a.LoadExcess(load))
	if cost < a.best.cost && a.random.unit() >= a.blinkRate {
		best := &a.best
		best.cost, best.slot, best.leg = cost, slot, k
		best.after.Length, best.after.Load, best.after.Time = r.Length+detour, load, time
	}
}

package anneal

import (
	"math"

	"milkrun/solver/search/internal/rules"
)

// staleAfter is how many changes to a route a noted detour is trusted for.
const staleAfter = 16

// insertion is a place for a node, with what the route would then measure.
type insertion struct {
	cost  float64
	slot  int32
	leg   int
	after rules.Segment
}

// scanUntouched tries the routes that this step has left alone. Most pass far from the node and
// change little between steps, so the detour that a route needed lately rules it out unseen.
func (a *Annealer) scanUntouched(node int32) {
	detours := a.detours[int(node)*a.size:][:len(a.routes)]
	for slot, detour := range detours {
		version := a.versions[slot] & indexMask
		if (version-detour)&indexMask >= staleAfter {
			detour = 0
		} else if float64(detour) >= a.best.cost {
			continue
		}
		if a.originals[slot] == nil && float64(detour)+a.floor(a.routes[slot], node, detour) < a.best.cost {
			detours[slot] = a.scan(int32(slot), node)&^indexMask | version
		}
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

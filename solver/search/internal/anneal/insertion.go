package anneal

import (
	"math"

	"milkrun/solver/search/internal/rules"
	"milkrun/solver/vrp"
)

// insertion is a place for a node.
type insertion struct {
	rise    float64 // in penalised cost
	route   *route  // nil if none has been found
	leg     int
	window  int32
	vehicle *rules.Vehicle // the route's, or a substitute with more room

	// What a route that is not compound would then measure.
	after rules.Measure
	load  rules.Load

	reload        reloading
	partnerLeg    int // for the second node of a pair, on the route as it is now
	partnerWindow int32
}

// findPlace sets a.best to the cheapest place for a node, if that raises the cost by less than limit.
func (a *Annealer) findPlace(node int32, limit float64) {
	a.best.rise, a.best.route = limit, nil
	for _, slot := range a.touched {
		if r := a.routes[slot]; !r.empty() {
			a.scan(r, node)
		}
	}
	noted, versions := a.detours.of(node)[:len(a.routes)], a.detours.versions[:len(a.routes)]
	for slot, detour := range noted {
		least := detour.least(versions[slot])
		if least >= a.best.rise || a.originals[slot] != nil {
			continue
		}
		if r := a.routes[slot]; a.Compound || least+a.floor(r, node, 0) < a.best.rise {
			noted[slot] = notedDetour{float32(a.scan(r, node)), versions[slot]}
		}
	}
	if a.free.Routes > 0 && a.openingCosts[node] < a.best.rise {
		for _, r := range a.empties {
			if a.mayOpen(r.vehicle) {
				a.scan(r, node)
			}
		}
	}
}

func (a *Annealer) mayOpen(v *rules.Vehicle) bool {
	return a.free.Has(v) && (a.style.opens == nil || a.style.opens == v)
}

// scan looks for a better place for the node on one route, and returns the cost of the shortest
// detour. That one is most often the answer, so it is found first, without branches, and the others
// are priced only if it is not.
func (a *Annealer) scan(r *route, node int32) (leastDetour float64) {
	if a.Compound {
		return a.scanCompound(r, node)
	}
	into, from := a.into[int(node)*a.size:][:a.size], a.from[int(node)*a.size:][:a.size]
	next := r.nodes[1:][:len(r.legs)]
	shortest, reach := indexed(math.MaxInt64), into[r.nodes[0]]
	for k, leg := range r.legs {
		shortest = min(shortest, withIndex(reach+from[next[k]]-leg, k))
		reach = into[next[k]]
	}
	perLength := r.vehicle.PerLength
	if leastDetour = perLength * float64(shortest.key()); leastDetour >= a.best.rise {
		return leastDetour
	}
	floor := a.floor(r, node, shortest.key())
	if leastDetour+floor >= a.best.rise {
		return leastDetour
	}
	a.price(r, node, shortest.index())
	const rounding = 1e-9
	if a.best.rise <= leastDetour+floor+rounding*(floor+r.cost) {
		return leastDetour
	}
	reach = into[r.nodes[0]]
	for k, leg := range r.legs {
		if perLength*float64(reach+from[next[k]]-leg)+floor < a.best.rise && k != shortest.index() {
			a.price(r, node, k)
		}
		reach = into[next[k]]
	}
	return leastDetour
}

// floor returns a rise in cost, beyond that of the detour, that a route cannot avoid if the node
// adds this detour or more.
func (a *Annealer) floor(r *route, node int32, detour int64) float64 {
	v := r.vehicle
	if a.Has(vrp.SkillNeeds) && !v.Skills.Covers(a.demand[node].needs) {
		return math.Inf(1)
	}
	peak := rules.LeastPeak(&r.load, &a.loads[node]) + r.reserve
	least := a.weights[rules.OverLength] * float64(v.LengthExcess(r.Length+detour))
	if peak > v.Capacity[0] {
		least += a.leastCostOfRoom(r, peak)
	}
	if a.Timed {
		time := rules.Time{Warp: r.Time.Warp}
		if !a.Scheduled {
			time.Duration = r.Time.Duration + a.times[node].Duration + int64(a.pace*float64(detour))
		}
		least += a.weights[rules.OverTime] * float64(v.TimeExcess(time))
	}
	if least < r.penalty {
		return 0
	}
	return least - r.penalty
}

// leastCostOfRoom returns the least that a peak load over capacity costs, in penalty or in a larger vehicle.
func (a *Annealer) leastCostOfRoom(r *route, peak int64) float64 {
	least := a.loadPenalty(peak - r.vehicle.Capacity[0])
	for _, v := range r.vehicle.Substitutes {
		if a.free.Counts[v.Index] > 0 {
			least = min(least, v.Cost(&r.Measure)-r.cost+a.loadPenalty(max(peak-v.Capacity[0], 0)))
		}
	}
	return least
}

// price makes leg k of a route the best place for the node if it costs less, unless it blinks.
func (a *Annealer) price(r *route, node int32, k int) {
	v, window := r.vehicle, int32(0)
	after := rules.Measure{Length: r.Length + a.detour(r, k, node)}
	if a.Timed {
		after.Time, window = a.timeWith(r, node, k)
	}
	rise := v.Cost(&after) + a.penaltyBesideLoad(v, &after) - r.total()
	if rise >= a.best.rise {
		return
	}
	head, tail := a.loadsAround(r, k)
	load := head.Then(a.loads[node]).Then(*tail)
	if after.Overload = r.overloadWith(v, load); after.Overload > 0 {
		rise += a.loadPenalty(after.Overload)
		for _, larger := range r.vehicle.Substitutes {
			if a.free.Counts[larger.Index] == 0 {
				continue
			}
			option := after
			option.Overload = r.overloadWith(larger, load)
			if optionRise := a.penalised(larger, &option) - r.total(); optionRise < rise {
				v, rise, after = larger, optionRise, option
			}
		}
	}
	if best := &a.best; rise < best.rise && !a.blinks() {
		best.rise, best.route, best.leg, best.window = rise, r, k, window
		best.vehicle, best.after, best.load = v, after, load
	}
}

// timeWith measures the schedule of a route with the node on leg k, in its best window.
func (a *Annealer) timeWith(r *route, node int32, k int) (time rules.Time, window int32) {
	previous, next := r.nodes[k], r.nodes[k+1]
	there, onward := a.drive(previous, node), a.drive(node, next)
	if !a.Scheduled {
		return rules.Time{Duration: r.Time.Duration + there + a.times[node].Duration + onward - a.drive(previous, next)}, 0
	}
	head, tail := a.timesAround(r, k)
	if !a.Has(vrp.SeveralWindows) {
		return head.Then(there, a.times[node]).Then(onward, *tail), 0
	}
	return a.bestWindow(r.vehicle, &rules.Schedule{Working: *head}, there, node, onward, &rules.Schedule{Working: *tail})
}

// bestWindow measures a route with a node between a head and a tail. Among windows that are equally
// good, the step's style decides.
func (a *Annealer) bestWindow(
	v *rules.Vehicle, head *rules.Schedule, there int64, node int32, onward int64, tail *rules.Schedule,
) (best rules.Time, window int32) {
	windows := a.windows(node)
	for k := range windows {
		if a.style.lateWindows {
			k = len(windows) - 1 - k
		}
		longer := v.Append(*head, there, windows[k], true)
		if time := v.Finish(&longer, onward, tail); best == (rules.Time{}) || v.Better(best, time) != best {
			best, window = time, int32(k)
		}
	}
	return best, window
}

func (a *Annealer) blinks() bool { return a.random.unit() < a.style.blinkRate }

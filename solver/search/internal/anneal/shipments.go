package anneal

import (
	"math"
	"slices"

	"milkrun/solver/search/internal/rules"
	"milkrun/solver/vrp"
)

// insertPair puts two nodes on one trip at the cheapest two places, if that costs less than limit.
func (a *Annealer) insertPair(first, second int32, limit float64) bool {
	best := &a.best
	best.rise, best.route = limit, nil
	for _, slot := range a.touched {
		if r := a.routes[slot]; !r.empty() {
			a.scanPair(r, first, second)
		}
	}
	for slot, r := range a.routes {
		if a.originals[slot] == nil {
			a.scanPair(r, first, second)
		}
	}
	for _, r := range a.empties {
		if a.mayOpen(r.vehicle) {
			a.scanPair(r, first, second)
		}
	}
	if best.route == nil {
		return false
	}
	r := a.editBest()
	a.chooseWindow(first, best.window)
	a.chooseWindow(second, best.partnerWindow)
	a.splice(r, best.partnerLeg, second)
	a.splice(r, best.leg, first)
	a.measureCompound(r)
	a.reprice(r)
	return true
}

// scanPair finds a floor for each place of the first node, and tries the lowest first.
func (a *Annealer) scanPair(r *route, first, second int32) {
	if !a.admits(r, first) {
		return
	}
	a.floors = resized(a.floors, len(r.legs))
	lowest, partnerLater := len(r.legs)-1, math.Inf(1)
	for k := lowest; k >= 0; k-- {
		next := r.nodes[k+1]
		if a.isDepot(next) {
			partnerLater = math.Inf(1)
		}
		if a.floors[k] = a.legFloor(r, k, first); a.floors[k] < a.best.rise {
			partnerNext := r.vehicle.PerLength * float64(a.leg(first, second)+a.leg(second, next)-a.leg(first, next))
			a.floors[k] += min(partnerNext, partnerLater)
		}
		if a.floors[k] < a.floors[lowest] {
			lowest = k
		}
		partnerLater = min(partnerLater, a.legFloor(r, k, second))
	}
	if a.floors[lowest] >= a.best.rise {
		return
	}
	a.scanPartner(r, lowest, first, second)
	for k, floor := range a.floors {
		if floor < a.best.rise && k != lowest {
			a.scanPartner(r, k, first, second)
		}
	}
}

// legFloor returns what a node on leg k of a compound route costs in detour and in lateness alone.
func (a *Annealer) legFloor(r *route, k int, node int32) float64 {
	floor := r.vehicle.PerLength * float64(a.detour(r, k, node))
	if !a.Scheduled || floor >= a.best.rise {
		return floor
	}
	head, tail := &r.headTimes[k], &r.tailTimes[len(r.legs)-1-k]
	return floor + a.latenessFloor(r, head, a.drive(r.nodes[k], node), node, a.drive(node, r.nodes[k+1]), tail)
}

// latenessFloor returns the least rise in penalty for a node between a head and a tail, in any window.
func (a *Annealer) latenessFloor(r *route, head *rules.Time, there int64, node int32, onward int64, tail *rules.Time) float64 {
	warp := rules.WarpWith(head, there, &a.demand[node].anyWindow, onward, tail)
	return a.weights[rules.OverTime] * float64(max(warp-r.Time.Warp, 0))
}

// pairHead is a route up to some leg, with the first node of a pair put in.
type pairHead struct {
	last     int32
	length   int64 // of the whole route with the first node
	schedule rules.Schedule
	loads    [vrp.MaxLoadKinds]rules.Load // of the trip
	overload int64                        // of the other trips
	leg      int
	window   int32
}

// scanPartner tries each place for the second node, with the first on leg k.
func (a *Annealer) scanPartner(r *route, k int, first, second int32) {
	v, head, detour := r.vehicle, &a.pairHead, a.detour(r, k, first)
	head.last, head.length, head.overload, head.leg, head.window = first, r.Length+detour, r.Overload, k, 0
	floor := v.PerLength * float64(detour)
	if a.Scheduled {
		head.schedule, head.window = a.appendNode(v, r.headBefore(k), r.nodes[k], first)
	}
	before, after := a.tripAround(r, k)
	for kind, load := range a.loadsOf(first) {
		head.loads[kind] = before[kind].Then(load)
		head.overload -= v.Overload(kind, before[kind].Then(after[kind]))
	}
	for ; ; k++ {
		next := r.nodes[k+1]
		detour := a.leg(head.last, second) + a.leg(second, next) - a.leg(head.last, next)
		if floor+v.PerLength*float64(detour) < a.best.rise {
			a.pricePartner(r, k, second, detour)
		}
		if a.isDepot(next) {
			return
		}
		if a.Scheduled {
			head.schedule = v.Append(head.schedule, a.drive(head.last, next), a.times[next], true)
			// A vehicle that is late for the second node here is later still further on.
			if floor+a.latenessFloor(r, &head.schedule.Working, 0, second, 0, &rules.Anytime) >= a.best.rise {
				return
			}
		}
		for kind, load := range a.loadsOf(next) {
			head.loads[kind] = head.loads[kind].Then(load)
		}
		head.last = next
	}
}

// appendNode extends a head by a node, in the first of its windows that the vehicle is in time for.
func (p *Problem) appendNode(v *rules.Vehicle, head rules.Schedule, last, node int32) (rules.Schedule, int32) {
	windows, travel := p.windows(node), p.drive(last, node)
	for k, window := range windows[:len(windows)-1] {
		if longer := v.Append(head, travel, window, true); longer.Working.Warp == head.Working.Warp {
			return longer, int32(k)
		}
	}
	return v.Append(head, travel, windows[len(windows)-1], true), int32(len(windows) - 1)
}

func (a *Annealer) pricePartner(r *route, k int, second int32, detour int64) {
	v, head, window := r.vehicle, &a.pairHead, int32(0)
	after := rules.Measure{Length: head.length + detour, Overload: head.overload}
	if a.Scheduled {
		tail, there, onward := r.tailAfter(k), a.drive(head.last, second), a.drive(second, r.nodes[k+1])
		after.Time, window = a.bestWindow(v, &head.schedule, there, second, onward, &tail)
	}
	_, tails := a.tripAround(r, k)
	for kind, load := range a.loadsOf(second) {
		after.Overload += v.Overload(kind, head.loads[kind].Then(load).Then(tails[kind]))
	}
	if best, rise := &a.best, a.penalised(v, &after)-r.total(); rise < best.rise && !a.blinks() {
		best.rise, best.route, best.leg, best.window = rise, r, head.leg, head.window
		best.partnerLeg, best.partnerWindow = k, window
	}
}

// insertGroup puts a leader where it costs least, and the rest of its group one by one on the same
// trip. If that cost more than leaving them out would, they are taken out again.
func (a *Annealer) insertGroup(group []int, limit, leaveOutPrice float64) bool {
	before, leader := a.change, int32(group[0])
	if a.findPlace(leader, limit); a.best.route == nil {
		return false
	}
	r := a.insertAtBest(leader)
	for _, node := range group[1:] {
		a.insertMember(r, int32(node))
	}
	if a.change-before <= leaveOutPrice {
		return true
	}
	for _, node := range group {
		a.marked[node] = true
	}
	a.removeMarked(r)
	a.reprice(r)
	return false
}

// insertMember puts a node on the trip where some of its group are, after those that must come
// before it and before those that must follow. It reports false if they leave no such place.
func (a *Annealer) insertMember(r *route, node int32) bool {
	d := &a.demand[node]
	inGroup := func(other int32) bool { return !a.isDepot(other) && a.leader(other) == a.leader(node) }
	first := slices.IndexFunc(r.nodes, inGroup)
	for !a.isDepot(r.nodes[first]) {
		first--
	}
	end := first + 1 + slices.IndexFunc(r.nodes[first+1:], a.isDepot)
	for at, last := first+1, end; at < last; at++ {
		if slices.Contains(d.predecessors, int(r.nodes[at])) {
			first = at
		}
		if slices.Contains(d.successors, int(r.nodes[at])) {
			end = min(end, at)
		}
	}
	a.best.rise, a.best.route = math.Inf(1), nil
	for a.best.route == nil && first < end {
		for k := first; k < end; k++ {
			a.priceCompound(r, node, k, noReload, a.detour(r, k, node))
		}
	}
	if a.best.route != nil {
		a.insertAtBest(node)
	}
	return a.best.route != nil
}

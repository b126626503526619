package anneal

import "milkrun/solver/search/internal/rules"

// route is one vehicle's nodes with the measures of its heads and tails. An edit drops only the
// heads and tails that it spoils, and they are measured again when asked for. The edits of one step
// lie close together, so that takes a few joins however long the route is.
type route struct {
	routeFacts
	nodes []int32 // a depot at both ends, and between trips
	legs  []int64 // legs[k] leads from nodes[k] to nodes[k+1]
	// Entry k of a head covers the first k+1 nodes, and of a tail the last k+1. Loads have an entry
	// for each kind, and cover only the trip that they end or begin in.
	headLoads, tailLoads   []rules.Load
	headTimes, tailTimes   []rules.Time // if Scheduled
	headRested, tailRested []rules.Time // the same with the break, if the vehicle has one
}

type routeFacts struct {
	rules.Measure
	vehicle       *rules.Vehicle
	cost, penalty float64    // both 0 without stops
	load          rules.Load // unless Compound
	reserve       int64      // unless Compound. Overload counts it as load
	roomPrice     float64
	stops, trips  int            // if Compound
	booked        *rules.Vehicle // what it has taken from the fleet, or nil
	slot          int32          // -1 for the empty route of a type
}

func (r *route) visits() int    { return len(r.nodes) - 2 }
func (r *route) empty() bool    { return len(r.nodes) == 2 }
func (r *route) total() float64 { return r.cost + r.penalty }

func (r *route) excess() rules.Excess {
	if r.empty() {
		return rules.Excess{}
	}
	excess := r.vehicle.Excess(&r.Measure)
	excess[rules.OverLoad] = max(r.Overload-r.reserve, 0)
	return excess
}

func (r *route) copyFrom(other *route, scheduled bool) {
	r.routeFacts = other.routeFacts
	r.nodes = append(r.nodes[:0], other.nodes...)
	r.legs = append(r.legs[:0], other.legs...)
	r.headLoads = append(r.headLoads[:0], other.headLoads...)
	r.tailLoads = append(r.tailLoads[:0], other.tailLoads...)
	if !scheduled {
		return
	}
	r.headTimes = append(r.headTimes[:0], other.headTimes...)
	r.tailTimes = append(r.tailTimes[:0], other.tailTimes...)
	if r.vehicle.HasBreak {
		r.headRested = append(r.headRested[:0], other.headRested...)
		r.tailRested = append(r.tailRested[:0], other.tailRested...)
	}
}

// spoil drops the measures that reach past the first heads nodes or the last tails nodes.
func (p *Problem) spoil(r *route, heads, tails int) {
	r.headLoads = r.headLoads[:min(heads*p.Kinds, len(r.headLoads))]
	r.tailLoads = r.tailLoads[:min(tails*p.Kinds, len(r.tailLoads))]
	r.headTimes = r.headTimes[:min(heads, len(r.headTimes))]
	r.tailTimes = r.tailTimes[:min(tails, len(r.tailTimes))]
}

// loadsAround measures the nodes before leg k and those after it, on a route that is not compound.
func (p *Problem) loadsAround(r *route, k int) (head, tail *rules.Load) {
	if known := len(r.headLoads); known <= k {
		load := r.headLoads[known-1]
		for _, node := range r.nodes[known : k+1] {
			load = load.Then(p.loads[node])
			r.headLoads = append(r.headLoads, load)
		}
	}
	last := len(r.nodes) - 1
	if known := len(r.tailLoads); known < last-k {
		load := r.tailLoads[known-1]
		for at := last - known; at > k; at-- {
			load = p.loads[r.nodes[at]].Then(load)
			r.tailLoads = append(r.tailLoads, load)
		}
	}
	return &r.headLoads[k], &r.tailLoads[last-k-1]
}

// timesAround is loadsAround for the schedule.
func (p *Problem) timesAround(r *route, k int) (head, tail *rules.Time) {
	for at := len(r.headTimes); at <= k; at++ {
		node := r.nodes[at]
		r.headTimes = append(r.headTimes, r.headTimes[at-1].Then(p.drive(r.nodes[at-1], node), p.times[node]))
	}
	last := len(r.nodes) - 1
	for known := len(r.tailTimes); known < last-k; known++ {
		node, next := r.nodes[last-known], r.nodes[last-known+1]
		r.tailTimes = append(r.tailTimes, p.times[node].Then(p.drive(node, next), r.tailTimes[known-1]))
	}
	return &r.headTimes[k], &r.tailTimes[last-k-1]
}

// measure works out everything about a route from its vehicle and nodes.
func (p *Problem) measure(r *route) {
	r.Measure, r.legs = rules.Measure{}, r.legs[:0]
	for k, node := range r.nodes[1:] {
		leg := p.leg(r.nodes[k], node)
		r.legs = append(r.legs, leg)
		r.Length += leg
		if p.Timed && !p.Scheduled {
			r.Time.Duration += p.drive(r.nodes[k], node) + p.times[node].Duration
		}
	}
	r.headLoads, r.tailLoads = cleared(r.headLoads, p.Kinds), cleared(r.tailLoads, p.Kinds)
	r.headTimes = append(r.headTimes[:0], r.vehicle.Leaving)
	r.tailTimes = append(r.tailTimes[:0], r.vehicle.Returning)
	p.joinAt(r, 0)
}

// joinAt measures the route's load and schedule across leg k, after an edit there.
func (p *Problem) joinAt(r *route, k int) {
	if p.Compound {
		p.measureCompound(r)
		return
	}
	head, tail := p.loadsAround(r, k)
	r.load = head.Then(*tail)
	r.Overload = r.overloadWith(r.vehicle, r.load)
	if p.Scheduled {
		head, tail := p.timesAround(r, k)
		r.Time = head.Then(p.drive(r.nodes[k], r.nodes[k+1]), *tail)
	}
}

// cut removes count nodes from position first on. The caller then calls joinAt.
func (p *Problem) cut(r *route, first, count int) {
	end := first + count
	bridge := p.leg(r.nodes[first-1], r.nodes[end])
	r.Length += bridge
	for _, leg := range r.legs[first-1 : end] {
		r.Length -= leg
	}
	if p.Timed && !p.Scheduled {
		r.Time.Duration += p.drive(r.nodes[first-1], r.nodes[end]) - p.drive(r.nodes[end-1], r.nodes[end])
		for at := first; at < end; at++ {
			r.Time.Duration -= p.drive(r.nodes[at-1], r.nodes[at]) + p.times[r.nodes[at]].Duration
		}
	}
	p.spoil(r, first, len(r.nodes)-end)
	r.legs[first-1] = bridge
	r.nodes = append(r.nodes[:first], r.nodes[end:]...)
	r.legs = append(r.legs[:first], r.legs[end:]...)
}

// splice puts a node on leg k. The caller sets the route's load and time.
func (p *Problem) splice(r *route, k int, node int32) {
	p.spoil(r, k+1, len(r.nodes)-k-1)
	r.Length -= r.legs[k]
	r.nodes, r.legs = append(r.nodes, 0), append(r.legs, 0)
	copy(r.nodes[k+2:], r.nodes[k+1:])
	copy(r.legs[k+1:], r.legs[k:])
	r.nodes[k+1] = node
	r.legs[k], r.legs[k+1] = p.leg(r.nodes[k], node), p.leg(node, r.nodes[k+2])
	r.Length += r.legs[k] + r.legs[k+1]
}

// detour returns how much longer a route gets with a node on leg k.
func (p *Problem) detour(r *route, k int, node int32) int64 {
	return p.into[int(node)*p.size+int(r.nodes[k])] + p.leg(node, r.nodes[k+1]) - r.legs[k]
}

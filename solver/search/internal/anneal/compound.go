package anneal

import "milkrun/solver/search/internal/rules"

// measureCompound measures a route that may have several trips, kinds of load, shipments or a break.
// An edit anywhere bears on all of such a route, so its heads and tails are always kept whole.
func (p *Problem) measureCompound(r *route) {
	p.extendLoads(r)
	r.Overload = p.overload(r, r.vehicle)
	r.stops, r.trips = 0, 0
	for _, node := range r.nodes[1:] {
		if p.isDepot(node) {
			r.trips++
		} else {
			r.stops += p.demand[node].stops
		}
	}
	switch {
	case r.vehicle.HasBreak:
		p.scheduleWithBreak(r)
	case p.Scheduled:
		// A depot inside a route is a reload, whose time depends on the vehicle being measured.
		p.times[r.nodes[0]] = r.vehicle.Reloading
		p.timesAround(r, len(r.legs)-1)
		head, tail := p.timesAround(r, 0)
		r.Time = head.Then(p.drive(r.nodes[0], r.nodes[1]), *tail)
	}
}

func (p *Problem) extendLoads(r *route) {
	kinds, last := p.Kinds, len(r.nodes)-1
	heads, tails := len(r.headLoads)/kinds, len(r.tailLoads)/kinds
	r.headLoads, r.tailLoads = grown(r.headLoads, last*kinds), grown(r.tailLoads, last*kinds)
	for at := heads; at < last; at++ {
		node := r.nodes[at]
		for kind := range kinds {
			load := rules.Load{}
			if !p.isDepot(node) {
				load = r.headLoads[(at-1)*kinds+kind].Then(p.loads[int(node)*kinds+kind])
			}
			r.headLoads[at*kinds+kind] = load
		}
	}
	for known := tails; known < last; known++ {
		node := r.nodes[last-known]
		for kind := range kinds {
			load := rules.Load{}
			if !p.isDepot(node) {
				load = p.loads[int(node)*kinds+kind].Then(r.tailLoads[(known-1)*kinds+kind])
			}
			r.tailLoads[known*kinds+kind] = load
		}
	}
}

func grown[T any](values []T, size int) []T {
	if size <= cap(values) {
		return values[:size]
	}
	return append(values, make([]T, size-len(values))...)
}

// overload returns the overload of a route if some vehicle drove it.
func (p *Problem) overload(r *route, v *rules.Vehicle) int64 {
	if !p.Compound {
		return r.overloadWith(v, r.load)
	}
	var overload int64
	for k, next := range r.nodes[1:] {
		if p.isDepot(next) {
			for kind, trip := range r.headLoads[k*p.Kinds:][:p.Kinds] {
				overload += v.Overload(kind, trip)
			}
		}
	}
	return overload
}

// scheduleWithBreak measures the route with its break in the best place.
func (p *Problem) scheduleWithBreak(r *route) {
	v, last := r.vehicle, len(r.nodes)-1
	p.times[r.nodes[0]] = v.Reloading
	r.headRested, r.tailRested = grown(r.headRested, len(r.headTimes)), grown(r.tailRested, len(r.tailTimes))
	r.headRested[0], r.tailRested[0] = rules.Unrested, rules.Unrested
	for at := len(r.headTimes); at < last; at++ {
		node, head := r.nodes[at], rules.Schedule{Working: r.headTimes[at-1], Rested: r.headRested[at-1]}
		head = v.Append(head, p.drive(r.nodes[at-1], node), p.times[node], !p.isDepot(node))
		r.headTimes, r.headRested = append(r.headTimes, head.Working), append(r.headRested, head.Rested)
	}
	for known := len(r.tailTimes); known < last; known++ {
		node, tail := r.nodes[last-known], rules.Schedule{Working: r.tailTimes[known-1], Rested: r.tailRested[known-1]}
		tail = v.Prepend(p.times[node], !p.isDepot(node), p.drive(node, r.nodes[last-known+1]), tail)
		r.tailTimes, r.tailRested = append(r.tailTimes, tail.Working), append(r.tailRested, tail.Rested)
	}
	r.Time = v.WithoutBreak(v.Leaving.Then(p.drive(r.nodes[0], r.nodes[1]), r.tailTimes[last-1]))
	for at := 1; at < last; at++ {
		if !p.isDepot(r.nodes[at]) {
			travel := p.drive(r.nodes[at], r.nodes[at+1])
			r.Time = v.Better(r.Time, v.BreakBetween(r.headTimes[at], travel, r.tailTimes[last-at-1]))
		}
	}
}

// tripAround returns, by kind, the loads of a compound route's trip before leg k and after it.
func (p *Problem) tripAround(r *route, k int) (head, tail []rules.Load) {
	return r.headLoads[k*p.Kinds:][:p.Kinds], r.tailLoads[(len(r.legs)-1-k)*p.Kinds:][:p.Kinds]
}

// headBefore returns the schedule of a compound route before leg k.
func (r *route) headBefore(k int) rules.Schedule {
	head := rules.Schedule{Working: r.headTimes[k]}
	if r.vehicle.HasBreak {
		head.Rested = r.headRested[k]
	}
	return head
}

// tailAfter returns the schedule of a compound route after leg k.
func (r *route) tailAfter(k int) rules.Schedule {
	tail := rules.Schedule{Working: r.tailTimes[len(r.legs)-1-k]}
	if r.vehicle.HasBreak {
		tail.Rested = r.tailRested[len(r.legs)-1-k]
	}
	return tail
}

// loadsOf returns a node's load by kind.
func (p *Problem) loadsOf(node int32) []rules.Load { return p.loads[int(node)*p.Kinds:][:p.Kinds] }

// linksOpened returns how many more shipments are under way after a node than before it.
func (p *Problem) linksOpened(node int32) int {
	if p.isDepot(node) {
		return 0
	}
	return len(p.demand[node].successors) - len(p.demand[node].predecessors)
}

package anneal

import "milkrun/solver/search/internal/rules"

// route is one vehicle's nodes with the measures of its heads and tails. An edit drops only the
// heads and tails that it spoils, and they are measured again when asked for. The edits of one step
// lie close together, so that takes a few joins however long the route is.
type route struct {
	rules.Segment
	penalty float64
	nodes   []int32 // the depot at both ends
	legs    []int64 // legs[k] leads from nodes[k] to nodes[k+1]
	// Entry k of a head covers the first k+1 nodes, and of a tail the last k+1.
	headLoads, tailLoads []rules.Load
	headTimes, tailTimes []rules.Time // with windows only
}

func (r *route) stops() int { return len(r.nodes) - 2 }

func (r *route) copyFrom(other *route, windows bool) {
	r.Segment, r.penalty = other.Segment, other.penalty
	r.nodes = append(r.nodes[:0], other.nodes...)
	r.legs = append(r.legs[:0], other.legs...)
	r.headLoads = append(r.headLoads[:0], other.headLoads...)
	r.tailLoads = append(r.tailLoads[:0], other.tailLoads...)
	if windows {
		r.headTimes = append(r.headTimes[:0], other.headTimes...)
		r.tailTimes = append(r.tailTimes[:0], other.tailTimes...)
	}
}

// spoil drops the measures that reach past the first heads nodes or the last tails nodes.
func (r *route) spoil(heads, tails int) {
	r.headLoads = r.headLoads[:min(heads, len(r.headLoads))]
	r.tailLoads = r.tailLoads[:min(tails, len(r.tailLoads))]
	r.headTimes = r.headTimes[:min(heads, len(r.headTimes))]
	r.tailTimes = r.tailTimes[:min(tails, len(r.tailTimes))]
}

// loadsAround measures the nodes before leg k and those after it.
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

// timesAround is loadsAround for instances with windows.
func (p *Problem) timesAround(r *route, k int) (head, tail *rules.Time) {
	for at := len(r.headTimes); at <= k; at++ {
		node := r.nodes[at]
		r.headTimes = append(r.headTimes, r.headTimes[at-1].Then(p.drive(r.nodes[at-1], node), p.times[node]))
	}
	last := len(r.nodes) - 1
	for known := len(r.tailTimes); known < last-k; known++ {
		node := r.nodes[last-known]
		r.tailTimes = append(r.tailTimes, p.times[node].Then(p.drive(node, r.nodes[last-known+1]), r.tailTimes[known-1]))
	}
	return &r.headTimes[k], &r.tailTimes[last-k-1]
}

// measure works out everything about a route from its nodes.
func (p *Problem) measure(r *route) {
	r.Segment, r.legs = rules.Segment{}, r.legs[:0]
	for k, node := range r.nodes[1:] {
		leg := p.leg(r.nodes[k], node)
		r.legs = append(r.legs, leg)
		r.Length += leg
		if p.Timed {
			r.Time.Duration += p.drive(r.nodes[k], node) + p.times[node].Duration
		}
	}
	r.headLoads, r.tailLoads = append(r.headLoads[:0], p.loads[0]), append(r.tailLoads[:0], p.loads[0])
	r.headTimes, r.tailTimes = append(r.headTimes[:0], p.times[0]), append(r.tailTimes[:0], p.times[0])
	p.joinAt(r, 0)
}

// joinAt measures the route's load, and its schedule if there are windows, across leg k.
func (p *Problem) joinAt(r *route, k int) {
	head, tail := p.loadsAround(r, k)
	r.Load = head.Then(*tail)
	if p.Windows {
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
	if p.Timed && !p.Windows {
		r.Time.Duration += p.drive(r.nodes[first-1], r.nodes[end]) - p.drive(r.nodes[end-1], r.nodes[end])
		for at := first; at < end; at++ {
			r.Time.Duration -= p.drive(r.nodes[at-1], r.nodes[at]) + p.times[r.nodes[at]].Duration
		}
	}
	r.spoil(first, len(r.nodes)-end)
	r.legs[first-1] = bridge
	r.nodes = append(r.nodes[:first], r.nodes[end:]...)
	r.legs = append(r.legs[:first], r.legs[end:]...)
}

// splice puts a node on leg k. The caller sets the route's Segment.
func (p *Problem) splice(r *route, k int, node int32) {
	r.spoil(k+1, len(r.nodes)-k-1)
	r.nodes, r.legs = append(r.nodes, 0), append(r.legs, 0)
	copy(r.nodes[k+2:], r.nodes[k+1:])
	copy(r.legs[k+1:], r.legs[k:])
	r.nodes[k+1] = node
	r.legs[k], r.legs[k+1] = p.leg(r.nodes[k], node), p.leg(node, r.nodes[k+2])
}

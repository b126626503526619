package pricing

import (
	"math"

	"milkrun/solver/exact/internal/network"
)

// label is a partial route from one end.
type label struct {
	cost     float64
	progress float64
	seen     visits
	id       int32
	use      network.Use
	odd      rowSet
	node     int32
	parent   int32
}

// arc is what a sweep needs to know of an arc, in its own direction.
type arc struct {
	cost, step float64
	to         int32
	blockedBy  visits
}

// extend drives a label along an arc, all but its visits. It reports false if the rules forbid that.
func (s *sweep) extend(from *label, a *arc, next *label) bool {
	progress := from.progress + a.step
	if floor := s.meter.floor[a.to]; progress < floor {
		progress = floor
	}
	if from.seen&a.blockedBy != 0 || progress+s.meter.home[a.to] > s.gauge.limit {
		return false
	}
	next.use = from.use
	if s.rules != 0 && !s.side.Extend(&next.use, int(from.node), int(a.to), s.rules) {
		return false
	}
	next.progress, next.node, next.parent, next.odd = progress, a.to, from.id, from.odd
	next.cost = from.cost + a.cost + s.prices.visit(&next.odd, int(a.to))
	return true
}

// dominates reports whether next, which costs no less than old, can be dropped. With Exact effort
// that is safe: whatever completes next also completes old, which has used no more of anything and
// is barred from no more stops. It costs no more either, since a subset row can charge old for one
// pair more only if old alone has an unpaired visit there.
func (s *sweep) dominates(old, next *label) bool {
	switch {
	case old.progress > next.progress:
		return false
	case s.effort == Exact:
		return old.seen&^next.seen == 0 && old.use.Within(&next.use) && s.prices.covers(next.cost-old.cost, &old.odd, &next.odd)
	}
	return s.effort == Greedy || old.use.Within(&next.use)
}

// dominated compares a label with those at its node, from the current level down to lowest.
func (s *sweep) dominated(next *label, lowest int) bool {
	buckets := &s.buckets[next.node]
	for level := s.level; level >= lowest && buckets[level].least <= next.cost; level-- {
		labels := buckets[level].labels
		for k := 0; k < len(labels) && labels[k].cost <= next.cost; k++ {
			s.work++
			if s.dominates(&labels[k], next) {
				return true
			}
		}
	}
	return false
}

// completion returns the cheapest way, if there is one below the given cost, to finish a label by an
// arc and a label of the opposite sweep. With anyWill it returns the first that it finds.
func (s *sweep) completion(head *label, a *arc, opposite *sweep, below float64, anyWill bool) (cost float64, tail *label) {
	from, to := int(head.node), int(a.to)
	room := s.gauge.limit - max(head.progress+a.step, s.meter.floor[to])
	if room < 0 || head.seen&a.blockedBy != 0 {
		return math.Inf(1), nil
	}
	base, buckets, level := head.cost+a.cost, &opposite.buckets[to], min(s.gauge.level(room), opposite.settled-1)
	s.work++
	if level < 0 || base+buckets[level].least >= below {
		return math.Inf(1), nil
	}
	seen := s.relaxation.carry(head.seen, from, to)
	for ; level >= 0 && base+buckets[level].least < below; level-- {
		labels := buckets[level].labels
		for k := 0; k < len(labels) && base+labels[k].cost < below; k++ {
			s.work++
			other := &labels[k]
			if seen&other.seen != 0 || other.progress > room || !s.side.Joins(&head.use, from, to, &other.use, s.relaxation.rules) {
				continue
			}
			if total := base + other.cost + s.prices.link(&head.odd, &other.odd); total < below {
				if below, tail = total, other; anyWill {
					return below, tail
				}
			}
		}
	}
	return below, tail
}

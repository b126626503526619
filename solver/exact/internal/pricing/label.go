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

// arc is what a labeller needs to know of an arc, in its own direction.
type arc struct {
	cost, step float64
	memory     *rowSet
	to         int32
	blockedBy  visits
}

// extend drives a label along an arc, all but its visits. It reports false if the rules forbid that.
func (s *labeller) extend(from *label, a *arc, next *label) bool {
	progress := from.progress + a.step
	if floor := s.consumption.floor[a.to]; progress < floor {
		progress = floor
	}
	if from.seen&a.blockedBy != 0 || progress+s.consumption.home[a.to] > s.critical.limit {
		return false
	}
	next.use = from.use
	if s.rules != 0 && !s.side.Extend(&next.use, int(from.node), int(a.to), s.rules) {
		return false
	}
	next.progress, next.node, next.parent, next.odd = progress, a.to, from.id, from.odd
	next.cost = from.cost + a.cost + s.prices.visit(&next.odd, a.memory, int(a.to))
	return true
}

// completion returns the cheapest way, if there is one below the given cost, to finish a label by an
// arc and a label of the opposite labeller. With anyWill it returns the first that it finds.
func (s *labeller) completion(
	head *label, a *arc, opposite *labeller, below float64, anyWill bool,
) (cost float64, tail *label) {
	from, to := int(head.node), int(a.to)
	room := s.critical.limit - max(head.progress+a.step, s.consumption.floor[to])
	if room < 0 || head.seen&a.blockedBy != 0 {
		return math.Inf(1), nil
	}
	base, buckets, level := head.cost+a.cost, &opposite.buckets[to], min(s.critical.level(room), opposite.settled-1)
	s.work++
	if level < 0 || base+buckets[level].least >= below {
		return math.Inf(1), nil
	}
	seen := s.relaxation.carry(head.seen, from, to)
	for ; level >= 0 && base+buckets[level].least < below; level-- {
		labels := buckets[level].labels
		for k := 0; k < len(labels) && base+labels[k].cost < below; k++ {
			s.work++
			if seen&labels[k].seen != 0 || labels[k].progress > room {
				continue
			}
			other := &opposite.readable[labels[k].id]
			if !s.side.Joins(&head.use, from, to, &other.use, s.relaxation.rules) {
				continue
			}
			if total := base + other.cost + s.prices.link(&head.odd, a.memory, &other.odd); total < below {
				below, tail = total, other
				if anyWill {
					return below, tail
				}
			}
		}
	}
	return below, tail
}

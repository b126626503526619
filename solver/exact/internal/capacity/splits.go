package capacity

import (
	"cmp"
	"math"
	"slices"
)

// Split is a set of stops to branch on. A plan crosses its border an even number of times, and the
// solution is far from that.
type Split struct {
	Stops     []int // in rising order
	Crossings float64
	Key       uint64 // as in Cut
	merit     float64
}

// Splits returns up to limit sets that the flows cross about three times. Heavy sets come first,
// since serving one in a single visit leaves a route little room for anything else.
func (s *Separator) Splits(flows []Flow, limit int) []Split {
	s.begin(flows)
	var splits []Split
	for seed := range s.graph.groups {
		s.set.reset()
		var best walk
		for next := seed; next >= 0 && s.set.load.larger() <= s.in.Capacity; next = s.cheapestToAdd() {
			s.set.flip(next)
			best.flips = append(best.flips, next)
			if merit := s.splitMerit(); merit > best.merit && !s.seen[s.set.key] {
				best.best, best.merit = len(best.flips), merit
			}
		}
		if best.best > 0 {
			s.flipAll(best.flips[best.best:])
			s.seen[s.set.key] = true
			splits = append(splits, Split{s.set.stops(true), s.set.crossings, s.set.key, best.merit})
		}
	}
	slices.SortStableFunc(splits, func(a, b Split) int { return cmp.Compare(b.merit, a.merit) })
	return splits[:min(limit, len(splits))]
}

func (s *Separator) splitMerit() float64 {
	const widest = 0.7
	share := s.set.load.larger() / s.in.Capacity
	if share > 1 {
		return 0
	}
	return (widest - math.Abs(s.set.crossings-3)) * (0.2 + share)
}

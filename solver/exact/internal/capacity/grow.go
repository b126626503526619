package capacity

import (
	"context"
	"math"
)

// components tries each connected part of the solution.
func (s *Separator) components() {
	done := make([]bool, len(s.graph.groups))
	for seed := range done {
		if done[seed] {
			continue
		}
		done[seed] = true
		members := []int{seed}
		for k := 0; k < len(members); k++ {
			s.set.flip(members[k])
			for _, link := range s.graph.groups[members[k]].links {
				if !done[link.to] {
					done[link.to], members = true, append(members, link.to)
				}
			}
		}
		s.record()
		for _, member := range members {
			s.set.flip(member)
		}
	}
}

// growFromSeeds grows a set from each group. Large sets from nearby seeds are much alike, so in a
// large graph only a few seeds grow far.
func (s *Separator) growFromSeeds(ctx context.Context, effort Effort) {
	const alwaysUpTo, fullSeeds, mostSeeds = 60, 12, 2000
	groups := len(s.graph.groups)
	for k, seed := range s.random.Perm(groups)[:min(groups, mostSeeds)] {
		if ctx.Err() != nil {
			return
		}
		s.grow(seed, max(alwaysUpTo, groups*fullSeeds/(k+1)), effort)
	}
}

// grow adds the group that costs the fewest crossings, again and again. Each time the load calls
// for one more vehicle, it keeps the best set since the last time.
func (s *Separator) grow(seed, largest int, effort Effort) {
	s.set.reset()
	var growth walk
	vehicles := 1
	for next := seed; next >= 0 && s.set.size < largest; next = s.cheapestToAdd() {
		if needed := s.in.VehiclesFor(s.set.load.plus(s.graph.groups[next].load, 1).larger()); needed > vehicles {
			s.recordBest(&growth)
			vehicles = needed
			if effort == Strong {
				s.set.flip(next)
				s.tabuSearch(vehicles)
				s.set.flip(next)
			}
		}
		s.step(&growth, next)
	}
	s.recordBest(&growth)
}

func (s *Separator) cheapestToAdd() int {
	const tieBreak = 1e-4 // towards the heavier group
	best, least := -1, math.Inf(1)
	perLoad := tieBreak / s.in.Capacity
	for _, g := range s.set.border {
		if s.set.inside[g] {
			continue
		}
		if cost := s.set.change(g) - perLoad*s.graph.groups[g].load.larger(); cost < least {
			best, least = g, cost
		}
	}
	return best
}

// walk is a series of flips, with the point at which the set had the most merit.
type walk struct {
	flips []int
	best  int
	merit float64
}

func (s *Separator) step(w *walk, g int) {
	s.set.flip(g)
	w.flips = append(w.flips, g)
	violation := s.violation(s.set.load, s.set.crossings)
	if s.set.size < len(s.graph.groups) {
		violation = max(violation, s.violationOfRest())
	}
	if violation > w.merit+MinViolation {
		w.best, w.merit = len(w.flips), violation
	}
}

// recordBest records the best set of a walk and starts a new walk from where it ended.
func (s *Separator) recordBest(w *walk) {
	if w.best > 0 {
		s.flipAll(w.flips[w.best:])
		s.record()
		s.flipAll(w.flips[w.best:])
	}
	*w = walk{flips: w.flips[:0]}
}

func (s *Separator) flipAll(groups []int) {
	for _, g := range groups {
		s.set.flip(g)
	}
}

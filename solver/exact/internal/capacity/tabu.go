package capacity

import (
	"math"
	"slices"
)

const (
	tabuSteps  = 16
	tabuTenure = 4
	// A set with this many crossings to spare is too far from a broken cut to search around.
	hopeless = 1.5
)

// tabuSearch adds and removes groups, looking for few crossings around a load that still needs so
// many vehicles. It leaves the set as it found it.
func (s *Separator) tabuSearch(vehicles int) {
	startKey := ^s.set.key
	if s.seen[startKey] || s.set.crossings > 2*float64(vehicles)+hopeless*math.Sqrt(float64(vehicles-1)) {
		return
	}
	s.seen[startKey] = true
	threshold := float64(vehicles-1) * s.in.Capacity
	perShortfall := (3 + 9*s.random.Float64()) / s.in.Capacity
	w := walk{flips: make([]int, 0, tabuSteps)}
	for range tabuSteps {
		g := s.bestFlip(w.flips[max(0, len(w.flips)-tabuTenure):], threshold, perShortfall)
		if g < 0 {
			break
		}
		s.step(&w, g)
	}
	flips := w.flips
	s.recordBest(&w)
	s.flipAll(flips)
}

// bestFlip weighs crossings against the load's distance from the threshold. Load above it is
// wasted, but load below it loses the cut, and so weighs more.
func (s *Separator) bestFlip(tabu []int, threshold, perShortfall float64) int {
	best, least := -1, math.Inf(1)
	perExcess := 0.2 / s.in.Capacity
	for _, g := range s.set.border {
		cost := s.set.change(g)
		if cost >= least || s.set.inside[g] && s.set.size == 1 {
			continue
		}
		if over := s.set.load.plus(s.graph.groups[g].load, s.set.sign(g)).larger() - threshold; over > 0 {
			cost += perExcess * over
		} else {
			cost += 0.1 - perShortfall*over
		}
		if cost < least && !slices.Contains(tabu, g) {
			best, least = g, cost
		}
	}
	return best
}

package anneal

import (
	"math"
	"slices"
)

// leaveOutPrice returns what it costs to put a leader and its group on no route. For one that must
// be served, that is possible only while the hard rules keep some such node out.
func (a *Annealer) leaveOutPrice(leader int32) float64 {
	if cost := a.demand[leader].skipCost; !required(cost) || a.missing == 0 {
		return cost
	}
	return a.missingPrice
}

// takeUp gives a node that is on no route another chance in this step.
func (a *Annealer) takeUp(node int32) {
	if leader := a.leader(node); !slices.Contains(a.takenUp, leader) {
		a.takenUp, a.removed = append(a.takenUp, leader), append(a.removed, withIndex(0, int(leader)))
		a.change -= a.leaveOutPrice(leader)
	}
}

// leaveOut reports whether a leader could be left out within the step's limit.
func (a *Annealer) leaveOut(leader int32, limit float64) bool {
	a.change += a.leaveOutPrice(leader)
	a.leftOut = append(a.leftOut, leader)
	return a.change < limit && !math.IsInf(a.change, 1)
}

func (s *state) commitLeftOut() {
	for _, leader := range s.takenUp {
		s.countLeftOut(leader, -1)
	}
	for _, leader := range s.leftOut {
		s.countLeftOut(leader, 1)
		s.places[leader] = nowhere
		for _, node := range s.demand[leader].group {
			s.places[node] = nowhere
		}
	}
}

func (s *state) countLeftOut(leader int32, sign int) {
	if cost := s.demand[leader].skipCost; required(cost) {
		s.missing += sign
	} else {
		s.skipped += float64(sign) * cost
	}
}

// recountLeftOut counts from nothing, which also clears the rounding of a running sum.
func (s *state) recountLeftOut() {
	s.skipped, s.missing = 0, 0
	for node := range s.movable {
		if s.places[node] == nowhere {
			s.countLeftOut(node, 1)
		}
	}
	s.sumCost()
}

// missingNode returns some node that must be served and is not. There must be one.
func (a *Annealer) missingNode() int32 {
	node := int32(a.random.below(int(a.movable)))
	for a.places[node] != nowhere || !required(a.demand[node].skipCost) {
		node = (node + 1) % a.movable
	}
	return node
}

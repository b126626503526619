package anneal

import (
	"math"
	"slices"

	"milkrun/solver/search/internal/rules"
)

// state is a plan under change. A step edits copies of the routes that it touches, and then either
// commits them or swaps the originals back.
type state struct {
	*Problem
	weights   Weights
	steepness float64     // of the penalty for load
	free      rules.Fleet // the vehicles that no route has
	routes    []*route    // by slot. Between steps none is empty
	empties   []*route    // by vehicle type, to price a new route

	// These are as of the last commit.
	places  []place // by node
	cost    float64
	excess  rules.Excess
	skipped float64 // the cost of the optional nodes left out
	missing int     // how many other nodes, or groups, are left out

	// These are of the step under way.
	originals     []*route // by slot, for the routes touched
	touched       []int32
	slotsBefore   int
	leftOut       []int32 // leaders put on no route
	takenUp       []int32 // leaders that were on none
	windowsBefore []chosenWindow
	change        float64 // in penalised cost

	detours detourCache
	spare   []*route
}

type place struct{ slot, position int32 }

var nowhere = place{slot: -1}

type chosenWindow struct{ node, window int32 }

// open returns a new route in the step, with a vehicle and no stops.
func (s *state) open(v *rules.Vehicle) *route {
	k := slices.IndexFunc(s.touched, func(slot int32) bool { return s.routes[slot].empty() })
	if k < 0 {
		k = len(s.touched)
		s.touched = append(s.touched, int32(len(s.routes)))
		s.originals[len(s.routes)] = s.empties[v.Index]
		s.routes = append(s.routes, s.blank())
	}
	r := s.routes[s.touched[k]]
	r.copyFrom(s.empties[v.Index], s.Scheduled)
	r.slot = s.touched[k]
	return r
}

func (s *state) blank() *route {
	if len(s.spare) == 0 {
		return new(route)
	}
	r := s.spare[len(s.spare)-1]
	s.spare = s.spare[:len(s.spare)-1]
	return r
}

// edit returns the copy of a route that this step may change.
func (s *state) edit(slot int32) *route {
	if s.originals[slot] == nil {
		r := s.blank()
		r.copyFrom(s.routes[slot], s.Scheduled)
		s.originals[slot], s.routes[slot] = s.routes[slot], r
		s.touched = append(s.touched, slot)
	}
	return s.routes[slot]
}

// reprice books an edit of a route whose measures are up to date.
func (s *state) reprice(r *route) {
	s.change -= r.total()
	var needed *rules.Vehicle
	if r.cost, r.penalty = 0, 0; !r.empty() {
		needed, r.cost, r.penalty = r.vehicle, r.vehicle.Cost(&r.Measure), s.penaltyOf(r.vehicle, &r.Measure)
	}
	s.change += r.total()
	s.rebook(r.booked, needed)
	r.booked = needed
}

func (s *state) rebook(returned, taken *rules.Vehicle) {
	if returned == taken {
		return
	}
	if returned != nil {
		s.free.Add(returned, 1)
	}
	if taken != nil {
		s.free.Add(taken, -1)
	}
}

// chooseWindow sets the window of a node that is on no route.
func (s *state) chooseWindow(node, window int32) {
	if s.window[node] != window && len(s.runs[node]) == 1 {
		s.windowsBefore = append(s.windowsBefore, chosenWindow{node, s.window[node]})
		s.window[node], s.times[node] = window, s.windows(node)[window]
	}
}

func (s *state) rollBack() {
	for _, slot := range s.touched {
		s.rebook(s.routes[slot].booked, s.originals[slot].booked)
		s.spare = append(s.spare, s.routes[slot])
		s.routes[slot], s.originals[slot] = s.originals[slot], nil
	}
	for _, before := range slices.Backward(s.windowsBefore) {
		s.window[before.node], s.times[before.node] = before.window, s.windows(before.node)[before.window]
	}
	s.routes = s.routes[:s.slotsBefore]
	s.endStep()
}

// commit keeps the step's edits, and reports whether they changed the plan.
func (s *state) commit() bool {
	if !slices.ContainsFunc(s.touched, s.differs) {
		s.rollBack()
		return false
	}
	emptied := false
	for _, slot := range s.touched {
		before, after := s.originals[slot], s.routes[slot]
		excessBefore := before.excess()
		for kind, excess := range after.excess() {
			s.excess[kind] += excess - excessBefore[kind]
		}
		if !before.empty() {
			s.spare = append(s.spare, before)
		}
		s.originals[slot], emptied = nil, emptied || after.empty()
		s.index(after)
	}
	if emptied {
		s.dropEmptyRoutes()
	}
	s.commitLeftOut()
	s.sumCost()
	s.endStep()
	return true
}

func (s *state) endStep() {
	s.touched, s.leftOut, s.takenUp = s.touched[:0], s.leftOut[:0], s.takenUp[:0]
	s.windowsBefore, s.slotsBefore, s.change = s.windowsBefore[:0], len(s.routes), 0
}

func (s *state) differs(slot int32) bool {
	before, after := s.originals[slot], s.routes[slot]
	return before.Measure != after.Measure || before.vehicle != after.vehicle || !slices.Equal(before.nodes, after.nodes)
}

// index notes where a route's nodes are, and measures all its heads and tails for later copies.
func (s *state) index(r *route) {
	s.detours.noteChange(r.slot)
	for k, node := range r.nodes {
		s.places[node] = place{r.slot, int32(k)}
	}
	if !s.Compound {
		s.joinAt(r, 0)
		s.joinAt(r, len(r.legs)-1)
	}
}

func (s *state) dropEmptyRoutes() {
	for slot, r := range slices.Backward(s.routes) {
		if !r.empty() {
			continue
		}
		last := len(s.routes) - 1
		moved := s.routes[last]
		s.routes[slot], moved.slot = moved, int32(slot)
		s.routes, s.spare = s.routes[:last], append(s.spare, r)
		s.index(moved)
		s.detours.forget(int32(slot))
		s.detours.forget(int32(last))
	}
}

func (s *state) sumCost() {
	s.cost = s.skipped
	for _, r := range s.routes {
		s.cost += r.cost
	}
}

func (s *state) valid() bool { return s.excess == rules.Excess{} && s.missing == 0 }

func required(skipCost float64) bool { return math.IsInf(skipCost, 1) }

// Package capacity finds rounded capacity cuts that a fractional solution breaks, by the heuristics
// of Augerat et al. (1998) and Lysgaard, Letchford and Eglese (2004).
//
// A vehicle leaves the depot with all its deliveries and returns with all its pick-ups, so the
// routes that serve a set of stops must hold each total between them. Each of those routes enters
// the set and leaves it, and there is one even if the set has no amounts. Distances play no part.
package capacity

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"milkrun/solver/vrp"
)

// MinViolation is by how many crossings a solution must fall short of a cut that is returned.
const MinViolation = 1e-3

// Flow is how much a solution uses an arc, or an edge in either direction. Node 0 is the depot.
type Flow struct {
	From, To int
	Value    float64
}

// Cut says that every plan enters Stops at least Vehicles times, and so crosses its border at least
// twice that often.
type Cut struct {
	Stops     []int // in rising order
	Vehicles  int
	Violation float64 // 2·Vehicles less the solution's crossings
	Key       uint64  // a hash of Stops, the same for every Separator
}

// Effort says which heuristics to run.
type Effort int

// The efforts. Either finds a cut if a whole-number solution breaks one.
const (
	Quick  Effort = iota // components and greedy growth
	Strong               // also tabu search
)

// Separator keeps its memory between calls, so it is not safe for concurrent use. Its choices are
// random but repeatable, and a second call may find other cuts.
type Separator struct {
	in     *vrp.Instance
	random *rand.Rand
	graph  graph
	set    set
	found  []Cut
	seen   map[uint64]bool
}

// New returns a Separator for an instance.
func New(in *vrp.Instance) *Separator {
	return &Separator{in: in, random: rand.New(rand.NewPCG(1, 2)), seen: map[uint64]bool{}}
}

// Separate returns up to limit distinct cuts that the flows break, the most broken first. A pair of
// nodes may have several flows, which add up. If ctx ends it returns what it has found.
func (s *Separator) Separate(ctx context.Context, flows []Flow, effort Effort, limit int) []Cut {
	s.begin(flows)
	s.components()
	s.growFromSeeds(ctx, effort)
	slices.SortStableFunc(s.found, func(a, b Cut) int {
		return cmp.Or(cmp.Compare(b.Violation, a.Violation), len(a.Stops)-len(b.Stops))
	})
	return s.found[:min(limit, len(s.found))]
}

// Vehicles returns the fewest routes that can serve some stops, going by their amounts.
func Vehicles(in *vrp.Instance, stops []int) int {
	var total load
	for _, stop := range stops {
		total = total.plus(loadOf(in, stop), 1)
	}
	return max(1, in.VehiclesFor(total.larger()))
}

// Key returns the hash that a Cut on these stops has, in whatever order they come.
func Key(stops []int) (key uint64) {
	for _, stop := range stops {
		key ^= stopKey(stop)
	}
	return key
}

// stopKey scrambles a number as SplitMix64 does.
func stopKey(stop int) uint64 {
	z := uint64(stop) * 0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

func (s *Separator) begin(flows []Flow) {
	s.graph.build(s.in, flows)
	s.set.attach(&s.graph)
	s.found = nil
	clear(s.seen)
}

// violation returns by how much a set with this load and these crossings breaks its cut.
func (s *Separator) violation(total load, crossings float64) float64 {
	return 2*float64(max(1, s.in.VehiclesFor(total.larger()))) - crossings
}

// record keeps the cuts on the current set and on all the other stops, if they are broken.
func (s *Separator) record() {
	set, g := &s.set, &s.graph
	if set.size > 0 && s.violation(set.load, set.crossings) > MinViolation {
		s.keep(true, set.key, set.crossings)
	}
	if set.size < len(g.groups) && s.violationOfRest() > MinViolation {
		s.keep(false, set.key^g.all.key, set.crossingsOfRest())
	}
}

func (s *Separator) violationOfRest() float64 {
	return s.violation(s.graph.all.load.plus(s.set.load, -1), s.set.crossingsOfRest())
}

func (s *Separator) keep(inside bool, key uint64, crossings float64) {
	if s.seen[key] {
		return
	}
	s.seen[key] = true
	// The running load has been added to and taken from, so the cut rests on a fresh sum.
	cut := Cut{Stops: s.set.stops(inside), Key: key}
	cut.Vehicles = Vehicles(s.in, cut.Stops)
	cut.Violation = 2*float64(cut.Vehicles) - crossings
	if cut.Violation > MinViolation {
		s.found = append(s.found, cut)
	}
}

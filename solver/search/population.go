package search

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"sync"

	"milkrun/solver/vrp"
)

// population holds a few short, valid plans that differ. It is safe for concurrent use.
type population struct {
	mu      sync.Mutex
	members []member // shortest first
}

type member struct {
	plan   vrp.Plan
	length int64
	next   []int32 // by stop; 0 at the end of a route
}

func newMember(plan vrp.Plan, length int64, nodes int) member {
	next := make([]int32, nodes)
	for _, stops := range plan {
		for k, stop := range stops[1:] {
			next[stops[k]] = int32(stop)
		}
	}
	return member{plan, length, next}
}

// difference returns the share of m's legs between stops that other drives in neither direction.
func (m member) difference(other member) float64 {
	missing := 0
	for stop, next := range m.next {
		if next != 0 && other.next[stop] != next && other.next[next] != int32(stop) {
			missing++
		}
	}
	return float64(missing) / float64(len(m.next))
}

// add keeps the newcomer, or a shorter member that differs from it by no more than apart, but not
// both. Past size, the longest member goes.
func (p *population) add(newcomer member, apart float64, size int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	alike := func(m member) bool { return newcomer.difference(m) <= apart }
	if slices.ContainsFunc(p.members, func(m member) bool { return m.length <= newcomer.length && alike(m) }) {
		return
	}
	p.members = append(slices.DeleteFunc(p.members, alike), newcomer)
	slices.SortStableFunc(p.members, func(a, b member) int { return cmp.Compare(a.length, b.length) })
	p.members = p.members[:min(len(p.members), size)]
}

// parents draws two members, the shorter ones more often. They are the same if there is only one,
// and nil if there is none.
func (p *population) parents(random *rand.Rand) (a, b vrp.Plan) {
	p.mu.Lock()
	defer p.mu.Unlock()
	count := len(p.members)
	switch count {
	case 0:
		return nil, nil
	case 1:
		return p.members[0].plan, p.members[0].plan
	}
	i, j := min(random.IntN(count), random.IntN(count)), min(random.IntN(count-1), random.IntN(count-1))
	if j >= i {
		j++
	}
	return p.members[i].plan, p.members[j].plan
}

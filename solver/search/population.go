package search

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"sync"

	"milkrun/solver/search/internal/rules"
)

// population holds a few cheap, valid plans that differ. It is safe for concurrent use.
type population struct {
	mu      sync.Mutex
	members []member // cheapest first
}

type member struct {
	plan rules.Plan
	cost float64
	next []int32 // by stop; 0 at the end of a trip
}

func newMember(plan rules.Plan, cost float64, nodes int) member {
	next := make([]int32, nodes)
	for _, route := range plan {
		for k, visit := range route.Visits[1:] {
			next[route.Visits[k].Stop] = visit.Stop
		}
	}
	next[rules.Reload.Stop] = 0
	return member{plan, cost, next}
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

// add keeps the newcomer, or a cheaper member that differs from it by no more than apart, but not
// both. Past size, the dearest member goes.
func (p *population) add(newcomer member, apart float64, size int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	alike := func(m member) bool { return newcomer.difference(m) <= apart }
	if slices.ContainsFunc(p.members, func(m member) bool { return m.cost <= newcomer.cost && alike(m) }) {
		return
	}
	p.members = append(slices.DeleteFunc(p.members, alike), newcomer)
	slices.SortStableFunc(p.members, func(a, b member) int { return cmp.Compare(a.cost, b.cost) })
	p.members = p.members[:min(len(p.members), size)]
}

// parents draws two members, the cheaper ones more often. They are the same if there is only one,
// and nil if there is none.
func (p *population) parents(random *rand.Rand) (a, b rules.Plan) {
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

package search

import (
	"cmp"
	"slices"
	"sync"

	"milkrun/solver/search/internal/rules"
)

const poolSize = 6000

// pool keeps, for each set of stops seen on a valid route of some vehicle type, its cheapest order.
type pool struct {
	mu      sync.Mutex
	index   map[uint64]int
	entries []pooled
}

type pooled struct {
	rules.Route
	key      uint64
	planCost float64 // of the best plan that had these stops on one route, with its penalties
}

func newPool() *pool { return &pool{index: map[uint64]int{}} }

// add keeps the valid routes of a plan, and shares their memory.
func (p *pool) add(plan rules.Plan, planCost float64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, route := range plan {
		if !route.Valid {
			continue
		}
		entry := pooled{route, setKey(route), planCost}
		k, known := p.index[entry.key]
		if !known {
			p.index[entry.key], p.entries = len(p.entries), append(p.entries, entry)
			continue
		}
		old := &p.entries[k]
		old.planCost = min(old.planCost, planCost)
		if route.Cost < old.Cost {
			old.Route = route
		}
	}
	if len(p.entries) > 2*poolSize {
		p.trim()
	}
}

// trim keeps the routes of the best plans, best first.
func (p *pool) trim() {
	slices.SortStableFunc(p.entries, func(a, b pooled) int { return cmp.Compare(a.planCost, b.planCost) })
	p.entries = p.entries[:min(len(p.entries), poolSize)]
	clear(p.index)
	for k, entry := range p.entries {
		p.index[entry.key] = k
	}
}

// best returns up to count routes, those of the best plans first.
func (p *pool) best(count int) []rules.Route {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.trim()
	routes := make([]rules.Route, min(count, len(p.entries)))
	for k := range routes {
		routes[k] = p.entries[k].Route
	}
	return routes
}

// setKey hashes a route's type and set of stops. A clash only costs the pool a route.
func setKey(route rules.Route) uint64 {
	key := uint64(route.Vehicle.Index)
	for _, visit := range route.Visits {
		h := uint64(visit.Stop) * 0x9e3779b97f4a7c15
		h = (h ^ h>>31) * 0xbf58476d1ce4e5b9
		key += h ^ h>>29
	}
	return key
}

package search

import (
	"cmp"
	"slices"
	"sync"

	"milkrun/solver/search/internal/cover"
	"milkrun/solver/search/internal/rules"
	"milkrun/solver/vrp"
)

const poolSize = 6000

// pool keeps, for each set of stops seen on a route of a valid plan, its shortest order.
type pool struct {
	model *rules.Model

	mu      sync.Mutex
	index   map[uint64]int
	entries []pooled
}

type pooled struct {
	key        uint64
	stops      []int
	length     int64
	planLength int64 // of the best plan that had these stops on one route
}

func newPool(model *rules.Model) *pool { return &pool{model: model, index: map[uint64]int{}} }

// add keeps the routes of a valid plan, and shares their memory.
func (p *pool) add(plan vrp.Plan, planLength int64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, stops := range plan {
		entry := pooled{setKey(stops), stops, p.model.Route(stops).Length, planLength}
		k, known := p.index[entry.key]
		if !known {
			p.index[entry.key], p.entries = len(p.entries), append(p.entries, entry)
			continue
		}
		old := &p.entries[k]
		old.planLength = min(old.planLength, planLength)
		if entry.length < old.length {
			old.stops, old.length = stops, entry.length
		}
	}
	if len(p.entries) > 2*poolSize {
		p.trim()
	}
}

// trim keeps the routes of the best plans, best first.
func (p *pool) trim() {
	slices.SortStableFunc(p.entries, func(a, b pooled) int { return cmp.Compare(a.planLength, b.planLength) })
	p.entries = p.entries[:min(len(p.entries), poolSize)]
	clear(p.index)
	for k, entry := range p.entries {
		p.index[entry.key] = k
	}
}

// best returns up to count routes, those of the best plans first.
func (p *pool) best(count int) []cover.Route {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.trim()
	routes := make([]cover.Route, min(count, len(p.entries)))
	for k := range routes {
		routes[k] = cover.Route{Stops: p.entries[k].stops, Length: p.model.Unscaled(p.entries[k].length)}
	}
	return routes
}

// setKey hashes a set of stops, whatever their order. A clash only costs the pool a route.
func setKey(stops []int) uint64 {
	var key uint64
	for _, stop := range stops {
		h := uint64(stop) * 0x9e3779b97f4a7c15
		h = (h ^ h>>31) * 0xbf58476d1ce4e5b9
		key += h ^ h>>29
	}
	return key
}

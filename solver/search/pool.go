package search

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"milkrun/solver/search/internal/cover"
	"milkrun/solver/search/internal/rules"
)

const poolSize = 6000

// pool keeps, for each set of stops seen on a valid route of some vehicle type, its cheapest order.
type pool struct {
	mu      sync.Mutex
	index   map[uint64]int
	entries []pooled
	prices  cover.Prices // from the last recombining
}

type pooled struct {
	rules.Route
	key      uint64
	planCost float64 // of the best plan that had these stops on one route, with its penalties
	rank     float64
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
		entry := pooled{route, setKey(route), planCost, 0}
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

func (p *pool) setPrices(prices cover.Prices) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.prices = prices
}

// trim keeps the most promising routes, and puts those first. They are, by turns, the routes of the
// best plans and those with the lowest reduced cost.
func (p *pool) trim() {
	rankBy := func(measure func(*pooled) float64) {
		order := make([]ranked, len(p.entries))
		for k := range order {
			order[k] = ranked{measure(&p.entries[k]), k}
		}
		slices.SortFunc(order, compareRanked)
		for rank, entry := range order {
			p.entries[entry.index].rank = min(p.entries[entry.index].rank, float64(rank))
		}
	}
	for k := range p.entries {
		p.entries[k].rank = math.Inf(1)
	}
	rankBy(func(entry *pooled) float64 { return entry.planCost })
	if p.prices.Known() {
		rankBy(p.reducedCost)
	}
	slices.SortFunc(p.entries, func(a, b pooled) int { return cmp.Compare(a.rank, b.rank) })
	p.entries = p.entries[:min(len(p.entries), poolSize)]
	clear(p.index)
	for k, entry := range p.entries {
		p.index[entry.key] = k
	}
}

type ranked struct {
	measure float64
	index   int
}

func compareRanked(a, b ranked) int {
	if a.measure != b.measure {
		return cmp.Compare(a.measure, b.measure)
	}
	return a.index - b.index
}

func (p *pool) reducedCost(entry *pooled) float64 {
	reduced := entry.Cost - p.prices.OfVehicle(entry.Vehicle.Index)
	for _, visit := range entry.Visits {
		if visit != rules.Reload {
			reduced -= p.prices.OfStops()[visit.Stop]
		}
	}
	return reduced
}

// best returns up to count routes, the most promising first.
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

package flows

import (
	"context"
	"math"

	"milkrun/solver/exact/internal/network"
)

// pricePairs returns each stop's cheapest partners among all stops at the current prices, or nil if ctx
// ends first.
func (r *Relaxation) pricePairs(ctx context.Context) []shortlist {
	s := r.newPairPricer()
	lists := make([]shortlist, len(r.nodes))
	for stop := 1; stop < len(lists); stop++ {
		if stop%16 == 1 && ctx.Err() != nil {
			return nil
		}
		s.shareCuts(stop, 1)
		s.list(stop, &lists[stop])
		s.shareCuts(stop, 0)
	}
	return lists
}

// outlook is what the first test of a pair needs to know about a stop.
type outlook struct {
	credit float64    // the most that its degree and its cuts take off
	levels [4]float64 // a pair gains at most their differences, as no flow is over a half from half full
}

// extent holds the extremes of the outlooks in a block.
type extent struct {
	credit    float64
	low, high [4]float64
}

type pairPricer struct {
	*Relaxation
	cutsOf            [][]int   // by node: the priced cuts that it is a member of
	shared            []float64 // by node: the price of the cuts that it shares with the stop in hand
	stops             []outlook
	blocks, districts []extent
}

func (r *Relaxation) newPairPricer() *pairPricer {
	n := len(r.nodes)
	s := &pairPricer{Relaxation: r, cutsOf: make([][]int, n), shared: make([]float64, n), stops: make([]outlook, n)}
	for node := range s.stops {
		p := pricesOf(r.prices, node)
		s.stops[node] = outlook{
			p[degreePrice], [4]float64{p[balancePrice], p[deliveryPrice] / 2, p[pickupPrice] / 2, p[budgetPrice] / 2},
		}
	}
	for c, cut := range r.cuts {
		if price := r.cutPrices()[c]; price > 0 {
			for _, node := range cut.members {
				s.cutsOf[node] = append(s.cutsOf[node], c)
				s.stops[node].credit += price
			}
		}
	}
	s.blocks, s.districts = s.extents(r.places.blocks), s.extents(r.places.districts)
	return s
}

func (s *pairPricer) extents(blocks []block) (list []extent) {
	for _, b := range blocks {
		first := s.stops[b.stops[0]]
		all := extent{first.credit, first.levels, first.levels}
		for _, stop := range b.stops {
			all.credit = max(all.credit, s.stops[stop].credit)
			for k, level := range s.stops[stop].levels {
				all.low[k], all.high[k] = min(all.low[k], level), max(all.high[k], level)
			}
		}
		list = append(list, all)
	}
	return list
}

// shareCuts adds up shared for a stop when keep is 1, and wipes it when keep is 0.
func (s *pairPricer) shareCuts(stop int, keep float64) {
	if keep == 0 && len(s.shared) < 50*len(s.cutsOf[stop]) {
		clear(s.shared)
		return
	}
	for _, c := range s.cutsOf[stop] {
		price := s.cutPrices()[c]
		for _, node := range s.cuts[c].members {
			s.shared[node] = keep * (s.shared[node] + price)
		}
	}
}

// mostOff returns the most that prices take off the distance between two stops.
func (a *outlook) mostOff(b *outlook) float64 {
	x, y := &a.levels, &b.levels
	return a.credit + b.credit + math.Abs(x[0]-y[0]) + math.Abs(x[1]-y[1]) + math.Abs(x[2]-y[2]) + math.Abs(x[3]-y[3])
}

// mostOffAny is mostOff for every stop of a block.
func (a *outlook) mostOffAny(b *extent) float64 {
	sum := a.credit + b.credit
	for k, level := range &a.levels {
		sum += (math.Abs(2*level-b.low[k]-b.high[k]) + b.high[k] - b.low[k]) / 2
	}
	return sum
}

// list goes through the blocks outwards from the stop's own, as near ones soon make the list hard to join.
func (s *pairPricer) list(stop int, list *shortlist) {
	list.worst = math.Inf(1)
	list.fromDepot, list.toDepot = s.reducedCost(0, stop)+s.prices[s.fleetAt()], s.reducedCost(stop, 0)
	p, mine := s.places, &s.stops[stop]
	for far := range 2 * len(p.districts) {
		d := p.blockOf[stop]/districtSize ^ far
		if d >= len(p.districts) || p.beyond(stop, &p.districts[d], list.worst+mine.mostOffAny(&s.districts[d])) {
			continue
		}
		for near := range districtSize {
			b := d*districtSize + (p.blockOf[stop]%districtSize ^ near)
			if b < len(p.blocks) && !p.beyond(stop, &p.blocks[b], list.worst+mine.mostOffAny(&s.blocks[b])) {
				s.offerAll(stop, p.blocks[b].stops, list)
			}
		}
	}
}

func (s *pairPricer) offerAll(stop int, others []int, list *shortlist) {
	for _, other := range others {
		within := list.worst + s.stops[stop].mostOff(&s.stops[other]) - 2*s.shared[other]
		if other != stop && !s.places.apart(stop, other, within) {
			list.offer(other, lesser(s.reducedCost(stop, other), s.reducedCost(other, stop)))
		}
	}
}

// reducedCost is for an arc to or from the stop in hand. It crosses the cuts that have just one of its ends.
func (s *pairPricer) reducedCost(from, to int) float64 {
	a, b := pricesOf(s.prices, from), pricesOf(s.prices, to)
	arc := s.arc(from, to)
	ofEitherEnd := s.stops[from].credit - a[degreePrice] + s.stops[to].credit - b[degreePrice]
	crossed := ofEitherEnd - 2*lesser(s.shared[from], s.shared[to])
	return arc.costs(a, b).lowest() - crossed
}

// Penalised returns the cost of each arc with a share of the current prices charged to it, and a constant.
// A plan is at least as long as the constant and the costs of its arcs together. An arc that no route
// drives costs +Inf.
func (r *Relaxation) Penalised(share float64) (costs network.Table, constant float64) {
	s := r.newPairPricer()
	costs = network.NewTable(len(r.nodes), nil)
	set := func(from, to int, reduced float64) {
		costs[from][to] = share*reduced + (1-share)*r.problem.Arc(from, to)
	}
	for stop := 1; stop < len(costs); stop++ {
		s.shareCuts(stop, 1)
		set(0, stop, s.reducedCost(0, stop)+s.prices[s.fleetAt()])
		for to := range costs {
			set(stop, to, s.reducedCost(stop, to))
		}
		s.shareCuts(stop, 0)
	}
	for node := range costs {
		costs[node][node] = math.Inf(1)
	}
	sum, magnitude := r.pricedSides()
	return costs, share * (sum - r.roundingError(magnitude))
}

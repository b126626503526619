package flows

import (
	"context"
	"math"
)

// survey returns each stop's cheapest partners among all stops at the current prices, or nil if ctx
// ends first.
func (r *Relaxation) survey(ctx context.Context) []shortlist {
	s := r.newSurveyor()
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

// outlook bounds the prices of some stops, so as to bound the reduced cost of any pair with them.
type outlook struct {
	credit    float64 // the most that degree and cuts take off
	low, high [perNode]float64
}

type surveyor struct {
	*Relaxation
	cutsOf        [][]int   // by node: the priced cuts that it is a member of
	shared        []float64 // by node: the price of the cuts that it shares with the stop in hand
	stops, blocks []outlook
}

func (r *Relaxation) newSurveyor() *surveyor {
	n := len(r.nodes)
	s := &surveyor{Relaxation: r, cutsOf: make([][]int, n), shared: make([]float64, n), stops: make([]outlook, n)}
	for node := range s.stops {
		prices := *pricesOf(r.prices, node)
		s.stops[node] = outlook{credit: prices[degreePrice], low: prices, high: prices}
	}
	for c, cut := range r.cuts {
		if price := r.cutPrices()[c]; price > 0 {
			for _, node := range cut.members {
				s.cutsOf[node] = append(s.cutsOf[node], c)
				s.stops[node].credit += price
			}
		}
	}
	for _, b := range r.places.blocks {
		all := s.stops[b.stops[0]]
		for _, stop := range b.stops {
			all.credit = max(all.credit, s.stops[stop].credit)
			for k, price := range s.stops[stop].low {
				all.low[k], all.high[k] = min(all.low[k], price), max(all.high[k], price)
			}
		}
		s.blocks = append(s.blocks, all)
	}
	return s
}

// shareCuts adds up shared for a stop when keep is 1, and wipes it when keep is 0.
func (s *surveyor) shareCuts(stop int, keep float64) {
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

// mostOff returns the most that prices take off the distance between a stop and any in an outlook.
// No flow is further than a half from half full.
func (a *outlook) mostOff(b *outlook) float64 {
	apart := func(k int) float64 { return -lesser(b.low[k]-a.low[k], a.low[k]-b.high[k]) }
	return a.credit + b.credit + apart(balancePrice) + (apart(deliveryPrice)+apart(pickupPrice)+apart(budgetPrice))/2
}

// list goes through the blocks outwards from the stop's own, as near ones soon make the list hard to join.
func (s *surveyor) list(stop int, list *shortlist) {
	list.worst = math.Inf(1)
	list.fromDepot, list.toDepot = s.reducedCost(0, stop)+s.prices[s.fleetAt()], s.reducedCost(stop, 0)
	own, blocks := s.places.blockOf[stop], s.places.blocks
	for offset := range 2 * len(blocks) {
		b := own ^ offset
		if b >= len(blocks) || s.places.beyond(stop, &blocks[b], list.worst+s.stops[stop].mostOff(&s.blocks[b])) {
			continue
		}
		for _, other := range blocks[b].stops {
			atLeast := s.places.atLeast(s.in, stop, other) - s.stops[stop].mostOff(&s.stops[other]) + 2*s.shared[other]
			if atLeast < list.worst && other != stop {
				list.offer(other, lesser(s.reducedCost(stop, other), s.reducedCost(other, stop)))
			}
		}
	}
}

// reducedCost is for an arc to or from the stop in hand. It crosses the cuts that have just one of its ends.
func (s *surveyor) reducedCost(from, to int) float64 {
	a, b := &s.stops[from], &s.stops[to]
	arc := s.arc(from, to)
	crossed := a.credit - a.low[degreePrice] + b.credit - b.low[degreePrice] - 2*lesser(s.shared[from], s.shared[to])
	return arc.costs(&a.low, &b.low).lowest() - crossed
}

package flows

import (
	"context"
	"math"

	"milkrun/solver/exact/internal/capacity"
)

// cut is a capacity cut in the relaxation.
type cut struct {
	capacity.Cut
	members  []int   // the nodes on the smaller side of its border
	crossing []int32 // pairs
	idle     int     // rounds without a price
}

func (r *Relaxation) cutPrices() []float64 { return r.prices[r.fleetAt()+1:] }

func (r *Relaxation) findCrossings() {
	type end struct{ pair, other int32 }
	meeting := make([][]end, len(r.nodes))
	for k := range r.pairs {
		p := &r.pairs[k]
		meeting[p.from] = append(meeting[p.from], end{int32(k), int32(p.to)})
		meeting[p.to] = append(meeting[p.to], end{int32(k), int32(p.from)})
	}
	memberOf := make([]int, len(r.nodes))
	for c := range r.cuts {
		cut := &r.cuts[c]
		for _, node := range cut.members {
			memberOf[node] = c + 1
		}
		cut.crossing = cut.crossing[:0]
		for _, node := range cut.members {
			for _, e := range meeting[node] {
				if memberOf[e.other] != c+1 {
					cut.crossing = append(cut.crossing, e.pair)
				}
			}
		}
	}
}

// renewCuts drops the cuts that have had no price for a while, and adds some that are broken.
func (r *Relaxation) renewCuts(ctx context.Context, effort capacity.Effort) {
	const patience = 1
	prices, kept := r.cutPrices(), 0
	known := map[uint64]bool{}
	for c, cut := range r.cuts {
		cut.idle++
		if prices[c] > 0 {
			cut.idle = 0
		}
		if cut.idle <= patience {
			r.cuts[kept], prices[kept], known[cut.Key] = cut, prices[c], true
			kept++
		}
	}
	r.cuts, r.prices = r.cuts[:kept], r.prices[:r.fleetAt()+1+kept]

	// Each stop joins only a few new cuts, which spreads them out and bounds their size in all.
	const newCutsPerStop, worthwhile = 8, 0.03
	joined := make([]int, len(r.nodes))
	for _, found := range r.separator.Separate(ctx, r.solution(), effort, math.MaxInt) {
		members, crowding := smallerSide(found.Stops, len(r.nodes)), 0
		for _, node := range members {
			crowding += joined[node]
		}
		if known[found.Key] || found.Violation < worthwhile || crowding > newCutsPerStop*len(members) {
			continue
		}
		for _, node := range members {
			joined[node]++
		}
		found.Stops = nil
		r.cuts, r.prices = append(r.cuts, cut{Cut: found, members: members}), append(r.prices, 0)
	}
}

func (r *Relaxation) solution() (flows []capacity.Flow) {
	const noise = 2e-3
	for k := range r.pairs {
		if p := &r.pairs[k]; p.use > 0.98 && p.from != 0 && p.to != 0 {
			flows = append(flows, capacity.Flow{From: p.from, To: p.to, Value: 1})
		} else if p.use > noise {
			flows = append(flows, capacity.Flow{From: p.from, To: p.to, Value: p.use})
		}
	}
	return flows
}

// smallerSide returns the sorted stops, or all other nodes if they are fewer.
func smallerSide(stops []int, nodes int) []int {
	if 2*len(stops) <= nodes {
		return stops
	}
	others := make([]int, 0, nodes-len(stops))
	for node := range nodes {
		if len(stops) > 0 && stops[0] == node {
			stops = stops[1:]
		} else {
			others = append(others, node)
		}
	}
	return others
}

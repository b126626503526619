package pricing

import (
	"math"

	"milkrun/solver/exact/internal/network"
)

// levels is how many slices of progress the labels are sorted into.
const levels = 48

// Critical is the critical resource, by which labels are ordered and the two directions meet. A label's
// consumption of it is its progress. Every arc between stops adds some, so labelling ends
// even where amounts and distances are zero. Wherever a valid route is cut in two, the progress of
// both halves together is within the limit, so each direction need only go part of the way.
type Critical struct {
	// Rule is the rule that it stands in for, which labels can then often do without.
	Rule network.Rules

	forward, backward consumption
	limit             float64
	perLevel          float64 // levels in a unit of progress
}

type consumption struct {
	step  network.Table
	floor []float64 // the progress at a node is at least this
	home  []float64 // and at least this much is still to come
}

// NewCritical picks the resource that the sample routes use most of, as that splits routes most evenly.
// Any choice is correct.
func NewCritical(net *network.Network, sample [][]int) *Critical {
	var best *Critical
	most := -1.0
	for _, critical := range criticalCandidates(net) {
		if !(critical.limit > 0) || math.IsInf(critical.limit, 1) {
			continue
		}
		if used := critical.usedBy(sample); used > most {
			best, most = critical, used
		}
	}
	best.prepare()
	return best
}

func criticalCandidates(net *network.Network) []*Critical {
	ahead, back := net.Forward, net.Backward
	additive := func(rule network.Rules, step network.Table, limit float64) *Critical {
		none := make([]float64, net.Size)
		return &Critical{
			Rule: rule, forward: consumption{step: step, floor: none}, backward: consumption{floor: none}, limit: limit,
		}
	}
	// A stop's amount counts half on the way in and half on the way out.
	halves := func(amount func(node int) float64) network.Table {
		return network.NewTable(net.Size, func(from, to int) float64 { return (amount(from) + amount(to)) / 2 })
	}
	goods, capacity := &ahead.Load, ahead.Load.Capacity
	delivery, pickup := 0.0, 0.0
	for node := range net.Size {
		delivery, pickup = delivery+goods.Delivery[node], pickup+goods.Pickup[node]
	}
	all := []*Critical{
		additive(0, halves(func(node int) float64 { return float64(min(node, 1)) }), float64(net.Size-1)),
		additive(network.Load, halves(func(node int) float64 { return goods.Delivery[node] + goods.Pickup[node] }),
			min(capacity, delivery)+min(capacity, pickup)),
		additive(network.Load, halves(func(node int) float64 { return goods.Delivery[node] }), capacity),
		additive(network.Load, halves(func(node int) float64 { return goods.Pickup[node] }), capacity),
		additive(network.Length, ahead.Distance, ahead.MaxLength),
		additive(network.Duration, ahead.Step, ahead.MaxDuration),
	}
	if opens, closes := ahead.Opens[0], ahead.Closes[0]; !math.IsInf(closes, 1) {
		// Differences of large clock times carry their rounding error.
		clock := additive(network.Windows, ahead.Step, closes-opens+1e-12*math.Abs(closes))
		clock.backward.floor = make([]float64, net.Size)
		for node := 1; node < net.Size; node++ {
			clock.forward.floor[node] = max(0, ahead.Opens[node]-opens)
			clock.backward.floor[node] = max(0, back.Opens[node]+closes)
		}
		all = append(all, clock)
	}
	return all
}

func (g *Critical) usedBy(routes [][]int) (share float64) {
	for _, stops := range routes {
		share += g.progress(stops) / g.limit
	}
	return share
}

func (g *Critical) progress(stops []int) (progress float64) {
	for from, to := range network.Arcs(stops) {
		progress = max(progress+g.forward.step[from][to], g.forward.floor[to])
	}
	return progress
}

// prepare lifts steps that are nearly zero, and the limit by the most that this can add to a route,
// which enters each stop once at most.
func (g *Critical) prepare() {
	const summingError = 1e-9
	plain := g.forward.step
	least := g.limit / float64(8*len(plain))
	lifts := make([]float64, len(plain))
	g.forward.step = network.NewTable(len(plain), func(from, to int) float64 {
		if from == 0 || to == 0 || from == to {
			return plain[from][to]
		}
		lifts[to] = max(lifts[to], least-plain[from][to])
		return max(plain[from][to], least)
	})
	for _, lift := range lifts {
		g.limit += lift
	}
	g.limit *= 1 + summingError
	// The last level ends past the limit, so that what is left after level k lies below levels-k.
	g.perLevel = levels / (g.limit * (1 + summingError))
	g.backward.step = g.forward.step.Reversed()
	g.forward.home, g.backward.home = g.forward.step.ToDepot(), g.backward.step.ToDepot()
}

func (g *Critical) level(progress float64) int { return int(progress * g.perLevel) }

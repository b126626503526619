package pricing

import (
	"cmp"
	"math/bits"
	"slices"

	"milkrun/solver/exact/internal/network"
)

// visits has a bit for each neighbour of a label's node that the label remembers visiting.
type visits uint32

const maxNeighbours = 32

// Relaxation says which routes pricing may return besides the valid ones. A route may return to a
// stop once it has forgotten the visit. It remembers a visit while it passes stops that have that one
// as a neighbour: along any arc for the nearest, and for those added later only along the edges of
// the cycles that they were added for (Bulhões, Sadykov and Uchoa, 2018). Some rules may be left out
// too. It never changes once built.
type Relaxation struct {
	net        *network.Network
	rules      network.Rules
	neighbours [][]int
	bit        [][]visits // [node][neighbour]; 0 for other stops
	carried    [][]visits // [node][other]: the neighbours of node that stay remembered along that edge
}

// NewRelaxation gives each stop its few nearest as neighbours.
func NewRelaxation(net *network.Network, rules network.Rules, few int) *Relaxation {
	r := &Relaxation{net: net, rules: rules & net.Rules, neighbours: make([][]int, net.Size)}
	for range net.Size {
		r.bit, r.carried = append(r.bit, make([]visits, net.Size)), append(r.carried, make([]visits, net.Size))
	}
	for stop := 1; stop < net.Size; stop++ {
		var others []int
		for other := 1; other < net.Size; other++ {
			if other != stop {
				others = append(others, other)
			}
		}
		out, back := net.Forward.Distance[stop], net.Backward.Distance[stop]
		slices.SortStableFunc(others, func(a, b int) int { return cmp.Compare(out[a]+back[a], out[b]+back[b]) })
		for _, near := range others[:min(few, len(others))] {
			r.remember(stop, near)
		}
		r.carried[stop] = slices.Repeat([]visits{1<<len(r.neighbours[stop]) - 1}, net.Size)
	}
	return r
}

func (r *Relaxation) remember(stop, neighbour int) {
	if r.bit[stop][neighbour] == 0 {
		r.bit[stop][neighbour] = 1 << len(r.neighbours[stop])
		r.neighbours[stop] = append(r.neighbours[stop], neighbour)
	}
}

// carry returns what is still remembered after driving an arc.
func (r *Relaxation) carry(seen visits, from, to int) visits {
	bit, neighbours := r.bit[to], r.neighbours[from]
	var kept visits
	for seen &= r.carried[from][to]; seen != 0; seen &= seen - 1 {
		kept |= bit[neighbours[bits.TrailingZeros32(uint32(seen))]]
	}
	return kept&r.carried[to][from] | bit[from]
}

// Allows reports whether a route is within the relaxation.
func (r *Relaxation) Allows(stops []int) bool {
	var seen visits
	for from, to := range network.Arcs(stops) {
		if seen&r.bit[from][to] != 0 {
			return false
		}
		seen = r.carry(seen, from, to)
	}
	return r.net.Allows(stops, r.rules)
}

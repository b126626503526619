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

// Relaxation says which routes pricing may return besides the valid ones. Each stop has neighbours,
// and a route may return to a stop only after passing another that does not have it as a neighbour.
// Some rules may be left out too. It never changes once built.
type Relaxation struct {
	net        *network.Network
	rules      network.Rules
	neighbours [][]int
	bit        [][]visits // [node][neighbour]; 0 for other stops
}

// NewRelaxation gives each stop its few nearest as neighbours.
func NewRelaxation(net *network.Network, rules network.Rules, few int) *Relaxation {
	neighbours := make([][]int, net.Size)
	for stop := 1; stop < net.Size; stop++ {
		var others []int
		for other := 1; other < net.Size; other++ {
			if other != stop {
				others = append(others, other)
			}
		}
		out, back := net.Forward.Distance[stop], net.Backward.Distance[stop]
		slices.SortStableFunc(others, func(a, b int) int { return cmp.Compare(out[a]+back[a], out[b]+back[b]) })
		neighbours[stop] = slices.Clone(others[:min(few, len(others))])
	}
	return relaxationOf(net, rules&net.Rules, neighbours)
}

func relaxationOf(net *network.Network, rules network.Rules, neighbours [][]int) *Relaxation {
	r := &Relaxation{net: net, rules: rules, neighbours: neighbours, bit: make([][]visits, net.Size)}
	for node := range r.bit {
		r.bit[node] = make([]visits, net.Size)
		for k, neighbour := range neighbours[node] {
			r.bit[node][neighbour] = 1 << k
		}
	}
	return r
}

// carry returns what is still remembered after driving an arc.
func (r *Relaxation) carry(seen visits, from, to int) visits {
	bit, neighbours := r.bit[to], r.neighbours[from]
	kept := bit[from]
	for ; seen != 0; seen &= seen - 1 {
		kept |= bit[neighbours[bits.TrailingZeros32(uint32(seen))]]
	}
	return kept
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

// Without returns a relaxation that shuts out as many as it can of the invalid routes among those
// given, or nil if it can shut out none.
func (r *Relaxation) Without(routes [][]int) *Relaxation {
	rules, neighbours, grown := r.rules, slices.Clone(r.neighbours), false
	for _, stops := range routes {
		for rule := network.Load; rule <= network.Duration; rule <<= 1 {
			if r.net.Rules&^rules&rule != 0 && !r.net.Allows(stops, r.rules|rule) {
				rules |= rule
			}
		}
		for k, stop := range stops {
			if length := slices.Index(stops[k+1:], stop); length > 0 {
				grown = forbidCycle(neighbours, stop, stops[k+1:k+1+length]) || grown
			}
		}
	}
	if !grown && rules == r.rules {
		return nil
	}
	return relaxationOf(r.net, rules, neighbours)
}

// forbidCycle makes a stop the neighbour of all that lie between two visits to it, if they have room.
func forbidCycle(neighbours [][]int, stop int, between []int) (grown bool) {
	if slices.ContainsFunc(between, func(other int) bool { return len(neighbours[other]) == maxNeighbours }) {
		return false
	}
	for _, other := range between {
		if !slices.Contains(neighbours[other], stop) {
			neighbours[other], grown = append(slices.Clip(neighbours[other]), stop), true
		}
	}
	return grown
}

package capacity

import (
	"context"
	"math"
)

// minimumCuts finds the set with the least crossings - 2·share·amount/capacity, for each kind of
// amount. With a share of 1 that is the most broken cut before rounding, and the other shares lean
// to smaller and larger sets that rounding may favour.
func (s *Separator) minimumCuts(ctx context.Context) {
	for _, share := range []float64{1, 0.9 + 0.1*s.random.Float64(), 1 + 0.15*s.random.Float64()} {
		for _, weight := range []load{{delivery: 1}, {pickup: 1}} {
			net := s.network(load{}.plus(weight, 2*share/s.in.Capacity))
			if !net.saturate(ctx) {
				return
			}
			s.recordParts(net.level)
		}
	}
}

// recordParts tries the groups that the source still reaches: each connected part, then all.
func (s *Separator) recordParts(level []int) {
	var taken []int
	for seed := range s.graph.groups {
		if level[seed] == 0 {
			continue
		}
		s.set.reset()
		first := len(taken)
		level[seed], taken = 0, append(taken, seed)
		for k := first; k < len(taken); k++ {
			s.set.flip(taken[k])
			for _, link := range s.graph.groups[taken[k]].links {
				if level[link.to] > 0 {
					level[link.to], taken = 0, append(taken, link.to)
				}
			}
		}
		s.record()
		s.tabuSearch(max(2, s.in.VehiclesFor(s.set.load.larger())))
	}
	s.set.reset()
	s.flipAll(taken)
	s.record()
}

// network is a flow problem for Dinic's method. Pipes 2k and 2k+1 are each other's reverse.
type network struct {
	source, sink int
	leaving      [][]int
	pipes        []link
	level, tried []int
}

func (s *Separator) network(weight load) *network {
	n := len(s.graph.groups)
	net := &network{
		source: n, sink: n + 1, leaving: make([][]int, n+2), level: make([]int, n+2), tried: make([]int, n+2),
	}
	for g, group := range s.graph.groups {
		if supply := weight.delivery*group.load.delivery + weight.pickup*group.load.pickup - group.depot; supply > 0 {
			net.join(net.source, g, supply)
		} else {
			net.join(g, net.sink, -supply)
		}
		for _, link := range group.links {
			if link.to > g {
				net.join(g, link.to, link.value)
			}
		}
	}
	return net
}

func (n *network) join(a, b int, room float64) {
	n.leaving[a], n.leaving[b] = append(n.leaving[a], len(n.pipes)), append(n.leaving[b], len(n.pipes)+1)
	n.pipes = append(n.pipes, link{b, room}, link{a, room})
}

// saturate sends all the flow that fits, and reports whether ctx let it finish.
func (n *network) saturate(ctx context.Context) bool {
	for n.layer(); n.level[n.sink] > 0; n.layer() {
		if ctx.Err() != nil {
			return false
		}
		clear(n.tried)
		for sent := 1.0; sent > 0; {
			sent = n.push(n.source, math.Inf(1))
		}
	}
	return true
}

// layer numbers the nodes from 1 by their steps from the source, and gives 0 to those cut off.
func (n *network) layer() {
	clear(n.level)
	n.level[n.source] = 1
	queue := n.tried[:1]
	queue[0] = n.source
	for k := 0; k < len(queue); k++ {
		for _, p := range n.leaving[queue[k]] {
			if pipe := n.pipes[p]; pipe.value > negligible && n.level[pipe.to] == 0 {
				n.level[pipe.to], queue = n.level[queue[k]]+1, append(queue, pipe.to)
			}
		}
	}
}

func (n *network) push(from int, most float64) float64 {
	if from == n.sink {
		return most
	}
	for ; n.tried[from] < len(n.leaving[from]); n.tried[from]++ {
		p := n.leaving[from][n.tried[from]]
		if pipe := n.pipes[p]; pipe.value > negligible && n.level[pipe.to] == n.level[from]+1 {
			if sent := n.push(pipe.to, min(most, pipe.value)); sent > 0 {
				n.pipes[p].value -= sent
				n.pipes[p^1].value += sent
				return sent
			}
		}
	}
	return 0
}

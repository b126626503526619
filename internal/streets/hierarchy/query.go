package hierarchy

import (
	"context"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

// visit is a rank that an upward search has reached.
type visit struct {
	rank    int32
	parent  int32 // the position of the visit before it, or -1
	cost    Cost
	stalled bool // a cheaper path comes down to it, so no cheapest path rises through it
}

// Search holds the room for one goroutine's queries.
type Search struct {
	*Hierarchy
	position []int32 // of each rank in visits, plus one
	visits   []visit
	queue    heap
}

// NewSearch returns room for queries.
func (h *Hierarchy) NewSearch() *Search {
	return &Search{Hierarchy: h, position: make([]int32, len(h.Rank))}
}

// rise searches upwards from nodes of the graph, each at a cost. The visits last until the next call.
func (s *Search) rise(starts []Edge, along, against *Half) []visit {
	for _, v := range s.visits {
		s.position[v.rank] = 0
	}
	s.visits = s.visits[:0]
	for _, start := range starts {
		s.reach(visit{rank: s.Rank[start.To], parent: -1, cost: start.Cost})
	}
	for len(s.queue) > 0 {
		top := s.queue.pop()
		v := s.visits[top.node]
		if top.key > v.cost.Weight {
			continue
		}
		if s.stalls(v, against) {
			s.visits[top.node].stalled = true
			continue
		}
		for _, edge := range along.From(v.rank) {
			s.reach(visit{rank: edge.To, parent: top.node, cost: v.cost.Plus(edge.Cost)})
		}
	}
	return s.visits
}

func (s *Search) stalls(v visit, against *Half) bool {
	for _, edge := range against.From(v.rank) {
		if above := s.position[edge.To]; above > 0 && s.visits[above-1].cost.Weight+edge.Cost.Weight < v.cost.Weight {
			return true
		}
	}
	return false
}

func (s *Search) reach(v visit) {
	switch at := s.position[v.rank]; {
	case at == 0:
		s.visits = append(s.visits, v)
		s.position[v.rank] = int32(len(s.visits))
	case v.cost.Weight < s.visits[at-1].cost.Weight:
		s.visits[at-1] = v
	default:
		return
	}
	s.queue.push(entry{v.cost.Weight, s.position[v.rank] - 1})
}

// Table finds the cheapest path from each source to each target. Either is a choice of nodes, each
// at a cost. Rows are handed over from several goroutines, and last only for the call.
func (h *Hierarchy) Table(ctx context.Context, sources, targets [][]Edge, take func(source int, row []Cost)) error {
	// A rank's bucket has the cost from it down to each target, whose number is in To.
	buckets, search := map[int32][]Edge{}, h.NewSearch()
	for target, ends := range targets {
		for _, v := range search.rise(ends, &h.Down, &h.Up) {
			if !v.stalled {
				buckets[v.rank] = append(buckets[v.rank], Edge{int32(target), v.cost})
			}
		}
	}
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), 4) {
		workers.Go(func() {
			search, row := h.NewSearch(), make([]Cost, len(targets))
			for source := int(next.Add(1)) - 1; source < len(sources) && ctx.Err() == nil; source = int(next.Add(1)) - 1 {
				search.fillRow(sources[source], buckets, row)
				take(source, row)
			}
		})
	}
	workers.Wait()
	return ctx.Err()
}

func (s *Search) fillRow(starts []Edge, buckets map[int32][]Edge, row []Cost) {
	for target := range row {
		row[target] = Unreachable
	}
	for _, v := range s.rise(starts, &s.Up, &s.Down) {
		if v.stalled {
			continue
		}
		for _, down := range buckets[v.rank] {
			if v.cost.Weight+down.Cost.Weight < row[down.To].Weight {
				row[down.To] = v.cost.Plus(down.Cost)
			}
		}
	}
}

// Path returns the nodes of the cheapest path from a source to a target, as in Table.
func (s *Search) Path(source, target []Edge) (nodes []int32, cost Cost) {
	forward := slices.Clone(s.rise(source, &s.Up, &s.Down))
	backward := s.rise(target, &s.Down, &s.Up)
	cost = Unreachable
	var rising, falling int32
	for i, v := range forward {
		if at := s.position[v.rank] - 1; at >= 0 && v.cost.Weight+backward[at].cost.Weight < cost.Weight {
			cost, rising, falling = v.cost.Plus(backward[at].cost), int32(i), at
		}
	}
	if cost == Unreachable {
		return nil, cost
	}
	var ranks []int32
	for at := rising; at >= 0; at = forward[at].parent {
		ranks = append(ranks, forward[at].rank)
	}
	slices.Reverse(ranks)
	for at := backward[falling].parent; at >= 0; at = backward[at].parent {
		ranks = append(ranks, backward[at].rank)
	}
	nodes = []int32{s.Node[ranks[0]]}
	for i := 1; i < len(ranks); i++ {
		nodes = s.unpack(nodes, ranks[i-1], ranks[i])
	}
	return nodes, cost
}

// unpack appends the nodes that an edge between two ranks leads through, and its end.
func (h *Hierarchy) unpack(nodes []int32, from, to int32) []int32 {
	half, low, high := &h.Up, from, to
	if from > to {
		half, low, high = &h.Down, to, from
	}
	at := slices.IndexFunc(half.From(low), func(edge Edge) bool { return edge.To == high })
	via := half.Via[int(half.First[low])+at]
	if via < 0 {
		return append(nodes, h.Node[to])
	}
	return h.unpack(h.unpack(nodes, from, via), via, to)
}

package hierarchy

import (
	"context"
	"math"
	"slices"
)

// link is an edge or a shortcut between nodes that are not yet contracted.
type link struct {
	Edge
	via  int32
	hops int32 // the edges of the graph that it stands for
}

type shortcut struct {
	from int32
	link
}

type contractor struct {
	out, in   [][]link
	depth     []int32 // of the longest chain of contracted nodes below each node
	witness   witnessSearch
	shortcuts []shortcut // that the node last priced needs
}

// Contract builds the hierarchy of a graph. Progress is told the share of the nodes that is done.
func Contract(ctx context.Context, g *Graph, progress func(share float64)) (*Hierarchy, error) {
	n := g.Nodes()
	c := newContractor(g)
	h := &Hierarchy{Rank: make([]int32, n), Node: make([]int32, 0, n)}
	h.Up.First, h.Down.First = make([]int32, 1, n+1), make([]int32, 1, n+1)
	queue := make(heap, 0, n)
	for node := range int32(n) {
		queue.push(entry{c.price(node), node})
	}
	for step := 0; len(queue) > 0; step++ {
		if step%1024 == 0 {
			if progress(float64(len(h.Node)) / float64(n)); ctx.Err() != nil {
				return nil, ctx.Err()
			}
		}
		// A price goes stale when a neighbour is contracted. It is renewed only when its node is next.
		node := queue.pop().node
		if price := c.price(node); len(queue) > 0 && price > queue[0].key+queue[0].key/slack {
			queue.push(entry{price, node})
			continue
		}
		h.Rank[node], h.Node = int32(len(h.Node)), append(h.Node, node)
		h.Up.add(c.out[node])
		h.Down.add(c.in[node])
		c.contract(node)
	}
	h.Up.renumber(h.Rank)
	h.Down.renumber(h.Rank)
	return h, nil
}

// slack lets a node go next if its price is within this fraction of the lowest, which saves pricing it again.
const slack = 16

func newContractor(g *Graph) *contractor {
	n := g.Nodes()
	c := &contractor{out: make([][]link, n), in: make([][]link, n), depth: make([]int32, n)}
	c.witness = witnessSearch{out: c.out, marks: slices.Repeat([]mark{{weight: math.MaxUint32}}, n)}
	for from := range int32(n) {
		for _, edge := range g.From(from) {
			if edge.To != from {
				c.connect(shortcut{from, link{edge, -1, 1}})
			}
		}
	}
	return c
}

// connect adds a link, or puts it in place of a dearer one between the same nodes.
func (c *contractor) connect(s shortcut) {
	put := func(links []link, l link) []link {
		for i := range links {
			if links[i].To == l.To {
				if l.Cost.Weight < links[i].Cost.Weight {
					links[i] = l
				}
				return links
			}
		}
		return append(links, l)
	}
	back := s.link
	back.To = s.from
	c.out[s.from], c.in[s.To] = put(c.out[s.from], s.link), put(c.in[s.To], back)
}

// price finds the shortcuts that contracting a node needs. Nodes that need few, and have little
// below them, are cheap and go first.
func (c *contractor) price(node int32) uint32 {
	c.shortcuts = c.shortcuts[:0]
	removedHops, addedHops := int32(1), int32(0)
	for _, out := range c.out[node] {
		removedHops += out.hops
	}
	for _, in := range c.in[node] {
		removedHops += in.hops
		c.witness.run(in.To, node, in.Cost.Weight)
		for _, out := range c.out[node] {
			if cost := in.Cost.Plus(out.Cost); c.witness.marks[out.To].weight > cost.Weight {
				c.shortcuts = append(c.shortcuts, shortcut{in.To, link{Edge{out.To, cost}, node, in.hops + out.hops}})
				addedHops += in.hops + out.hops
			}
		}
	}
	removed := 1 + len(c.in[node]) + len(c.out[node])
	growth := 4*float64(len(c.shortcuts))/float64(removed) + 2*float64(addedHops)/float64(removedHops)
	return uint32(1000 * (float64(c.depth[node]) + growth))
}

// contract takes out the node that was priced last.
func (c *contractor) contract(node int32) {
	detach := func(links []link, lists [][]link) {
		for _, l := range links {
			lists[l.To] = slices.DeleteFunc(lists[l.To], func(back link) bool { return back.To == node })
			c.depth[l.To] = max(c.depth[l.To], c.depth[node]+1)
		}
	}
	detach(c.out[node], c.in)
	detach(c.in[node], c.out)
	c.out[node], c.in[node] = nil, nil
	for _, s := range c.shortcuts {
		c.connect(s)
	}
}

func (h *Half) add(links []link) {
	for _, l := range links {
		h.Edges, h.Via = append(h.Edges, l.Edge), append(h.Via, l.via)
	}
	h.First = append(h.First, int32(len(h.Edges)))
}

func (h *Half) renumber(rank []int32) {
	for i := range h.Edges {
		if h.Edges[i].To = rank[h.Edges[i].To]; h.Via[i] >= 0 {
			h.Via[i] = rank[h.Via[i]]
		}
	}
}

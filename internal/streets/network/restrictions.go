package network

import (
	"encoding/binary"
	"slices"

	"milkrun/internal/streets/extract"
)

// rules are the sequences of arcs that no van may drive. One of more than two arcs needs memory of
// where the van came from, so each of its beginnings gets a node of its own, as in Aho and Corasick's
// automaton.
type rules struct {
	forbidden map[string]bool
	starts    map[Arc]bool
	nodes     map[string]int32 // of the beginnings of two arcs or more
	begun     [][]Arc          // the beginning that each copy stands for
}

func keyOf(arcs []Arc) string {
	key := make([]byte, 0, 4*len(arcs))
	for _, a := range arcs {
		key = binary.BigEndian.AppendUint32(key, uint32(a))
	}
	return string(key)
}

func (b *builder) readRestrictions() {
	b.rules = rules{forbidden: map[string]bool{}, starts: map[Arc]bool{}, nodes: map[string]int32{}}
	arcsOf := map[int64][]Arc{}
	for _, r := range b.source.Restrictions {
		arcsOf[r.From] = nil
	}
	for _, a := range b.exits {
		if arcs, wanted := arcsOf[b.road(a).Way]; wanted {
			arcsOf[b.road(a).Way] = append(arcs, a)
		}
	}
	for _, r := range b.source.Restrictions {
		for _, from := range arcsOf[r.From] {
			if len(r.ViaWays) > 0 {
				b.followVia(r, []Arc{from})
			} else if b.head(from) == r.ViaNode {
				b.restrict(r, []Arc{from})
			}
		}
	}
}

// followVia extends an approach along the via ways, in whatever order they are listed, until it has
// been on them all and can turn into the last way.
func (b *builder) followVia(r extract.Restriction, approach []Arc) {
	const longest = 40
	for len(approach) < longest {
		last := approach[len(approach)-1]
		exits := b.exitsAt(b.head(last))
		unvisited := func(way int64) bool {
			return !slices.ContainsFunc(approach[1:], func(a Arc) bool { return b.road(a).Way == way })
		}
		if !slices.ContainsFunc(r.ViaWays, unvisited) && b.restrict(r, approach) {
			return
		}
		next := slices.IndexFunc(exits, func(a Arc) bool {
			return a != last.reversed() && slices.Contains(r.ViaWays, b.road(a).Way) && !slices.Contains(approach, a)
		})
		if next < 0 {
			return
		}
		approach = append(approach, exits[next])
	}
}

// restrict applies a restriction at the end of an approach, if the way that it names leaves there.
func (b *builder) restrict(r extract.Restriction, approach []Arc) (applies bool) {
	last := approach[len(approach)-1]
	named := func(a Arc) bool {
		// From a way into itself is a U-turn, unless it is the only way on.
		if r.From == r.To && len(approach) == 1 && !r.Only {
			return a == last.reversed()
		}
		return b.road(a).Way == r.To
	}
	exits := b.exitsAt(b.head(last))
	if !slices.ContainsFunc(exits, named) {
		return false
	}
	for _, exit := range exits {
		if named(exit) != r.Only {
			b.rules.forbidden[keyOf(append(slices.Clip(approach), exit))] = true
		}
	}
	b.rules.starts[approach[0]] = true
	for end := 2; end <= len(approach); end++ {
		if key := keyOf(approach[:end]); b.rules.nodes[key] == 0 {
			b.rules.nodes[key] = int32(len(b.tails) + len(b.Copies))
			b.rules.begun, b.Copies = append(b.rules.begun, approach[:end]), append(b.Copies, approach[end-1])
		}
	}
	return true
}

// after returns the node that a van is at after it takes an exit, and whether it may.
func (b *builder) after(node int32, exit Arc) (next int32, allowed bool) {
	var driven []Arc
	switch copied := int(node) - len(b.tails); {
	case copied >= 0:
		driven = append(slices.Clip(b.rules.begun[copied]), exit)
	case b.rules.starts[Arc(node)]:
		driven = []Arc{Arc(node), exit}
	}
	next = int32(exit)
	for from := len(driven) - 2; from >= 0; from-- {
		key := keyOf(driven[from:])
		if b.rules.forbidden[key] {
			return 0, false
		}
		if begun, found := b.rules.nodes[key]; found {
			next = begun
		}
	}
	return next, true
}

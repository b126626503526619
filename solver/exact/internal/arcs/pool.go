package arcs

import (
	"cmp"
	"slices"
)

// pool remembers the cuts that were of use lately, in whatever branch.
type pool struct {
	cuts  []pooled
	clock int
}

type pooled struct {
	*row
	lastBroken int
	excess     float64
}

func (p *pool) add(cut *row) {
	if len(p.cuts) >= poolSize {
		slices.SortStableFunc(p.cuts, func(a, b pooled) int { return b.lastBroken - a.lastBroken })
		p.cuts = p.cuts[:poolSize*3/4]
	}
	p.cuts = append(p.cuts, pooled{row: cut, lastBroken: p.clock})
}

// broken returns up to limit cuts, the most broken first.
func (p *pool) broken(s *solution, limit int) (cuts []*row) {
	p.clock++
	var found []*pooled
	for k := range p.cuts {
		cut := &p.cuts[k]
		cut.excess = cut.violation(s)
		if cut.excess > worthwhile {
			found = append(found, cut)
		}
	}
	slices.SortStableFunc(found, func(a, b *pooled) int { return cmp.Compare(b.excess, a.excess) })
	for _, cut := range found[:min(limit, len(found))] {
		cut.lastBroken, cuts = p.clock, append(cuts, cut.row)
	}
	return cuts
}

package arcs

import (
	"context"
	"slices"

	"milkrun/solver/exact/internal/capacity"
)

// separate returns cuts that the solution breaks, from the cheapest source that has enough.
func (w *worker) separate(ctx context.Context, n *node, integral bool) []*row {
	limit := max(cutsPerRound, w.in.Stops()/4)
	cuts := w.pool.broken(&w.solution, limit)
	known := func(key uint64) bool { return slices.ContainsFunc(cuts, func(r *row) bool { return r.key == key }) }
	add := func(cut *row) {
		if !known(cut.key) {
			cuts = append(cuts, cut)
			w.pool.add(cut)
		}
	}
	if len(cuts) >= enoughCuts && n.depth > 0 {
		return cuts
	}
	effort := capacity.Strong
	if integral || n.depth > strongDepth {
		effort = capacity.Quick
	}
	for tries := 0; tries == 0 || n.depth == 0 && len(cuts) == 0 && tries < 3; tries++ {
		for _, cut := range w.separator.Separate(ctx, w.solution.flows, effort, limit) {
			if cut.Violation > worthwhile {
				add(capacityRow(cut))
			}
		}
	}
	for _, cut := range w.paths.broken(&w.solution, limit) {
		add(cut)
	}
	return cuts
}

// addCuts first builds the LP again without its slack cuts and dead columns, if they have piled up.
func (w *worker) addCuts(cuts []*row) {
	slack := 0
	for k := range w.rows {
		if w.lp.Slack(w.degrees()+k) > keptSlack {
			slack++
		}
	}
	if 3*slack > w.degrees()+len(w.rows) || len(w.columns) > 2*len(w.live) || w.crowded() {
		w.load(w.snapshot(keptSlack))
	}
	for _, cut := range cuts {
		w.addRow(cut)
	}
}

package arcs

import "sync"

// gains is how much each side of a split lifts the objective.
type gains [2]float64

func (g gains) score() float64 { return g[0] * g[1] }

// history holds pseudo-costs: the gains of past trials for each unit of distance.
type history struct {
	mu      sync.Mutex
	gains   map[uint64]gains
	average gains
}

// expect returns a candidate's likely score. One never tried gets the average times a prior.
func (h *history) expect(c candidate, prior float64) float64 {
	h.mu.Lock()
	defer h.mu.Unlock()
	spread := c.distances[0] * c.distances[1]
	if known, tried := h.gains[c.decisions[0].key]; tried {
		return spread * known.score()
	}
	return spread * prior * max(h.average.score(), 1e-30)
}

func (h *history) learn(c candidate, gained gains) {
	const mostKept = 200_000
	h.mu.Lock()
	defer h.mu.Unlock()
	if len(h.gains) > mostKept {
		clear(h.gains)
	}
	known, tried := h.gains[c.decisions[0].key]
	for side, gain := range gained {
		rate := gain / max(c.distances[side], 0.05)
		if !tried {
			known[side] = rate
		}
		known[side] += 0.4 * (rate - known[side])
		h.average[side] += 0.01 * (rate - h.average[side])
	}
	h.gains[c.decisions[0].key] = known
}

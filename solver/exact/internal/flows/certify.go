package flows

import (
	"context"
	"math"
	"slices"

	"milkrun/solver/exact/internal/qroutes"
)

// boundByWalks returns the Lagrangian bound of the cheapest walks over all arcs, or 0 if ctx ends
// first. It also returns the arcs of those walks, which the next round should know.
func (r *Relaxation) boundByWalks(ctx context.Context) (bound float64, wanted []qroutes.Arc) {
	w := r.routes
	known := make([][]int, len(r.nodes))
	for _, arc := range w.arcs {
		known[arc.From] = append(known[arc.From], arc.To)
	}
	if !r.listExits(ctx, func(from int) []int { return known[from] }) {
		return 0, nil
	}
	reward := r.bestReward(ctx)
	all := make([]int, len(r.nodes))
	for node := range all {
		all[node] = node
	}
	if !r.listExits(ctx, func(int) []int { return all }) {
		return 0, nil
	}
	costs := w.finder.Cheapest(ctx, w.exits, reward)
	if costs == nil {
		return 0, nil
	}
	for stop, cost := range costs {
		if !math.IsInf(cost, 1) {
			w.finder.Trace(stop, func(from, to int) { wanted = append(wanted, qroutes.Arc{From: from, To: to}) })
		}
	}
	sum, magnitude := r.pricedSides()
	fleet, rewards := r.cheapestFleet(costs), reward*float64(r.in.Stops())
	return r.safely(sum+rewards+fleet, magnitude+math.Abs(rewards)+math.Abs(fleet)), wanted
}

// listExits costs some arcs from each node, and reports whether ctx let it finish.
func (r *Relaxation) listExits(ctx context.Context, targets func(from int) []int) bool {
	s, w := r.newPairPricer(), r.routes
	for from := range w.exits {
		if ctx.Err() != nil {
			return false
		}
		s.shareCuts(from, 1)
		w.exits[from] = w.exits[from][:0]
		for _, to := range targets(from) {
			cost := s.reducedCost(from, to)
			if from == 0 {
				cost += r.prices[r.fleetAt()]
			}
			if to != from && !math.IsInf(cost, 1) {
				w.exits[from] = append(w.exits[from], w.finder.Exit(from, to, cost))
			}
		}
		s.shareCuts(from, 0)
	}
	return true
}

// cheapestFleet returns the least that a plan's routes can cost together, given the cheapest walk
// that ends at each stop. No two routes end at the same one.
func (r *Relaxation) cheapestFleet(costs []float64) (sum float64) {
	slices.Sort(costs)
	for k, cost := range costs[:r.in.FleetLimit()] {
		if k < r.fewest || cost < 0 {
			sum += cost
		}
	}
	return sum
}

// bestReward returns what to add to every stop's price. Smoothing makes walks look cheaper than they
// are, by about the same for each visit, and the bound is concave in the reward that makes up for it.
func (r *Relaxation) bestReward(ctx context.Context) float64 {
	const tries, golden = 10, 0.618034
	value := func(reward float64) float64 {
		costs := r.routes.finder.Cheapest(ctx, r.routes.exits, reward)
		if costs == nil {
			return 0
		}
		return reward*float64(r.in.Stops()) + r.cheapestFleet(costs)
	}
	low, high := -r.smoothing, 4*r.smoothing
	best := low + golden*(high-low)
	most := value(best)
	for range tries {
		trial := low + high - best
		if reached := value(trial); reached > most {
			best, trial, most = trial, best, reached
		}
		if trial < best {
			low = trial
		} else {
			high = trial
		}
	}
	return best
}

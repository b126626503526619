// Package flows bounds an instance of any size by the dual of a flow model (Gavish and Graves,
// 1978) with rounded capacity cuts.
//
// Each stop has prices for its degree, its balance of arcs, and the conservation of deliveries,
// pick-ups and the route's length or time. Any prices give a bound, once every pair of stops has
// been costed at them. Good prices come from climbing a smoothed dual (Nesterov, 2005) on a few
// promising pairs, with less smoothing in each round.
package flows

import (
	"context"
	"math"

	"milkrun/solver/exact/internal/capacity"
	"milkrun/solver/exact/internal/segment"
	"milkrun/solver/internal/alike"
)

// Pace says how much work a round does.
type Pace struct {
	Steps   int     // of the climb
	Cooling float64 // the share of the smoothing that is kept for the next round
	Cuts    bool
	Effort  capacity.Effort
}

// Relaxation holds prices that get better with each Round.
type Relaxation struct {
	*model
	separator *capacity.Separator
	places    *places
	pairs     []pair
	cuts      []cut
	// prices holds perNode values for each node, then one for the fleet, then one for each cut.
	prices    []float64
	typical   float64 // the distance between neighbours
	smoothing float64
	climber   climber
}

// New returns a Relaxation with prices guessed from the distances to the depot.
func New(problem *alike.Relaxation, rules *segment.Rules) *Relaxation {
	in := problem.Plain
	r := &Relaxation{model: newModel(problem, rules), separator: capacity.New(in), places: newPlaces(in)}
	r.prices = make([]float64, r.fleetAt()+1)
	return r
}

// Start picks the first pairs and prices. It returns a bound, which is 0 if ctx ends first.
func (r *Relaxation) Start(ctx context.Context) float64 { return r.start(ctx, 1) }

// FirstBound is Start for when no Round will follow. Where carrying loads outwards makes up most of the
// cost, it stops at a bound from degrees: costing pairs is then slow, as every pair along a ray from
// the depot is cheap, and it adds little to the radial bound.
func (r *Relaxation) FirstBound(ctx context.Context) float64 { return r.start(ctx, 0.8) }

func (r *Relaxation) start(ctx context.Context, steepest float64) float64 {
	nearest := r.pricePairs(ctx)
	if nearest == nil {
		return 0
	}
	bound := r.bound(nearest)
	if slope := r.guessPrices(nearest); slope > steepest {
		return bound
	}
	if cheapest := r.pricePairs(ctx); cheapest != nil {
		r.choosePairs(cheapest)
		bound = max(bound, r.bound(cheapest))
	}
	return bound
}

// Round improves the prices and returns the bound that they give, which may be below that of an
// earlier round. It is 0 if ctx ends first.
func (r *Relaxation) Round(ctx context.Context, pace Pace) float64 {
	if r.pairs == nil {
		return 0
	}
	r.climber.climb(ctx, r, pace.Steps)
	cheapest := r.pricePairs(ctx)
	if cheapest == nil {
		return 0
	}
	bound := r.bound(cheapest)
	if pace.Cuts {
		r.renewCuts(ctx, pace.Effort)
	}
	r.choosePairs(cheapest)
	r.smoothing = max(r.smoothing*pace.Cooling, leastSmoothing*r.typical)
	return bound
}

// Smoothing, as shares of the typical distance.
const firstSmoothing, leastSmoothing = 0.15, 0.002

// Smoothing returns the smoothing of the next round, as a share of the distance between neighbours.
// It costs the bound about a fifth of that share, and the less there is, the slower the climb.
func (r *Relaxation) Smoothing() float64 { return r.smoothing / r.typical }

// guessPrices splits each distance between carrying loads outwards and touring the stops. On evenly
// spread stops the bound is about slope·radial + √(1-slope²)·tour, which this slope maximises.
func (r *Relaxation) guessPrices(nearest []shortlist) (slope float64) {
	var tour, deliveries, pickups, farthest float64
	radius := make([]float64, len(r.nodes))
	for stop := 1; stop < len(r.nodes); stop++ {
		radius[stop] = r.problem.Arc(0, stop) + r.problem.Arc(stop, 0)
		deliveries += radius[stop] * r.nodes[stop].delivery
		pickups += radius[stop] * r.nodes[stop].pickup
		tour += nearest[stop].middling(radius[stop] / 2)
		farthest = max(farthest, radius[stop])
	}
	stops := float64(r.in.Stops())
	radial, amount := deliveries, deliveryPrice
	if pickups > deliveries {
		radial, amount = pickups, pickupPrice
	}
	r.typical = max(tour/stops, 0.05*radial/stops, 1e-4*farthest/stops, 1e-9)
	r.smoothing = firstSmoothing * r.typical
	slope = min(0.9, radial/math.Hypot(radial, r.typical*stops))
	for stop := 1; stop < len(r.nodes); stop++ {
		r.prices[perNode*stop+amount] = slope * radius[stop]
		r.prices[perNode*stop+degreePrice] = (1 - slope*slope/2) * nearest[stop].middling(radius[stop]/2) / 3
	}
	return slope
}

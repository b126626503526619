package flows

import (
	"math"
	"slices"

	"milkrun/solver/exact/internal/qroutes"
)

// routes makes the relaxation choose whole walks in place of single pairs. That is far tighter, as a
// vehicle can then no longer pass load or budget to another on the way.
type routes struct {
	blend      qroutes.Blend
	finder     qroutes.Finder
	arcs       []qroutes.Arc
	owners     []owner // by arc
	costs, use []float64
	exits      [][]qroutes.Exit
	// The number of routes is drawn towards that of the last round, which keeps the dual smooth.
	count, lastCount float64
	stopsEach        float64
}

type owner struct{ pair, way int }

// OnWalks returns a Relaxation that keeps to one resource, and starts from this one's prices and cuts.
// Along a route the flow prices add up to what the stops' amounts are worth, so that is moved to the
// degree prices, where the resource can put it to better use. The flow prices then stay at 0.
func (r *Relaxation) OnWalks(discretised *qroutes.Discretised) *Relaxation {
	const firstWalkSmoothing = 0.08
	next := &Relaxation{
		model: r.model, separator: r.separator, places: r.places, fewest: r.fewest,
		typical: r.typical, smoothing: firstWalkSmoothing * r.typical,
		pairs: slices.Clone(r.pairs), cuts: slices.Clone(r.cuts), prices: slices.Clone(r.prices),
		routes: &routes{
			blend: qroutes.Blend{Discretised: discretised}, finder: qroutes.Finder{Discretised: discretised},
			exits: make([][]qroutes.Exit, len(r.nodes)),
			count: r.Routes(), stopsEach: max(1, float64(r.in.Stops())/r.Routes()),
		},
	}
	for c := range next.cuts {
		next.cuts[c].crossing = slices.Clone(next.cuts[c].crossing)
	}
	for stop := 1; stop < len(r.nodes); stop++ {
		p, n := pricesOf(next.prices, stop), &r.nodes[stop]
		*p = [perNode]float64{degreePrice: p[degreePrice] + (p[deliveryPrice]*n.delivery+p[pickupPrice]*n.pickup)/2}
	}
	next.listArcs()
	return next
}

// Routes returns the number of routes in the last solution, and at least 1.
func (r *Relaxation) Routes() (sum float64) {
	for _, flow := range r.last {
		if flow.From == 0 {
			sum += flow.Value
		}
	}
	return max(sum, 1)
}

// Demand returns how many times the last solution would use up a resource.
func (r *Relaxation) Demand(discretised *qroutes.Discretised) (sum float64) {
	for _, flow := range r.last {
		share := discretised.Share(flow.From, flow.To)
		if flow.From != 0 && flow.To != 0 {
			share = (share + discretised.Share(flow.To, flow.From)) / 2
		}
		sum += flow.Value * share
	}
	return sum
}

func (r *Relaxation) listArcs() {
	w := r.routes
	w.arcs, w.owners, w.lastCount = w.arcs[:0], w.owners[:0], w.count
	for k := range r.pairs {
		p := &r.pairs[k]
		for way, arc := range [2]qroutes.Arc{{From: p.from, To: p.to}, {From: p.to, To: p.from}} {
			if !math.IsInf(p.arcs[way].distance, 1) {
				w.arcs, w.owners = append(w.arcs, arc), append(w.owners, owner{k, way})
			}
		}
	}
	w.costs, w.use = make([]float64, len(w.arcs)), make([]float64, len(w.arcs))
	w.blend.SetArcs(w.arcs)
}

// chooseWalks sets each pair's use, adds to the gradient and returns the soft minimum of all routes.
func (r *Relaxation) chooseWalks(prices, gradient []float64) float64 {
	w := r.routes
	for k, arc := range w.arcs {
		p := &r.pairs[w.owners[k].pair]
		credit := p.cutPrice + prices[perNode*arc.From+degreePrice] + prices[perNode*arc.To+degreePrice]
		w.costs[k], p.use = p.arcs[w.owners[k].way].distance-credit, 0
		if arc.From == 0 {
			w.costs[k] += prices[r.fleetAt()]
		}
	}
	least := w.blend.Least(w.costs, r.smoothing, w.stopsEach*r.smoothing, w.use)
	if math.IsInf(least, 1) {
		return 0
	}
	stiffness := 5 * r.typical
	w.count = max(float64(r.fewest), min(w.lastCount-least/stiffness, float64(r.in.FleetLimit())))
	for k, arc := range w.arcs {
		use := w.count * w.use[k]
		r.pairs[w.owners[k].pair].use += use
		gradient[perNode*arc.From+degreePrice] -= use
		gradient[perNode*arc.To+degreePrice] -= use
	}
	return w.count*least + stiffness/2*(w.count-w.lastCount)*(w.count-w.lastCount)
}

// freedom says how boldly each stop's price may move. A walk can loop many times through stops that
// take little of the resource, which multiplies any change to theirs.
func (w *routes) freedom() []float64 {
	freedom := make([]float64, len(w.exits))
	for stop := range freedom {
		freedom[stop] = 1
	}
	for _, arc := range w.arcs {
		freedom[arc.To] = min(freedom[arc.To], 0.04+w.stopsEach*w.blend.Share(arc.From, arc.To))
	}
	return freedom
}

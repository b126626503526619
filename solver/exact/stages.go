package exact

import (
	"context"
	"math"
	"time"

	"milkrun/solver/exact/internal/arcs"
	"milkrun/solver/exact/internal/bcp"
	"milkrun/solver/exact/internal/network"
	"milkrun/solver/exact/internal/relax"
	"milkrun/solver/exact/internal/subsets"
	"milkrun/solver/exact/internal/timeshare"
	"milkrun/solver/highs"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/vrp"
)

// proof is one instance on its way through the methods, cheapest first.
type proof struct {
	in   *vrp.Instance
	best *incumbent.Tracker
	opts Options
	arcs *arcSearch // nil until it has run
}

func newProof(in *vrp.Instance, best *incumbent.Tracker, opts Options) *proof {
	opts.Threads = max(opts.Threads, 1)
	return &proof{in: in, best: best, opts: opts}
}

func (p *proof) bySubsets(ctx context.Context) error {
	if !subsets.Takes(p.in) {
		return nil
	}
	// Many rules at once can make it slow, and the other methods may then do better.
	if p.in.Stops() > quickStops && p.in.Features() != 0 {
		var cancel context.CancelFunc
		ctx, cancel = timeshare.Of(ctx, 0.75)
		defer cancel()
	}
	subsets.Solve(ctx, p.in, p.best)
	return nil
}

// byRelaxing gives a large instance a fair bound, since the other methods take seconds over their first.
func (p *proof) byRelaxing(ctx context.Context) error {
	const large = 100
	if p.in.Stops() <= large {
		p.best.RaiseBound(relax.Quick(ctx, p.in))
		return nil
	}
	// On many long routes one exact labelling takes longer than the relaxations need to converge.
	const hardToLabel = 8000 // stops, times the stops on a route
	if p.in.Stops() > arcs.MaxStops && !p.in.HasWindows() && p.in.Stops()*p.stopsPerRoute() > hardToLabel {
		return relax.Raise(ctx, p.in, p.best)
	}
	enough := time.Duration(p.in.Stops()*p.in.Stops()) * 100 * time.Microsecond
	ctx, cancel := context.WithTimeout(ctx, min(timeshare.Left(ctx)/5, enough))
	defer cancel()
	return relax.Raise(ctx, p.in, p.best)
}

// byArcs runs branch-and-cut for as long as it looks set to finish. It proves instances with long
// routes and loose limits many times faster than pricing does, and makes little headway on others.
// Its bound gains nearly as much with each doubling of the time, so the last gain tells which it is.
func (p *proof) byArcs(ctx context.Context) error {
	p.arcs = newArcSearch(ctx, p.in, p.best)
	if p.arcs == nil {
		return nil
	}
	if p.opts.Threads > 1 {
		highs.Prepare()
	}
	const shortRoute = 8
	allowed := timeshare.Left(ctx) / 4
	if p.stopsPerRoute() < shortRoute {
		allowed /= 16
	}
	slice := min(allowed/4, time.Duration(p.in.Stops()*p.in.Stops())*50*time.Microsecond)
	for spent, before := time.Duration(0), math.Inf(-1); spent+slice <= allowed; slice = spent {
		running, cancel := context.WithTimeout(ctx, slice)
		err := p.arcs.Run(running, p.opts.Threads)
		ended := running.Err() == nil || ctx.Err() != nil
		cancel()
		if err != nil || ended {
			return err
		}
		spent += slice
		bound, doublings := p.arcs.Bound(), math.Log2(float64(allowed)/float64(spent))
		promising := bound+0.7*(bound-before)*doublings >= p.arcs.best.State().Cost
		// While another thread compiles the engine there is nothing better to do.
		if waiting := p.opts.Threads > 1 && !highs.Ready(); !promising && !waiting || slice <= 0 {
			break
		}
		before = bound
	}
	return nil
}

func (p *proof) byRoutes(ctx context.Context) error {
	if !bcp.Takes(p.in) {
		return nil
	}
	opts := bcp.Options{Threads: p.opts.Threads, Seed: p.opts.Seed, Routes: p.opts.FleetRoutes}
	if opts.Routes == nil && p.opts.Routes != nil {
		opts.Routes = func() vrp.FleetPlan { return vrp.Plan(p.opts.Routes()).FleetPlan() }
	}
	return bcp.Solve(ctx, network.New(p.in), p.best, opts)
}

// byWhatIsLeft takes over where pricing has proved out of reach.
func (p *proof) byWhatIsLeft(ctx context.Context) error {
	if err := relax.Raise(ctx, p.in, p.best); err != nil || p.arcs == nil || p.best.State().Settled() {
		return err
	}
	return p.arcs.Run(ctx, p.opts.Threads)
}

func (p *proof) stopsPerRoute() int {
	return p.in.Stops() / max(len(p.best.State().Plan), p.in.MinVehicles(), 1)
}

package bcp

import (
	"context"
	"errors"
	"math"

	"milkrun/solver/exact/internal/capacity"
	"milkrun/solver/exact/internal/master"
	"milkrun/solver/exact/internal/network"
	"milkrun/solver/exact/internal/pricing"
)

var (
	errClosed     = errors.New("the node's bound has reached the cutoff")
	errOutOfReach = errors.New("pricing takes too much time or memory")
)

// worker solves one node after another, with an LP and labels of its own.
type worker struct {
	ctx    context.Context
	opts   Options
	net    *network.Fleet
	tree   *tree
	target *target
	lp     *master.Master
	pricer *pricing.Pricer
	// The first separator is for loads. A second, if there is one, is for the limit on time.
	separators []*capacity.Separator

	node           *node
	rough          bool // the point comes from the augmented Lagrangian
	artificialCost float64
	point          master.Point // the LP's last optimum
	proof          proof        // from the last exact pricing
}

func runWorker(ctx context.Context, t *tree, opts Options) (err error) {
	defer func() {
		if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
			err = nil
		}
	}()
	first := t.take()
	if first == nil {
		return nil
	}
	net := t.target.net
	lp, err := master.New(ctx, net, t.target.typical, int(opts.Seed))
	if err != nil {
		return err
	}
	defer lp.Close()
	w := &worker{
		ctx: ctx, opts: opts, net: net, tree: t, target: t.target,
		lp: lp, pricer: pricing.New(net.Size), separators: []*capacity.Separator{capacity.New(net.Loads)},
	}
	if work := net.Workload(); work != nil {
		w.separators = append(w.separators, capacity.New(work))
	}
	for w.node = first; w.node != nil && !t.target.best.State().Settled(); w.node = t.take() {
		children, err := w.solve()
		// A node that cannot be solved keeps its bound, and that caps the bound of the whole tree.
		unsolved := errors.Is(err, errOutOfReach) || errors.Is(err, master.ErrUnsolved)
		if err != nil && !errors.Is(err, errClosed) && !unsolved {
			return err
		}
		t.replace(w.node, children)
	}
	return nil
}

// solve raises the node's bound for as long as that pays, and then branches.
func (w *worker) solve() ([]*node, error) {
	n := w.node
	if n.fleet.Fewest > n.fleet.Most {
		return nil, w.raise(math.Inf(1))
	}
	if err := w.raise(n.bound); err != nil {
		return nil, err
	}
	w.artificialCost = 2 * min(w.target.cutoff()+1, 4*w.target.typical)
	w.lp.Rescale(min(max(w.target.cutoff(), 1), w.target.typical))
	w.lp.Load(n.fleet, n.rows, n.routes, w.artificialCost)
	if !n.isEnumerated && (w.net.Size > roughAbove || w.opts.AlwaysRough) {
		enough, err := w.approach()
		if err != nil {
			return nil, err
		}
		if enough {
			return w.branch()
		}
	}
	if err := w.strengthen(); err != nil {
		return nil, err
	}
	return w.branch()
}

// raise records a bound on the node, and returns errClosed if nothing of interest is left in it.
func (w *worker) raise(bound float64) error {
	w.tree.raise(w.node, bound)
	if w.node.bound >= w.target.cutoff() {
		return errClosed
	}
	return nil
}

// solveLP also offers the optimum as a plan if it is one.
func (w *worker) solveLP() (err error) {
	if w.point, err = w.lp.Solve(w.ctx); err != nil {
		return err
	}
	if w.point.Cost < w.target.cutoff() && wholeRoutes(w.point) {
		w.target.best.Offer(w.net.Plan(w.point.Routes))
	}
	return w.raise(w.node.bound)
}

// mainRoutes returns the routes of the LP's optimum, but for those that it hardly uses.
func (w *worker) mainRoutes() (routes []network.Route) {
	const minorShare = 0.02
	for k, route := range w.point.Routes {
		if w.point.Shares[k] > minorShare {
			routes = append(routes, route)
		}
	}
	return routes
}

func wholeRoutes(point master.Point) bool {
	for _, share := range point.Shares {
		if share < 1-wholeTolerance {
			return false
		}
	}
	return len(point.Shares) > 0
}

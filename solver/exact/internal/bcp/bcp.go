// Package bcp is branch-cut-and-price on the set-partitioning model, after Subramanian, Uchoa, Pessoa
// and Ochi (2013) and Pecin, Pessoa, Poggi and Uchoa (2017). Each node of the tree prices routes,
// adds cuts, removes arcs by reduced cost and, once few routes are left, lists them all. Each vehicle
// type is a pricing problem of its own, as in Pessoa, Sadykov and Uchoa (2018).
package bcp

import (
	"context"
	"slices"

	"milkrun/solver/exact/internal/network"
	"milkrun/solver/exact/internal/pricing"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/reach"
	"milkrun/solver/internal/together"
	"milkrun/solver/vrp"
)

// Takes reports whether an instance is small enough for Solve. Each vehicle type has tables of all arcs.
func Takes(in *vrp.Instance) bool {
	const maxTypes, maxArcs = 40, 3_000_000
	types := len(reach.Vehicles(in))
	return in.Stops() <= pricing.MaxStops && types > 0 && types <= maxTypes && types*in.Stops()*in.Stops() <= maxArcs
}

// MaxThreads keeps the labels and lists of all workers within the memory limit.
const MaxThreads = 2

// Options steer Solve. The switches let tests reach code that tiny instances would never need.
type Options struct {
	Threads int
	Seed    int64
	Routes  func() vrp.FleetPlan // good routes to start from; may be nil

	NoEnumeration bool // never list all routes within the gap
	NoPartition   bool // never hand a list to the engine as a MIP
	NoCuts        bool
	AlwaysRough   bool // however small the LP
	NoNeighbours  bool // start from routes that may return to any stop
}

// Solve works on best until it is settled, ctx ends, or pricing or memory is at its limit.
func Solve(ctx context.Context, net *network.Fleet, best *incumbent.Tracker, opts Options) error {
	t := newTree(newTarget(net, best))
	t.add(rootNode(net, t.target, opts))

	if opts.Threads <= 1 {
		return runWorker(ctx, t, opts)
	}
	working, stop := context.WithCancel(ctx)
	defer stop()
	work := func() error {
		defer stop()
		defer t.halt()
		return runWorker(working, t, opts)
	}
	return together.Run(slices.Repeat([]func() error{work}, min(opts.Threads, MaxThreads))...)
}

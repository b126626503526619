// Package bcp is branch-cut-and-price on the set-partitioning model, after Subramanian, Uchoa, Pessoa
// and Ochi (2013) and Pecin, Pessoa, Poggi and Uchoa (2017). Each node of the tree prices routes,
// adds cuts, removes arcs by reduced cost and, once few routes are left, lists them all.
package bcp

import (
	"context"
	"errors"
	"slices"

	"milkrun/solver/exact/internal/master"
	"milkrun/solver/exact/internal/network"
	"milkrun/solver/exact/internal/pricing"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/together"
)

// MaxStops is the most that Solve takes.
const MaxStops = pricing.MaxStops

// maxThreads keeps the labels and lists of all workers within the memory limit.
const maxThreads = 2

// Options steer Solve. The switches let tests reach code that tiny instances would never need.
type Options struct {
	Threads int
	Seed    int64
	Routes  func() [][]int // good routes to start from; may be nil

	NoListing    bool // never list all routes within the gap
	NoPartition  bool // never hand a list to the engine as a MIP
	NoCuts       bool
	AlwaysSketch bool // however small the LP
	NoNeighbours bool // start from routes that may return to any stop
}

// Solve works on best until it is settled, ctx ends, or pricing or memory is at its limit.
func Solve(ctx context.Context, net *network.Network, best *incumbent.Tracker, opts Options) error {
	gauge := pricing.NewGauge(net, sampleRoutes(net, best))
	t := newTree(newTarget(net, best))
	t.add(rootNode(net, gauge, t.target, opts))

	working, stop := context.WithCancel(ctx)
	defer stop()
	work := func() error {
		defer stop()
		defer t.halt()
		err := runWorker(working, t, gauge, opts)
		if working.Err() != nil && errors.Is(err, working.Err()) {
			return nil
		}
		return err
	}
	return together.Run(slices.Repeat([]func() error{work}, min(max(opts.Threads, 1), maxThreads))...)
}

func rootNode(net *network.Network, gauge *pricing.Gauge, goal *target, opts Options) *node {
	neighbours := firstNeighbours
	if opts.NoNeighbours {
		neighbours = 0
	}
	root := &node{
		fleet:      master.Fleet{Fewest: net.Instance.MinVehicles(), Most: goal.mostRoutes()},
		graph:      pricing.NewGraph(net),
		relaxation: pricing.NewRelaxation(net, network.Windows, neighbours),
	}
	routes := slices.Clone(goal.best.State().Plan)
	if opts.Routes != nil {
		pool := opts.Routes()
		routes = append(routes, pool[:min(len(pool), poolRoutesPerStop*net.Size)]...)
	}
	for stop := 1; stop < net.Size; stop++ {
		routes = append(routes, []int{stop})
	}
	root.routes = slices.DeleteFunc(routes, func(stops []int) bool { return len(stops) == 0 || !net.Allows(stops, net.Rules) })
	return root
}

// sampleRoutes returns the best plan, or else a tour that always drives to the nearest stop left.
func sampleRoutes(net *network.Network, best *incumbent.Tracker) [][]int {
	if plan := best.State().Plan; plan != nil {
		return plan
	}
	var tour []int
	visited := make([]bool, net.Size)
	for at := 0; len(tour) < net.Size-1; tour = append(tour, at) {
		distances, nearest := net.Forward.Distance[at], 0
		for stop := 1; stop < net.Size; stop++ {
			if !visited[stop] && (nearest == 0 || distances[stop] < distances[nearest]) {
				nearest = stop
			}
		}
		at, visited[nearest] = nearest, true
	}
	return [][]int{tour}
}

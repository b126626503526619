package qroutes

import (
	"cmp"
	"math"
	"slices"

	"milkrun/solver/exact/internal/segment"
	"milkrun/solver/internal/reach"
	"milkrun/solver/vrp"
)

// resource is one limit on a route. Service starts at a stop with from opens to closes of it used, and
// a route that arrives with less waits.
type resource struct {
	step          func(from, to int) float64
	opens, closes []float64 // by node
	limit         float64   // the highest of closes
	merit         float64   // how much it is preferred to others that routes use as much of
}

// resources returns the limits of the instance. Deliveries and pick-ups each fit the capacity, and so
// does their mean, which keeps both in check where neither prevails.
func resources(in *vrp.Instance, rules *segment.Rules) (all []resource) {
	add := func(merit float64, step func(from, to int) float64, hours func(stop int) (opens, closes float64)) {
		r := resource{step: step, merit: merit}
		r.opens, r.closes = make([]float64, len(in.Nodes)), make([]float64, len(in.Nodes))
		for stop := 1; stop < len(in.Nodes); stop++ {
			r.opens[stop], r.closes[stop] = hours(stop)
			r.limit = max(r.limit, r.closes[stop])
		}
		if r.limit > 0 && !math.IsInf(r.limit, 1) { // a capacity always is
			all = append(all, r)
		}
	}
	blends := []struct{ share, merit float64 }{{share: 0.5, merit: 1.1}, {share: 1, merit: 1}, {share: 0, merit: 1}}
	for _, blend := range blends {
		amount := func(_, to int) float64 {
			return blend.share*in.Nodes[to].Delivery + (1-blend.share)*in.Nodes[to].Pickup
		}
		add(blend.merit, amount, func(int) (float64, float64) { return 0, reach.Ceiling(in.Capacity) })
	}
	for _, budget := range rules.Budgets() {
		limit := withRounding(budget.Limit)
		add(1, budget.Step, func(stop int) (float64, float64) { return 0, limit - budget.Home[stop] })
	}
	if in.HasWindows() {
		start, end := in.Nodes[0].Hours()
		step := func(from, to int) float64 { return reach.Step(in, from, to) }
		add(1.5, step, func(stop int) (float64, float64) {
			opens, closes := in.Nodes[stop].Hours()
			latest := min(withRounding(reach.Ceiling(closes)), withRounding(reach.Ceiling(end))-rules.Times.Home[stop])
			return max(0, opens-start), latest - start
		})
	}
	return all
}

// withRounding adds more than sums and differences of this size can be off by.
func withRounding(value float64) float64 { return value + 1e-11*math.Abs(value) }

// critical returns the resource that a plan's routes use most of, or the first if there is no plan.
func critical(all []resource, plan [][]int) resource {
	used := func(r resource) (share float64) {
		for _, stops := range plan {
			progress, from := 0.0, 0
			for _, to := range stops {
				progress, from = max(progress+r.step(from, to), r.opens[to]), to
			}
			share += r.merit * progress / r.limit
		}
		return share
	}
	return slices.MaxFunc(all, func(a, b resource) int { return cmp.Compare(used(a), used(b)) })
}

// discretised is a resource in whole levels. Each step is rounded down, so every valid route keeps it.
type discretised struct {
	resource
	perUnit     float64
	levels      int
	first, last []int // the levels at which each stop can be served
}

// discretise takes about maxLevels at most. It returns nil if so many steps round to nothing that the
// resource would say little.
func (r resource) discretise(in *vrp.Instance, maxLevels int) *discretised {
	least := make([]float64, len(in.Nodes)) // by stop, of the steps from other stops
	for to := 1; to < len(least); to++ {
		least[to] = r.limit
		for from := 1; from < len(least); from++ {
			if from != to {
				least[to] = min(least[to], r.step(from, to))
			}
		}
	}
	d := &discretised{resource: r, perUnit: r.bestScale(least, maxLevels)}
	// A step of no levels counts as one, so that the recursion ends. The limits rise by all that this can add.
	lifted := 0
	for _, step := range least[1:] {
		if step*d.perUnit < 1 {
			lifted++
		}
	}
	lifted = min(lifted, mostStops(in))
	if lifted > maxLevels {
		return nil
	}
	for node := range in.Nodes {
		d.first = append(d.first, d.level(r.opens[node]))
		d.last = append(d.last, d.level(withRounding(r.closes[node]))+lifted)
	}
	d.levels = slices.Max(d.last)
	return d
}

// bestScale returns the levels to a unit that lose least to rounding, and of near equals the fewest.
// Whole amounts then lose nothing.
func (r resource) bestScale(steps []float64, maxLevels int) (perUnit float64) {
	const worthMoreLevels, nearlyOne = 1.002, 0.99
	best := -1.0
	for levels := 1 + maxLevels/16; levels <= maxLevels; levels++ {
		scale, kept := (float64(levels)+nearlyOne)/r.limit, 0.0
		for _, step := range steps {
			kept += math.Floor(step*scale) / float64(levels)
		}
		if kept > best*worthMoreLevels {
			best, perUnit = kept, scale
		}
	}
	return perUnit
}

func (d *discretised) level(used float64) int { return int(min(max(used, 0), 2*d.limit) * d.perUnit) }

// levelsOf returns the levels that an arc uses. The way home is part of each stop's last level.
func (d *discretised) levelsOf(from, to int) int {
	switch {
	case to == 0:
		return 0
	case from == 0:
		return d.level(d.step(from, to))
	}
	return max(1, d.level(d.step(from, to)))
}

// mostStops returns how many stops a route can have, going by their amounts.
func mostStops(in *vrp.Instance) int {
	var amounts []float64
	for _, node := range in.Nodes[1:] {
		amounts = append(amounts, (node.Delivery+node.Pickup)/2)
	}
	slices.Sort(amounts)
	load := 0.0
	for stops, amount := range amounts {
		load += amount
		if load > withRounding(reach.Ceiling(in.Capacity)) {
			return stops
		}
	}
	return len(amounts)
}

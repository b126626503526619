package milp

import (
	"context"

	"milkrun/solver/internal/reach"
	"milkrun/solver/vrp"
)

// measure is a quantity that grows along a route: its length, its duration or the time of day.
type measure struct {
	scale
	name      string
	step      func(from, to int) float64
	low, high []float64 // by node: its range at the start of service, or on leaving the depot
	limit     float64   // on return
}

// room returns how far above its lowest the measure can be at from, on a route that goes on to to.
func (m *measure) room(from, to int) float64 {
	high := m.limit
	if to != 0 {
		high = m.high[to]
	}
	return min(m.high[from], high-m.step(from, to)) - m.low[from]
}

// limited returns the measure of a sum that starts at 0, or nil if no route can pass the limit.
func limited(
	name string, in *vrp.Instance, limit float64, step func(from, to int) float64, trips func() reach.Trips,
) *measure {
	if limit >= longestSum(in, step)+longestWait(in) {
		return nil
	}
	least := trips()
	m := &measure{name: name, step: step, low: least.Out, high: make([]float64, len(in.Nodes)), limit: limit}
	for stop := 1; stop < len(in.Nodes); stop++ {
		m.high[stop] = limit - least.Home[stop]
	}
	return m
}

// clock returns the time of day, or nil without windows.
func clock(ctx context.Context, in *vrp.Instance, step func(from, to int) float64) *measure {
	if !in.HasWindows() {
		return nil
	}
	m := &measure{
		name: "clock", step: step, low: reach.VehicleOf(in, 0).Earliest(ctx), high: make([]float64, len(in.Nodes)),
	}
	// Leaving before any stop can be served on arrival only adds waiting.
	opens, closes := in.Nodes[0].Hours()
	worthLeaving := closes
	for stop := 1; stop < len(in.Nodes); stop++ {
		worthLeaving = min(worthLeaving, m.low[stop]-step(0, stop))
	}
	m.low[0] = max(opens, worthLeaving)
	// Leaving after every stop has opened saves none.
	m.limit = min(closes, max(m.low[0], longestWait(in))+min(longestSum(in, step), reach.Ceiling(in.DurationLimit())))
	home := reach.VehicleOf(in, 0).Times(ctx).Home
	for i, node := range in.Nodes {
		_, latest := node.Hours()
		m.high[i] = min(latest, m.limit-home[i])
	}
	return m
}

// longestSum bounds from above what the steps of one route can add up to.
func longestSum(in *vrp.Instance, step func(from, to int) float64) (sum float64) {
	for from := range in.Nodes {
		longest := 0.0
		for to := range in.Nodes {
			longest = max(longest, step(from, to))
		}
		sum += longest
	}
	return sum
}

// longestWait returns the time at which the last node opens.
func longestWait(in *vrp.Instance) (last float64) {
	for _, node := range in.Nodes {
		opens, _ := node.Hours()
		last = max(last, opens)
	}
	return last
}

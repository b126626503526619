package vrp

import (
	"math"
	"slices"
)

// makeStopsOptional lets every stop be left out, at a cost so high that one more stop served
// outweighs any saving.
func (in *Instance) makeStopsOptional() {
	if in.WhatFitsCost > 0 {
		return
	}
	in.WhatFitsCost = min(math.Pow(10, math.Ceil(math.Log10(in.costCeiling()+2))), MaxValue)
	in.Nodes = slices.Clone(in.Nodes)
	for stop := 1; stop < len(in.Nodes); stop++ {
		if node := &in.Nodes[stop]; !node.Optional {
			node.Optional, node.SkipCost = true, in.WhatFitsCost
		}
	}
}

// costCeiling returns a cost that no valid plan passes. It owes nothing to the settings that a run
// may override, so that the costs and bounds of such runs can be compared.
func (in *Instance) costCeiling() float64 {
	longest, slowest := in.longestLeg()
	opening, service, skipped := 0.0, 0.0, 0.0
	for i := range in.NodeCount() {
		node := in.Node(i)
		for _, window := range node.Windows() {
			opening = max(opening, window.Earliest)
		}
		service, skipped = max(service, node.Service), skipped+node.SkipCost
	}
	// A stop adds at most two legs and one reload, and a route waits no later than the last opening.
	perStop, perRoute := 0.0, 0.0
	for _, t := range in.VehicleTypes() {
		length, duration := 2*longest, 2*slowest+service+t.ReloadTime
		perStop = max(perStop, t.DistanceCost*length+t.TimeCost*duration)
		idle := opening
		if t.Break != nil {
			idle = max(idle, t.Break.Window.Earliest) + t.Break.Duration
		}
		perRoute = max(perRoute, t.Cost(0, idle))
	}
	return skipped + (perStop+perRoute)*float64(in.Stops())
}

// longestLeg returns a length and a time that no leg passes.
func (in *Instance) longestLeg() (length, time float64) {
	if in.Metric == Matrix {
		length = largestCell(in.Distances)
	} else {
		for i := range in.NodeCount() {
			length = max(length, 2*in.Distance(0, i)+2)
		}
	}
	if in.Durations != nil {
		return length, largestCell(in.Durations)
	}
	return length, length * in.Pace()
}

func largestCell(table [][]float64) float64 {
	largest := 0.0
	for i, row := range table {
		for j, cell := range row {
			if i != j {
				largest = max(largest, cell)
			}
		}
	}
	return largest
}

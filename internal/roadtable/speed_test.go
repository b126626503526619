package roadtable

import (
	"testing"

	"milkrun/solver/vrp"
)

func TestTheSpeedFactorHoldsOnRoadTimes(t *testing.T) {
	table := Table{Distances: [][]float64{{0, 9}, {9, 0}}, Durations: [][]float64{{0, 12}, {10, 0}}}
	measured, _ := table.Attach(&vrp.Instance{Nodes: make([]vrp.Node, 2), Speed: 20, RoadSpeedFactor: 0.5})
	if time, length := measured.TravelTime(0, 1), measured.Distance(0, 1); time != 24 || length != 9 {
		t.Errorf("the trip of %g km takes %g minutes", length, time)
	}
}

package vrptest

import (
	"math"
	"testing"

	"milkrun/solver/vrp"
)

// A test on these instances is worth little unless each rule often decides the answer.
func TestEveryRuleOftenChangesTheOptimum(t *testing.T) {
	without := map[vrp.Features]func(*vrp.Instance, *vrp.VehicleType, *vrp.Node){
		vrp.SeveralDepots:  func(_ *vrp.Instance, t *vrp.VehicleType, _ *vrp.Node) { t.Start, t.End = 0, 0 },
		vrp.SeveralTrips:   func(_ *vrp.Instance, t *vrp.VehicleType, _ *vrp.Node) { t.MaxTrips = 1 },
		vrp.VehicleCosts:   func(_ *vrp.Instance, t *vrp.VehicleType, _ *vrp.Node) { t.TimeCost = 0 },
		vrp.OpenRoutes:     func(_ *vrp.Instance, t *vrp.VehicleType, _ *vrp.Node) { t.Open = false },
		vrp.Shifts:         func(_ *vrp.Instance, t *vrp.VehicleType, _ *vrp.Node) { t.Shift = vrp.Always() },
		vrp.StopLimits:     func(_ *vrp.Instance, t *vrp.VehicleType, _ *vrp.Node) { t.MaxStops = vrp.Unlimited },
		vrp.Breaks:         func(_ *vrp.Instance, t *vrp.VehicleType, _ *vrp.Node) { t.Break = nil },
		vrp.SeveralWindows: func(_ *vrp.Instance, _ *vrp.VehicleType, n *vrp.Node) { n.LaterWindows = nil },
		vrp.SkillNeeds:     func(_ *vrp.Instance, _ *vrp.VehicleType, n *vrp.Node) { n.Needs = 0 },
		vrp.OptionalStops:  func(_ *vrp.Instance, _ *vrp.VehicleType, n *vrp.Node) { n.Optional = false },
		vrp.SeveralKinds:   func(in *vrp.Instance, _ *vrp.VehicleType, _ *vrp.Node) { in.LoadKinds = nil },
		vrp.ShipmentPairs:  func(in *vrp.Instance, _ *vrp.VehicleType, _ *vrp.Node) { in.Shipments = nil },
	}
	const seeds = 300
	decided, solvable := map[vrp.Features]int{}, 0
	for seed := range uint64(seeds) {
		in := RandomFleet(seed, 3)
		if err := in.Validate(); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		optimum := Optimum(in)
		if !math.IsInf(optimum, 1) {
			solvable++
		}
		for feature, drop := range without {
			other := RandomFleet(seed, 3)
			for k := range other.Nodes {
				drop(other, &other.Fleet[k%len(other.Fleet)], &other.Nodes[k])
			}
			if in.Features().Has(feature) && Optimum(other) != optimum {
				decided[feature]++
			}
		}
	}
	for feature := range without {
		if decided[feature] < 5 {
			t.Errorf("%s changed only %d answers", feature.Names(), decided[feature])
		}
	}
	if solvable < seeds/2 || solvable > seeds*9/10 {
		t.Errorf("%d of %d have a plan", solvable, seeds)
	}
}

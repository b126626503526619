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
	for feature, drop := range without {
		decided := 0
		for seed := range uint64(60) {
			mix := feature | vrp.VehicleCosts
			in, other := RandomWith(seed, 3, mix), RandomWith(seed, 3, mix)
			for k := range other.Nodes {
				drop(other, &other.Fleet[0], &other.Nodes[k])
			}
			if Optimum(other) != Optimum(in) {
				decided++
			}
		}
		if decided < 4 {
			t.Errorf("%s changed only %d answers", feature.Names(), decided)
		}
	}
}

func TestMixesAreWellFormedAndOftenHaveAPlan(t *testing.T) {
	const seeds = 200
	solvable := 0
	for seed := range uint64(seeds) {
		in := RandomFleet(seed, 1+int(seed%3))
		if err := in.Validate(); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if !math.IsInf(Optimum(in), 1) {
			solvable++
		}
	}
	if solvable < seeds/2 || solvable > seeds*9/10 {
		t.Errorf("%d of %d have a plan", solvable, seeds)
	}
}

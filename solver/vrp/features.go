package vrp

// Features is a set of the rules that go beyond alike vehicles making one trip from one depot.
type Features uint32

// The features.
const (
	SeveralTypes Features = 1 << iota
	SeveralDepots
	SeveralKinds
	SeveralTrips
	SeveralWindows
	VehicleCosts // a fixed cost, a cost for time, or a cost for distance other than 1
	OpenRoutes
	Shifts
	StopLimits
	SkillNeeds
	Breaks
	OptionalStops
	ShipmentPairs
)

var featureNames = [...]string{
	"several vehicle types", "several depots", "several kinds of load", "several trips", "several windows at a stop",
	"vehicle costs", "open routes", "shifts", "a limit on stops", "skills", "breaks", "optional stops", "shipments",
}

// Has reports whether the set has any of some features.
func (f Features) Has(some Features) bool { return f&some != 0 }

// Names lists the features in a planner's words.
func (f Features) Names() []string {
	var names []string
	for k, name := range featureNames {
		if f.Has(1 << k) {
			names = append(names, name)
		}
	}
	return names
}

// Features returns the rules that the instance uses. With none, its one vehicle type may still
// have a count, a capacity and limits of its own.
func (in *Instance) Features() Features {
	var used Features
	note := func(feature Features, holds bool) {
		if holds {
			used |= feature
		}
	}
	note(SeveralTypes, len(in.Fleet) > 1)
	note(SeveralDepots, in.Depots() > 1)
	note(SeveralKinds, in.Kinds() > 1)
	note(ShipmentPairs, len(in.Shipments) > 0)
	for k := range in.Fleet {
		t := &in.Fleet[k]
		note(SeveralTrips, t.MaxTrips > 1)
		note(VehicleCosts, t.FixedCost != 0 || t.DistanceCost != 1 || t.TimeCost != 0)
		note(OpenRoutes, t.Open)
		note(Shifts, t.Shift != Always())
		note(StopLimits, t.MaxStops < Unlimited)
		note(Breaks, t.Break != nil)
	}
	for i := range in.Nodes {
		node := &in.Nodes[i]
		note(SeveralWindows, node.LaterWindows != nil)
		note(SkillNeeds, node.Needs != 0)
		note(OptionalStops, node.Optional)
	}
	return used
}

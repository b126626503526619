package vrp

import (
	"errors"
	"fmt"
	"slices"

	"milkrun/internal/bidi"
)

// MaxValue is the largest amount, distance, time or coordinate. Sums of larger ones lose too many
// digits to compare.
const MaxValue = 1e12

// Validate returns every reason, up to a screenful, why the instance is not well formed. Each names
// its key in the instance file. A well-formed instance may still have no plan.
func (in *Instance) Validate() error {
	if err := in.validateSize(); err != nil {
		return err
	}
	var found faults
	if len(in.Fleet) == 0 && in.Capacities() == (Amounts{}) {
		found.add("capacity: must be given, and above 0")
	}
	if problem := in.amountsFault(in.Capacities()); problem != "" {
		found.add("capacity: %s", problem)
	}
	found.quantity("vehicles", float64(in.Vehicles))
	found.quantity("max_route_length", in.MaxRouteLength)
	found.quantity("max_route_duration", in.MaxRouteDuration)
	if problem := outside(in.RoadSpeedFactor, 0.001, 1000); problem != "" && in.RoadSpeedFactor != 0 {
		found.add("road_speed_factor: %s", problem)
	}
	in.validateSettings(&found)
	in.validateMetric(&found)
	for i := range in.NodeCount() {
		in.validateNode(i, &found)
	}
	in.validateNames(&found)
	for k := range in.Fleet {
		in.validateVehicleType(k, &found)
	}
	in.validateKindsAreCarried(&found)
	in.validateShipments(&found)
	return found.err()
}

func (in *Instance) validateSize() error {
	switch stops := in.Stops(); {
	case stops == 0:
		return errors.New("stops: there are no stops; an instance needs a depot and at least one stop")
	case stops > MaxStops:
		return fmt.Errorf("stops: %d is past the limit of %d stops", stops, MaxStops)
	case stops > MaxMatrixStops && (in.Distances != nil || in.Durations != nil):
		return fmt.Errorf("stops: %d is past the limit of %d stops with a matrix", stops, MaxMatrixStops)
	case in.Depots() > MaxDepots:
		return fmt.Errorf("depots: %d is past the limit of %d depots", in.Depots(), MaxDepots)
	case len(in.Fleet) > MaxVehicleTypes:
		return fmt.Errorf("fleet: %d is past the limit of %d vehicle types", len(in.Fleet), MaxVehicleTypes)
	case len(in.LoadKinds) > MaxLoadKinds:
		return fmt.Errorf("capacity: %d is past the limit of %d kinds of load", len(in.LoadKinds), MaxLoadKinds)
	case len(in.Skills) > MaxSkills:
		return fmt.Errorf("skills: %d is past the limit of %d skills", len(in.Skills), MaxSkills)
	case len(in.Shipments) > MaxShipments:
		return fmt.Errorf("shipments: %d is past the limit of %d shipments", len(in.Shipments), MaxShipments)
	}
	return nil
}

func (in *Instance) validateMetric(found *faults) {
	switch in.Metric {
	case Euclidean, EuclideanRounded:
		if in.Coordinates != Planar {
			found.add("metric: %s needs x and y on the depot and every stop", in.Metric)
		}
	case Haversine:
		if in.Coordinates != Geographic {
			found.add("metric: haversine needs lat and lon on the depot and every stop")
		}
	case Matrix:
		found.table("matrix", in.Distances, in.NodeCount())
	default:
		found.add("metric: %q is not euclidean, euclidean_rounded, haversine or matrix", in.Metric)
	}
	if in.Metric != Matrix && in.Distances != nil {
		found.add("matrix: the metric is %s, so the matrix would go unused; remove one of them", in.Metric)
	}
	if in.Durations != nil {
		found.table("durations", in.Durations, in.NodeCount())
	}
}

func (in *Instance) validateNode(i int, found *faults) {
	node := in.Node(i)
	check := found.at(func() string { return in.place(i) })
	check("delivery", in.amountsFault(node.Deliveries()))
	check("pickup", in.amountsFault(node.Pickups()))
	check("service", outside(node.Service, 0, MaxValue))
	check("skip_cost", outside(node.SkipCost, 0, MaxValue))
	check("needs", in.skillsFault(node.Needs))
	if in.Coordinates == Geographic {
		check("lat", outside(node.Y, -90, 90))
		check("lon", outside(node.X, -180, 180))
	} else {
		check("x", outside(node.X, -MaxValue, MaxValue))
		check("y", outside(node.Y, -MaxValue, MaxValue))
	}
	windows := node.Windows()
	for k, window := range windows {
		check("window", window.fault())
		if k > 0 && window.Earliest < windows[k-1].Earliest {
			check("windows", "they are not in order of opening")
		}
	}
	if len(windows) > MaxWindows {
		check("windows", fmt.Sprintf("%d is past the limit of %d windows a stop", len(windows), MaxWindows))
	}
	if in.IsStop(i) {
		return
	}
	if node.Deliveries() != (Amounts{}) || node.Pickups() != (Amounts{}) {
		found.add("%s: it cannot have a delivery or a pickup; add a stop at the same place", in.place(i))
	}
	if len(windows) > 1 {
		check("windows", "a depot has one window")
	}
	if node.Needs != 0 || node.Optional {
		found.add("%s: only a stop can have needs or a skip_cost", in.place(i))
	}
}

func (in *Instance) amountsFault(amounts Amounts) string {
	for kind, amount := range amounts {
		if problem := outside(amount, 0, MaxValue); problem != "" {
			if kind < len(in.LoadKinds) {
				return bidi.Isolate(in.LoadKinds[kind]) + ": " + problem
			}
			return problem
		}
		if amount != 0 && kind >= in.Kinds() {
			return fmt.Sprintf("kind of load %d has no name", kind+1)
		}
	}
	return ""
}

func (in *Instance) skillsFault(set SkillSet) string {
	if set>>len(in.Skills) != 0 {
		return "a skill has no name"
	}
	return ""
}

// validateNames checks the names that other parts of a file refer to.
func (in *Instance) validateNames(found *faults) {
	distinct := func(key string, names []string) {
		for k, name := range names {
			if name != "" && slices.Contains(names[:k], name) {
				found.add("%s: two are named %q", key, name)
			}
		}
	}
	var depots, types []string
	for depot := range in.Depots() {
		depots = append(depots, in.NodeName(in.DepotNode(depot)))
	}
	for k := range in.Fleet {
		types = append(types, in.Fleet[k].Name)
	}
	distinct("depots", depots)
	distinct("fleet", types)
	distinct("kinds of load", in.LoadKinds)
	distinct("skills", in.Skills)
}

func (in *Instance) place(i int) string {
	place := fmt.Sprintf("stop %d", i)
	switch {
	case i == 0 && in.Depots() == 1:
		return "depot"
	case !in.IsStop(i):
		place = fmt.Sprintf("depot %d", max(i-in.Stops(), 0)+1)
	}
	return named(place, in.Node(i).Name)
}

func named(place, name string) string {
	if name == "" {
		return place
	}
	return fmt.Sprintf("%s (%s)", place, bidi.Isolate(name))
}

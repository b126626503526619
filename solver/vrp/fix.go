package vrp

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"milkrun/internal/bidi"
)

// Fix is a change to one setting that is known to give a plan.
type Fix struct {
	// Setting is its key in the instance file, which is also the name of the Rule that it eases. The
	// Value of a "shift" is its end.
	Setting string  `json:"setting"`
	Value   float64 `json:"value"`
	Vehicle string  `json:"vehicle,omitempty"` // the type that changes; empty for all
	Kind    string  `json:"kind,omitempty"`    // of load, for a capacity
	Skill   string  `json:"skill,omitempty"`   // that the type gains, for "skills"
	Proved  bool    `json:"proved_smallest"`   // no smaller value gives a plan
	Message string  `json:"message"`
	Plan    Plan    `json:"plan"` // the stops of the plan that is valid once the change is made
	// FleetPlan is that plan in full, if its stops do not say it all. Start returns whichever holds.
	FleetPlan FleetPlan `json:"fleet_plan,omitzero"`
}

// Start returns the plan that is valid once the change is made.
func (f Fix) Start() FleetPlan {
	if f.FleetPlan != nil {
		return f.FleetPlan
	}
	return f.Plan.FleetPlan()
}

// WithPlan returns the fix with its plan set.
func (f Fix) WithPlan(plan FleetPlan) Fix {
	saysMore := func(r PlannedRoute) bool { return !r.Equal(PlannedRoute{Stops: r.Stops}) }
	f.Plan, f.FleetPlan = plan.Stops(), nil
	if slices.ContainsFunc(plan, saysMore) {
		f.FleetPlan = plan
	}
	return f
}

// Overrides adds the change to a run's overrides. It reports false if it takes a changed instance.
func (f Fix) Overrides(o Overrides) (Overrides, bool) {
	field := map[Rule]*Override{
		TooManyRoutes: &o.Vehicles, OverCapacity: &o.Capacity,
		TooLong: &o.MaxRouteLength, TakesTooLong: &o.MaxRouteDuration,
	}[Rule(f.Setting)]
	if field == nil || f.Vehicle != "" || f.Kind != "" {
		return o, false
	}
	*field = Override(f.Value)
	return o, true
}

// Apply returns a copy of the instance with the change made. An instance without a Fleet gets one
// if only a vehicle type has the setting.
func (f Fix) Apply(in *Instance) (*Instance, error) {
	if overrides, fits := f.Overrides(Overrides{}); fits {
		return overrides.Apply(in)
	}
	changed := *in
	changed.Fleet = slices.Clone(in.Fleet)
	if len(in.Fleet) == 0 {
		changed.Fleet = []VehicleType{NewVehicleType("Vehicle")}
	}
	found := false
	for k := range changed.Fleet {
		if f.Vehicle != "" && f.Vehicle != changed.Fleet[k].Name {
			continue
		}
		found = true
		if err := f.change(&changed, k); err != nil {
			return nil, err
		}
	}
	if !found {
		return nil, fmt.Errorf("fix: the fleet has no vehicle type %q", f.Vehicle)
	}
	return &changed, nil
}

func (f Fix) change(in *Instance, index int) error {
	t := &in.Fleet[index]
	kind, skill := slices.Index(in.LoadKinds, f.Kind), slices.Index(in.Skills, f.Skill)
	switch rule := Rule(f.Setting); {
	case rule == OverCapacity && (kind >= 0 || f.Kind == ""):
		t.Capacity = in.VehicleType(index).Capacity
		t.Capacity[max(kind, 0)] = f.Value
	case rule == MissingSkill && skill >= 0:
		t.Skills |= 1 << skill
	case rule == TooManyOfType:
		t.Count = int(f.Value)
	case rule == TooManyStops:
		t.MaxStops = int(f.Value)
	case rule == TooManyTrips:
		t.MaxTrips = int(f.Value)
	case rule == TooLong:
		t.MaxRouteLength = f.Value
	case rule == TakesTooLong:
		t.MaxRouteDuration = f.Value
	case rule == OutsideShift:
		t.Shift.Latest = f.Value
	default:
		return fmt.Errorf("fix: the instance has no setting %q", f.Setting+f.Kind+f.Skill)
	}
	return nil
}

// Label words the change in a few words, as for a button.
func (f Fix) Label(in *Instance) string {
	vehicle := bidi.Isolate(f.Vehicle)
	value, whose := strconv.FormatFloat(f.Value, 'f', -1, 64), ""
	if f.Vehicle != "" {
		whose = " for " + vehicle
	}
	switch Rule(f.Setting) {
	case TooManyRoutes:
		return "Use " + value + " vehicles"
	case TooManyOfType:
		if more := int(f.Value) - in.VehicleType(max(in.TypeIndex(f.Vehicle), 0)).Count; more != 1 {
			return fmt.Sprintf("%d more of %s", more, vehicle)
		}
		return "One more " + vehicle
	case TooManyTrips:
		if f.Value == 2 {
			return "Allow a second trip" + whose
		}
		return "Allow " + value + " trips" + whose
	case TooManyStops:
		return "Allow " + value + " stops" + whose
	case OutsideShift:
		return "End the shift at " + in.FormatTime(f.Value) + whose
	case MissingSkill:
		skill := strings.TrimPrefix(f.Skill, "skill ") // numbered skills are named so
		return "Give " + cmp.Or(vehicle, "the vehicles") + " the skill " + bidi.Isolate(skill)
	case TooLong:
		return "Allow routes of " + withUnit(value, in.Unit) + whose
	case TakesTooLong:
		return "Allow a duration of " + value + whose
	default:
		return "Use a capacity of " + withUnit(value, bidi.Isolate(f.Kind)) + whose
	}
}

func withUnit(figure, unit string) string {
	if unit == "" {
		return figure
	}
	return figure + " " + unit
}

package vrp

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Override replaces one setting of an instance: a number above 0, or NoLimit. Zero keeps the
// instance's own value. As text and in JSON it is a number or "none"; a written 0 is refused, since
// some mean "no limit" by it and others "nothing".
type Override float64

// NoLimit lifts a limit that the instance sets.
const NoLimit Override = math.MaxFloat64

// Overrides are the settings that a run may change without making a new instance. The capacity
// and the limits on a route hold for every vehicle type.
type Overrides struct {
	Capacity         Override `json:"capacity,omitempty"`
	Vehicles         Override `json:"vehicles,omitempty"`
	MaxRouteLength   Override `json:"max_route_length,omitempty"`
	MaxRouteDuration Override `json:"max_route_duration,omitempty"`
	// WhatFits asks for the plan that serves the most of the stops that must be served.
	WhatFits bool `json:"what_fits,omitempty"`

	// Speed is refused where driving times come from a table. NoLimit stands for the default.
	Speed         Override         `json:"speed,omitempty"`
	Margin        Setting[float64] `json:"margin,omitzero"`
	LeaveEarly    Setting[bool]    `json:"leave_early,omitzero"`
	EvenWorkloads Setting[bool]    `json:"even_workloads,omitzero"`
}

// Apply returns a copy of the instance with the overrides in force. The copy may share the nodes
// and tables of the original.
func (o Overrides) Apply(in *Instance) (*Instance, error) {
	if o.Capacity == NoLimit {
		return nil, errors.New("capacity: must be a number above 0")
	}
	if o.Capacity != 0 && !in.hasOneCapacity() {
		return nil, errors.New("capacity: one figure cannot stand for several kinds of load or sizes of vehicle; edit the fleet")
	}
	vehicles := o.Vehicles.or(float64(in.Vehicles))
	if vehicles != math.Trunc(vehicles) {
		return nil, fmt.Errorf("vehicles: %g is not a whole number", vehicles)
	}
	changed := *in
	changed.Capacity = o.Capacity.or(in.Capacity)
	changed.MaxRouteLength = o.MaxRouteLength.or(in.MaxRouteLength)
	changed.MaxRouteDuration = o.MaxRouteDuration.or(in.MaxRouteDuration)
	if o.Speed != 0 && in.Durations != nil {
		return nil, errors.New("speed: the driving times come from a table or from roads, so a speed would go unused")
	}
	changed.Speed = o.Speed.or(in.Speed)
	changed.Margin = o.Margin.or(in.Margin)
	// These two exclude each other, so asking for one turns off the instance's other.
	changed.LeaveEarly = o.LeaveEarly.or(in.LeaveEarly && !o.EvenWorkloads.Value)
	changed.EvenWorkloads = o.EvenWorkloads.or(in.EvenWorkloads && !o.LeaveEarly.Value)
	var found faults
	changed.validateSettings(&found)
	found.quantity("capacity", changed.Capacity)
	found.quantity("vehicles", vehicles)
	found.quantity("max_route_length", changed.MaxRouteLength)
	found.quantity("max_route_duration", changed.MaxRouteDuration)
	if err := found.err(); err != nil {
		return nil, err
	}
	changed.Vehicles = int(vehicles)
	changed.Fleet = slices.Clone(in.Fleet)
	for k := range changed.Fleet {
		t := &changed.Fleet[k]
		t.Capacity[0] = o.Capacity.or(t.Capacity[0])
		t.MaxRouteLength = o.MaxRouteLength.or(t.MaxRouteLength)
		t.MaxRouteDuration = o.MaxRouteDuration.or(t.MaxRouteDuration)
	}
	if o.WhatFits {
		changed.makeStopsOptional()
	}
	return &changed, nil
}

func (in *Instance) hasOneCapacity() bool {
	types := in.VehicleTypes()
	differs := func(t VehicleType) bool { return t.Capacity != types[0].Capacity }
	return in.Kinds() == 1 && !slices.ContainsFunc(types, differs)
}

func (o Override) or(own float64) float64 {
	switch o {
	case 0:
		return own
	case NoLimit:
		return 0
	}
	return float64(o)
}

// Set reads an override as typed in a flag, a form or a query. Blank text keeps the instance's value.
func (o *Override) Set(text string) error {
	switch text = strings.TrimSpace(text); {
	case text == "":
		*o = 0
		return nil
	case strings.EqualFold(text, "none"):
		*o = NoLimit
		return nil
	}
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || !(value > 0 && value <= MaxValue) {
		return fmt.Errorf("%q is not a number above 0, such as 420 or 12.5, or \"none\" for no limit", text)
	}
	*o = Override(value)
	return nil
}

// String is the inverse of Set.
func (o Override) String() string {
	switch o {
	case 0:
		return ""
	case NoLimit:
		return "none"
	}
	return strconv.FormatFloat(float64(o), 'f', -1, 64)
}

// MarshalJSON writes a number, "none", or null where the instance's value is kept.
func (o Override) MarshalJSON() ([]byte, error) {
	switch o {
	case 0:
		return []byte("null"), nil
	case NoLimit:
		return []byte(`"none"`), nil
	}
	return []byte(o.String()), nil
}

// UnmarshalJSON is the inverse of MarshalJSON.
func (o *Override) UnmarshalJSON(data []byte) error {
	if string(data) == "null" {
		return nil
	}
	return o.Set(strings.Trim(string(data), `"`))
}

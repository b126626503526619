package vrplib

import (
	"errors"
	"math"
	"slices"
	"strings"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// problemTypes are those whose rules are all in the file's keys and sections. VRPB, for one, also
// puts every delivery before the first pick-up, and PDPTW reads its amounts as pairs of nodes.
var problemTypes = []string{
	"VRPSPD", "VRPSPDTW", "VRPSPDTL", "VRPMPD", "MVRPB", "VRP", "CVRP", "ACVRP", "DCVRP", "ADCVRP", "DVRP", "VRPTW", "CVRPTW",
}

func (r *reader) problemType() error {
	r.in.Name = strings.Clone(r.entries["NAME"].value)
	if kind, given := r.entries["TYPE"]; given && !slices.Contains(problemTypes, strings.ToUpper(kind.value)) {
		return kind.errorf("%s is not supported; use VRPSPD, MVRPB, CVRP or VRPTW", text.Quote(kind.value))
	}
	return nil
}

func (r *reader) dimension() error {
	dimension, given := r.entries["DIMENSION"]
	if !given {
		return errors.New("DIMENSION: it is missing; give the number of nodes, the depot included")
	}
	size, err := dimension.number(dimension.value)
	switch {
	case err != nil:
		return err
	case size != math.Trunc(size) || size < 0:
		return dimension.errorf("%s is not a number of nodes", dimension.value)
	case size < 2:
		return dimension.errorf("there are no stops; an instance needs a depot and at least one stop")
	case size > vrp.MaxStops+1:
		return dimension.errorf("%s is past the limit of %d stops", text.Quote(dimension.value), vrp.MaxStops)
	case size > vrp.MaxMatrixStops+1 && r.has("EDGE_WEIGHT_SECTION"):
		return dimension.errorf("%s is past the limit of %d stops with a matrix", text.Quote(dimension.value), vrp.MaxMatrixStops)
	}
	r.size, r.firstID = int(size), 1
	r.in.Nodes = make([]vrp.Node, r.size)
	for _, key := range []string{"PICKUP_AND_DELIVERY_SECTION", "DEMAND_SECTION", "LINEHAUL_SECTION"} {
		for row := range r.entries[key].rows() {
			if id, _ := cutKey(row.value); id == "0" {
				r.firstID = 0
			}
			break
		}
	}
	return nil
}

func (r *reader) limits() error {
	var vehicles, distance float64
	for _, limit := range []struct {
		key   string
		value *float64
	}{
		{"CAPACITY", &r.in.Capacity}, {"VEHICLES", &vehicles}, {"DISTANCE", &distance},
		{"VEHICLES_MAX_DISTANCE", &r.in.MaxRouteLength}, {"VEHICLES_MAX_DURATION", &r.in.MaxRouteDuration},
	} {
		e, given := r.entries[limit.key]
		if !given {
			continue
		}
		value, err := e.amount(e.value)
		switch {
		case err != nil:
			return err
		case value == 0 && limit.key != "DISTANCE":
			return e.errorf("must be above 0")
		case limit.key == "VEHICLES" && value != math.Trunc(value):
			return e.errorf("%g is not a whole number", value)
		}
		*limit.value = value
	}
	r.in.Vehicles = int(vehicles)
	if distance > 0 {
		r.in.MaxRouteDuration = min(distance, r.in.DurationLimit())
	}
	return nil
}

package vrplib

import (
	"errors"
	"math"
	"slices"
	"strings"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// problemTypes are those whose rules the reader knows. VRPB, for one, also puts every delivery
// before the first pick-up.
var problemTypes = []string{
	"VRPSPD", "VRPSPDTW", "VRPSPDTL", "VRPMPD", "MVRPB", "VRP", "CVRP", "ACVRP", "DCVRP", "ADCVRP", "DVRP", "VRPTW",
	"CVRPTW", "TSP", "ATSP", "TSPTW", "OVRP", "PDP", "PDPTW", "HVRP", "HFVRP", "HFVRPTW", "MDVRP", "MDVRPTW", "MTVRP",
	"MTVRPTW", "MTVRPTWR", "PCVRP", "PCVRPTW", "CPTP",
}

func (r *reader) problemType() error {
	r.in.Name = strings.Clone(r.entries["NAME"].value)
	written := r.entries["TYPE"]
	r.kind, _ = cutKey(written.value) // some of TSPLIB's files add their author
	// SD is for split deliveries as often as for site-dependent vehicles.
	siteDependent := strings.HasPrefix(r.kind, "SDVRP") && r.has("VEHICLES_ALLOWED_CLIENTS_SECTION")
	if r.has("TYPE") && !slices.Contains(problemTypes, r.kind) && !siteDependent {
		return written.errorf("%s is not supported; use one such as VRPSPD, CVRP, VRPTW, PDPTW or TSP", text.Quote(written.value))
	}
	return nil
}

func (r *reader) isTour() bool { return strings.Contains(r.kind, "TSP") }

func (r *reader) dimension() error {
	dimension, given := r.entries["DIMENSION"]
	if !given {
		return errors.New("DIMENSION: it is missing; give the number of nodes, the depot included")
	}
	size, err := dimension.number(dimension.value)
	depots := float64(min(max(len(r.depotWords()), 1), vrp.MaxDepots))
	switch {
	case err != nil:
		return err
	case size != math.Trunc(size) || size < 0:
		return dimension.errorf("%s is not a number of nodes", dimension.value)
	case size < 2:
		return dimension.errorf("there are no stops; an instance needs a depot and at least one stop")
	case size > vrp.MaxStops+depots:
		return dimension.errorf("%s is past the limit of %d stops", text.Quote(dimension.value), vrp.MaxStops)
	case size > vrp.MaxMatrixStops+depots && r.has("EDGE_WEIGHT_SECTION"):
		return dimension.errorf("%s is past the limit of %d stops with a matrix", text.Quote(dimension.value), vrp.MaxMatrixStops)
	}
	r.size = int(size)
	r.in.Nodes = make([]vrp.Node, r.size)
	r.numberNodes()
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
		if !given || limit.key != "CAPACITY" && isNoLimit(e.value) {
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
	if r.in.Vehicles = int(vehicles); r.isTour() && !r.has("VEHICLES") {
		r.in.Vehicles = 1
	}
	if distance > 0 {
		r.in.MaxRouteDuration = min(distance, r.in.DurationLimit())
	}
	return nil
}

// isNoLimit reports whether a limit is past all that an instance can hold, as the largest integer is.
func isNoLimit(word string) bool {
	value, _ := text.ParseNumber(word)
	return value > vrp.MaxValue
}

package planfile

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

var routeLine = regexp.MustCompile(`(?i)^route\s*#?\s*(\d*)\s*:`)

// solReader follows PyVRP: the depots are numbered from 0 and the stops after them, route k is
// driven by vehicle k, and a depot inside a route is a reload.
type solReader struct {
	in               *vrp.Instance
	vehicles         Vehicles
	plain            bool // there is one depot, and no vehicle reloads
	plan             vrp.FleetPlan
	routes, entries  int
	vehicleHasARoute map[int]bool
}

func readSol(source string, in *vrp.Instance) (vrp.FleetPlan, error) {
	r := solReader{in: in, vehicles: NumberVehicles(in), plan: vrp.FleetPlan{}, vehicleHasARoute: map[int]bool{}}
	r.plain = in.Depots() == 1 && in.Features()&vrp.SeveralTrips == 0
	number, hasCost := 0, false
	for line := range strings.Lines(source) {
		number++
		line = strings.TrimSpace(line)
		hasCost = hasCost || strings.HasPrefix(line, "Cost")
		if isRemark(line) {
			continue
		}
		if err := r.route(line); err != nil {
			return nil, fmt.Errorf("line %d: %w", number, err)
		}
	}
	if r.routes == 0 && (!hasCost || !mayServeNone(in)) {
		return nil, errors.New("the file has no routes; a plan is a JSON result, a list such as [[1, 2], [3]], " +
			`or lines such as "Route #1: 3 1 2"`)
	}
	return r.plan, nil
}

// isRemark reports whether a line is the cost, a time or the like, and not even a faulty route.
func isRemark(line string) bool {
	if line == "" || line[0]|0x20 != 'r' {
		return line == "" || !unicode.IsDigit(rune(line[0]))
	}
	start := line[:min(len(line), 64)]
	first, _, _ := strings.Cut(strings.ToLower(start), " ")
	return first != "route" && !strings.Contains(first, "#") && !routeLine.MatchString(start)
}

func (r *solReader) route(line string) error {
	label := routeLine.FindStringSubmatch(line[:min(len(line), 64)])
	if label == nil {
		return fmt.Errorf(`expected a route such as "Route #1: 3 1 2", found %s`, text.Quote(line))
	}
	visits, err := r.visits(line[len(label[0]):])
	if err != nil {
		return err
	}
	r.routes++
	if len(visits) == 0 && len(r.in.Fleet) > 1 {
		return nil // a vehicle that stays at home
	}
	if r.entries += 1 + len(visits); r.entries > maxEntries {
		return errTooLarge
	}
	route := vrp.PlannedRoute{Stops: visits}
	if !r.plain {
		route = withReloads(visits, r.in.Depots())
	}
	kind, err := r.vehicleType(label[1])
	if err != nil {
		return err
	}
	vehicle := r.in.VehicleType(kind)
	elsewhere := func(visit int) bool { return isDepot(visit, r.in.Depots()) && visit != vehicle.Start }
	if k := slices.IndexFunc(visits, elsewhere); k >= 0 {
		return fmt.Errorf("%d is a depot, and not the one where this vehicle starts and reloads; the stops are %d to %d",
			visits[k], r.in.Depots(), r.in.NodeCount()-1)
	}
	route.Vehicle = vehicle.Name
	if vehicle.Break != nil && !slices.ContainsFunc(route.Stops, func(stop int) bool { return !r.in.IsStop(stop) }) {
		route = r.in.WithBestBreak(route)
	}
	r.plan = append(r.plan, route)
	return nil
}

func (r *solReader) visits(list string) ([]int, error) {
	visits := []int{}
	for word := range strings.FieldsFuncSeq(list, func(c rune) bool { return c == ',' || unicode.IsSpace(c) }) {
		visit, err := strconv.Atoi(word)
		if err != nil {
			return nil, fmt.Errorf("%s is not the number of a stop", text.Quote(word))
		}
		if visits = append(visits, visit); len(visits) > maxEntries {
			return nil, errTooLarge
		}
	}
	return withoutDepots(visits, r.in.Depots()), nil
}

// vehicleType returns the type of the vehicle that a route's number, or else its place, stands for.
func (r *solReader) vehicleType(written string) (int, error) {
	if len(r.in.Fleet) <= 1 {
		return 0, nil
	}
	vehicle, err := strconv.Atoi(written)
	if err != nil {
		vehicle = r.routes
	}
	kind, found := r.vehicles.Type(vehicle)
	switch {
	case !found:
		return 0, fmt.Errorf("route %d is that of vehicle %[1]d, and the vehicles are 1 to %d", vehicle, r.vehicles.Count())
	case r.vehicleHasARoute[vehicle]:
		return 0, fmt.Errorf("vehicle %d already has a route", vehicle)
	}
	r.vehicleHasARoute[vehicle] = true
	return kind, nil
}

// SolRoutes returns the lines of a plan's routes as readSol reads them. A vehicle that stays at home
// gets an empty one if a later vehicle drives, since PyVRP counts the lines.
func SolRoutes(in *vrp.Instance, plan vrp.FleetPlan) string {
	waiting := map[int]vrp.FleetPlan{}
	for _, route := range plan {
		kind := max(in.TypeIndex(route.Vehicle), 0)
		waiting[kind] = append(waiting[kind], route)
	}
	var out strings.Builder
	vehicles := NumberVehicles(in)
	for number, left := 1, len(plan); left > 0; number++ {
		kind, found := vehicles.Type(number)
		if !found && len(in.Fleet) > 1 {
			break // only a plan that is not valid has more routes than there are vehicles
		}
		fmt.Fprintf(&out, "Route #%d:", number)
		if routes := waiting[kind]; len(routes) > 0 {
			writeVisits(&out, in, routes[0], in.VehicleType(kind).Start)
			waiting[kind], left = routes[1:], left-1
		}
		out.WriteString("\n")
	}
	return out.String()
}

func writeVisits(out *strings.Builder, in *vrp.Instance, route vrp.PlannedRoute, depot int) {
	for k, trip := range route.Trips() {
		if k > 0 {
			fmt.Fprintf(out, " %d", depot)
		}
		for _, stop := range trip {
			fmt.Fprintf(out, " %d", stop+in.Depots()-1)
		}
	}
}

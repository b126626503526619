package vrplib

import (
	"fmt"
	"math"
	"slices"

	"milkrun/solver/format/internal/nodeorder"
	"milkrun/solver/format/internal/planfile"
	"milkrun/solver/vrp"
)

// Draft is an instance restated in the terms of one dialect, in which a trip takes as long as it is long.
type Draft struct {
	Losses []string // the rules that the dialect cannot hold
	Notes  []string

	in       vrp.Instance
	lkh      bool
	explicit bool
	vehicles planfile.Vehicles // nil if they are all alike
	extras   extras
}

// Prepare restates an instance for LKH-3, or else for PyVRP.
func Prepare(original *vrp.Instance, lkh bool) (*Draft, error) {
	d := &Draft{in: *original, lkh: lkh}
	in := &d.in
	d.extras = extras{Geographic: in.Coordinates == vrp.Geographic, Speed: in.Speed, Unit: in.Unit, ClockTimes: in.ClockTimes, Roads: in.Roads}
	if in.Name != headerName(in.Name) {
		d.extras.Name = in.Name
	}
	if err := d.settleRules(); err != nil {
		return nil, err
	}
	d.keepNames()
	if err := d.settleWeights(); err != nil {
		return nil, err
	}
	d.settleTimes()
	switch {
	case lkh:
		d.mergeLimits()
	case !d.explicit && in.Metric == vrp.EuclideanRounded:
		d.Notes = append(d.Notes, `PyVRP does not round EUC_2D by itself: read the file with round_func="round".`)
	case !d.whole():
		d.Notes = append(d.Notes, `PyVRP works in whole numbers: read the file with round_func="exact", which counts in thousandths.`)
	}
	return d, nil
}

func (d *Draft) keepNames() {
	in, named, texts := &d.in, false, false
	for _, i := range nodeorder.DepotsFirst(in) {
		node := in.Node(i)
		d.extras.Names, named = append(d.extras.Names, node.Name), named || node.Name != ""
		texts = texts || node.Address+node.Phone+node.Notes+node.Order != "" || node.Details != nil
	}
	if !named {
		d.extras.Names = nil
	}
	if texts {
		d.Notes = append(d.Notes, "The addresses, phone numbers and other texts for the driver were left out.")
	}
	d.extras.LoadKinds = in.LoadKinds
	seen := map[int]bool{}
	for vehicle := 1; vehicle <= d.vehicles.Count(); vehicle++ {
		if kind, _ := d.vehicles.Type(vehicle); !seen[kind] {
			seen[kind], d.extras.Types = true, append(d.extras.Types, in.Fleet[kind].Name)
		}
	}
}

// settleWeights writes a table where the other tool has no formula that gives the same distances.
// PyVRP multiplies EXACT_2D by 1000 and leaves the limits as they are, and does not round EUC_2D.
func (d *Draft) settleWeights() error {
	in := &d.in
	switch {
	case d.lkh && in.Coordinates == vrp.Planar && in.Metric != vrp.Matrix:
		if len(in.Shipments) > 0 { // whose EUC_2D is not rounded unless the file says so
			d.extras.Metric = in.Metric
		}
	case in.Metric == vrp.Matrix:
		d.explicit = true
	case in.Stops() <= vrp.MaxMatrixStops:
		d.explicit, d.extras.Metric = true, in.Metric
	case in.Metric == vrp.EuclideanRounded:
		d.extras.Metric = in.Metric
	case in.Metric == vrp.Euclidean:
		d.extras.Metric = in.Metric
		d.Notes = append(d.Notes, "The distances are written as EUC_2D, which PyVRP and Milkrun read unrounded in this file, and other tools round.")
	default:
		return fmt.Errorf("latitudes and longitudes are written as a matrix in this format, and %d stops is past the limit of %d with a matrix",
			in.Stops(), vrp.MaxMatrixStops)
	}
	return nil
}

func (d *Draft) settleTimes() {
	in := &d.in
	timed := in.HasWindows() || slices.ContainsFunc(in.VehicleTypes(), func(t vrp.VehicleType) bool { return t.MaxRouteDuration > 0 })
	if in.Durations != nil {
		pace, proportional := tablePace(in)
		if in.Durations = nil; pace > 0 {
			if in.Speed = 1 / pace; in.Coordinates == vrp.Geographic {
				in.Speed *= 60
			}
			d.extras.Speed = in.Speed
		}
		switch {
		case !proportional && timed:
			d.Losses = append(d.Losses, "durations: the format has one table, so windows and max_route_duration would be checked against distances at the mean speed")
		case !proportional:
			d.Notes = append(d.Notes, "The table of durations was left out. No rule depends on it.")
		}
	}
	if in.Pace() != 1 && (timed || !timeIsTravel(in)) {
		d.Notes = append(d.Notes, "Times were restated as the distance driven in that time, since the format has no speed.")
	}
	scaleTimes(in, 1/in.Pace())
}

// tablePace returns the mean time that a unit of distance takes, and whether every trip keeps to it.
func tablePace(in *vrp.Instance) (pace float64, proportional bool) {
	var time, distance float64
	for i := range in.NodeCount() {
		for j := range in.NodeCount() {
			time, distance = time+in.TravelTime(i, j), distance+in.Distance(i, j)
		}
	}
	if pace = time / distance; !(pace > 1/vrp.MaxValue && pace < vrp.MaxValue/60) {
		return 0, time == 0 && distance == 0
	}
	for i := range in.NodeCount() {
		for j := range in.NodeCount() {
			if math.Abs(in.TravelTime(i, j)-pace*in.Distance(i, j)) > vrp.Tolerance/100 {
				return pace, false
			}
		}
	}
	return pace, true
}

// mergeLimits fits both limits into LKH-3's DISTANCE, which caps travel and service together.
func (d *Draft) mergeLimits() {
	in := &d.in
	switch {
	case in.MaxRouteLength == 0, in.MaxRouteLength >= in.DurationLimit():
	case timeIsTravel(in):
		in.MaxRouteDuration, d.extras.LengthLimit = in.MaxRouteLength, true
	default:
		d.Losses = append(d.Losses, "max_route_length: LKH-3's DISTANCE counts service too, so it cannot limit travel alone (vrplib can)")
	}
	if in.MaxRouteDuration > 0 && in.HasWindows() {
		d.Notes = append(d.Notes, "LKH-3 leaves waiting out of DISTANCE, and Milkrun counts it.")
	}
}

// whole reports whether every figure is a whole number.
func (d *Draft) whole() bool {
	in := &d.in
	broken := func(values ...float64) bool {
		return slices.ContainsFunc(values, func(value float64) bool { return value != math.Trunc(value) })
	}
	brokenType := func(t vrp.VehicleType) bool {
		return broken(t.Capacity[:]...) || broken(t.MaxRouteLength, t.MaxRouteDuration, t.FixedCost)
	}
	brokenNode := func(node vrp.Node) bool {
		earliest, latest := node.Hours()
		delivery, pickup := node.Deliveries(), node.Pickups()
		return broken(delivery[:]...) || broken(pickup[:]...) || broken(node.Service, node.SkipCost, earliest, latest)
	}
	return (in.Metric == vrp.Matrix || in.Metric == vrp.EuclideanRounded) &&
		!slices.ContainsFunc(in.Distances, func(row []float64) bool { return broken(row...) }) &&
		!slices.ContainsFunc(in.VehicleTypes(), brokenType) &&
		!slices.ContainsFunc(slices.Concat(in.Nodes, in.OtherDepots), brokenNode) &&
		!slices.ContainsFunc(in.Shipments, func(s vrp.Shipment) bool { return broken(s.Amount[0]) })
}

package vrp

import (
	"errors"
	"fmt"
	"math"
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
	if in.Capacity == 0 {
		found.add("capacity: must be given, and above 0")
	}
	found.quantity("capacity", in.Capacity)
	found.quantity("vehicles", float64(in.Vehicles))
	found.quantity("max_route_length", in.MaxRouteLength)
	found.quantity("max_route_duration", in.MaxRouteDuration)
	found.quantity("speed", in.Speed)
	if in.Speed > 0 && in.Speed < 1/MaxValue {
		found.add("speed: %g is too small", in.Speed)
	}
	in.validateMetric(&found)
	for i := range in.Nodes {
		in.validateNode(i, &found)
	}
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
		found.table("matrix", in.Distances, len(in.Nodes))
	default:
		found.add("metric: %q is not euclidean, euclidean_rounded, haversine or matrix", in.Metric)
	}
	if in.Metric != Matrix && in.Distances != nil {
		found.add("matrix: the metric is %s, so the matrix would go unused; remove one of them", in.Metric)
	}
	if in.Durations != nil {
		found.table("durations", in.Durations, len(in.Nodes))
	}
}

func (in *Instance) validateNode(i int, found *faults) {
	node := &in.Nodes[i]
	check := func(key, problem string) {
		if problem != "" {
			found.add("%s, %s: %s", in.place(i), key, problem)
		}
	}
	check("delivery", outside(node.Delivery, 0, MaxValue))
	check("pickup", outside(node.Pickup, 0, MaxValue))
	check("service", outside(node.Service, 0, MaxValue))
	if i == 0 && (node.Delivery != 0 || node.Pickup != 0) {
		found.add("depot: it cannot have a delivery or a pickup; add a stop at the same place")
	}
	if in.Coordinates == Geographic {
		check("lat", outside(node.Y, -90, 90))
		check("lon", outside(node.X, -180, 180))
	} else {
		check("x", outside(node.X, -MaxValue, MaxValue))
		check("y", outside(node.Y, -MaxValue, MaxValue))
	}
	earliest, latest := node.Hours()
	check("window", outside(earliest, 0, MaxValue))
	if !math.IsInf(latest, 1) {
		check("window", outside(latest, 0, MaxValue))
	}
	if latest < earliest {
		check("window", fmt.Sprintf("it closes at %g, before it opens at %g", latest, earliest))
	}
}

func (in *Instance) place(i int) string {
	switch {
	case i == 0:
		return "depot"
	case in.Nodes[i].Name == "":
		return fmt.Sprintf("stop %d", i)
	}
	return fmt.Sprintf("stop %d (%s)", i, in.Nodes[i].Name)
}

// outside says why a value is not within its range, or returns "".
func outside(value, low, high float64) string {
	switch {
	case value >= low && value <= high:
		return ""
	case math.IsNaN(value) || math.IsInf(value, 0):
		return fmt.Sprintf("%g is not a finite number", value)
	case low == 0 && value < 0:
		return fmt.Sprintf("%g is negative", value)
	}
	return fmt.Sprintf("%g is outside the range %g to %g", value, low, high)
}

type faults struct {
	listed []error
	more   int
}

func (f *faults) add(format string, args ...any) {
	const screenful = 20
	if len(f.listed) == screenful {
		f.more++
		return
	}
	f.listed = append(f.listed, fmt.Errorf(format, args...))
}

func (f *faults) quantity(key string, value float64) {
	if problem := outside(value, 0, MaxValue); problem != "" {
		f.add("%s: %s", key, problem)
	}
}

func (f *faults) table(key string, rows [][]float64, size int) {
	if len(rows) != size {
		f.add("%s: it has %d rows, and the depot and stops need %d", key, len(rows), size)
		return
	}
	for i, row := range rows {
		if len(row) != size {
			f.add("%s, row %d: it has %d values and needs %d", key, i+1, len(row), size)
			continue
		}
		for j, value := range row {
			if problem := outside(value, 0, MaxValue); problem != "" {
				f.add("%s, row %d, column %d: %s", key, i+1, j+1, problem)
				break
			}
		}
	}
}

func (f *faults) err() error {
	if f.more > 0 {
		return errors.Join(append(f.listed, fmt.Errorf("and %d more faults", f.more))...)
	}
	return errors.Join(f.listed...)
}

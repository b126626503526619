package native

import (
	"fmt"
	"slices"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// place gathers the coordinates of a node, and which of them were given.
type place struct{ x, y, lat, lon bool }

func (r *reader) coordinates(given place) vrp.Coordinates {
	switch {
	case (given.x || given.y) && (given.lat || given.lon):
		r.Failf("give x and y, or lat and lon, but not both")
	case given.x != given.y:
		r.Failf("x and y go together, and one is missing")
	case given.lat != given.lon:
		r.Failf("lat and lon go together, and one is missing")
	case given.x:
		return vrp.Planar
	case given.lat:
		return vrp.Geographic
	}
	return vrp.NoCoordinates
}

// settleCoordinates finds the one kind of coordinates that the nodes share.
func (r *reader) settleCoordinates(tableToCome bool) error {
	in, unplaced := &r.in, -1
	for i, placed := range slices.Concat(r.depotCoordinates[:1], r.stopCoordinates, r.depotCoordinates[1:]) {
		switch {
		case placed == vrp.NoCoordinates:
			if unplaced < 0 {
				unplaced = i
			}
		case in.Coordinates == vrp.NoCoordinates:
			in.Coordinates = placed
		case placed != in.Coordinates:
			return fmt.Errorf("%s: x and y are mixed with lat and lon; use one kind throughout", r.label(i))
		}
	}
	switch {
	case unplaced < 0:
		return nil
	case in.Distances == nil && !tableToCome:
		return fmt.Errorf("%s: it has no place; give x and y, or lat and lon, or a matrix of distances", r.label(unplaced))
	case in.Coordinates != vrp.NoCoordinates:
		r.notes = append(r.notes, fmt.Sprintf("The map is schematic, because %s has no coordinates.", r.label(unplaced)))
		if in.Coordinates == vrp.Geographic {
			in.Speed = 1 / in.Pace() // keeps the travel times that lat and lon imply
		}
		in.Coordinates = vrp.NoCoordinates
		for i := range in.NodeCount() {
			in.Node(i).X, in.Node(i).Y = 0, 0
		}
	}
	return nil
}

func (r *reader) label(i int) string {
	in, label := &r.in, fmt.Sprint("stop ", i)
	switch {
	case i == 0 && in.Depots() == 1:
		return "depot"
	case !in.IsStop(i):
		label = fmt.Sprint("depot ", max(i-in.Stops(), 0)+1)
	}
	if name := in.Node(i).Name; name != "" {
		return fmt.Sprintf("%s (%s)", label, text.Quote(name))
	}
	return label
}

func impliedMetric(in *vrp.Instance) vrp.Metric {
	switch {
	case in.Distances != nil:
		return vrp.Matrix
	case in.Coordinates == vrp.Geographic:
		return vrp.Haversine
	}
	return vrp.Euclidean
}

func impliedUnit(metric vrp.Metric) string {
	if metric == vrp.Haversine {
		return "km"
	}
	return ""
}

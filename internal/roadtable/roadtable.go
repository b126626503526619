// Package roadtable has what every source of road distances does before and after it measures.
package roadtable

import (
	"errors"
	"fmt"
	"strings"

	"milkrun/solver/vrp"
)

// Metres from a road.
const (
	notedOffRoad = 250 // past which a stop is pointed out
	// MaxOffRoad is where a stop is taken to be off the map.
	MaxOffRoad = 2000
)

// Credit is what OpenStreetMap's licence asks to be shown with its roads, and with figures made from them.
const Credit = "© OpenStreetMap contributors"

// Applies reports whether an instance has real places and no table of its own.
func Applies(in *vrp.Instance) bool {
	return in.Coordinates == vrp.Geographic && in.Distances == nil && in.Durations == nil
}

// Table has km and minutes between all the nodes of an instance.
type Table struct{ Distances, Durations [][]float64 }

// New returns an empty table, or why the instance cannot have one.
func New(in *vrp.Instance) (t Table, err error) {
	switch {
	case !Applies(in):
		return t, errors.New("road distances need latitudes and longitudes, and an instance without a table of its own")
	case in.Stops() > vrp.MaxMatrixStops:
		return t, fmt.Errorf("%d stops is past the limit of %d stops with road distances", in.Stops(), vrp.MaxMatrixStops)
	}
	for n := in.NodeCount(); len(t.Distances) < n; {
		t.Distances, t.Durations = append(t.Distances, make([]float64, n)), append(t.Durations, make([]float64, n))
	}
	return t, nil
}

// Attach returns a copy of the instance with the table, which it takes over, and notes for the user.
func (t Table) Attach(in *vrp.Instance) (measured *vrp.Instance, notes []string) {
	changed := *in
	changed.Distances, changed.Durations = t.Distances, t.Durations
	changed.Metric, changed.Unit, changed.Roads, changed.Speed = vrp.Matrix, "km", true, 0
	switch changed.RoadSpeedFactor = 0; {
	case in.RoadSpeedFactor != 0:
		for _, row := range t.Durations {
			for to := range row {
				row[to] /= in.RoadSpeedFactor
			}
		}
		notes = []string{fmt.Sprintf("Driving times come from the roads, divided by the speed factor of %g.", in.RoadSpeedFactor)}
	case in.Speed != 0:
		notes = []string{"Driving times come from the roads, so the speed is not used."}
	}
	return &changed, notes
}

// NoteOffRoad names the nodes that are far from a road, given each one's metres from it.
func NoteOffRoad(in *vrp.Instance, offRoad []float64) (notes []string) {
	var far []string
	for node, metres := range offRoad {
		if metres > notedOffRoad {
			far = append(far, fmt.Sprintf("%s (%.0f m)", in.NodeLabel(node), metres))
		}
	}
	if len(far) == 0 {
		return nil
	}
	return []string{"Far from a road, so measured from the nearest one: " + List(far) + "."}
}

// Listed is the most items that a message names.
const Listed = 10

// List names the first items, and counts the rest.
func List(items []string) string { return ListOf(items, len(items)) }

// ListOf is List where only the first of count items are at hand.
func ListOf(first []string, count int) string {
	if count > Listed {
		return fmt.Sprintf("%s and %d more", strings.Join(first[:Listed], ", "), count-Listed)
	}
	return strings.Join(first, ", ")
}

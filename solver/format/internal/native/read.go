// Package native reads and writes Milkrun's own JSON instance file, which holds every field of an
// instance.
package native

import (
	"errors"
	"fmt"
	"strings"

	"milkrun/solver/format/internal/jsonscan"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

var instanceKeys = []string{
	"name", "capacity", "vehicles", "max_route_length", "max_route_duration", "depot", "stops",
	"matrix", "durations", "metric", "speed", "unit", "clock_times", "roads",
}

type reader struct {
	*jsonscan.Scanner
	in       vrp.Instance
	placed   []vrp.Coordinates // of each node
	hasDepot bool
	hasUnit  bool
	notes    []string
}

// Read parses an instance file. The instance has yet to be validated. Places may be missing if a
// distance table is to come.
func Read(source string, tableToCome bool) (in *vrp.Instance, notes []string, err error) {
	r := reader{Scanner: jsonscan.New(source), placed: make([]vrp.Coordinates, 1)}
	r.in.Nodes = make([]vrp.Node, 1)
	for key := range r.Object() {
		r.member(key)
	}
	if err := r.Finish(); err != nil {
		return nil, nil, err
	}
	if r.in.Stops() == 0 {
		return &r.in, nil, nil
	}
	if !r.hasDepot {
		return nil, nil, errors.New(`depot: it is missing; give its place, or write "depot": {} with a matrix`)
	}
	if err := r.settleCoordinates(tableToCome); err != nil {
		return nil, nil, err
	}
	if r.in.Metric == "" {
		r.in.Metric = r.impliedMetric()
	}
	if !r.hasUnit {
		r.in.Unit = impliedUnit(r.in.Metric)
	}
	if r.in.Nodes[0].Service != 0 {
		r.notes = append(r.notes, "The depot's own service time is not counted.")
	}
	return &r.in, r.notes, nil
}

func (r *reader) member(key string) {
	switch in := &r.in; key {
	case "name":
		in.Name = r.Label()
	case "capacity":
		in.Capacity = r.positive(r.Amount(), "")
	case "vehicles":
		in.Vehicles = int(r.positive(float64(r.Int()), "; leave the key out for no limit"))
	case "max_route_length":
		in.MaxRouteLength = r.positive(r.Amount(), "; leave the key out for no limit")
	case "max_route_duration":
		in.MaxRouteDuration = r.positive(r.Amount(), "; leave the key out for no limit")
	case "speed":
		in.Speed = r.positive(r.Amount(), "; leave the key out for the default")
	case "depot":
		in.Nodes[0], r.placed[0] = r.node()
		r.hasDepot = true
	case "stops":
		r.stops()
	case "matrix":
		in.Distances = r.Matrix()
	case "durations":
		in.Durations = r.Matrix()
	case "metric":
		in.Metric = vrp.Metric(strings.ToLower(text.Short(strings.TrimSpace(r.Text()))))
	case "unit":
		in.Unit, r.hasUnit = r.Text(), true
	case "clock_times":
		in.ClockTimes = r.Bool() || in.ClockTimes
	case "roads":
		in.Roads = r.Bool()
	default:
		r.UnknownKey(key, instanceKeys)
	}
}

// positive refuses a written 0, which the instance would take for "no limit".
func (r *reader) positive(value float64, advice string) float64 {
	if value <= 0 {
		r.Failf("must be above 0%s", advice)
	}
	return value
}

func (r *reader) stops() {
	for i := range r.List() {
		if i == vrp.MaxStops {
			r.Failf("past the limit of %d stops", vrp.MaxStops)
		}
		node, placed := r.node()
		r.in.Nodes, r.placed = append(r.in.Nodes, node), append(r.placed, placed)
	}
}

// settleCoordinates finds the one kind of coordinates that the nodes share.
func (r *reader) settleCoordinates(tableToCome bool) error {
	in, unplaced := &r.in, -1
	for i, placed := range r.placed {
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
		for i := range in.Nodes {
			in.Nodes[i].X, in.Nodes[i].Y = 0, 0
		}
	}
	return nil
}

func (r *reader) impliedMetric() vrp.Metric {
	switch {
	case r.in.Distances != nil:
		return vrp.Matrix
	case r.in.Coordinates == vrp.Geographic:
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

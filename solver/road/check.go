package road

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"milkrun/internal/roadtable"
	"milkrun/solver/vrp"
)

// neighbours is the metres apart within which two stops may share a point on the road.
const neighbours = 100

// checkPlaces is needed because OSRM puts a point on the nearest road however far away that is.
func (s *survey) checkPlaces() error {
	var refused []string
	for node, metres := range s.offRoad {
		if metres > roadtable.MaxOffRoad {
			refused = append(refused, fmt.Sprintf("%s (%s km)", s.in.NodeLabel(node), vrp.FormatNumber(metres/1000)))
		}
	}
	if len(refused) == 0 {
		return nil
	}
	return fmt.Errorf("too far from any road on the OSRM server's map: %s; "+
		"latitude and longitude may be swapped, or the map may not cover the area", roadtable.List(refused))
}

func (s *survey) apart(from, to int) bool {
	return 1000*s.in.Distance(from, to) > neighbours+s.offRoad[from]+s.offRoad[to]
}

// checkCells refuses a table with a trip that has no road, or a value that cannot be true.
func (s *survey) checkCells() (notes []string, err error) {
	var missing, impossible trips
	mended := 0
	for from, row := range s.Distances {
		for to := range row {
			distance, duration := &row[to], &s.Durations[from][to]
			switch {
			case from == to:
				*distance, *duration = 0, 0
			case math.IsNaN(*distance) || math.IsNaN(*duration):
				missing.add(s.in, from, to)
			case *distance > vrp.MaxValue || *duration > vrp.MaxValue:
				impossible.add(s.in, from, to)
			case *distance > 0 && *duration >= 0:
			case s.apart(from, to):
				impossible.add(s.in, from, to)
			case *distance < 0 || *duration < 0:
				*distance, *duration = max(*distance, s.in.Distance(from, to)), max(*duration, s.in.TravelTime(from, to))
				mended++
			}
		}
	}
	if mended > 0 {
		notes = []string{fmt.Sprintf("The OSRM server gave a negative value between neighbouring stops (%d in all), so the straight line is used there.", mended)}
	}
	return notes, errors.Join(
		missing.err(s.in, "the OSRM server finds no road %s; move the stop to a public road, or remove it"),
		impossible.err(s.in, "the OSRM server gives a zero, negative or absurd value %s; check the coordinates, and that its map covers the area"),
	)
}

// trips gathers trips that share a fault.
type trips struct {
	byNode []int
	named  []string // the first few
	count  int
}

func (t *trips) add(in *vrp.Instance, from, to int) {
	if t.byNode == nil {
		t.byNode = make([]int, in.NodeCount())
	}
	t.byNode[from]++
	t.byNode[to]++
	if t.count++; t.count <= roadtable.Listed {
		t.named = append(t.named, fmt.Sprintf("from %s to %s", in.NodeLabel(from), in.NodeLabel(to)))
	}
}

// err blames the nodes that are in at least half of their trips, and else lists the trips.
func (t *trips) err(in *vrp.Instance, format string) error {
	if t.count == 0 {
		return nil
	}
	var blamed []string
	worst := slices.Max(t.byNode)
	for node, count := range t.byNode {
		if count >= in.NodeCount()-1 && 4*count > 3*worst {
			blamed = append(blamed, in.NodeLabel(node))
		}
	}
	if len(blamed) > 0 && t.count > 1 {
		return fmt.Errorf(format, "to or from "+roadtable.List(blamed))
	}
	return fmt.Errorf(format, t.list())
}

func (t *trips) list() string { return roadtable.ListOf(t.named, t.count) }

package road

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"milkrun/solver/vrp"
)

// Distances in metres.
const (
	notedOffRoad   = 250  // from a road, past which a stop is pointed out
	refusedOffRoad = 2000 // past which it is taken to be off the server's map
	neighbours     = 100  // apart, within which two stops may share a point on the road
)

// checkPlaces is needed because OSRM puts a point on the nearest road however far away that is.
func (s *survey) checkPlaces() (notes []string, err error) {
	var noted, refused []string
	for node, metres := range s.offRoad {
		switch name := s.in.NodeName(node); {
		case metres > refusedOffRoad:
			refused = append(refused, fmt.Sprintf("%s (%s km)", name, vrp.FormatNumber(metres/1000)))
		case metres > notedOffRoad:
			noted = append(noted, fmt.Sprintf("%s (%.0f m)", name, metres))
		}
	}
	if len(refused) > 0 {
		return nil, fmt.Errorf("too far from any road on the OSRM server's map: %s; latitude and longitude may be swapped, or the map may not cover the area",
			list(refused))
	}
	if len(noted) > 0 {
		notes = []string{"Far from a road, so measured from the nearest one: " + list(noted) + "."}
	}
	return notes, nil
}

// checkCells refuses a table with a trip that has no road, or a value that cannot be true.
func (s *survey) checkCells() (notes []string, err error) {
	var missing, impossible trips
	mended := 0
	for from, row := range s.distances {
		for to := range row {
			distance, duration := &row[to], &s.durations[from][to]
			switch {
			case from == to:
				*distance, *duration = 0, 0
			case math.IsNaN(*distance) || math.IsNaN(*duration):
				missing.add(s.in, from, to)
			case *distance > vrp.MaxValue || *duration > vrp.MaxValue:
				impossible.add(s.in, from, to)
			case *distance > 0 && *duration >= 0:
			case 1000*s.in.Distance(from, to) > neighbours+s.offRoad[from]+s.offRoad[to]:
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
		t.byNode = make([]int, len(in.Nodes))
	}
	t.byNode[from]++
	t.byNode[to]++
	if t.count++; t.count <= listed {
		t.named = append(t.named, fmt.Sprintf("from %s to %s", in.NodeName(from), in.NodeName(to)))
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
		if count >= in.Stops() && 4*count > 3*worst {
			blamed = append(blamed, in.NodeName(node))
		}
	}
	if len(blamed) > 0 && t.count > 1 {
		return fmt.Errorf(format, "to or from "+list(blamed))
	}
	return fmt.Errorf(format, listOf(t.named, t.count))
}

const listed = 10

func list(items []string) string { return listOf(items, len(items)) }

func listOf(first []string, count int) string {
	if count > listed {
		return fmt.Sprintf("%s and %d more", strings.Join(first[:listed], ", "), count-listed)
	}
	return strings.Join(first, ", ")
}

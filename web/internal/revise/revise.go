// Package revise carries out what is done in the two editors: it makes a new version of an instance,
// and fits a stop or a reload into a route. Of an instance only the cells that changed are sent and
// read, so the rest keep every digit and any size can be edited.
package revise

import (
	"errors"
	"slices"

	"milkrun/solver/replan"
	"milkrun/solver/vrp"
)

// Changes are the edits to an instance.
type Changes struct {
	// Cells, Removed and Added are the Edits of the depots and stops, whose rows are the nodes. An
	// added row is a depot if its cell "kind" says "depot".
	Cells   map[int]map[string]string `json:"cells"`
	Removed []int                     `json:"removed"`
	Added   int                       `json:"added"`

	Fleet     Edits `json:"fleet"`
	Kinds     Edits `json:"kinds"`
	Shipments Edits `json:"shipments"`
}

// Gone is the number of a row that was removed.
const Gone = -1

// Revision is an instance with changes made. A cell that is at fault keeps its old value.
type Revision struct {
	Instance *vrp.Instance
	// Numbers holds each row's node in Instance, or Gone.
	Numbers []int
	// Depots lists the rows that are depots, removed ones too.
	Depots []int
	Faults []Fault
	// Tabled says that distances or times come from a table, so that stops cannot be moved, and a
	// new one is placed by the columns "near" and "beyond".
	Tabled bool
	// Unmeasured says that Instance has straight-line distances, and needs measuring along roads again.
	Unmeasured bool
	// Clock says that times are typed as times of day.
	Clock bool
	// Notes say which distances are estimates.
	Notes []string

	Nodes, Fleet, Kinds, Shipments *Grid

	original   *vrp.Instance
	rows       []row
	keptKinds  []int
	vehicles   map[string]vrp.VehicleType // the types that are kept, by their old names
	stopsNamed map[string][]int           // rows, by their names in lower case
}

// Fault is a cell that cannot be used.
type Fault struct {
	Row             int
	Column, Message string
	// Table is "fleet", "kinds" or "shipments", or empty for the depots and stops.
	Table string
}

// Apply makes the changes on a copy. With canMeasure, road distances can be measured again. The error
// is for changes that no editor sends.
func Apply(in *vrp.Instance, changes Changes, canMeasure bool) (*Revision, error) {
	r := &Revision{original: in, Instance: new(*in)}
	if err := r.layOut(changes); err != nil {
		return nil, err
	}
	r.Tabled = (in.Distances != nil || in.Durations != nil) && (!in.Roads || !canMeasure)
	r.Clock = in.ClockTimes || (in.Metric == vrp.Haversine || in.Roads) && !hasTimes(in)
	r.readKinds()
	kept := r.readNodes()
	r.readFleet()
	r.readShipments()
	r.checkKindsAreCarried()
	r.Instance.ClockTimes = in.ClockTimes || r.Clock && hasTimes(r.Instance)
	r.measure(kept)
	return r, nil
}

func hasTimes(in *vrp.Instance) bool {
	return in.HasWindows() || in.Features().Has(vrp.Shifts|vrp.Breaks)
}

func (r *Revision) layOut(changes Changes) error {
	in, faults := r.original, []error{}
	grid := func(name string, edits Edits, originals int, old func(int, string) string) *Grid {
		g := &Grid{Originals: originals, name: name, edits: edits, old: old, faults: &r.Faults, removed: map[int]bool{}}
		for _, row := range edits.Removed {
			g.removed[row] = true
		}
		faults = append(faults, g.check())
		return g
	}
	r.Nodes = grid("", Edits{changes.Cells, changes.Removed, changes.Added}, in.NodeCount(), r.oldNodeCell)
	r.Fleet = grid("fleet", changes.Fleet, max(len(in.Fleet), 1), r.oldFleetCell)
	r.Kinds = grid("kinds", changes.Kinds, in.Kinds(), r.oldKindCell)
	r.Shipments = grid("shipments", changes.Shipments, len(in.Shipments), r.oldShipmentCell)
	switch err := errors.Join(faults...); {
	case err != nil:
		return err
	case slices.Contains(changes.Removed, 0):
		return errors.New("the first depot cannot be removed")
	case len(r.Fleet.kept()) == 0:
		return errors.New("the last vehicle type cannot be removed")
	case len(r.Kinds.kept()) == 0:
		return errors.New("the last kind of load cannot be removed")
	}
	return nil
}

// Carry returns a plan of the original in the new numbers and names. It lacks the new stops and the
// routes of vehicle types that were removed, and may break rules.
func (r *Revision) Carry(plan vrp.FleetPlan) vrp.FleetPlan {
	if plan == nil {
		return nil
	}
	carried := make(vrp.FleetPlan, len(plan))
	for k, route := range plan {
		vehicle, kept := r.vehicles[route.Vehicle]
		if !kept {
			continue
		}
		carried[k] = route.Renumbered(func(stop int) int { return max(r.Numbers[stop], 0) })
		carried[k].Vehicle = vehicle.Name
		if vehicle.Break == nil {
			carried[k].BreakAfter = 0
		}
	}
	return carried
}

// Match says which stops and vehicle types of the original are which of the new version.
func (r *Revision) Match() replan.Match {
	match := replan.Match{Numbers: make([]int, len(r.original.Nodes)), Vehicles: map[string]string{}}
	for stop := range match.Numbers {
		match.Numbers[stop] = max(r.Numbers[stop], 0)
	}
	for old, vehicle := range r.vehicles {
		match.Vehicles[old] = vehicle.Name
	}
	return match
}

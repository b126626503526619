// Package revise carries out what is done in the two editors: it makes a new version of an instance,
// and fits a stop into a route. Of an instance only the cells that changed are sent and read, so the
// rest keep every digit and any size can be edited.
package revise

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"milkrun/solver/vrp"
)

// Changes are the edits to an instance. A row is a node of the original by its number, and added
// stops take the numbers after those.
type Changes struct {
	// Cells holds what was typed, by row and column.
	Cells   map[int]map[string]string `json:"cells"`
	Removed []int                     `json:"removed"`
	Added   int                       `json:"added"`
}

// maxAdded keeps the editor's table short. More stops than this come from a file.
const maxAdded = 200

// Gone is the number of a row that was removed.
const Gone = -1

// Revision is an instance with changes made. A cell that is at fault keeps its old value.
type Revision struct {
	Instance *vrp.Instance
	// Numbers holds each row's number in Instance, or Gone.
	Numbers []int
	Faults  []Fault
	// Tabled says that distances or times come from a table, so that stops cannot be moved, and a
	// new one is placed by the columns "near" and "beyond".
	Tabled bool
	// Unmeasured says that Instance has straight-line distances, and needs measuring along roads again.
	Unmeasured bool
	// Notes say which distances are estimates.
	Notes []string

	original *vrp.Instance
	changes  Changes
	rows     []row
	clock    bool // windows are times of day
}

// Fault is a cell that cannot be used.
type Fault struct {
	Row             int
	Column, Message string
}

type row struct {
	vrp.Node
	// In a table, it lies so far beyond a node of the original.
	near   int
	beyond float64
}

// Apply makes the changes on a copy. With canMeasure, road distances can be measured again. The error
// is for changes that no editor sends.
func Apply(in *vrp.Instance, changes Changes, canMeasure bool) (*Revision, error) {
	if err := changes.check(len(in.Nodes)); err != nil {
		return nil, err
	}
	r := &Revision{original: in, changes: changes, Numbers: make([]int, len(in.Nodes)+changes.Added)}
	r.Tabled = (in.Distances != nil || in.Durations != nil) && (!in.Roads || !canMeasure)
	r.clock = in.ClockTimes || (in.Metric == vrp.Haversine || in.Roads) && !in.HasWindows()
	for _, removed := range changes.Removed {
		r.Numbers[removed] = Gone
	}
	r.startRows()
	revised := *in
	revised.Nodes = nil
	var kept []row
	for k := range r.rows {
		if r.Numbers[k] != Gone {
			r.read(k)
			r.Numbers[k], revised.Nodes, kept = len(kept), append(revised.Nodes, r.rows[k].Node), append(kept, r.rows[k])
		}
	}
	revised.ClockTimes = in.ClockTimes || r.clock && revised.HasWindows()
	r.Instance = &revised
	r.measure(kept)
	return r, nil
}

func (c Changes) check(nodes int) error {
	if c.Added < 0 || c.Added > maxAdded {
		return fmt.Errorf("at most %d stops can be added at a time; save, and edit the new version", maxAdded)
	}
	for _, k := range slices.Concat(c.Removed, slices.Collect(maps.Keys(c.Cells))) {
		if k < 0 || k >= nodes+c.Added {
			return fmt.Errorf("there is no row %d", k)
		}
	}
	if slices.Contains(c.Removed, 0) {
		return errors.New("the depot cannot be removed")
	}
	return nil
}

// startRows gives every row its old values. A stop without a name goes by its number, so when
// numbers shift it takes the old one as its name.
func (r *Revision) startRows() {
	in := r.original
	shifted := slices.Contains(r.Numbers[:in.Stops()], Gone)
	taken := map[string]bool{}
	for k, node := range in.Nodes {
		if shifted && k > 0 {
			node.Name = in.NodeName(k)
		}
		r.rows, taken[node.Name] = append(r.rows, row{Node: node, near: k}), true
	}
	for count := 1; len(r.rows) < len(r.Numbers); count++ {
		if name := "New stop " + strconv.Itoa(count); !taken[name] {
			r.rows = append(r.rows, row{Node: vrp.Node{Name: name, X: in.Nodes[0].X, Y: in.Nodes[0].Y}})
		}
	}
}

// Added reports whether a row is a new stop.
func (r *Revision) Added(row int) bool { return row >= len(r.original.Nodes) }

// Name returns what a row is called.
func (r *Revision) Name(row int) string {
	if name := r.rows[row].Name; name != "" {
		return name
	}
	return r.original.NodeName(row)
}

// Carry returns a plan of the original in the new numbers. It lacks the new stops, and may break rules.
func (r *Revision) Carry(plan vrp.Plan) vrp.Plan {
	carried := make(vrp.Plan, len(plan))
	for k, stops := range plan {
		for _, stop := range stops {
			if number := r.Numbers[stop]; number != Gone {
				carried[k] = append(carried[k], number)
			}
		}
	}
	return carried
}

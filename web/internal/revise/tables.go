package revise

import (
	"fmt"
	"slices"

	"milkrun/solver/vrp"
)

// measure brings the tables of distances and times in line with the rows that are kept.
func (r *Revision) measure(kept []row) {
	in, revised := r.original, r.Instance
	if in.Roads && !r.Tabled && r.hasNewPlaces() {
		revised.Metric, revised.Distances, revised.Durations, revised.Roads = vrp.Haversine, nil, nil, false
		r.Unmeasured = true
		return
	}
	if r.Nodes.edits.Added == 0 && len(r.Nodes.edits.Removed) == 0 {
		return
	}
	revised.Distances, revised.Durations = extend(in.Distances, kept, 1), extend(in.Durations, kept, pace(in))
	for k, row := range r.rows {
		if r.Tabled && r.Nodes.added(k) && r.Numbers[k] != Gone {
			r.Notes = append(r.Notes, fmt.Sprintf("The distances of %s are estimates: those of %s, plus %s.",
				row.Name, in.NodeLabel(row.near), vrp.FormatNumber(row.beyond)))
		}
	}
}

func (r *Revision) hasNewPlaces() bool {
	for k, row := range r.rows {
		if r.Numbers[k] != Gone && (r.Nodes.added(k) || row.X != r.original.Node(k).X || row.Y != r.original.Node(k).Y) {
			return true
		}
	}
	return false
}

// extend returns a table for the rows, in which a unit of "beyond" counts as rate.
func extend(table [][]float64, rows []row, rate float64) [][]float64 {
	if table == nil {
		return nil
	}
	cells := make([]float64, len(rows)*len(rows))
	extended := slices.Collect(slices.Chunk(cells, len(rows)))
	for i, from := range rows {
		for j, to := range rows {
			if i != j {
				extended[i][j] = rate * (from.beyond + to.beyond)
			}
			if from.near != to.near {
				extended[i][j] += table[from.near][to.near]
			}
		}
	}
	return extended
}

// pace returns the mean time that a unit of distance takes on the way out from the depot.
func pace(in *vrp.Instance) float64 {
	var time, distance float64
	for stop := range in.Nodes {
		time, distance = time+in.TravelTime(0, stop), distance+in.Distance(0, stop)
	}
	if distance == 0 {
		return in.Pace()
	}
	return time / distance
}

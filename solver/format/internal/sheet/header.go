package sheet

import (
	"maps"
	"slices"

	"milkrun/solver/format/internal/grid"
)

// header is the row that names the columns of the stops.
type header struct {
	row        grid.Row // without cells if the sheet has none; the stops start below its Number
	above      []grid.Row
	score      int
	hasPlaces  bool
	listsStops bool // it has places or amounts, which a distance table does not
}

// maxColumns bounds the columns of a list of stops that are looked at.
const maxColumns = 256

// headerScore counts the roles that a row names. A distance table's From and To count as two.
func headerScore(row grid.Row) int { return len(rolesIn(row)) }

func rolesIn(row grid.Row) map[role]bool {
	roles := map[role]bool{}
	for _, cell := range row.Cells[:min(len(row.Cells), maxColumns)] {
		roles[matchHeader(cell.Text).role] = true
	}
	delete(roles, roleIgnore)
	return roles
}

func hasNumber(row grid.Row) bool {
	return slices.ContainsFunc(row.Cells, func(cell grid.Cell) bool { return readNumber(cell).valid() })
}

// findHeader takes the first row that names the most roles, or the row below if that goes on with it.
func findHeader(head []grid.Row) (found header) {
	at := -1
	for i, row := range head {
		if found.listsStops && hasNumber(row) && len(row.Cells) > 2 {
			break // the stops have begun
		}
		roles := rolesIn(row)
		secondLine := at >= 0 && row.Number == head[at].Number+1 && len(roles) > 1 && !hasNumber(row)
		if secondLine {
			maps.Copy(roles, rolesIn(head[at]))
		}
		if len(roles) > max(found.score, 1) && (len(roles) > 2 || !hasNumber(row)) {
			at, found.row, found.above, found.score = i, row, head[:i], len(roles)
			found.hasPlaces = roles[roleLat] || roles[roleLon] || roles[roleLatLon] || roles[roleX] && roles[roleY]
			found.listsStops = found.hasPlaces || roles[roleDelivery] || roles[rolePickup] || roles[roleLoad]
		}
	}
	if at < 0 && len(head) > 0 {
		return unknownHeader(head)
	}
	return found
}

// unknownHeader takes the row above the first numbers, so that the user can say what its columns mean.
func unknownHeader(head []grid.Row) header {
	widest := slices.MaxFunc(head, func(a, b grid.Row) int { return len(a.Cells) - len(b.Cells) })
	first := slices.IndexFunc(head, func(row grid.Row) bool { return hasNumber(row) && 2*len(row.Cells) > len(widest.Cells) })
	switch {
	case first < 0:
		return header{row: head[0]}
	case first == 0 || len(head[first-1].Cells) < 2:
		return header{row: grid.Row{Number: head[first].Number - 1}, above: head[:first]}
	}
	return header{row: head[first-1], above: head[:first-1]}
}

// title returns a column's header, joined to a group name just above it where the two together have
// a meaning, as with "Time window" over "From".
func (h header) title(column int) string {
	own := h.row.At(column).Text
	if len(h.above) == 0 || h.above[len(h.above)-1].Number != h.row.Number-1 {
		return own
	}
	groups, group := h.above[len(h.above)-1], ""
	if hasNumber(groups) {
		return own
	}
	if own == "" {
		if over := groups.At(column).Text; len(groups.Cells) > 1 && matchHeader(over).sure {
			return over
		}
		return ""
	}
	for _, cell := range groups.Cells {
		if cell.Column <= column {
			group = cell.Text
		}
	}
	alone := matchHeader(own)
	if joined := matchHeader(group + " " + own); group != "" && joined.sure && !alone.sure && (len(groups.Cells) > 1 || alone.role != roleLoad) {
		return group + " " + own
	}
	return own
}

package sheet

import (
	"slices"
	"strings"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/vocab"
)

// pairHeader is the header of a table with a row for each trip.
type pairHeader struct {
	from, to, distance, duration grid.Cell
}

// measureOf says whether a title speaks of distances or of durations.
func measureOf(title string) (distance, duration bool) {
	distance, duration = mentions(title, "distance"), mentions(title, "duration", "time")
	if unit := unitOf(title); !distance && !duration && unit != "" {
		return isLength(unit), !isLength(unit)
	}
	return distance, duration && !distance
}

// namesEnd accepts "From", "Origin ID" and "To stop".
func namesEnd(title, end string) bool {
	terms := bare(title)
	other := func(term vocab.Term) bool { return !term.Has("name", "id", "party", "place") }
	return len(terms) > 0 && terms[0].Has(end) && !slices.ContainsFunc(terms[1:], other)
}

func namesDistances(title string) bool {
	terms := bare(title)
	return len(terms) > 0 && terms[0].Has("distance") && (len(terms) == 1 || terms[1].Word == "table" || terms[1].Word == "matrix")
}

func asPairHeader(row grid.Row) (h pairHeader, ok bool) {
	if len(row.Cells) < 3 || len(row.Cells) > maxColumns {
		return h, false
	}
	for _, cell := range slices.Backward(row.Cells) { // the leftmost of two alike wins
		distance, duration := measureOf(cell.Text)
		switch {
		case namesEnd(cell.Text, "origin"):
			h.from = cell
		case namesEnd(cell.Text, "target"):
			h.to = cell
		case distance:
			h.distance = cell
		case duration:
			h.duration = cell
		}
	}
	return h, h.from.Text != "" && h.to.Text != "" && h.distance.Text+h.duration.Text != ""
}

// findTable returns which of a sheet's first rows is the header of a distance table, or -1. A
// square table's header lists the names that the rows below it start with.
func findTable(head []grid.Row) int {
	for i, row := range head {
		if _, ok := asPairHeader(row); ok {
			return i
		}
		if len(row.Cells) < 2 {
			continue
		}
		names, below := map[string]bool{}, head[i+1:min(len(head), i+1+len(row.Cells))]
		for _, cell := range row.Cells {
			names[nameKey(display(cell))] = true
		}
		listed := len(names)
		for _, next := range below {
			delete(names, nameKey(display(next.Cells[0])))
		}
		if found := listed - len(names); found >= 2 && 2*found >= len(below) && slices.ContainsFunc(below, hasNumber) {
			return i
		}
	}
	return -1
}

func isTable(head []grid.Row) bool { return findTable(head) >= 0 }

// opensSquare reports whether a row starts with the word that heads a table below another.
func opensSquare(row grid.Row) bool {
	first := row.Cells[0].Text
	if len(row.Cells) < 3 || !isCorner(first) {
		return false
	}
	return unitOf(first) != "" || !hasNumber(grid.Row{Cells: row.Cells[1:]})
}

func isCorner(cell string) bool {
	if len(cell) < len("distances") || !strings.EqualFold(cell[:3], "dis") && !strings.EqualFold(cell[:3], "dur") {
		return false
	}
	terms := bare(cell)
	return len(terms) == 1 && (terms[0].Word == "distances" || terms[0].Word == "durations")
}

// startsTable reports whether the stops end at this row, and a distance table begins.
func (l *list) startsTable(row grid.Row) bool {
	if len(l.rows) == 0 {
		return false
	}
	if opensSquare(row) {
		return true
	}
	if !strings.EqualFold(row.Cells[0].Text, "from") || l.repeatsHeader(row) {
		return false
	}
	_, pairs := asPairHeader(row)
	return pairs
}

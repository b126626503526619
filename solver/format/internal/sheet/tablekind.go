package sheet

import (
	"slices"
	"strings"

	"milkrun/solver/format/internal/grid"
)

const (
	fromWords     = "from origin source start fromname fromid fromlocation fromstop originid von de van desde da"
	toWords       = "to destination target end toname toid tolocation tostop destinationid nach a vers naar hasta para"
	distanceWords = "distance distances dist length entfernung entfernungen distanz strecke afstand afstanden distancia distancias distanza distanze"
	durationWords = "duration durations time times traveltime traveltimes dauer fahrzeit fahrzeiten zeit duree durees temps duur reistijd tijd duracion tiempo durata tempo"
)

// pairHeader is the header of a table with a row for each trip.
type pairHeader struct {
	from, to, distance, duration grid.Cell
}

// measureOf says whether a title speaks of distances or of durations.
func measureOf(title string) (distance, duration bool) {
	all := words(title)
	distance = slices.ContainsFunc(all, func(word string) bool { return among(word, distanceWords) })
	duration = slices.ContainsFunc(all, func(word string) bool { return among(word, durationWords) })
	if unit := unitOf(title); !distance && !duration && unit != "" {
		return kmPer[unit] > 0, kmPer[unit] == 0
	}
	return distance, duration && !distance
}

func asPairHeader(row grid.Row) (h pairHeader, ok bool) {
	if len(row.Cells) < 3 || len(row.Cells) > maxColumns {
		return h, false
	}
	for _, cell := range slices.Backward(row.Cells) { // the leftmost of two alike wins
		distance, duration := measureOf(cell.Text)
		switch title := strings.Join(bare(cell.Text), ""); {
		case among(title, fromWords):
			h.from = cell
		case among(title, toWords):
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
	if len(row.Cells) < 3 || first[0]|0x20 != 'd' {
		return false
	}
	return among(strings.Join(bare(first), ""), "distances durations") && (unitOf(first) != "" || !hasNumber(grid.Row{Cells: row.Cells[1:]}))
}

// startsTable reports whether the stops end at this row, and a distance table begins.
func (r *reader) startsTable(row grid.Row) bool {
	if row.Number <= r.header.row.Number+2 {
		return false
	}
	if opensSquare(row) {
		return true
	}
	if !strings.EqualFold(row.Cells[0].Text, "from") || r.repeatsHeader(row) {
		return false
	}
	_, pairs := asPairHeader(row)
	return pairs
}

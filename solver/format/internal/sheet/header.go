package sheet

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/parse"
)

// header is the row that names the columns of a list.
type header struct {
	row   grid.Row // without cells if the sheet has none; the list starts below its Number
	above []grid.Row
	roles map[columns.Role]bool // that its words name
}

// maxColumns bounds the columns of a list that are looked at.
const maxColumns = 256

// headerScore counts the roles that a row names. A distance table's From and To count as two.
func headerScore(row grid.Row) int { return len(rolesIn(row, columns.Stops)) }

// rolesIn counts a cell with an unknown word only in a row without numbers, which may be a header.
func rolesIn(row grid.Row, schema *columns.Schema) map[columns.Role]bool {
	roles, numbered := map[columns.Role]bool{}, hasNumber(row)
	if len(row.Cells) < 2 {
		return roles
	}
	for _, cell := range row.Cells[:min(len(row.Cells), maxColumns)] {
		if len(cell.Text) == 1 && numbered || unicode.IsDigit(rune(cell.Text[0])) {
			continue
		}
		c := schema.Describe(cell.Text)
		if c.Role != columns.Ignore && c.Certainty > columns.Doubtful && (c.Exact() || !numbered && !c.Is(columns.TextRoles...)) {
			roles[c.Role] = true
		}
	}
	return roles
}

// hasNumber counts a place in one cell as a number.
func hasNumber(row grid.Row) bool {
	return slices.ContainsFunc(row.Cells, func(cell grid.Cell) bool {
		if parse.ReadNumber(cell).Valid() {
			return true
		}
		_, isPlace := parse.ReadPair(cell)
		return isPlace
	})
}

func (h header) has(roles ...columns.Role) bool {
	return slices.ContainsFunc(roles, func(role columns.Role) bool { return h.roles[role] })
}

func (h header) hasPlaces() bool {
	return h.has(columns.Lat, columns.Lon, columns.LatLon) || h.has(columns.X) && h.has(columns.Y)
}

func (h header) hasSites() bool { return h.hasPlaces() || h.has(columns.Address, columns.Street) }

// fits reports whether the header has what such a list must have, which a distance table does not.
func (h header) fits(schema *columns.Schema) bool {
	switch schema {
	case columns.Fleet:
		return h.has(columns.Capacity, columns.Count) || h.has(columns.Name) && len(h.roles) > 2 && !h.has(columns.From)
	case columns.Depots:
		return h.hasSites() || h.has(columns.Name, columns.ID)
	case columns.Shipments:
		return h.has(columns.From) && h.has(columns.To)
	}
	return h.hasSites() || h.has(columns.AmountRoles...)
}

// findHeader takes the first row that names the most roles, or the row below if that goes on with it.
func findHeader(head []grid.Row, schema *columns.Schema) (found header) {
	at := -1
	for i, row := range head {
		numbered := hasNumber(row)
		if at >= 0 && found.fits(schema) && (numbered && len(row.Cells) > 2 || opensSquare(row)) {
			break // the list has begun
		}
		roles := rolesIn(row, schema)
		if at >= 0 && row.Number == head[at].Number+1 && len(roles) > 1 && !numbered && allTitles(row, schema) {
			maps.Copy(roles, rolesIn(head[at], schema))
		}
		if len(roles) > max(len(found.roles), 1) && (len(roles) > 2 || !numbered) {
			at, found = i, header{row, head[:i], roles}
		}
	}
	if at < 0 && len(head) > 0 {
		found = unknownHeader(head)
		found.roles = rolesIn(found.row, schema)
	}
	return found
}

// allTitles tells the second line of a header from a row such as "Depot, 1 High Street".
func allTitles(row grid.Row, schema *columns.Schema) bool {
	known := 0
	for _, cell := range row.Cells[:min(len(row.Cells), maxColumns)] {
		if schema.Describe(cell.Text).Exact() && !strings.Contains(cell.Text, ":") {
			known++
		}
	}
	return 3*known >= 2*len(row.Cells)
}

// unknownHeader takes the row above the first numbers, so that the user can say what its columns mean.
func unknownHeader(head []grid.Row) header {
	widest := slices.MaxFunc(head, func(a, b grid.Row) int { return len(a.Cells) - len(b.Cells) })
	first := slices.IndexFunc(head, func(row grid.Row) bool { return hasNumber(row) && 2*len(row.Cells) > len(widest.Cells) })
	switch {
	case first < 0:
		return header{row: head[0]}
	case first > 1 && len(head[first-2].Cells) == len(widest.Cells) && len(head[first-1].Cells) < len(widest.Cells):
		return header{row: head[first-2], above: head[:first-2]} // with a depot between, which has no amounts
	case first == 0 || len(head[first-1].Cells) < 2:
		return header{row: grid.Row{Number: head[first].Number - 1}, above: head[:first]}
	}
	return header{row: head[first-1], above: head[:first-1]}
}

// title returns a column's header, joined to a group name just above it where the two together say
// more, as with "Time window" over "From".
func (h header) title(column int, schema *columns.Schema) string {
	own := h.row.At(column).Text
	if len(h.above) == 0 || h.above[len(h.above)-1].Number != h.row.Number-1 {
		return own
	}
	groups, group := h.above[len(h.above)-1], ""
	if hasNumber(groups) {
		return own
	}
	if own == "" {
		if over := groups.At(column).Text; len(groups.Cells) > 1 && schema.Describe(over).Exact() {
			return over
		}
		return ""
	}
	for _, cell := range groups.Cells {
		if cell.Column <= column {
			group = cell.Text
		}
	}
	alone, joined := schema.Describe(own), schema.Describe(group+" "+own)
	switch {
	case group == "" || group == own || !joined.Exact():
	case joined.Role == alone.Role && joined.Is(columns.WindowRoles...) && (joined.Certainty > alone.Certainty || joined.Slot > 0),
		joined.Is(columns.BreakStart, columns.BreakEnd, columns.BreakDuration) && len(groups.Cells) > 1,
		joined.Role != alone.Role && len(groups.Cells) > 1 && alone.Is(columns.Ignore, columns.Load) && joined.Certainty == columns.Sure:
		return group + " " + own
	}
	return own
}

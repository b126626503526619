package sheet

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/text"
)

// column is a column of the sheet of stops.
type column struct {
	index int
	title string
	match
	chosen  bool   // by the user
	rival   string // the title of an earlier column with as good a claim to the role
	unit    string
	samples []grid.Cell
}

// samples is how many of a column's first cells are kept.
const samples = 3

// mapColumns gives each role to one column at most.
func (r *reader) mapColumns(head []grid.Row) {
	byIndex := map[int]*column{}
	for _, row := range append([]grid.Row{r.header.row}, head...) {
		if r.startsTable(row) {
			break
		}
		for _, cell := range row.Cells {
			if width := r.header.row.Width; byIndex[cell.Column] == nil && len(byIndex) < maxColumns && (width == 0 || cell.Column < width) {
				byIndex[cell.Column] = r.newColumn(cell.Column)
			}
			if c := byIndex[cell.Column]; c != nil && row.Number > r.header.row.Number && len(c.samples) < samples {
				c.samples = append(c.samples, cell)
			}
		}
	}
	for _, c := range byIndex {
		r.columns = append(r.columns, *c)
	}
	slices.SortFunc(r.columns, func(a, b column) int { return a.index - b.index })
	r.holders = map[role]*column{}
	for i := range r.columns {
		r.claim(&r.columns[i])
	}
	r.dropNeedless()
}

func (r *reader) newColumn(index int) *column {
	c := &column{index: index, title: cleanName(r.header.title(index))}
	c.match, c.unit = matchHeader(c.title), unitOf(c.title)
	if chosen := role(r.choices[keyColumn+grid.Letter(index)]); chosen != "" {
		c.role, c.chosen = chosen, true
	}
	return c
}

// claim ranks a choice over a header, a column with values over an empty one, and a sure header
// over a loose one.
func (r *reader) claim(c *column) {
	if !c.chosen && !c.sure && !c.plausible() {
		c.role = roleIgnore
	}
	holder := r.holders[c.role]
	switch {
	case c.role == roleIgnore:
	case holder == nil:
		r.holders[c.role] = c
	case c.rank() > holder.rank():
		r.holders[c.role], holder.role = c, roleIgnore
	default:
		if c.rank() == holder.rank() && len(c.samples) > 0 && (c.chosen || !among(string(c.role), "name id address depot order_type")) {
			c.rival = holder.String()
		}
		c.role = roleIgnore
	}
}

func (c *column) rank() (rank int) {
	for _, merit := range []bool{c.chosen, len(c.samples) > 0, c.sure && !c.chosen} {
		if rank *= 2; merit {
			rank++
		}
	}
	return rank
}

// plausible keeps a loose header from claiming a column of words, such as a Size of "large".
func (c *column) plausible() bool {
	if among(string(c.role), "name id address depot order_type") || len(c.samples) == 0 {
		return true
	}
	return slices.ContainsFunc(c.samples, func(cell grid.Cell) bool {
		return strings.ContainsFunc(cell.Text, func(r rune) bool { return !unicode.IsLetter(r) && r != ' ' })
	})
}

// dropNeedless lets go of columns whose job a better one does.
func (r *reader) dropNeedless() {
	drop := func(needless bool, roles ...role) {
		for _, role := range roles {
			if c := r.holders[role]; needless && c != nil && !c.chosen {
				c.role = roleIgnore
				delete(r.holders, role)
			}
		}
	}
	drop(r.has(roleLat) && r.has(roleLon), roleLatLon, roleX, roleY)
	drop(r.has(roleX) && r.has(roleY), roleLat, roleLon, roleLatLon)
	drop(r.has(roleDelivery), roleLoad)
	drop(r.has(roleWindowStart) || r.has(roleWindowEnd), roleWindow)
}

func (c *column) String() string {
	if c.title == "" {
		return grid.Letter(c.index)
	}
	return fmt.Sprintf("%s (%s)", grid.Letter(c.index), text.Short(c.title))
}

func (r *reader) has(role role) bool { return r.holders[role] != nil }

// cell returns a stop's cell in the column with a role. It is blank if there is no such column.
func (r *reader) cell(s *stop, role role) grid.Cell {
	if c := r.holders[role]; c != nil {
		return s.row.At(c.index)
	}
	return grid.Cell{}
}

func (r *reader) at(s *stop, role role) place { return r.placeIn(s.row.Number, r.holders[role]) }

func (r *reader) placeIn(row int, c *column) place {
	if c == nil {
		return place{sheet: r.sheet.Name, row: row}
	}
	return place{sheet: r.sheet.Name, row: row, column: c.index + 1, header: c.title}
}

package revise

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"milkrun/solver/vrp"
)

// Edits are the changes to one table. Its rows go by their numbers in the original, and added rows
// take the numbers after those.
type Edits struct {
	// Cells holds what was typed, by row and column.
	Cells   map[int]map[string]string `json:"cells"`
	Removed []int                     `json:"removed"`
	Added   int                       `json:"added"`
}

// maxAdded keeps the editor's tables short. More rows than this come from a file.
const maxAdded = 200

// Grid is one table of the editor, with its edits laid over the original.
type Grid struct {
	// Originals is how many rows the original has.
	Originals int

	name    string
	edits   Edits
	old     func(row int, column string) string
	faults  *[]Fault
	removed map[int]bool
}

// check refuses edits that no editor sends.
func (g *Grid) check() error {
	if g.edits.Added < 0 || g.edits.Added > maxAdded {
		return fmt.Errorf("at most %d rows can be added to a table at a time; save, and edit the new version", maxAdded)
	}
	for _, row := range slices.Concat(g.edits.Removed, slices.Collect(maps.Keys(g.edits.Cells))) {
		if row < 0 || row >= g.Rows() {
			return fmt.Errorf("there is no row %d", row)
		}
	}
	return nil
}

// Rows counts the rows, added and removed ones too.
func (g *Grid) Rows() int { return g.Originals + g.edits.Added }

// Removed reports whether a row was removed.
func (g *Grid) Removed(row int) bool { return g.removed[row] }

// Cell returns what stands in a cell: what was typed there, or else the old value.
func (g *Grid) Cell(row int, column string) string {
	if text, typed := g.edits.Cells[row][column]; typed || g.added(row) {
		return text
	}
	return g.old(row, column)
}

func (g *Grid) added(row int) bool { return row >= g.Originals }

func (g *Grid) typed(row int, column string) bool {
	_, typed := g.edits.Cells[row][column]
	return typed
}

func (g *Grid) rowChanged(row int) bool { return g.added(row) || len(g.edits.Cells[row]) > 0 }

func (g *Grid) changed() bool { return g.edits.Added+len(g.edits.Removed)+len(g.edits.Cells) > 0 }

// kept lists the rows that were not removed.
func (g *Grid) kept() (rows []int) {
	for row := range g.Rows() {
		if !g.removed[row] {
			rows = append(rows, row)
		}
	}
	return rows
}

func (g *Grid) fault(row int, column, format string, args ...any) {
	*g.faults = append(*g.faults, Fault{Row: row, Column: column, Message: fmt.Sprintf(format, args...), Table: g.name})
}

// take reads a cell into a value, if something was typed in it or its row is new.
func take[T any](g *Grid, row int, column string, value *T, read func(string) (T, error)) {
	if !g.typed(row, column) && !g.added(row) {
		return
	}
	if parsed, err := read(strings.TrimSpace(g.Cell(row, column))); err != nil {
		g.fault(row, column, "%s", err)
	} else {
		*value = parsed
	}
}

// kindColumn names the column of one kind of load, by its row among the kinds.
func kindColumn(column string, kind int) string {
	if kind == 0 {
		return column
	}
	return column + "-" + strconv.Itoa(kind)
}

// amountIn writes an old amount if a column is one of those that kindColumn names.
func amountIn(column, wanted string, amounts vrp.Amounts) (text string, found bool) {
	for kind, amount := range amounts {
		if column == kindColumn(wanted, kind) {
			return writeNumber(amount), true
		}
	}
	return "", false
}

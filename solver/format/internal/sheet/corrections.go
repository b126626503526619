package sheet

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/grid"
)

// cleared is the answer that empties a cell, since a blank answer is no answer.
const cleared = "-"

// corrections holds the cells that the user has typed in place of the file's, by row and column.
type corrections struct {
	cells   map[int]map[int]string
	applied map[int]bool
}

func (l *list) corrections() corrections {
	found := corrections{map[int]map[int]string{}, map[int]bool{}}
	for key, value := range l.choices {
		parts := cellKey.FindStringSubmatch(key)
		if parts == nil || l.schema != columns.Stops {
			continue
		}
		row, _ := strconv.Atoi(parts[2])
		if found.cells[row] == nil {
			found.cells[row] = map[int]string{}
		}
		if value == cleared {
			value = ""
		}
		found.cells[row][grid.ColumnOf(parts[1])] = value
	}
	return found
}

func (c corrections) apply(row grid.Row) grid.Row {
	for column, value := range c.cells[row.Number] {
		row, c.applied[row.Number] = row.Set(column, value), true
	}
	return row
}

func (c corrections) letters(row int) (letters []string) {
	for _, column := range slices.Sorted(maps.Keys(c.cells[row])) {
		letters = append(letters, grid.Letter(column))
	}
	return letters
}

func (c corrections) note(r *report) {
	var applied, unused sample
	for _, row := range slices.Sorted(maps.Keys(c.cells)) {
		for _, letter := range c.letters(row) {
			if c.applied[row] {
				applied.add(fmt.Sprint(letter, row))
			} else {
				unused.add(fmt.Sprint(letter, row))
			}
		}
	}
	if applied.count > 0 {
		r.note("Corrected, in place of what the file says: cell %s.", applied)
	}
	if unused.count > 0 {
		r.warn("Not corrected, since the list has no such row: cell %s.", unused)
	}
}

func (l *list) leavesOut(row int) bool {
	return len(l.choices) > 0 && l.schema == columns.Stops && strings.EqualFold(l.choices[keyRow+strconv.Itoa(row)], "skip")
}

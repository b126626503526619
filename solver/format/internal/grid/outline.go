package grid

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strconv"
)

const (
	maxMerges       = 1 << 18
	maxMergedColumn = 256
)

// outline is what must be known of a sheet before its first row is read, and stands further on.
type outline struct {
	merges   map[int][]merge // that span rows, by their first row
	computed bool            // some formula has a stored value other than 0
}

type merge struct{ column, lastRow int }

var mergedRange = regexp.MustCompile(`^mergeCell\s[^>]*ref=["']([A-Za-z]+)(\d+):[A-Za-z]+(\d+)`)

// outlineOf skims the tags of a sheet, which is many times quicker than decoding them. Any damage is
// left for the reading of the rows to report.
func (a archive) outlineOf(name string) outline {
	found := outline{merges: map[int][]merge{}}
	part, err := a[name].Open()
	if err != nil {
		return found
	}
	defer func() { _ = part.Close() }()
	tags, formula, merges := bufio.NewReaderSize(part, 1<<16), false, 0
	for {
		tag, err := tags.ReadSlice('<')
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return found
		}
		if colon := bytes.IndexAny(tag, ": >"); colon >= 0 && tag[colon] == ':' && tag[0] != '/' {
			tag = tag[colon+1:]
		}
		switch {
		case opens(tag, 'c'), opens(tag, 'f'):
			formula = tag[0] == 'f'
		case formula && opens(tag, 'v'):
			found.computed = found.computed || !slices.Contains([]string{"v>0<", "v><", "v/><", "v /><"}, string(tag))
		case tag[0] == 'm' && merges < maxMerges:
			merges++
			found.addMerge(tag)
		}
	}
}

func opens(tag []byte, name byte) bool {
	return len(tag) > 1 && tag[0] == name && (tag[1] == '>' || tag[1] == ' ' || tag[1] == '/')
}

func (o *outline) addMerge(tag []byte) {
	parts := mergedRange.FindSubmatch(tag)
	if parts == nil {
		return
	}
	first, _ := strconv.Atoi(string(parts[2]))
	last, _ := strconv.Atoi(string(parts[3]))
	if column := ColumnOf(string(parts[1])); last > first && column < maxMergedColumn {
		o.merges[first] = append(o.merges[first], merge{column, last})
	}
}

// mergedCells holds, by column, the cells that reach down from rows above.
type mergedCells map[int]reach

type reach struct {
	Cell
	lastRow int
}

// fill gives a row the merged cells that reach it, and takes note of those that start in it.
func (m mergedCells) fill(row *Row, starting []merge) {
	own := *row
	for column, above := range m {
		if row.Number > above.lastRow {
			delete(m, column)
		} else if own.At(column).Text == "" {
			row.Cells = append(row.Cells, above.Cell)
		}
	}
	if len(row.Cells) > len(own.Cells) {
		slices.SortFunc(row.Cells, func(a, b Cell) int { return cmp.Compare(a.Column, b.Column) })
	}
	for _, merged := range starting {
		if cell := row.At(merged.column); cell.Text != "" {
			cell.Merged = true
			m[merged.column] = reach{cell, merged.lastRow}
		}
	}
}

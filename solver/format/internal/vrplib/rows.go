package vrplib

import (
	"fmt"
	"iter"
	"math"
	"strings"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// rows yields each line of a section that holds data, as an entry of its own.
func (e entry) rows() iter.Seq[entry] {
	return func(yield func(entry) bool) {
		number := e.line
		for line := range strings.Lines(e.value) {
			line, _, _ = strings.Cut(line, "#")
			if line = strings.TrimSpace(line); line != "" && !yield(entry{key: e.key, value: line, line: number}) {
				return
			}
			number++
		}
	}
}

func (e entry) number(word string) (float64, error) {
	value, ok := text.ParseNumber(word)
	if !ok {
		return 0, e.errorf("%s is not a finite number", text.Quote(word))
	}
	return value, nil
}

func (e entry) amount(word string) (float64, error) {
	value, err := e.number(word)
	switch {
	case value < 0:
		return 0, e.errorf("%g is negative", value)
	case value > vrp.MaxValue && e.key != "TIME_WINDOW_SECTION":
		return 0, e.errorf("%g is past the limit of %g", value, vrp.MaxValue)
	}
	return value, err
}

// index turns a node's number in the file into its position, counted from 0.
func (r *reader) index(row entry, word string) (int, error) {
	id, ok := text.ParseNumber(word)
	if !ok || id != math.Trunc(id) || id < float64(r.firstID) || id >= float64(r.firstID+r.size) {
		return 0, row.errorf("%s is not a node; with DIMENSION %d they are %d to %d",
			text.Quote(word), r.size, r.firstID, r.firstID+r.size-1)
	}
	return int(id) - r.firstID, nil
}

// nodeSection reads a section with one row for each node: its number, then the named columns.
func (r *reader) nodeSection(key string, columns []string, set func(node *vrp.Node, values []float64)) error {
	section, present := r.entries[key]
	if !present {
		return nil
	}
	seenOn, count := make([]int, r.size), 0
	for row := range section.rows() {
		i, values, err := r.nodeRow(row, columns)
		if err != nil {
			return err
		}
		if seenOn[i] != 0 {
			return row.errorf("node %d was already given on line %d", i+r.firstID, seenOn[i])
		}
		seenOn[i], count = row.line, count+1
		set(&r.in.Nodes[i], values)
	}
	for i, line := range seenOn {
		if line == 0 {
			return section.errorf("it has %s and DIMENSION is %d: node %d is missing; the file may have been cut short",
				text.Count(count, "row"), r.size, i+r.firstID)
		}
	}
	return nil
}

func (r *reader) nodeRow(row entry, columns []string) (index int, values []float64, err error) {
	var words []string
	for word := range strings.FieldsSeq(row.value) {
		if words = append(words, word); len(words) > len(columns)+1 {
			break
		}
	}
	if len(words) != len(columns)+1 {
		return 0, nil, row.errorf("expected %d values (node, %s), found %s",
			len(columns)+1, strings.Join(columns, ", "), text.Quote(row.value))
	}
	if index, err = r.index(row, words[0]); err != nil {
		return 0, nil, err
	}
	values = make([]float64, len(columns))
	for k, column := range columns {
		parse := row.amount
		if column == "x" || column == "y" || column == "unused demand" {
			parse = row.number
		}
		if values[k], err = parse(words[k+1]); err != nil {
			return 0, nil, fmt.Errorf("%w (%s)", err, column)
		}
	}
	return index, values, nil
}

package vrplib

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"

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

// openEnded sections may have a huge number, for no end, no limit or no road.
var openEnded = []string{
	"TIME_WINDOW_SECTION", "PICKUP_AND_DELIVERY_SECTION", "EDGE_WEIGHT_SECTION",
	"VEHICLES_MAX_DISTANCE_SECTION", "VEHICLES_MAX_DURATION_SECTION", "VEHICLES_MAX_RELOADS_SECTION",
}

func (e entry) amount(word string) (float64, error) {
	value, err := e.number(word)
	switch {
	case value < 0:
		return 0, e.errorf("%g is negative", value)
	case value > vrp.MaxValue && !slices.Contains(openEnded, e.key):
		return 0, e.errorf("%g is past the limit of %g", value, vrp.MaxValue)
	}
	return value, err
}

// words returns a row's values, but no more than one past a limit.
func (e entry) words(limit int) (words []string) {
	for word := range strings.FieldsSeq(e.value) {
		if words = append(words, word); len(words) > limit {
			break
		}
	}
	return words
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
			return row.errorf("node %d was already given on line %d", r.ids[i], seenOn[i])
		}
		seenOn[i], count = row.line, count+1
		set(&r.in.Nodes[i], values)
	}
	for i, line := range seenOn {
		if line == 0 {
			return section.errorf("it has %s and DIMENSION is %d: node %d is missing; the file may have been cut short",
				text.Count(count, "row"), r.size, r.ids[i])
		}
	}
	return nil
}

func (r *reader) nodeRow(row entry, columns []string) (index int, values []float64, err error) {
	words := row.words(len(columns) + 1)
	name := ""
	if columns[0] == "x" && len(words) > len(columns)+1 && !isNumber(words[len(words)-1]) {
		words, name = words[:len(words)-1], afterWords(row.value, len(columns)+1)
	}
	if len(words) != len(columns)+1 {
		return 0, nil, row.errorf("expected %d values (node, %s), found %s",
			len(columns)+1, strings.Join(columns, ", "), text.Quote(row.value))
	}
	if index, err = r.index(row, words[0]); err != nil {
		return 0, nil, err
	}
	if name != "" {
		r.in.Nodes[index].Name = strings.Clone(strings.Trim(name, `"`))
	}
	values = make([]float64, len(columns))
	for k, column := range columns {
		parse := row.amount
		if column == "x" || column == "y" || strings.HasSuffix(column, "demand") {
			parse = row.number
		}
		if values[k], err = parse(words[k+1]); err != nil {
			return 0, nil, fmt.Errorf("%w (%s)", err, column)
		}
	}
	return index, values, nil
}

func isNumber(word string) bool {
	_, ok := text.ParseNumber(word)
	return ok
}

// afterWords returns the rest of a line after its first words.
func afterWords(line string, count int) string {
	for range count {
		line = strings.TrimSpace(strings.TrimLeftFunc(line, func(c rune) bool { return !unicode.IsSpace(c) }))
	}
	return line
}

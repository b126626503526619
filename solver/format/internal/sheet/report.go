package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/preview"
	"milkrun/solver/format/internal/text"
)

// maxFaults is how many faults are listed. The rest are counted.
const maxFaults = 500

// report gathers the faults, notes and questions of one reading.
type report struct {
	*preview.Preview
	choices map[string]string
	faulty  map[rowOf]bool
	// guessed holds the columns whose role is in doubt. Their cells are not blamed for a wrong guess.
	guessed map[place]bool
}

type rowOf struct {
	sheet string
	row   int
}

// place is where a fault is. Any part may be left out.
type place struct {
	sheet  string
	row    int
	column int // counted from 1
	header string
}

func newReport(choices map[string]string) *report {
	r := &report{Preview: &preview.Preview{}, faulty: map[rowOf]bool{}, guessed: map[place]bool{}}
	r.checkChoices(choices)
	return r
}

func (r *report) fault(at place, format string, args ...any) { r.ask(at, "", format, args...) }

// ask records a fault that a choice can settle.
func (r *report) ask(at place, key, format string, args ...any) {
	if r.guessed[place{sheet: at.sheet, column: at.column}] && key != keyDepot {
		return
	}
	if len(r.Faults) >= maxFaults {
		r.MoreFaults++
		return
	}
	if key != keyDepot { // a missing depot is no fault of the row that shows it
		r.faulty[rowOf{at.sheet, at.row}] = true
	}
	fault := preview.Fault{Sheet: at.sheet, Row: at.row, Header: at.header, Choice: key, Cause: fmt.Sprintf(format, args...)}
	if at.column > 0 {
		fault.Column = grid.Letter(at.column - 1)
	}
	r.Faults = append(r.Faults, fault)
}

func (r *report) note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(r.Notes, note) {
		r.Notes = append(r.Notes, note)
	}
}

func (r *report) warn(format string, args ...any) {
	if warning := fmt.Sprintf(format, args...); !slices.Contains(r.Warnings, warning) {
		r.Warnings = append(r.Warnings, warning)
	}
}

// sortFaults puts the faults of each sheet in reading order.
func (r *report) sortFaults() {
	first := map[string]int{}
	for i, fault := range slices.Backward(r.Faults) {
		first[fault.Sheet] = i
	}
	slices.SortStableFunc(r.Faults, func(a, b preview.Fault) int {
		return cmp.Or(first[a.Sheet]-first[b.Sheet], a.Row-b.Row, grid.ColumnOf(a.Column)-grid.ColumnOf(b.Column))
	})
}

// sample keeps the first few of many things that a note names.
type sample struct {
	items []string
	count int
}

func (s *sample) add(item any) {
	const room = 8
	if s.count++; len(s.items) < room {
		s.items = append(s.items, fmt.Sprint(item))
	}
}

func (s sample) String() string {
	if more := s.count - len(s.items); more > 0 {
		return fmt.Sprintf("%s and %d more", strings.Join(s.items, ", "), more)
	}
	return text.List(s.items)
}

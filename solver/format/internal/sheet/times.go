package sheet

import (
	"math"
	"strings"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/vrp"
)

// duration reads a length of time as minutes: 5, "5 min", "1 h 30 min", 0:05 or an Excel time. A
// plain number is in the given unit.
func (n *numbers) duration(cell grid.Cell, unit string, at place) (minutes float64, ok bool) {
	if figure, own := parse.SplitUnit(cell); parse.Measures(own) == parse.Time || own == "m" {
		cell, unit = figure, own
	} else if own == "" && cell.Kind != grid.Time && parse.ReadNumber(figure).Valid() {
		cell = figure
	} else {
		if minutes, ok = parse.Duration(cell.Text); ok {
			return minutes, true
		}
		cell.Text = strings.TrimPrefix(cell.Text, "0 days ") // as pandas writes a length of time
		if moment, ok := parse.ReadMoment(cell); ok && !moment.Dated() {
			// A spreadsheet takes a typed 05:00 for hours, whatever the header says.
			typedAsHours := moment.Minutes == math.Trunc(moment.Minutes) && (cell.Kind == grid.Time && moment.Minutes >= hour || len(cell.Text) <= len("100:00"))
			if unit == columns.MinutesAndSeconds && typedAsHours && (cell.Kind != grid.Time || moment.Minutes >= hour) {
				return moment.Minutes / 60, true
			}
			return moment.Minutes, true
		}
	}
	value, ok := n.amount(cell, at)
	return parse.Minutes(value, unit), ok
}

func (r *reader) readService() {
	set := r.orders.columns.With(columns.Service)
	for i, c := range set {
		if i > 0 {
			r.note("Column %s was added to column %s.", c, set[0])
		}
		unit := r.serviceUnit(c)
		for _, e := range r.orders.entries {
			if cell := e.in(c); !parse.IsBlank(cell) && !cell.Merged {
				minutes, _ := r.orders.numbers.duration(cell, unit, e.under(c))
				e.Service += minutes
			}
		}
	}
}

// serveIn gives the service time that stands above the header to the stops that have none of their own.
func (r *reader) serveIn(s setting) {
	minutes, _ := r.orders.numbers.duration(s.Cell, s.column.Unit, s.at)
	for _, e := range r.stops {
		if !e.fills(columns.Service) {
			e.Service = minutes
		}
	}
}

// inMinutes reports whether times have a real unit, which they lack on a plain x and y.
func (r *reader) inMinutes() bool { return r.in.Coordinates == vrp.Geographic || r.in.ClockTimes }

// serviceUnit recognises Excel times that have lost their format: no real stop takes six seconds.
func (r *reader) serviceUnit(c *columns.Column) string {
	longest := 0.0
	for _, e := range r.stops {
		if cell := e.in(c); cell.Kind != grid.Time {
			longest = max(longest, parse.ReadNumber(cell).Likely())
		}
	}
	switch {
	case c.Unit == "" && r.inMinutes() && longest > 0 && longest < 0.1:
		r.note("Column %s was read as Excel times, in which 1 is a day.", c)
		return "day"
	case c.Unit == "" && r.in.Coordinates == vrp.Geographic && longest > 0 && longest < 1:
		r.warn("Column %s was read as minutes, so no stop takes a whole one. If it holds hours, add (h) to its header.", c)
	case c.Unit != "" && c.Unit != "min":
		r.note("Column %s was turned from %s into minutes.", c, c.Unit)
	}
	return c.Unit
}

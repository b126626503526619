package sheet

import (
	"slices"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// end is where a window opens or closes, as written and then in Minutes.
type end struct {
	parse.Moment
	column  *columns.Column
	inRange bool // both ends share a cell
	invalid bool
}

// span is one window of a stop, a depot, a shift or a break.
type span struct {
	owner    *entry
	from, to end
	bounding bool // it holds a depot's hours or a shift, and so says when the day begins
	open     bool // it turned out to rule nothing out
	closed   bool // it stands among the windows, and gives hours without service
	wrapped  bool // it passes midnight, and its end was moved to the next day
}

// timetable holds all the windows of an instance, which must agree on their units and their day.
type timetable struct {
	*reader
	spans   []*span
	moments map[grid.Cell]parse.Moment // a list repeats a few times thousands of times
	ranges  map[string][]parse.Span
}

func (r *reader) readWindows() {
	t := timetable{reader: r, moments: map[grid.Cell]parse.Moment{}, ranges: map[string][]parse.Span{}}
	nodes := r.nodes()
	hours := t.gather(nodes, columns.WindowRoles)
	closed := t.gather(r.stops, columns.BreakRoles)
	var shifts, breaks [][]*span
	if r.vehicles != nil {
		shifts, breaks = t.gather(r.vehicles.entries, columns.WindowRoles), t.gather(r.vehicles.entries, columns.BreakRoles)
	}
	for _, s := range t.spans {
		s.bounding = s.owner.list == r.vehicles && s.from.column.Is(columns.WindowRoles...) || slices.Contains(r.depots, s.owner)
	}
	t.settleUnits()
	t.settleDates()
	t.settleHalves()
	t.settleNights()
	for i, e := range nodes {
		most := vrp.MaxWindows
		if i == 0 || i > len(r.stops) {
			most = 1
		} else {
			hours[i], closed[i-1] = moveClosed(hours[i], closed[i-1])
		}
		e.SetWindows(t.windows(hours[i], most))
	}
	t.takeOut(closed)
	for k := range shifts {
		vehicle := &r.in.Fleet[k]
		if shift := t.windows(shifts[k], 1); shift != nil {
			vehicle.Shift = shift[0]
		}
		if window := t.windows(breaks[k], 1); window != nil {
			vehicle.Break = &vrp.Break{Window: window[0]}
		}
	}
}

func (t *timetable) windows(spans []*span, most int) (windows []vrp.Window) {
	for _, s := range spans {
		if s.open && len(spans) == 1 {
			return nil
		}
		if s.closed {
			t.fault(s.at(s.from), "a depot, a shift or a break has one window, with no closed hours in it")
		} else if !s.open {
			windows = append(windows, vrp.Window{Earliest: s.from.Minutes, Latest: s.to.Minutes})
		}
	}
	switch {
	case len(windows) <= most:
	case most == 1:
		t.fault(spans[1].at(spans[1].from), "a depot, a shift or a break has one window, and here are %d", len(windows))
	default:
		t.fault(spans[most].at(spans[most].from), "%d windows is past the limit of %d a stop", len(windows), most)
	}
	return windows
}

func (s *span) at(e end) place { return s.owner.under(e.column) }

// gather reads the cells under the roles for a start, an end and both.
func (t *timetable) gather(entries []*entry, roles []columns.Role) [][]*span {
	found := make([][]*span, len(entries))
	slots := map[*list][][3]*columns.Column{}
	for i, e := range entries {
		if _, known := slots[e.list]; !known {
			slots[e.list] = windowColumns(e.list.columns, roles)
		}
		for _, slot := range slots[e.list] {
			found[i] = append(found[i], t.read(e, slot[0], slot[1], slot[2])...)
		}
		t.spans = append(t.spans, found[i]...)
	}
	return found
}

func windowColumns(set columns.Set, roles []columns.Role) (slots [][3]*columns.Column) {
	for _, c := range set.With(roles...) {
		for len(slots) <= c.Slot {
			slots = append(slots, [3]*columns.Column{})
		}
		slots[c.Slot][slices.Index(roles, c.Role)] = c
	}
	return slots
}

func (t *timetable) read(e *entry, start, finish, both *columns.Column) []*span {
	if !parse.IsBlank(e.in(both)) {
		spans, ok := t.readRange(e, both)
		if !ok {
			t.fault(e.under(both), "%s is not a window, such as 08:00-12:00 or \"before 10am\"", text.Quote(display(e.in(both))))
		}
		return spans
	}
	var ends [2]end
	for k, c := range []*columns.Column{start, finish} {
		cell := e.in(c)
		if ends[k].column = c; parse.IsBlank(cell) {
			continue
		}
		if moment, ok := t.readMoment(cell); ok {
			ends[k].Moment = moment
			continue
		}
		// One of the two may hold the whole window, or words such as "any time".
		spans, ok := t.readRange(e, c)
		switch other := e.in([]*columns.Column{finish, start}[k]); {
		case ok && len(spans) == 0:
		case ok && (parse.IsBlank(other) || other.Text == cell.Text):
			return spans
		case ok && len(spans) == 1 && ![]end{spans[0].to, spans[0].from}[k].Given():
			ends[k].Moment = []end{spans[0].from, spans[0].to}[k].Moment
		case cell.Kind == grid.Uncalculated:
			t.fault(e.under(c), "%s", parse.NotANumber(cell))
		default:
			t.fault(e.under(c), "%s is not a time; write it as 08:30 or 8:30 AM", text.Quote(display(cell)))
		}
	}
	if !ends[0].Given() && !ends[1].Given() {
		return nil
	}
	if start == nil {
		ends[0].column = finish
	}
	return []*span{{owner: e, from: ends[0], to: ends[1]}}
}

func (t *timetable) readMoment(cell grid.Cell) (moment parse.Moment, ok bool) {
	if moment, ok = t.moments[cell]; !ok {
		if moment, ok = parse.ReadMoment(cell); ok {
			t.moments[cell] = moment
		}
	}
	return moment, ok
}

func (t *timetable) readRange(e *entry, c *columns.Column) (spans []*span, ok bool) {
	cell := e.in(c)
	written, ok := t.ranges[cell.Text]
	if !ok {
		if written, ok = parse.ReadWindows(cell); ok {
			t.ranges[cell.Text] = written
		}
	}
	for _, w := range written {
		if w.PartOfDay {
			t.note("Morning was read as before 12:00, and afternoon as after it.")
		}
		from, to := end{Moment: w.From, column: c, inRange: true}, end{Moment: w.To, column: c, inRange: true}
		spans = append(spans, &span{owner: e, from: from, to: to, closed: w.Closed})
	}
	return spans, ok
}

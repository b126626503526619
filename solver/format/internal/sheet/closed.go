package sheet

import (
	"math"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/vrp"
)

// moveClosed moves the closed hours that stand among a stop's windows to its other closed hours.
func moveClosed(hours, closed []*span) (open, allClosed []*span) {
	for _, s := range hours {
		if s.closed {
			closed = append(closed, s)
		} else {
			open = append(open, s)
		}
	}
	return open, closed
}

// takeOut cuts the hours when each stop is closed out of its windows.
func (t *timetable) takeOut(closed [][]*span) {
	for i, e := range t.stops {
		for _, s := range closed[i] {
			if s.open {
				continue
			}
			windows := without(e.Windows(), s.from.Minutes, s.to.Minutes)
			switch {
			case len(windows) == 0:
				t.fault(s.at(s.from), "the stop is closed throughout its window")
			case len(windows) > vrp.MaxWindows:
				t.fault(s.at(s.from), "%d windows is past the limit of %d a stop", len(windows), vrp.MaxWindows)
			default:
				e.SetWindows(windows)
				t.note("No service starts in the closed hours of column %s.", s.from.column)
			}
		}
	}
	for _, e := range t.depots {
		if e.list == t.orders && e.fills(columns.BreakRoles...) {
			t.warn("A depot has one window, so the hours when %s is closed are not used.", e)
		}
	}
}

func without(windows []vrp.Window, from, to float64) (rest []vrp.Window) {
	if len(windows) == 0 {
		windows = []vrp.Window{vrp.Always()}
	}
	for _, w := range windows {
		if to <= w.Earliest || from >= w.Latest || from == to {
			rest = append(rest, w)
			continue
		}
		if w.Earliest < from {
			rest = append(rest, vrp.Window{Earliest: w.Earliest, Latest: from})
		}
		if to < w.Latest && !math.IsInf(to, 1) {
			rest = append(rest, vrp.Window{Earliest: to, Latest: w.Latest})
		}
	}
	return rest
}

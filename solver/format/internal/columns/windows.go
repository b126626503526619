package columns

import (
	"slices"

	"milkrun/solver/format/internal/vocab"
)

// weighWindows pairs starts with ends, and tells a second window from a rival to the first.
func (s Set) weighWindows() {
	for _, c := range s {
		s.takeMidnights(c)
		s.takeDutchStart(c)
		pairEnds(c, s.beside(c, +1))
	}
	for i, c := range s {
		sameTitle := func(other *Column) bool {
			return other.Role == c.Role && vocab.Fold(other.Title) == vocab.Fold(c.Title) && (c.Title != "" || other.byValues)
		}
		switch {
		case c.Chosen:
		case c.Is(WindowRoles...) && c.Slot == 0:
			c.Slot = len(s[:i].where(sameTitle))
		case c.Is(BreakEnd) && !s.Has(BreakStart):
			c.guess(WindowEnd, "it may say when a stop closes, or until when it is closed")
		}
	}
}

// takeMidnights reads a column of dates at 00:00 as times, where the window's other end has dates too.
func (s Set) takeMidnights(c *Column) {
	other := s.First(map[Role]Role{WindowStart: WindowEnd, WindowEnd: WindowStart}[c.misfit.role])
	if c.Is(Ignore) && other != nil && other.values.dated > 0 && c.values.all(c.values.dated) && c.Says("date") == other.Says("date") {
		c.take(c.misfit)
	}
}

// takeDutchStart reads "Van" as "from" where its figures are too large to number vans, and the ends
// of the windows are plain figures too.
func (s Set) takeDutchStart(c *Column) {
	end := s.First(WindowEnd)
	if !c.Is(FixedVehicle) || c.Chosen || end == nil || s.Has(WindowStart) || !vocab.Of(c.Title).Has("from") {
		return
	}
	if v := c.values; v.all(v.numbers) && v.largest >= 100 && v.largest <= end.values.largest {
		c.settle(WindowStart)
	}
}

// precedes reports whether two columns hold times of day, and those of the first are earlier.
func (c *Column) precedes(next *Column) bool {
	a, b := c.values, next.values
	return a.most(a.clocks) && b.most(b.clocks) && !b.all(b.durations) && a.clockSum/float64(a.clocks) < b.clockSum/float64(b.clocks)
}

func pairEnds(c, next *Column) {
	if c.Is(WindowStart) && next.Is(Service) && !next.Chosen && c.precedes(next) { // "Start time" and "Stop time"
		next.settle(WindowEnd)
	}
	if c.Chosen || !next.Is(WindowEnd) {
		return
	}
	// An end that is named vouches for another whose header has a word of its own, as "Hora fin" does for "Hora ini".
	akin := slices.ContainsFunc(c.header, func(term vocab.Term) bool {
		return !term.Has("filler") && slices.ContainsFunc(next.header, func(other vocab.Term) bool { return other.Word == term.Word })
	})
	completes := akin && c.precedes(next) && c.byValues != next.byValues && (c.byValues || c.Is(WindowStart))
	unsure := c.byValues && c.Is(WindowEnd)
	// Before "Max time", the min of "Min time" is no unit.
	least := c.Says("least") && next.Says("max") && !c.Says("service", "duration", "unload", "load") && (unsure || c.Is(Service))
	worded := c.Says("from", "earliest", "opens") && next.Says("to", "latest", "closes") && !c.Says("shift", "trips", "reload")
	spanned := c.Says("window", "hours") && next.byValues && (next.Title == "" || next.Title == c.Title)
	switch {
	case least:
		c.Unit = ""
		fallthrough
	case completes, unsure && (worded || spanned), c.Is(WindowStart) && (worded || !c.byValues && !next.byValues):
		for end, role := range map[*Column]Role{c: WindowStart, next: WindowEnd} {
			if end.Role != role || end.Certainty == Doubtful {
				end.settle(role)
			}
		}
	case unsure:
		c.Role = WindowStart
	}
}

// seekWindows looks again at the unused columns of a list that would be planned without windows.
func (s Set) seekWindows() {
	if s.Has(WindowRoles...) {
		return
	}
	for _, c := range s.With(Ignore) {
		switch v := c.values; {
		case c.Chosen || c.Doubt != "" || c.Warning != "":
		case v.most(v.ranges) && v.most(v.timed) && !v.most(v.phones) && !s.Has(Window):
			c.guess(Window, "it looks like windows")
		case v.most(v.clocks) && !v.all(v.durations):
			c.drop("it seems to hold times")
		}
	}
}

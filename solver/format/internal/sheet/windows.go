package sheet

import (
	"math"
	"regexp"
	"strings"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

var rangeSeparator = regexp.MustCompile(`(?i)\s*(?:[-–—]|\sto\s|\sbis\s|\stot\s|\sà\s)\s*`)

// windowEnd is the cell that opens or closes a stop's window.
type windowEnd struct {
	grid.Cell
	role role
}

// windowReader holds what the windows of one sheet must agree on.
type windowReader struct {
	*reader
	unit string // of plain numbers; empty if it is in doubt
	date string
}

func (r *reader) readWindows() {
	w := windowReader{reader: r}
	ends := make([][2]windowEnd, len(r.stops))
	for i, s := range r.stops {
		if !s.shifted {
			ends[i] = r.windowEnds(s)
		}
	}
	w.settleUnit(ends)
	for i, s := range r.stops {
		if isBlank(ends[i][0].Cell) && isBlank(ends[i][1].Cell) {
			continue
		}
		opens, hasStart := w.time(s, ends[i][0], 0)
		closes, hasEnd := w.time(s, ends[i][1], math.Inf(1))
		if closes == 0 && opens > 0 && r.in.ClockTimes {
			closes = text.MinutesPerDay
		}
		if hasStart && hasEnd && closes < opens {
			r.fault(r.at(s, ends[i][1].role), "the window closes at %s, before it opens at %s; for two at night write 26:00", r.in.FormatTime(closes), r.in.FormatTime(opens))
		}
		s.Window = &vrp.Window{Earliest: opens, Latest: closes}
	}
}

func (r *reader) windowEnds(s *stop) [2]windowEnd {
	both := r.cell(s, roleWindow)
	if isBlank(both) {
		return [2]windowEnd{{r.cell(s, roleWindowStart), roleWindowStart}, {r.cell(s, roleWindowEnd), roleWindowEnd}}
	}
	parts := rangeSeparator.Split(text.Short(both.Text), 3)
	if len(parts) != 2 || both.Kind != grid.Text {
		r.fault(r.at(s, roleWindow), "%s is not one window, such as 08:00-12:00", text.Quote(display(both)))
		return [2]windowEnd{}
	}
	return [2]windowEnd{{grid.Cell{Text: parts[0]}, roleWindow}, {grid.Cell{Text: parts[1]}, roleWindow}}
}

// settleUnit decides what a plain number in a window means.
func (w *windowReader) settleUnit(ends [][2]windowEnd) {
	var plain, padded, fractions bool
	largest, declared := 0.0, ""
	for _, pair := range ends {
		for _, end := range pair {
			if _, _, ok := readClock(end.Cell); ok {
				w.in.ClockTimes = true
			} else if read := readNumber(end.Cell); read.valid() && end.Kind != grid.Time && read.likely() != 0 {
				plain, largest, declared = true, max(largest, read.likely()), w.holders[end.role].unit
				padded = padded || len(end.Text) == len("0830") && end.Text[0] == '0' && strings.Trim(end.Text, "0123456789") == ""
				fractions = fractions || read.likely() < 1
			}
		}
	}
	switch w.unit = "min"; {
	case !plain:
		return
	case declared != "" && minutesPer[declared] > 0:
		w.unit = declared
	case padded:
		w.unit = "hhmm"
	case largest <= 1 && fractions:
		w.unit = "day"
	case largest <= 24 && w.inMinutes():
		w.unit = ""
	case !w.inMinutes() && w.choices[keyWindows] == "":
		return
	}
	w.unit = w.answer(keyWindows, w.unit)
	w.in.ClockTimes = w.in.ClockTimes || w.unit == "day" || w.unit == "h" || w.unit == "hhmm"
	for _, option := range questions[keyWindows].Options {
		if option.Value == w.unit && w.unit != declared {
			w.note("Plain numbers in windows were read as: %s.", option.Label)
		}
	}
}

func (w *windowReader) time(s *stop, end windowEnd, ifBlank float64) (minutes float64, ok bool) {
	if isBlank(end.Cell) {
		return ifBlank, true
	}
	at := w.at(s, end.role)
	if minutes, date, ok := readClock(end.Cell); ok {
		return minutes, w.sameDay(date, at)
	}
	read := readNumber(end.Cell)
	switch {
	case end.Kind == grid.Uncalculated:
		w.fault(at, "%s", notANumber(end.Cell))
	case !read.valid() || end.Kind == grid.Time:
		w.fault(at, "%s is not a time; write it as 08:30 or 8:30 AM", text.Quote(display(end.Cell)))
	case w.unit == "" && read.likely() != 0:
		w.ask(at, keyWindows, "%s is ambiguous: it could be an hour of the day or a count of minutes; write it as a clock time, such as 08:30", text.Quote(end.Text))
	case w.unit == "hhmm":
		return w.digitsAsClock(read.likely(), at)
	default:
		value, ok := w.numbers.amount(end.Cell, at)
		return toMinutes(value, w.unit), ok
	}
	return 0, false
}

// digitsAsClock reads 830 or 8.30 as 08:30.
func (w *windowReader) digitsAsClock(digits float64, at place) (minutes float64, ok bool) {
	written := digits
	if digits <= 24 {
		digits = math.Round(digits * 100)
	}
	if minute := math.Mod(digits, 100); digits >= 0 && minute < 60 {
		return math.Floor(digits/100)*60 + minute, true
	}
	w.ask(at, keyWindows, "%s is not a clock time", text.Number(written))
	return 0, false
}

func (w *windowReader) sameDay(date string, at place) bool {
	if w.date == "" && date != "" {
		w.date = date
		w.note("The windows have a date, which was left out: a plan covers one day.")
	}
	if date != "" && date != w.date {
		w.fault(at, "its date differs from the windows before it, and a plan covers one day; remove the dates, or keep one day's rows")
		return false
	}
	return true
}

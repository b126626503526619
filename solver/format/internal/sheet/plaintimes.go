package sheet

import (
	"math"
	"strings"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/text"
)

// Counts since 1970 from which a number is a timestamp in seconds, or in milliseconds.
const firstTimestamp, firstMilliseconds = 1e9, 1e11

// settleUnits turns the bare numbers in windows into minutes.
func (t *timetable) settleUnits() {
	for _, s := range t.spans {
		t.in.ClockTimes = t.in.ClockTimes || s.from.Clock || s.to.Clock
	}
	t.doubtHours()
	var undeclared []end
	declared := ""
	for _, s := range t.spans {
		t.readPlainAtSight(s)
		for _, e := range []end{s.from, s.to} {
			switch {
			case plainValue(e) == 0:
			case e.column.Unit == "":
				undeclared = append(undeclared, e)
			default:
				declared = e.column.Unit
			}
		}
	}
	unit := ""
	if undeclared != nil {
		unit = t.settleUnit(undeclared)
	} else if declared != "" && (t.inMinutes() || declared != "min") {
		t.answer(keyWindows, declared)
	}
	for _, s := range t.spans {
		zeros := s.from.Given() && s.to.Given() && plainValue(s.from)+plainValue(s.to)+s.from.Minutes+s.to.Minutes == 0
		if zeros && !s.to.Dated() && t.inMinutes() && (s.to.Clock || s.to.column.Unit == "") {
			s.open = true
			t.note("A window from 00:00 to 00:00 was read as none.")
		}
		t.readPlain(s, &s.from, unit)
		if t.readPlain(s, &s.to, unit); !s.to.Given() {
			s.to.Minutes = math.Inf(1)
		}
	}
}

// isSerialDate reports whether a number is a spreadsheet's count of days in this century.
func isSerialDate(value float64) bool { return value >= 36526 && value < 73051 }

func plainValue(e end) float64 { return parse.ReadNumber(e.Plain).Likely() }

// readPlainAtSight settles the numbers that leave no doubt: timestamps, the largest integer as an
// open end, and the 1 of "1-5pm".
func (t *timetable) readPlainAtSight(s *span) {
	if value := plainValue(s.to); value == math.MaxInt32 || value == math.MaxUint32 || value >= 1<<53-1 {
		s.to.Moment = parse.Moment{}
		t.note("The largest integer as a window's end was read as open.")
	}
	ends, values := [2]*end{&s.from, &s.to}, [2]float64{plainValue(s.from), plainValue(s.to)}
	for k, e := range ends {
		other, value, otherValue := ends[1-k], values[k], values[1-k]
		switch {
		case value >= firstTimestamp && value < 100*firstMilliseconds && t.inMinutes() && e.column.Unit != "min":
			if e.Plain.Kind == grid.Text && strings.ContainsAny(e.Plain.Text, "eE") {
				t.fault(s.at(*e), "%s is a timestamp whose last digits a spreadsheet has cut off; export it again", text.Quote(e.Plain.Text))
			}
			unit := "seconds"
			if value >= firstMilliseconds {
				value, unit = value/1000, "milliseconds"
			}
			e.Moment, t.in.ClockTimes = parse.FromUnix(value), true
			t.warn("Large numbers in windows were read as %s since 1970, so the times are in UTC.", unit)
		case isSerialDate(value) && isSerialDate(otherValue) && math.Abs(value-otherValue) < 1 && value != otherValue && t.inMinutes():
			e.Moment, t.in.ClockTimes = parse.MomentOfDays(value), true
			t.note("Numbers such as 46083.5 in windows were read as Excel's dates and times.")
		case e.Plain.Text != "" && e.inRange && other.Clock && t.choices[keyWindows] == "":
			minutes, ok := parse.DigitsAsClock(value)
			if ok {
				e.Moment = parse.Moment{Clock: true, Minutes: minutes, Padded: strings.HasPrefix(e.Plain.Text, "0")}
			}
		}
	}
}

// settleUnit returns what the numbers mean whose header does not say, or nothing if it is in doubt.
func (t *timetable) settleUnit(ends []end) string {
	unit, sure := t.guessUnit(ends)
	if !t.inMinutes() && unit == "min" && t.choices[keyWindows] == "" {
		return unit
	}
	if !sure {
		unit = t.answerOr(keyWindows, unit)
	} else {
		unit = t.answer(keyWindows, unit)
	}
	for _, option := range questions[keyWindows].Options {
		if option.Value == unit {
			t.note("Plain numbers in windows were read as: %s.", option.Label)
		}
	}
	return unit
}

func (t *timetable) readPlain(s *span, e *end, undeclared string) {
	if e.Plain.Text == "" || plainValue(*e) == 0 {
		return
	}
	unit, at := undeclared, s.at(*e)
	if chosen := t.choices[keyWindows]; chosen != "" {
		unit = chosen
	} else if e.column.Unit != "" {
		unit = e.column.Unit
	}
	if unit == "hhmm" && isAllNines(e.Plain) && e == &s.to {
		e.Moment = parse.Moment{}
		return
	}
	ok := false
	switch unit {
	case "":
		t.ask(at, keyWindows, "%s is ambiguous: it could be a time of day or a count of minutes or seconds; write it as a clock time, such as 08:30",
			text.Quote(e.Plain.Text))
	case "hhmm":
		if e.Minutes, ok = parse.DigitsAsClock(plainValue(*e)); !ok {
			t.ask(at, keyWindows, "%s is not a clock time", text.Quote(e.Plain.Text))
		}
		e.Clock, e.Padded = true, strings.HasPrefix(e.Plain.Text, "0")
	default:
		var value float64
		value, ok = s.owner.list.numbers.amount(e.Plain, at)
		e.Minutes, e.Clock, e.Padded = parse.Minutes(value, unit), unit == "day" || unit == "h", true
	}
	e.invalid, t.in.ClockTimes = !ok, t.in.ClockTimes || e.Clock
}

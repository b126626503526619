package sheet

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// firstDate is the count of days above which an Excel time is taken to hold a date.
const firstDate = 61

var dated = regexp.MustCompile(`^(\d{1,4}[-/.]\d\d?[-/.]\d{1,4}),?[ T]+(.+?)Z?$`)

// readClock reads a clock time or an Excel time, with any date that comes before it.
func readClock(cell grid.Cell) (minutes float64, date string, ok bool) {
	if cell.Kind == grid.Time {
		days, ok := text.ParseNumber(cell.Text)
		if days >= firstDate {
			whole := math.Floor(days)
			date, days, ok = strconv.FormatFloat(whole, 'f', 0, 64), days-whole, days > whole
		}
		return fromDays(days), date, ok && days >= 0
	}
	written := cell.Text
	if !strings.ContainsFunc(written, func(r rune) bool { return r == ':' || unicode.IsLetter(r) }) {
		return 0, "", false
	}
	if minutes, ok = text.ParseClock(written); ok {
		return minutes, "", true
	}
	if parts := dated.FindStringSubmatch(text.Short(written)); parts != nil {
		date, written = parts[1], parts[2]
	}
	if strings.HasPrefix(date, "1899") || date == "1900-01-00" || date == "1904-01-01" { // the day from which times count
		date = ""
	}
	minutes, ok = text.ParseClock(written)
	return minutes, date, ok
}

// fromDays rounds to the second, since 08:30 is no exact part of a day.
func fromDays(days float64) float64 { return math.Round(days*text.MinutesPerDay*60) / 60 }

func toMinutes(value float64, unit string) float64 {
	switch unit {
	case "day":
		return fromDays(value)
	case "s":
		return value / 60
	}
	return value * minutesPer[unit]
}

// duration reads a length of time as minutes: 5, "5 min", 0:05 or an Excel time. A plain number is
// in the given unit.
func (n *numbers) duration(cell grid.Cell, unit string, at place) (minutes float64, ok bool) {
	figure := strings.TrimRight(strings.TrimRightFunc(strings.TrimSuffix(cell.Text, "."), unicode.IsLetter), " ")
	if own := units[strings.ToLower(strings.Trim(cell.Text[len(figure):], " ."))]; minutesPer[own] > 0 && own != "" && readNumber(grid.Cell{Text: figure}).valid() {
		cell.Text, unit = figure, own
	} else if minutes, date, ok := readClock(cell); ok && date == "" {
		return minutes, true
	}
	if minutesPer[unit] == 0 {
		unit = ""
	}
	value, ok := n.amount(cell, at)
	return toMinutes(value, unit), ok
}

func (r *reader) readService() {
	const longStop = 4 * 60
	if !r.has(roleService) {
		return
	}
	unit := r.serviceUnit()
	var long sample
	for _, s := range r.stops {
		if cell := r.cell(s, roleService); !s.shifted && !isBlank(cell) {
			s.Service, _ = r.numbers.duration(cell, unit, r.at(s, roleService))
		}
		if s.Service >= longStop && r.inMinutes() {
			long.add(s)
		}
	}
	if long.count > 0 {
		r.warn("Service takes four hours or more at %s. A number is read as minutes and 5:00 as five hours; for seconds, name the column Service (s).", long)
	}
}

// inMinutes reports whether times have a real unit, which they lack on a plain x and y.
func (r *reader) inMinutes() bool { return r.in.Coordinates == vrp.Geographic || r.in.ClockTimes }

// serviceUnit recognises Excel times that have lost their format: no real stop takes six seconds.
func (r *reader) serviceUnit() string {
	column, longest := r.holders[roleService], 0.0
	for _, s := range r.stops {
		if cell := r.cell(s, roleService); cell.Kind != grid.Time {
			longest = max(longest, readNumber(cell).likely())
		}
	}
	switch {
	case column.unit == "" && r.inMinutes() && longest > 0 && longest < 0.1:
		r.note("Column %s was read as Excel times, in which 1 is a day.", column)
		return "day"
	case column.unit == "s" || column.unit == "h":
		r.note("Column %s was turned into minutes.", column)
	}
	return column.unit
}

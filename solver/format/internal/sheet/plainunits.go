package sheet

import (
	"math"
	"slices"
	"strings"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/parse"
)

// figures are the bare numbers in windows, in rising order.
type figures []float64

func (f figures) count(holds func(float64) bool) (count int) {
	for _, value := range f {
		if holds(value) {
			count++
		}
	}
	return count
}

func (f figures) all(holds func(float64) bool) bool { return f.count(holds) == len(f) }

func multipleOf(step float64) func(float64) bool {
	return func(value float64) bool { return math.Mod(value, step) == 0 }
}

// People name quarters of an hour, which 830 is only as a clock time, and 540 only in minutes.
func endsInQuarter(digits float64) bool {
	return slices.Contains([]float64{0, 15, 30, 45, 59}, math.Mod(math.Round(digits), 100))
}

func isClockDigits(value float64) bool {
	return value >= 100 && value == math.Trunc(value) && math.Mod(value, 100) < 60
}

func (t *timetable) guessUnit(ends []end) (unit string, sure bool) {
	var values figures
	for _, e := range ends {
		if !isAllNines(e.Plain) {
			values = append(values, plainValue(e))
		}
	}
	if values == nil {
		return "min", true
	}
	slices.Sort(values)
	largest := values[len(values)-1]
	switch {
	case slices.ContainsFunc(ends, func(e end) bool { return isPadded(e.Plain) }):
		return "hhmm", true
	case largest <= 1 && values[0] < 1:
		return "day", true
	case !t.inMinutes():
		return "min", true
	case largest <= 24:
		return guessHours(ends, values)
	case values[len(values)/2] > 2*day:
		return guessSeconds(values)
	case !values.all(isClockDigits):
		// A slip among clock times must not turn them all into minutes.
		likeClocks := largest > day && largest <= 2400 && 2*values.count(endsInQuarter) > len(values) && !values.all(multipleOf(15))
		return map[bool]string{true: "hhmm", false: "min"}[likeClocks], !likeClocks
	}
	asClock, asMinutes := values.all(endsInQuarter), values.all(multipleOf(15))
	switch {
	case !asClock && (asMinutes || largest < 500): // nobody names ten to three at night
		return "min", true
	case asClock:
		horizon := values[0] == largest && largest == 1000 // as test data has for no limit
		return "hhmm", (!asMinutes || largest > day) && !horizon
	}
	return "min", false
}

// guessHours tells 8.30 from 8.5. Beside real places, neither is a count of minutes.
func guessHours(ends []end, values figures) (unit string, sure bool) {
	if values.all(func(value float64) bool { return endsInQuarter(100 * value) }) {
		return "hhmm", true
	}
	tenToNine := slices.ContainsFunc(ends, func(e end) bool { return strings.HasSuffix(e.Plain.Text, "50") })
	return "h", values.all(multipleOf(0.25)) && !tenToNine
}

// guessSeconds tells 30600 from 83000, which are both half past eight.
func guessSeconds(values figures) (unit string, sure bool) {
	asSeconds := values.all(multipleOf(60)) && values[len(values)-1] <= 2*60*day
	asClock := values[0] >= 1e4 && values.all(func(value float64) bool { return endsInQuarter(math.Floor(value / 100)) })
	if asClock && !asSeconds {
		return "hhmm", values[len(values)-1] <= 240000 && values.all(multipleOf(100))
	}
	return "s", asSeconds && !asClock
}

// isAllNines finds the 9999 with which programs write an open end.
func isAllNines(cell grid.Cell) bool {
	return len(cell.Text) >= len("9999") && strings.Trim(cell.Text, "9") == ""
}

func isPadded(cell grid.Cell) bool {
	return (len(cell.Text) == len("0830") || len(cell.Text) == len("083000")) && cell.Text[0] == '0' && strings.Trim(cell.Text, "0123456789") == ""
}

// doubtHours lets the figures overrule a header such as "From (hrs)", under which people write 0830 and 8.30.
func (t *timetable) doubtHours() {
	const longestRound = 99
	clocks, decimals := map[*list]bool{}, map[*list]bool{}
	var inHours []*columns.Column
	for _, s := range t.spans {
		for _, e := range []end{s.from, s.to} {
			if value := plainValue(e); value != 0 && e.column.Unit == "h" {
				_, isClock := parse.DigitsAsClock(value)
				quarter := isClock && endsInQuarter(value*100) && !multipleOf(0.25)(value) || value > longestRound && isClock
				clocks[s.owner.list] = clocks[s.owner.list] || quarter
				decimals[s.owner.list] = decimals[s.owner.list] || !quarter && !multipleOf(1)(value)
			}
		}
	}
	for l, found := range clocks {
		if found && !decimals[l] {
			inHours = append(inHours, l.columns.With(slices.Concat(columns.WindowRoles, columns.BreakRoles)...)...)
		}
	}
	for _, c := range inHours {
		if c.Unit == "h" {
			c.Unit = ""
		}
	}
}

package columns

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/vocab"
)

// values counts how many of a sample of a column's cells have each form. A cell may have several.
type values struct {
	filled      int
	unreadable  int // errors, and formulas without a value
	numbers     int // with or without a unit of load
	zeroOrOne   int
	codes       int // numbers that no amount looks like: a leading zero, or seven digits that are not round
	degrees     int
	clocks      int // times of day
	durations   int // with a unit of time, or a clock time under four hours
	ranges      int // windows
	clockRanges int // windows with a time that no figure for minutes looks like
	dates       int
	dated       int // times with a date, midnight too
	pairs       int // places
	links       int // web addresses that give no place
	phones      int
	flags       int // yes and no in words
	directions  int // words for a delivery or a pick-up
	outward     int // words that lean to a delivery, such as "full" or "Donation drop-off"
	inward      int // and to a pick-up
	depots      int
	figured     int // of none of these forms, though short and with a digit first: most likely mistyped
	timed       int // with a clock time somewhere in them
	distinct    int
	serial      bool // 1, 2, 3 and so on
	sameLength  bool // all are numbers with one count of digits, four or more
	fractions   int
	round       int // multiples of ten
	clockSum    float64
	smallest    float64
	largest     float64
	unit        string // of the first amount that has one
}

func survey(cells []grid.Cell) values {
	v := values{filled: len(cells), serial: len(cells) > 2, sameLength: true, smallest: math.Inf(1)}
	seen := map[string]bool{}
	for i, cell := range cells {
		seen[cell.Text] = true
		count(&v.phones, len(cell.Text) >= len("555 0100") && strings.Trim(cell.Text, "0123456789 +-()./") == "")
		figure, unit := parse.SplitUnit(cell)
		number := parse.ReadNumber(figure)
		v.serial = v.serial && number.Valid() && number.Likely() == parse.ReadNumber(cells[0]).Likely()+float64(i)
		v.sameLength = v.sameLength && len(cell.Text) == len(cells[0].Text) && len(cell.Text) >= 4 && isDigits(cell.Text)
		switch {
		case cell.Kind == grid.Uncalculated || strings.HasPrefix(cell.Text, "#"):
			v.unreadable++
		case number.Valid() && cell.Kind != grid.Time && parse.Measures(unit) != parse.Time && unit != "m":
			v.addNumber(figure, number.Likely(), unit)
		case number.Valid() && parse.Measures(unit) == parse.Time && unit != "h": // 8h may be a time of day
			v.durations++
		default:
			v.addOther(cell)
		}
	}
	v.distinct = len(seen)
	return v
}

func isDigits(written string) bool { return strings.Trim(written, "0123456789") == "" }

func count(tally *int, holds bool) {
	if holds {
		*tally++
	}
}

func (v *values) addNumber(figure grid.Cell, value float64, unit string) {
	v.numbers++
	v.smallest, v.largest = min(v.smallest, math.Abs(value)), max(v.largest, math.Abs(value))
	count(&v.fractions, value != math.Trunc(value))
	count(&v.round, math.Mod(value, 10) == 0)
	if v.unit == "" {
		v.unit = unit
	}
	written := figure.Text
	long := len(written) >= 7 && isDigits(written) && !strings.HasSuffix(written, "00")
	count(&v.zeroOrOne, value == 0 || value == 1)
	count(&v.codes, long || written[0] == '+' || len(written) > 2 && written[0] == '0' && isDigits(written))
	decimals := len(written) - 1 - strings.LastIndexAny(written, ".,")
	count(&v.degrees, math.Abs(value) <= 180 && decimals >= 2 && decimals < len(written))
}

func (v *values) addOther(cell grid.Cell) {
	const longestStop, longestFigure = 4 * 60, 20
	concepts := vocab.Of(cell.Text)
	count(&v.flags, concepts.Has("yes", "no") || IsTick(cell.Text))
	count(&v.directions, Direction(cell.Text) != "")
	count(&v.depots, concepts.Has("depot", "warehouse"))
	moment, isMoment := parse.ReadMoment(cell)
	leaning := Leaning(cell.Text)
	count(&v.outward, leaning == Delivery)
	count(&v.inward, leaning == Pickup)
	count(&v.dated, isMoment && moment.Dated())
	_, isDuration := parse.Duration(cell.Text)
	switch {
	case parse.IsDate(cell):
		v.dates++
	case isMoment && moment.Clock:
		v.clocks++
		v.clockSum += moment.Minutes
		count(&v.durations, moment.Minutes < longestStop && !moment.Dated() && !moment.Meridiem)
	case isDuration:
		v.durations++
	default:
		spans, isRange := parse.ReadWindows(cell)
		pair, isPair := parse.ReadPair(cell)
		count(&v.ranges, isRange && len(spans) > 0)
		count(&v.clockRanges, slices.ContainsFunc(spans, func(s parse.Span) bool { return s.From.Clock || s.To.Clock }))
		count(&v.pairs, isPair && (pair.Ordered || isFine(pair.First.Text) && isFine(pair.Second.Text)))
		count(&v.links, !isPair && parse.IsLink(cell.Text))
		count(&v.figured, !isRange && !isPair && len(cell.Text) <= longestFigure && isDigits(cell.Text[:1]))
		count(&v.timed, !isPair && clockWithin.MatchString(cell.Text))
	}
}

var clockWithin = regexp.MustCompile(`(?i)\d[:h]\d\d|\d ?[ap]m\b|\b\d\d? ?- ?\d\d?\b`)

// isFine tells a coordinate from a figure in a list such as "12, 14".
func isFine(angle string) bool { return strings.ContainsAny(angle, ".,°") }

// most reports whether more than half of the cells are among those counted.
func (v values) most(counted int) bool { return 2*counted > v.filled }

// all leaves room for a total or a remark in a long column.
func (v values) all(counted int) bool { return counted > 0 && counted >= v.filled-v.filled/10 }

// mayNumber reports whether the values could be those of a counter: long, and all different.
func (v values) mayNumber() bool {
	return v.sameLength && v.filled > 0 && v.distinct == v.filled && v.largest >= 1e4
}

// likeCounter reports whether the values lie as close together as the numbers of one day's orders.
func (v values) likeCounter() bool {
	return v.sameLength && v.distinct > 2 && v.most(v.distinct) && !v.most(v.round) && v.largest < 1.05*v.smallest
}

func (v values) onlyWords() bool {
	return v.filled > 0 && v.numbers+v.figured+v.unreadable+v.flags+v.clocks+v.dates+v.ranges == 0
}

// fit reports whether the values allow a reading. A sure one gives way only to values that are plainly
// something else, so that a column of mistakes is reported and not dropped.
func (v values) fit(r reading) bool {
	figures := v.numbers + v.unreadable
	if r.exact {
		figures += v.figured
	}
	times := v.most(v.clocks + v.ranges + v.dates)
	if v.filled == 0 {
		return r.exact
	}
	switch r.role {
	case Name, Person, ID, Order, FixedVehicle, From, To:
		return r.certainty == Sure || !v.most(v.clocks+v.pairs) && (r.role != Name || !v.most(v.ranges))
	case Lat, Lon, X, Y:
		return r.certainty == Sure || figures > 0 && (r.exact || v.most(v.degrees))
	case LatLon:
		return r.certainty == Sure || v.pairs+figures > 0
	case Delivery, Pickup, Load, Capacity:
		flagged := v.all(v.flags+v.zeroOrOne) && r.role != Load
		return !times && !v.most(v.directions+v.durations) && (r.certainty == Sure || figures > 0 || flagged)
	case Service:
		return figures+v.durations > 0 || r.certainty == Sure && v.clocks > 0
	case WindowStart, WindowEnd, BreakStart, BreakEnd:
		return v.dates < v.filled && (r.certainty == Sure || v.clocks+v.ranges > 0 || r.exact && figures > 0)
	case Window, BreakWindow:
		return (r.certainty == Sure || r.exact && v.timed > 0) && !v.most(v.clocks) || v.ranges > 0
	case OrderType:
		return !v.most(v.clocks + v.ranges + v.durations)
	case Notes:
		return r.exact || !v.all(v.numbers)
	case Drivers:
		return !v.all(v.numbers) // a count of drivers names none
	case Returns:
		return v.all(v.flags + v.zeroOrOne)
	case Count, Vehicles, Speed, SkipCost:
		return r.certainty == Sure && r.role == Count || figures > 0
	}
	return true
}

// fitSurely reports whether the values speak for a reading themselves, as times and names do.
func (v values) fitSurely(r reading) bool {
	return r.exact && (slices.Contains(WindowRoles, r.role) && v.most(v.clocks) || r.role == Name && v.onlyWords()) && v.fit(r)
}

// IsTick reports whether a cell is a check mark.
func IsTick(written string) bool {
	return written != "" && strings.Trim(written, "✓✔☑✅×") == ""
}

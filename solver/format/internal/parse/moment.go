package parse

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/format/internal/vocab"
)

// FirstDate is the count of days from which an Excel time is taken to hold a date.
const FirstDate = 61

// Moment is one end of a window as it was written. The zero value is an open end.
type Moment struct {
	Plain    grid.Cell // a bare number, whose unit the sheet settles
	Clock    bool      // Minutes holds a time of day
	Minutes  float64
	Meridiem bool   // it says am or pm
	Padded   bool   // it is written as on the 24-hour clock, such as 08:00 or 8h
	Days     [2]int // its date as a count of days, with the day first and with the month first; or 0
	Zoned    bool   // it has an Offset from UTC
	Offset   float64
}

// Given reports whether it is not an open end.
func (m Moment) Given() bool { return m.Clock || m.Plain.Text != "" }

// Dated reports whether it has a date.
func (m Moment) Dated() bool { return m.Days != [2]int{} }

const datePattern = `(\d{1,4})[-/.](\d\d?)[-/.](\d{1,4})`

var (
	dateAlone = regexp.MustCompile(`^` + datePattern + `$`)
	dated     = regexp.MustCompile(`^` + datePattern + `,?[ t]+(.+)$`)
	zoned     = regexp.MustCompile(`^(.*\d:\d\d.*?) ?(?:z|utc|gmt|(?:utc|gmt)?([-+])(\d\d):?(\d\d)?)$`)
	// compactDate matches 202603020800, which as milliseconds would be a moment in 1976.
	compactDate = regexp.MustCompile(`^(20\d\d)([01]\d)([0-3]\d)T?([0-2]\d)([0-5]\d)(?:[0-5]\d)?(Z?)$`)
	// westOfUTC matches the offsets with a minus that cannot be the end of a range.
	westOfUTC = regexp.MustCompile(`t|:\d\d:[\d.]+ ?-| -\d{4}$`)
	// spelledClock matches 8u30, 8h30min, 830am, 8a and 08:30 hrs, which are brought to a usual form.
	spelledClock = regexp.MustCompile(`^(\d\d?)(?:[:.hu]?(\d\d))? ?(?:([ap])m?|min|hrs?|hs|horas|heures|ore|o'?clock)?$`)
)

// FromDays turns a spreadsheet's days into minutes. It rounds to the second, since 08:30 is no exact
// part of a day.
func FromDays(days float64) float64 { return math.Round(days*text.MinutesPerDay*60) / 60 }

// IsDate reports whether a cell holds a date and no time of day.
func IsDate(cell grid.Cell) bool {
	moment, ok := ReadMoment(cell)
	return ok && moment.Dated() && moment.Minutes == 0 || dateAlone.MatchString(cell.Text)
}

// ReadMoment reads a bare number, an Excel time, or a clock time with any date and offset.
func ReadMoment(cell grid.Cell) (m Moment, ok bool) {
	switch {
	case cell.Kind == grid.Time:
		days, ok := text.ParseNumber(cell.Text)
		return MomentOfDays(days), ok && days >= 0 && days < math.MaxInt32
	case len(cell.Text) >= len("202603020800") && compactDate.MatchString(cell.Text):
		cell.Text = compactDate.ReplaceAllString(cell.Text, "$1-$2-${3}T$4:$5$6")
	case ReadNumber(cell).Valid():
		return Moment{Plain: cell}, true
	case len(cell.Text) > longestNumber:
		return m, false
	}
	if days, ok := text.ParseISODuration(cell.Text); ok {
		return Moment{Clock: true, Minutes: FromDays(days), Padded: true}, true
	}
	written := usualForm(cell.Text)
	if parts := dated.FindStringSubmatch(written); parts != nil {
		if m.Days, ok = readDate(parts[1], parts[2], parts[3]); !ok {
			return m, false
		}
		written = m.withoutOffset(parts[4], westOfUTC.MatchString(written))
	} else if strings.ContainsAny(written, "z+t") {
		written = m.withoutOffset(written, false)
	}
	m.Minutes, m.Clock = readClock(written)
	m.Meridiem = strings.ContainsAny(strings.TrimSuffix(written, "horas"), "ap")
	m.Padded = strings.HasPrefix(written, "0") || strings.ContainsAny(written, "hu") || !strings.ContainsAny(written, "0123456789")
	return m, m.Clock
}

var spacedClock = regexp.MustCompile(`(\d) h (\d\d)\b`)

// usualForm writes a cell in lower case, with any date in figures and "8 h 30" as one word.
func usualForm(written string) string {
	written = withDateInFigures(strings.TrimSpace(vocab.Plain(written)))
	if strings.Contains(written, " h ") {
		return spacedClock.ReplaceAllString(written, "${1}h$2")
	}
	return written
}

// DigitsAsClock reads 830, 83000 or 8.30 as 08:30, and 8 as 08:00.
func DigitsAsClock(digits float64) (minutes float64, ok bool) {
	if digits <= 24 {
		digits = math.Round(digits * 100)
	} else if digits >= 1e4 && math.Mod(digits, 100) < 60 {
		digits = math.Floor(digits / 100) // a window's seconds do not matter
	}
	minute := math.Mod(digits, 100)
	return math.Floor(digits/100)*60 + minute, digits >= 0 && digits < 1e4 && minute < 60
}

// MomentOfDays returns the moment of a spreadsheet's count of days.
func MomentOfDays(days float64) Moment {
	m := Moment{Clock: true, Minutes: FromDays(days), Padded: true}
	if days >= FirstDate {
		day := int(m.Minutes / text.MinutesPerDay)
		m.Days, m.Minutes = [2]int{day, day}, FromDays(days-float64(day))
	}
	return m
}

// FromUnix returns the moment of a count of seconds since 1970.
func FromUnix(seconds float64) Moment {
	m := MomentOfDays(text.UnixEpochDay + seconds/(text.MinutesPerDay*60))
	m.Zoned = true
	return m
}

// withoutOffset takes a minus for an offset only where the caller is sure that it is no range.
func (m *Moment) withoutOffset(written string, minus bool) string {
	parts := zoned.FindStringSubmatch(written)
	if parts == nil || parts[2] == "-" && !minus {
		return written
	}
	hours, _ := strconv.Atoi(parts[3])
	minutes, _ := strconv.Atoi(parts[4])
	if m.Zoned, m.Offset = true, float64(hours*60+minutes); parts[2] == "-" {
		m.Offset = -m.Offset
	}
	return parts[1]
}

func readClock(written string) (minutes float64, ok bool) {
	if minutes, ok = text.ParseClock(written); ok {
		return minutes, true
	}
	if parts := spelledClock.FindStringSubmatch(written); parts != nil {
		usual := parts[1] + ":" + (parts[2] + "00")[:2]
		if parts[3] != "" {
			usual += parts[3] + "m"
		}
		// "30 min" is a length of time, and only 8h30min a time of day.
		minutes, ok = text.ParseClock(usual)
		return minutes, ok && (!strings.HasSuffix(written, "min") || strings.Contains(written, "h"))
	}
	named := vocab.Of(strings.TrimPrefix(written, "12"))
	if named.Has("noon") {
		return 12 * 60, true
	}
	return 0, named.Has("midnight")
}

package parse

import (
	"fmt"
	"regexp"
	"strconv"
	"time"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/format/internal/vocab"
)

const (
	weekday   = `^(?:[a-z]{2,10}\.?,? )?`
	ordinal   = `(?P<day>\d\d?)(?:st|nd|rd|th|er|\.)?`
	monthName = `(?P<month>[a-z]{3,10})\.?`
)

var spelledDates = []*regexp.Regexp{
	regexp.MustCompile(weekday + ordinal + `[- ](?:de )?` + monthName + `[-, ]+(?:de )?(?P<year>\d{4}|\d\d),? (?:at |um |a |om )?`),
	regexp.MustCompile(weekday + monthName + ` ` + ordinal + `,? (?P<year>\d{4}),? (?:at )?`),
}

// withDateInFigures rewrites the date in "2 mar 2026 08:00" or "mon, mar 2, 2026 at 8 am".
func withDateInFigures(written string) string {
	if len(written) < len("2 mar 26 8h") {
		return written
	}
	for _, form := range spelledDates {
		parts := form.FindStringSubmatch(written)
		if parts == nil {
			continue
		}
		part := func(name string) string { return parts[form.SubexpIndex(name)] }
		if month := vocab.Month(part("month")); month > 0 {
			year := "20"[:len("2026")-len(part("year"))] + part("year")
			return fmt.Sprintf("%s-%d-%s %s", year, month, part("day"), written[len(parts[0]):])
		}
	}
	return written
}

// readDate gives no date for the days from which spreadsheets count bare times.
func readDate(first, second, third string) (days [2]int, ok bool) {
	a, _ := strconv.Atoi(first)
	b, _ := strconv.Atoi(second)
	c, _ := strconv.Atoi(third)
	if a == 1899 || c == 1899 || a == 1900 && c == 0 || a == 1904 && b == 1 && c == 1 {
		return days, true
	}
	if len(first) == len("2026") {
		day := dayNumber(a, b, c)
		return [2]int{day, day}, day != 0
	}
	if c < 100 {
		c += 2000
	}
	days = [2]int{dayNumber(c, b, a), dayNumber(c, a, b)}
	return days, days != [2]int{}
}

func dayNumber(year, month, day int) int {
	date := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if date.Day() != day || int(date.Month()) != month || year <= 1900 {
		return 0
	}
	return int(text.Days(date))
}

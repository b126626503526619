package text

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// MinutesPerDay turns a spreadsheet's fraction of a day into minutes.
const MinutesPerDay = 24 * 60

var clock = regexp.MustCompile(
	`^(\d{1,4})(?:([:h.]) ?(\d\d)(?::(\d\d(?:[.,]\d+)?))?)? ?(am|pm|a\. ?m\.|p\. ?m\.|uhr|uur|u|h)?$`)

// ParseClock reads a time of day, such as 08:30, 8:30:15, 8:30 AM, 8pm, 8h30 or 8.30 Uhr, as
// minutes after midnight. Hours may pass 24. A bare number, 8.30 included, is not a clock time.
func ParseClock(word string) (minutes float64, ok bool) {
	if len(word) > len("1234:00:00.000000000 p. m.") {
		return 0, false
	}
	parts := clock.FindStringSubmatch(strings.ToLower(strings.Join(strings.Fields(word), " ")))
	if parts == nil {
		return 0, false
	}
	separator, suffix := parts[2], parts[5]
	// 1.25 h is an hour and a quarter to some and 01:25 to others.
	if separator == "" && suffix == "" || separator == "." && (suffix == "" || suffix == "h") {
		return 0, false
	}
	hour, _ := strconv.Atoi(parts[1])
	minute, _ := strconv.Atoi(parts[3])
	second, _ := ParseNumber("0" + strings.Replace(parts[4], ",", ".", 1))
	if afternoon := strings.HasPrefix(suffix, "p"); afternoon || strings.HasPrefix(suffix, "a") {
		if hour > 12 {
			return 0, false
		}
		if hour %= 12; afternoon {
			hour += 12
		}
	}
	return float64(hour*60+minute) + second/60, minute < 60 && second < 60
}

// Clock writes minutes after midnight as 08:30, with seconds where there are any.
func Clock(minutes float64) string {
	seconds := int64(math.Round(minutes * 60))
	if seconds%60 == 0 {
		return fmt.Sprintf("%02d:%02d", seconds/3600, seconds/60%60)
	}
	return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
}

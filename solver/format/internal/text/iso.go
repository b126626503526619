package text

import (
	"regexp"
	"strings"
	"time"
)

var isoDuration = regexp.MustCompile(`^P(?:(\d+)D)?T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?$`)

// ParseISODuration reads a duration of ISO 8601, such as PT0H11M0.000S, as days.
func ParseISODuration(word string) (days float64, ok bool) {
	if !strings.HasPrefix(word, "P") {
		return 0, false
	}
	parts := isoDuration.FindStringSubmatch(word)
	if parts == nil {
		return 0, false
	}
	for i, perDay := range []float64{1, 24, MinutesPerDay, MinutesPerDay * 60} {
		if parts[i+1] == "" {
			continue
		}
		value, valid := ParseNumber(parts[i+1])
		if !valid {
			return 0, false
		}
		days, ok = days+value/perDay, true
	}
	return days, ok
}

// UnixEpochDay is 1 January 1970 in a spreadsheet's count of days.
const UnixEpochDay = 25569

// Days returns a time in a spreadsheet's count of days, which starts on 30 December 1899.
func Days(t time.Time) float64 {
	return UnixEpochDay + float64(t.UnixMilli())/(MinutesPerDay*60*1000)
}

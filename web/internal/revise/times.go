package revise

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"milkrun/solver/vrp"
)

// readTime reads a time of day as minutes, or else a plain number.
func readTime(text string, clock bool) (float64, error) {
	if !clock {
		return readAmount(text)
	}
	hoursText, minutesText, _ := strings.Cut(text, ":")
	hours, hoursErr := strconv.ParseUint(hoursText, 10, 8)
	minutes, minutesErr := strconv.ParseUint(minutesText, 10, 8)
	if hoursErr != nil || minutesErr != nil || len(minutesText) != 2 || minutes > 59 {
		return 0, fmt.Errorf("“%s” is not a time of day, such as 08:30 or 17:00", text)
	}
	return float64(60*hours + minutes), nil
}

// timeOr returns a reader of times, with a value for a blank cell.
func timeOr(blank float64, clock bool) func(string) (float64, error) {
	return func(text string) (float64, error) {
		if text = strings.TrimSpace(text); text == "" {
			return blank, nil
		}
		return readTime(text, clock)
	}
}

// writeTime leaves a time that never comes blank.
func writeTime(time float64, clock bool) string {
	switch {
	case math.IsInf(time, 1):
		return ""
	case !clock:
		return writeNumber(time)
	}
	return (&vrp.Instance{ClockTimes: true}).FormatTime(time)
}

var (
	betweenWindows = regexp.MustCompile(`;|,\s`) // a comma within a number is a decimal mark
	betweenTimes   = regexp.MustCompile(`[-–—]| to `)
)

// readWindows reads a list such as "14:00-17:00, 18:00-19:00". A window with no end never closes.
func readWindows(text string, clock bool) (windows []vrp.Window, err error) {
	if clock {
		text = strings.ReplaceAll(text, ",", ";")
	}
	for _, span := range betweenWindows.Split(text, -1) {
		if span = strings.TrimSpace(span); span == "" {
			continue
		}
		window, err := readWindow(span, clock)
		if err != nil {
			return nil, err
		}
		windows = append(windows, window)
	}
	return windows, nil
}

func readWindow(text string, clock bool) (window vrp.Window, err error) {
	ends := betweenTimes.Split(text, -1)
	if len(ends) != 2 || strings.TrimSpace(ends[0]) == "" {
		example := writeWindows([]vrp.Window{{Earliest: 14 * 60, Latest: 17 * 60}}, clock)
		return window, fmt.Errorf("“%s” is not a window, such as %s", text, example)
	}
	if window.Earliest, err = readTime(strings.TrimSpace(ends[0]), clock); err != nil {
		return window, err
	}
	window.Latest, err = timeOr(math.Inf(1), clock)(ends[1])
	if err == nil && window.Latest < window.Earliest {
		err = fmt.Errorf("“%s” closes before it opens", text)
	}
	return window, err
}

func writeWindows(windows []vrp.Window, clock bool) string {
	spans := make([]string, len(windows))
	for k, window := range windows {
		spans[k] = writeTime(window.Earliest, clock) + "-" + writeTime(window.Latest, clock)
	}
	return strings.Join(spans, ", ")
}

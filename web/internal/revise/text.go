package revise

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"milkrun/solver/vrp"
)

func readAmount(text string) (float64, error) { return readNumber(cmp.Or(text, "0"), 0, vrp.MaxValue) }

// readNumber also takes a decimal comma, unless it could as well set off thousands.
func readNumber(text string, low, high float64) (float64, error) {
	whole, fraction, comma := strings.Cut(text, ",")
	plain := strings.Replace(text, ",", ".", 1)
	value, err := strconv.ParseFloat(plain, 64)
	switch {
	case text == "":
		return 0, errors.New("type a number")
	case err != nil || strings.Trim(plain, "0123456789.+-eE") != "" || strings.ContainsAny(plain, "_xX"):
		return 0, fmt.Errorf("“%s” is not a number, such as 20 or 12.5", text)
	case comma && len(fraction) == 3 && math.Abs(value) >= 1 && high >= 1000:
		return 0, fmt.Errorf("“%s” can be read two ways; type %s or %s", text, whole+fraction, plain)
	case value < 0 && low == 0:
		return 0, errors.New("it cannot be negative")
	case value < low || value > high:
		return 0, fmt.Errorf("it must lie between %s and %s", writeNumber(low), writeNumber(high))
	}
	return value, nil
}

func writeNumber(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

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

func writeTime(time float64, clock bool) string {
	if !clock {
		return writeNumber(time)
	}
	return (&vrp.Instance{ClockTimes: true}).FormatTime(time)
}

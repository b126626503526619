package vrp

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// FormatNumber writes a figure for people: at most two decimals, or three digits of a small one.
func FormatNumber(value float64) string {
	decimals := 2
	if size := math.Abs(value); size >= Tolerance && size < 1 {
		decimals -= int(math.Floor(math.Log10(size)))
	}
	return withDecimals(value, decimals)
}

// FormatTime writes a point in time: as 08:30 if the instance has clock times, else as a number.
func (in *Instance) FormatTime(time float64) string {
	if !in.ClockTimes {
		return FormatNumber(time)
	}
	minutes := int(math.Round(time))
	return fmt.Sprintf("%02d:%02d", minutes/60, minutes%60)
}

// distinct writes a figure and its limit with as many decimals as it takes to tell them apart.
func distinct(value, limit float64) (valueText, limitText string) {
	valueText, limitText = FormatNumber(value), FormatNumber(limit)
	for decimals := 3; valueText == limitText && decimals <= 7; decimals++ {
		valueText, limitText = withDecimals(value, decimals), withDecimals(limit, decimals)
	}
	return valueText, limitText
}

func (in *Instance) distinctTimes(time, limit float64) (timeText, limitText string) {
	if !in.ClockTimes {
		return distinct(time, limit)
	}
	return in.FormatTime(math.Ceil(time)), in.FormatTime(math.Floor(limit))
}

func withDecimals(value float64, decimals int) string {
	text := strconv.FormatFloat(value, 'f', decimals, 64)
	if text = strings.TrimSuffix(strings.TrimRight(text, "0"), "."); text == "-0" {
		return "0"
	}
	return text
}

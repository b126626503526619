// Package phrase words the figures in reasons and fixes.
package phrase

import (
	"math"
	"strconv"
	"strings"

	"milkrun/internal/bidi"
	"milkrun/solver/vrp"
)

// Decimals returns how many decimals a figure of this size is shown with: two, or enough for three
// digits of a small one.
func Decimals(value float64) int {
	if value >= 1 || value < vrp.Tolerance {
		return 2
	}
	return min(2-int(math.Floor(math.Log10(value))), 6)
}

// RoundUp returns the least figure with so many decimals that, as a limit, admits the value.
func RoundUp(value float64, decimals int) float64 {
	scale := math.Pow10(decimals)
	return max(0, math.Ceil((value-vrp.Tolerance/2)*scale)/scale)
}

// Above rounds a figure that passes a limit away from it, so that the two never look alike.
func Above(value float64) float64 { return RoundUp(value, Decimals(value)) }

// Number writes a setting or an amount as it would be typed.
func Number(value float64) string {
	const digits = 13 // hides the noise in 0.1 + 0.2
	tidy, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64)
	return strconv.FormatFloat(tidy, 'f', -1, 64)
}

// Length writes a distance, with its unit if that is known.
func Length(in *vrp.Instance, value float64) string {
	return strings.TrimSpace(Number(value) + " " + in.Unit)
}

// Amount writes a figure of one kind of load, with the name of that kind if it has one.
func Amount(in *vrp.Instance, kind int, value float64) string {
	if kind >= len(in.LoadKinds) {
		return Number(value)
	}
	return Number(value) + " " + bidi.Isolate(in.LoadKinds[kind])
}

// Duration writes a span of time, with its unit if that is known.
func Duration(in *vrp.Instance, value float64) string {
	if in.ClockTimes || in.Roads || in.Coordinates == vrp.Geographic && in.Durations == nil {
		return Number(value) + " min"
	}
	return Number(value)
}

// Count writes "1 vehicle" or "2 vehicles".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}

// List writes "A", "A and B" or "A, B and C".
func List(items []string) string { return joined(items, " and ") }

// Either writes "A", "A or B" or "A, B or C".
func Either(items []string) string { return joined(items, " or ") }

func joined(items []string, word string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + word + items[last]
}

// Stops lists stops by name.
func Stops(in *vrp.Instance, stops []int) string {
	names := make([]string, len(stops))
	for k, stop := range stops {
		names[k] = in.NodeLabel(stop)
	}
	return List(names)
}

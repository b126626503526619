package ui

import (
	"fmt"
	"math"
	"strings"

	"milkrun/internal/bidi"
	"milkrun/solver/vrp"
)

// Number writes a figure for people. Long ones are grouped by narrow spaces, which no one takes
// for a decimal mark.
func Number(value float64) string {
	text := vrp.FormatNumber(value)
	if math.Abs(value) < 10000 {
		return text
	}
	end := strings.IndexByte(text+".", '.')
	for at := end - 3; at > 0 && text[at-1] != '-'; at -= 3 {
		text = text[:at] + "\u202f" + text[at:]
	}
	return text
}

// Count writes "1 stop" or "12 stops".
func Count(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return Number(float64(count)) + " " + noun
}

// Gap writes a percentage rounded up, so that "at most" stays true.
func Gap(percent float64) string {
	steps := 10.0
	if percent < 1 {
		steps = 100
	}
	rounded := math.Ceil(percent*steps-1e-9) / steps
	if percent > 0 {
		rounded = max(rounded, 0.01)
	}
	return Number(rounded) + "%"
}

// Seconds writes how long a solve took or may take.
func Seconds(seconds float64) string {
	switch whole := int(math.Round(seconds)); {
	case seconds < 0.995:
		return Number(max(math.Round(seconds*100)/100, 0.01)) + " s"
	case whole < 60:
		return Number(math.Round(seconds*10)/10) + " s"
	case whole%60 == 0:
		return fmt.Sprintf("%d min", whole/60)
	default:
		return fmt.Sprintf("%d min %d s", whole/60, whole%60)
	}
}

// InMinutes reports whether an instance's times are known to be minutes.
func InMinutes(in *vrp.Instance) bool {
	return in.ClockTimes || in.Roads || in.Metric == vrp.Haversine
}

// Duration writes a span of an instance's time: in hours and minutes where those are its units.
func Duration(in *vrp.Instance, span float64) string {
	switch minutes := int(math.Round(span)); {
	case !InMinutes(in):
		return Number(span)
	case minutes < 60:
		return fmt.Sprintf("%d min", minutes)
	default:
		return fmt.Sprintf("%d h %02d min", minutes/60, minutes%60)
	}
}

// Unit returns the unit of an instance's distances, or "" if it is not known.
func Unit(in *vrp.Instance) string {
	if in.Metric == vrp.Haversine {
		return "km"
	}
	return in.Unit
}

// DistanceText writes a distance with its unit, if it has one.
func DistanceText(value float64, unit string) string {
	if unit == "" {
		return Number(value)
	}
	return Number(value) + "\u00a0" + bidi.Isolate(unit)
}

// DistanceKind says what an instance's distances measure.
func DistanceKind(in *vrp.Instance) string {
	switch {
	case in.Roads:
		return "Road distances (© OpenStreetMap)"
	case in.Metric == vrp.Matrix:
		return "Distances from a table"
	case in.Metric == vrp.EuclideanRounded:
		return "Straight-line distances, rounded"
	default:
		return "Straight-line distances"
	}
}

package extract

import (
	"regexp"
	"strconv"
	"strings"
)

var quantity = regexp.MustCompile(`^(\d+(?:[.,]\d+)?) ?(mph|kg|lbs|st|ft|')? ?(\d+)?`)

// measure reads a speed in km/h, a length in metres or a weight in tonnes. It is 0 if there is none.
func measure(text string) float64 {
	if text == "" {
		return 0
	}
	parts := quantity.FindStringSubmatch(text)
	if parts == nil {
		return 0
	}
	value, _ := strconv.ParseFloat(strings.Replace(parts[1], ",", ".", 1), 64) // the pattern has checked it
	switch parts[2] {
	case "mph":
		return value * 1.609344
	case "kg":
		return value / 1000
	case "lbs":
		return value * 0.00045359
	case "st":
		return value * 0.90718
	case "ft", "'":
		inches, _ := strconv.ParseFloat(parts[3], 64) // 0 without any
		return value*0.3048 + inches*0.0254
	}
	return value
}

var isoDuration = regexp.MustCompile(`^PT(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?$`)

// seconds reads a duration such as 25 for minutes, 1:05, 01:05:30 or PT1H5M. It is 0 if there is none.
func seconds(text string) (total float32) {
	parts := strings.Split(text, ":")
	if iso := isoDuration.FindStringSubmatch(text); iso != nil {
		parts = iso[1:]
	} else if len(parts) == 1 {
		parts = []string{"0", text}
	}
	for i, unit := range []float32{3600, 60, 1}[:min(len(parts), 3)] {
		count, _ := strconv.ParseUint(parts[i], 10, 12) // what is not a number counts for nothing
		total += unit * float32(count)
	}
	return min(total, 48*3600)
}

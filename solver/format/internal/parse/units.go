package parse

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/format/internal/vocab"
)

// What a unit measures.
const (
	Weight = "weight"
	Volume = "volume"
	Time   = "time"
	Length = "length"
	Speed  = "speed"
)

// scales holds each unit's size in kilograms, litres, seconds, metres or km/h.
var scales = map[string]struct {
	measures string
	size     float64
}{
	"g": {Weight, 0.001}, "kg": {Weight, 1}, "quintal": {Weight, 100}, "t": {Weight, 1000},
	"lb": {Weight, 0.45359237}, "oz": {Weight, 0.028349523125},
	"ml": {Volume, 0.001}, "cl": {Volume, 0.01}, "l": {Volume, 1}, "hl": {Volume, 100},
	"m3": {Volume, 1000}, "ft3": {Volume, 28.316846592},
	"ms": {Time, 0.001}, "s": {Time, 1}, "min": {Time, 60}, "h": {Time, 3600}, "day": {Time, 86400},
	"m": {Length, 1}, "km": {Length, 1000}, "mi": {Length, 1609.344},
	"kph": {Speed, 1}, "mph": {Speed, 1.609344}, "mps": {Speed, 3.6},
}

// Measures returns what a unit measures. Goods such as "pallets" measure only themselves.
func Measures(unit string) string {
	if scale, known := scales[unit]; known {
		return scale.measures
	}
	return unit
}

// Convert turns a figure from one unit into another that measures the same.
func Convert(value float64, from, to string) float64 {
	if from == to || scales[from].size == 0 || scales[to].size == 0 {
		return value
	}
	return text.Tidy(value * scales[from].size / scales[to].size)
}

// Minutes turns a length of time into minutes. Any unit that is not one of time stands for minutes.
func Minutes(value float64, unit string) float64 {
	switch unit {
	case "day":
		return FromDays(value)
	case "h":
		return value * 60
	case "s":
		return value / 60
	case "ms":
		return value / 60000
	}
	return value
}

// UnitNamed returns the unit or the goods that a word stands for after a figure, or nothing.
func UnitNamed(word string) string {
	concepts := vocab.Of(word)
	if concepts.Has("uom") {
		return "pieces"
	}
	return cmp.Or(concepts.Under("unit"), concepts.Under("suffix"), concepts.Under("goods"))
}

// SplitUnit parts "1.2 t" or "5 pallets" into the figure and its unit. Any other cell comes back whole,
// but for a word such as "approx." before it.
func SplitUnit(cell grid.Cell) (figure grid.Cell, unit string) {
	cell = withoutApprox(cell)
	at := strings.IndexFunc(cell.Text, unicode.IsLetter)
	if at < 0 {
		return cell, ""
	}
	digits, word := cell.Text[:at], cell.Text[at:]
	if at == 0 { // "kg 40", as Italians write it
		word, digits, _ = strings.Cut(cell.Text, " ")
	}
	figure = cell
	if figure.Text = strings.TrimSpace(digits); !ReadNumber(figure).Valid() {
		return cell, ""
	}
	if unit = UnitNamed(word); unit == "" || at == 0 && (len(word) < 2 || Measures(unit) == unit) {
		return cell, ""
	}
	return figure, unit
}

// WithoutCurrency takes the sign or the code of a currency from a sum of money.
func WithoutCurrency(cell grid.Cell) grid.Cell {
	cell.Text = strings.TrimFunc(cell.Text, func(r rune) bool { return unicode.Is(unicode.Sc, r) || unicode.IsSpace(r) })
	for _, code := range []string{"EUR", "USD", "GBP", "CHF", "R$"} {
		cell.Text = strings.TrimSpace(strings.TrimSuffix(strings.TrimPrefix(cell.Text, code), code))
	}
	return cell
}

// withoutApprox takes "approx." or "~" from before a figure.
func withoutApprox(cell grid.Cell) grid.Cell {
	if at := strings.IndexAny(cell.Text, "0123456789"); at > 0 {
		if word := strings.TrimSpace(cell.Text[:at]); word == "~" || word == "±" || vocab.Of(word).Has("approx") {
			cell.Text = cell.Text[at:]
		}
	}
	return cell
}

var durationPart = regexp.MustCompile(`^(\d+(?:[.,]\d+)?) ?([a-z]+|'|")\.?,? ?`)

// Duration reads a length of time in several units, such as "1 h 30 min", 5' or PT1H30M.
func Duration(written string) (minutes float64, ok bool) {
	if len(written) > longestNumber {
		return 0, false
	}
	if days, ok := text.ParseISODuration(written); ok {
		return FromDays(days), true
	}
	previous := ""
	for rest := strings.ReplaceAll(vocab.Plain(written), "’", "'"); rest != ""; ok = true {
		if previous == "h" && strings.Trim(rest, "0123456789") == "" {
			rest += "min" // "1 hr 15"
		}
		part := durationPart.FindStringSubmatch(rest)
		if part == nil {
			return 0, false
		}
		unit := map[string]string{"'": "min", `"`: "s", "m": "min"}[part[2]]
		if unit == "" {
			unit = vocab.Of(part[2]).Under("unit")
		}
		if Measures(unit) != Time {
			return 0, false
		}
		minutes += Minutes(ReadNumber(grid.Cell{Text: part[1]}).Likely(), unit)
		rest, previous = rest[len(part[0]):], unit
	}
	return minutes, ok
}

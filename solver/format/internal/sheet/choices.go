package sheet

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"milkrun/solver/format/internal/preview"
	"milkrun/solver/format/internal/text"
)

// The keys of the choices.
const (
	keySheet    = "sheet"
	keyDepotRow = "depot_row"
	keySwap     = "swap"
	keyDecimal  = "decimal"
	keyNegative = "negative"
	keyWindows  = "windows"
	keyUnit     = "unit"
	keyTimeUnit = "time_unit"
	keyColumn   = "column_" // and the column's letter
)

// questions are the choices whose answers do not depend on the file.
var questions = map[string]preview.Choice{
	keyDecimal:  {Label: "Decimal mark", Options: options("point", "Point: 1,234 is over a thousand", "comma", "Comma: 1.234 is over a thousand")},
	keyNegative: {Label: "A negative load is", Options: options("delivery", "A delivery (positive is a pick-up)", "pickup", "A pick-up (positive is a delivery)")},
	keyWindows: {Label: "Plain numbers in windows are", Options: options("min", "Minutes (510 is 08:30)", "h", "Hours (8.5 is 08:30)",
		"hhmm", "Clock times (830 or 8.30 is 08:30)", "s", "Seconds", "day", "Parts of a day (0.5 is 12:00)")},
	keyUnit:     {Label: "Distances in the table are", Options: options("km", "Kilometres", "mi", "Miles", "m", "Metres")},
	keyTimeUnit: {Label: "Times in the table are", Options: options("min", "Minutes", "s", "Seconds", "h", "Hours")},
}

var columnKey = regexp.MustCompile(`^` + keyColumn + `[A-Za-z]{1,3}$`)

func options(valuesAndLabels ...string) (list []preview.Option) {
	for pair := range slices.Chunk(valuesAndLabels, 2) {
		list = append(list, preview.Option{Value: pair[0], Label: pair[1]})
	}
	return list
}

// IsChoice reports whether key names a choice.
func IsChoice(key string) bool {
	_, fixed := questions[key]
	return fixed || key == keySheet || key == keyDepotRow || key == keySwap || columnKey.MatchString(key)
}

// checkChoices keeps the answers that are well formed, and reports the others.
func (r *report) checkChoices(given map[string]string) {
	r.choices = map[string]string{}
	for _, key := range slices.Sorted(maps.Keys(given)) {
		value, allowed := given[key], questions[key].Options
		switch {
		case !IsChoice(key):
			known := append(slices.Sorted(maps.Keys(questions)), keySheet, keyDepotRow, keySwap, keyColumn+"A")
			nearest, _ := text.Nearest(key, known)
			r.fault(place{}, "%s is not a choice; did you mean %q?", text.Quote(key), nearest)
			continue
		case value == "":
			continue
		case key == keySwap:
			allowed = options("true", "", "false", "")
			if on, err := strconv.ParseBool(value); err == nil || value == "on" {
				value = strconv.FormatBool(on || value == "on")
			}
		case columnKey.MatchString(key):
			key, allowed = keyColumn+strings.ToUpper(key[len(keyColumn):]), Roles()
		}
		var values []string
		for _, option := range allowed {
			values = append(values, option.Value)
		}
		if allowed != nil && !slices.Contains(values, value) {
			r.fault(place{}, "%s: %s is not one of %s", key, text.Quote(value), strings.Join(values, ", "))
			continue
		}
		r.choices[key] = value
	}
}

// answer offers one of the fixed questions, and returns the user's answer or else what is assumed.
func (r *report) answer(key, assumed string) string {
	choice := questions[key]
	choice.Key, choice.Value = key, assumed
	if given := r.choices[key]; given != "" {
		choice.Value = given
	}
	r.offer(choice)
	return choice.Value
}

func (r *report) offer(choice preview.Choice) {
	if !slices.ContainsFunc(r.Choices, func(c preview.Choice) bool { return c.Key == choice.Key }) {
		r.Choices = append(r.Choices, choice)
	}
}

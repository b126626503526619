package sheet

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/preview"
	"milkrun/solver/format/internal/text"
)

// The keys of the choices.
const (
	keySheet      = "sheet"
	keyDepot      = "depot"
	keyDepotRow   = "depot_row"
	keySwap       = "swap"
	keyDecimal    = "decimal"
	keyNegative   = "negative"
	keyWindows    = "windows"
	keyNight      = "early_hours"
	keySmallHours = "small_hours"
	keyLetterO    = "letter_o"
	keyPriority   = "top_priority"
	keyFleet      = "fleet_sheets"
	keyUnit       = "unit"
	keyTimeUnit   = "time_unit"
	keyEncoding   = "encoding"
	keyShowFrom   = "show_from"
	keyDoubtful   = "doubtful"
	keyColumn     = "column_" // and the column's letter
	keyHeader     = "header_" // and the column's header, as slug writes it
	keyCell       = "cell_"   // and the cell's letter and row
	keyRow        = "row_"    // and the row's number
)

// questions are the choices whose answers do not depend on the file.
var questions = map[string]preview.Choice{
	keyDecimal: {Label: "Decimal mark", Options: options(
		"point", "Point: 1,234 is over a thousand", "comma", "Comma: 1.234 is over a thousand")},
	keyNegative: {Label: "A negative load is", Options: options(
		"delivery", "A delivery (positive is a pick-up)", "pickup", "A pick-up (positive is a delivery)")},
	keyWindows: {Label: "Plain numbers in windows are", Options: options(
		"min", "Minutes (510 is 08:30)", "h", "Hours (8.5 is 08:30)", "hhmm", "Clock times (830 or 8.30 is 08:30)",
		"s", "Seconds", "day", "Parts of a day (0.5 is 12:00)")},
	keyNight:      {Label: "Windows in the early hours are", Options: options("next", "After midnight", "same", "Before the others")},
	keySmallHours: {Label: "Times such as 2-4 are", Options: options("pm", "In the afternoon", "am", "In the early morning")},
	keyLetterO:    {Label: "O in a longitude is", Options: options("east", "East (Ost, oost)", "west", "West (ouest, oeste, ovest)")},
	keyPriority:   {Label: "The top priority is", Options: options("lowest", "The lowest number", "highest", "The highest number")},
	keyFleet:      {Label: "Sheets of vehicles and depots", Options: options("use", "Use them", "ignore", "Do not use them")},
	keyUnit:       {Label: "Distances in the table are", Options: options("km", "Kilometres", "mi", "Miles", "m", "Metres")},
	keyDoubtful:   {Label: "Doubtful addresses", Options: options("refuse", "Are faults", "accept", "Get their best guess")},
	keyTimeUnit:   {Label: "Times in the table are", Options: options("min", "Minutes", "s", "Seconds", "h", "Hours")},
}

// listKeys go before the key of a column that is not among the stops'.
var listKeys = map[*columns.Schema]string{
	columns.Stops: "", columns.Fleet: "vehicles_", columns.Depots: "depots_", columns.Shipments: "shipments_",
}

var (
	freeKeys  = []string{keySheet, keyDepot, keyDepotRow, keySwap, keyEncoding, keyShowFrom}
	columnKey = regexp.MustCompile(`^(vehicles_|depots_|shipments_)?` + keyColumn + `([A-Za-z]{1,3})$`)
	cellKey   = regexp.MustCompile(`^` + keyCell + `([A-Za-z]{1,2})(\d{1,7})$`)
	rowKey    = regexp.MustCompile(`^` + keyRow + `[1-9]\d{0,6}$`)
)

func options(valuesAndLabels ...string) (list []preview.Option) {
	for pair := range slices.Chunk(valuesAndLabels, 2) {
		list = append(list, preview.Option{Value: pair[0], Label: pair[1]})
	}
	return list
}

// Roles lists what a column of the stops can mean.
func Roles() []preview.Option { return columns.Stops.Options() }

// IsChoice reports whether key names a choice.
func IsChoice(key string) bool {
	_, fixed := questions[key]
	header, byHeader := strings.CutPrefix(key, keyHeader)
	return fixed || slices.Contains(freeKeys, key) || byHeader && slug(header) != "" ||
		columnKey.MatchString(key) || cellKey.MatchString(key) || rowKey.MatchString(key)
}

// checkChoices keeps the answers that are well formed, and reports the others.
func (r *report) checkChoices(given map[string]string) {
	r.choices = map[string]string{}
	for _, key := range slices.Sorted(maps.Keys(given)) {
		value := strings.ToValidUTF8(given[key], "\uFFFD")
		if !IsChoice(key) {
			known := slices.Concat(slices.Sorted(maps.Keys(questions)), freeKeys, []string{keyColumn + "A", keyCell + "A2", keyRow + "2"})
			nearest, _ := text.Nearest(key, known)
			r.fault(place{}, "%s is not a choice; did you mean %q?", text.Quote(key), nearest)
			continue
		}
		if value == "" {
			continue
		}
		key, value, allowed := usualForm(key, value)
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

// usualForm returns a choice as it is looked up, and the answers that it allows if those are fixed.
func usualForm(key, value string) (usualKey, usualValue string, allowed []preview.Option) {
	if parts := columnKey.FindStringSubmatch(key); parts != nil {
		for schema, prefix := range listKeys {
			if prefix == parts[1] {
				allowed = schema.Options()
			}
		}
		return parts[1] + keyColumn + strings.ToUpper(parts[2]), value, allowed
	}
	if header, byHeader := strings.CutPrefix(key, keyHeader); byHeader {
		return keyHeader + slug(header), value, Roles()
	}
	switch _, isCodePage := text.FindCodePage(value); {
	case key == keySwap:
		if on, err := strconv.ParseBool(value); err == nil || value == "on" {
			value = strconv.FormatBool(on || value == "on")
		}
		return key, value, options("true", "", "false", "")
	case key == keyEncoding && !isCodePage:
		for _, page := range text.CodePages {
			allowed = append(allowed, preview.Option{Value: page.Name})
		}
		return key, value, allowed
	case rowKey.MatchString(key):
		return key, value, options("skip", "", "keep", "")
	}
	return key, value, questions[key].Options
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

// answerOr is answer for a question that stays open, with a guess, until the user answers it.
func (r *report) answerOr(key, guess string) string {
	choice := questions[key]
	choice.Key, choice.Value, choice.Guess = key, r.choices[key], guess
	r.offer(choice)
	return choice.Value
}

func (r *report) offer(choice preview.Choice) {
	if !slices.ContainsFunc(r.Choices, func(c preview.Choice) bool { return c.Key == choice.Key }) {
		r.Choices = append(r.Choices, choice)
	}
}

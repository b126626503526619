package templates

import (
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/a-h/templ"

	"milkrun/internal/bidi"
	"milkrun/solver/format"
	"milkrun/solver/vrp"
	"milkrun/templates/ui"
)

// guesses returns the likeliest answer to each question that holds the file up, by its key.
func (p PreviewPage) guesses() url.Values {
	guesses := url.Values{}
	for _, column := range p.Columns {
		if column.Unsure {
			guesses.Set(column.Key, column.Role)
		}
	}
	for _, choice := range p.Choices {
		if choice.Value == "" && choice.Guess != "" && p.holdsUp(choice.Key) {
			guesses.Set(choice.Key, choice.Guess)
		}
	}
	return guesses
}

func (p PreviewPage) holdsUp(key string) bool {
	return slices.ContainsFunc(p.Faults, func(fault format.Fault) bool { return fault.Choice == key })
}

// isQuestion reports whether a fault only waits for a guess to be confirmed, or for the depot.
func (p PreviewPage) isQuestion(fault format.Fault) bool {
	return fault.Choice != "" && (p.guesses().Has(fault.Choice) || fault.Choice == "depot" && p.asksForDepot())
}

func (p PreviewPage) hasQuestions() bool { return slices.ContainsFunc(p.Faults, p.isQuestion) }

func (p PreviewPage) asksForDepot() bool {
	return p.holdsUp("depot") && slices.ContainsFunc(p.Choices, func(c format.Choice) bool { return c.Key == "depot" && c.Value == "" })
}

// doubt is one guess, in words.
type doubt struct{ subject, guess, why string }

func (p PreviewPage) doubts() (list []doubt) {
	why := func(key string) string {
		at := slices.IndexFunc(p.Faults, func(fault format.Fault) bool { return fault.Choice == key })
		if at < 0 {
			return ""
		}
		reason, _, _ := strings.Cut(p.Faults[at].Cause, "; the best guess")
		return ui.Sentence(reason)
	}
	label := func(options []format.Option, value string) string {
		if at := slices.IndexFunc(options, func(option format.Option) bool { return option.Value == value }); at >= 0 {
			return options[at].Label
		}
		return value
	}
	for _, column := range p.Columns {
		if column.Unsure {
			list = append(list, doubt{cmp.Or(column.Header, "Column "+column.Letter), label(format.Roles(), column.Role), why(column.Key)})
		}
	}
	for _, choice := range p.Choices {
		if p.guesses().Has(choice.Key) {
			list = append(list, doubt{choice.Label, label(choice.Options, choice.Guess), why(choice.Key)})
		}
	}
	return list
}

// question makes a field of a choice. It has no name: only an answer that someone gave is sent.
func (p PreviewPage) question(choice format.Choice) (ui.Field, []ui.Option) {
	field := ui.Field{
		ID: "choice-" + choice.Key, Label: choice.Label, Value: cmp.Or(choice.Value, choice.Guess),
		Attributes: templ.Attributes{"data-choice": choice.Key},
	}
	var options []ui.Option
	switch {
	case field.Value == "":
		if options = append(options, ui.Option{Text: "Choose…"}); p.holdsUp(choice.Key) {
			field.Error = "The file does not say."
		}
	case choice.Value == "":
		field.Hint = "A guess, to be confirmed above."
	}
	for _, option := range choice.Options {
		options = append(options, ui.Option{Value: option.Value, Text: option.Label})
	}
	return field, options
}

func (p PreviewPage) depotField(value string) ui.Field {
	field := ui.Field{
		ID: "choice-depot", Label: "Where is the depot?", Value: value,
		Hint:       "Latitude and longitude, such as 50.8503, 4.3517, a link to a map, or an address.",
		Attributes: templ.Attributes{"data-choice": "depot", "autocomplete": "off"},
	}
	if p.Coordinates == vrp.Planar {
		field.Hint = "Its x and y, such as 10, 25."
	}
	return field
}

func (p PreviewPage) faultIn(row format.Row, column format.Column) string {
	for _, fault := range row.Faults {
		if fault.Column == column.Letter && !p.isQuestion(fault) {
			return ui.Sentence(fault.Cause)
		}
	}
	return ""
}

func cellKey(row format.Row, column format.Column) string {
	return fmt.Sprint("cell_", column.Letter, row.Number)
}

func cellName(row format.Row, column format.Column) string {
	return fmt.Sprintf("cell %s%d", column.Letter, row.Number)
}

func countedName(vehicle vrp.VehicleType) string {
	if vehicle.Count == vrp.Unlimited {
		return bidi.Isolate(vehicle.Name)
	}
	return fmt.Sprintf("%d × %s", vehicle.Count, bidi.Isolate(vehicle.Name))
}

// showsFrom reports whether the rows start further down than the first.
func (p PreviewPage) showsFrom() bool { return p.Form.Values.Get("show_from") != "" }

// showsFaultyRows reports whether a fault can be put right in the table, which holds only the stops.
func (p PreviewPage) showsFaultyRows() bool { return len(p.Rows) > 0 && len(p.Rows[0].Faults) > 0 }

package templates

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/a-h/templ"

	"milkrun/solver/format"
	"milkrun/solver/vrp"
	"milkrun/templates/draw"
	"milkrun/templates/ui"
)

// PreviewPage shows what was understood of an upload, to be checked and corrected before it is saved.
type PreviewPage struct {
	*format.Preview
	// Action is the form's address, which holds the answers given so far.
	Action              string
	FileName, TableName string
	// Cells is the text, if it was pasted.
	Cells   string
	Swapped bool
	Form    Form
	// CanMeasure offers road distances.
	CanMeasure bool
}

// commandHint matches advice for the command line. The page has controls for the same.
var commandHint = regexp.MustCompile(` \((swap|column_[A-Z]+)=[^)]*\)`)

// faults lists what is wrong with the file. What is missing from the form stands by its field.
func (p PreviewPage) faults() (lines []string) {
	for _, fault := range p.Faults {
		if fault.Setting == "" {
			lines = append(lines, ui.Sentence(commandHint.ReplaceAllString(fault.Error(), "")))
		}
	}
	return lines
}

func (p PreviewPage) lacks(setting string) bool {
	return slices.ContainsFunc(p.Faults, func(fault format.Fault) bool { return fault.Setting == setting })
}

// limits returns the instance or, until there is one, as much as tells the units of its limits.
func (p PreviewPage) limits() *vrp.Instance {
	switch {
	case p.Instance != nil:
		return p.Instance
	case p.Coordinates == vrp.Geographic:
		return &vrp.Instance{Metric: vrp.Haversine}
	default:
		return &vrp.Instance{}
	}
}

// StopsMap draws each row that has a place, with a ring around those that are far off or at fault.
func (p PreviewPage) StopsMap() draw.Map {
	places := &vrp.Instance{Coordinates: p.Coordinates}
	picture := draw.Map{ID: "map", Instance: places, Short: true, NamesOnly: true, NoDepot: len(p.Points) == 0 || !p.Points[0].Depot}
	for i, point := range p.Points {
		places.Nodes = append(places.Nodes, vrp.Node{Name: point.Name, X: point.X, Y: point.Y})
		if point.Far || point.Faulty {
			picture.Marked = append(picture.Marked, i)
		}
	}
	if len(p.Points) == 0 && p.Instance != nil {
		return draw.Map{ID: "map", Instance: p.Instance, Short: true}
	}
	return picture
}

// whereabouts gives the first place in degrees, since a swap looks plausible on a blank map.
func (p PreviewPage) whereabouts() string {
	if p.Coordinates != vrp.Geographic || len(p.Points) == 0 {
		return ""
	}
	degrees := func(value float64, positive, negative string) string {
		if value < 0 {
			return fmt.Sprintf("%.2f° %s", -value, negative)
		}
		return fmt.Sprintf("%.2f° %s", value, positive)
	}
	first := p.Points[0]
	return fmt.Sprintf("%s is at %s, %s.", first.Name, degrees(first.Y, "north", "south"), degrees(first.X, "east", "west"))
}

// pointsByRow finds a row's point on the map.
func (p PreviewPage) pointsByRow() map[int]int {
	points := make(map[int]int, len(p.Points))
	for i, point := range p.Points {
		points[point.Row] = i
	}
	return points
}

// question makes a select of a choice. It has no name: only an answer that someone gave is sent.
func (p PreviewPage) question(choice format.Choice) (ui.Field, []ui.Option) {
	field := ui.Field{ID: "choice-" + choice.Key, Label: choice.Label, Value: choice.Value, Attributes: templ.Attributes{"data-choice": choice.Key}}
	var options []ui.Option
	if choice.Value == "" {
		options = append(options, ui.Option{Text: "Choose…"})
		if slices.ContainsFunc(p.Faults, func(fault format.Fault) bool { return fault.Choice == choice.Key }) {
			field.Error = "The file does not say."
		}
	}
	for _, option := range choice.Options {
		options = append(options, ui.Option{Value: option.Value, Text: option.Label})
	}
	return field, options
}

func faultIn(row format.Row, column format.Column) string {
	for _, fault := range row.Faults {
		if fault.Column == column.Letter {
			return ui.Sentence(commandHint.ReplaceAllString(fault.Cause, ""))
		}
	}
	return ""
}

package format

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"milkrun/solver/format/internal/native"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// Layout is how a spreadsheet was read: its Headers, and the Choices that hold for any list with them.
type Layout = native.Layout

// Setup is what stays the same from one day's list to the next.
type Setup struct {
	// Instance has the name, depots, vehicles and rules, and no stops.
	Instance *vrp.Instance
	Layout
}

// layoutChoices describe how a source writes its lists, where the other choices correct one file.
var layoutChoices = []string{
	"sheet", "swap", "decimal", "negative", "windows", "early_hours", "letter_o", "top_priority", "unit", "time_unit", "encoding",
}

// NewSetup keeps all of an instance but its stops, shipments and tables.
func NewSetup(in *vrp.Instance, layout Layout) *Setup {
	kept := *in
	kept.Nodes, kept.Shipments, kept.WhatFitsCost = slices.Clone(in.Nodes[:1]), nil, 0
	kept.Distances, kept.Durations, kept.Roads = nil, nil, false
	kept.Metric = vrp.Euclidean
	if in.Coordinates == vrp.Geographic {
		kept.Metric = vrp.Haversine
	}
	keepOwnSkills(&kept)
	return &Setup{Instance: &kept, Layout: layout}
}

// keepOwnSkills drops the skills that no vehicle has, and those that stand for a stop's fixed
// vehicle or depot. Each list brings its own.
func keepOwnSkills(in *vrp.Instance) {
	derived := func(skill string) bool {
		vehicles, fixed := strings.CutPrefix(skill, "only ")
		first, _, _ := strings.Cut(vehicles, " or ")
		named := func(t vrp.VehicleType) bool { return t.Name == first || t.Name == vehicles }
		for k := range in.Depots() {
			if skill == "starts at "+in.NodeName(k) {
				return true
			}
		}
		return fixed && slices.ContainsFunc(in.Fleet, named)
	}
	before := *in
	in.Skills, in.Fleet = nil, slices.Clone(in.Fleet)
	for k := range in.Fleet {
		own := slices.DeleteFunc(before.SkillNames(in.Fleet[k].Skills), derived)
		in.Fleet[k].Skills, _ = addSkills(in, own) // there are no more than before
	}
}

// Layout returns how a spreadsheet was read with these options. It is empty for any other file.
func (o Options) Layout(p *Preview) Layout {
	if !p.Spreadsheet {
		return Layout{}
	}
	layout, choices := Layout{Choices: p.ChoicesByHeader()}, o.withSetupChoices().Choices
	for _, column := range p.Columns {
		if column.Header != "" {
			layout.Headers = append(layout.Headers, column.Header)
		}
	}
	for _, key := range layoutChoices {
		if choices[key] != "" {
			layout.Choices[key] = choices[key]
		}
	}
	return layout
}

// Recognises reports whether a list has the set-up's headers, in whatever order and case.
func (s *Setup) Recognises(list Layout) bool {
	return len(s.Headers) > 0 && len(headersNotIn(s.Layout, list))+len(headersNotIn(list, s.Layout)) == 0
}

func headersNotIn(of, other Layout) (missing []string) {
	for _, header := range of.Headers {
		if !slices.ContainsFunc(other.Headers, func(known string) bool { return strings.EqualFold(known, header) }) {
			missing = append(missing, text.Quote(header))
		}
	}
	return missing
}

// Validate returns every reason why the set-up is not well formed.
func (s *Setup) Validate() error {
	trial := *s.Instance
	trial.Nodes = []vrp.Node{trial.Nodes[0], {X: trial.Nodes[0].X, Y: trial.Nodes[0].Y}}
	if trial.Coordinates == vrp.NoCoordinates {
		trial.Coordinates = vrp.Planar // each list will bring a table
	}
	faults := []error{trial.Validate()}
	for _, key := range slices.Sorted(maps.Keys(s.Choices)) {
		ofColumn := strings.HasPrefix(key, "header_") || strings.HasPrefix(key, "column_")
		if !IsChoice(key) || !ofColumn && !slices.Contains(layoutChoices, key) {
			faults = append(faults, fmt.Errorf("choices: %s is not a choice that a set-up keeps; those are header_NAME, column_LETTER, %s",
				text.Quote(key), strings.Join(layoutChoices, ", ")))
		}
	}
	return errors.Join(faults...)
}

// ReadSetup reads and validates a set-up file: an instance file without stops, with "headers" and "choices".
func ReadSetup(data []byte) (*Setup, error) {
	decoded, err := text.DecodeAs(data, "")
	if err != nil {
		return nil, err
	}
	if !strings.Contains(decoded.Text, "{") {
		return nil, errors.New("the file is not a set-up, which is JSON as the dashboard downloads it")
	}
	in, layout, err := native.ReadSetup(decoded.Text)
	if err != nil {
		return nil, err
	}
	setup := &Setup{Instance: in, Layout: layout}
	if err := setup.Validate(); err != nil {
		return nil, err
	}
	return setup, nil
}

// WriteSetup writes the file that ReadSetup reads.
func WriteSetup(w io.Writer, setup *Setup) error {
	in := *setup.Instance
	in.Metric = "" // each list has its own
	if in.Coordinates == vrp.Geographic && in.Unit == "" {
		in.Unit = "km"
	}
	return native.WriteSetup(w, &in, setup.Layout)
}

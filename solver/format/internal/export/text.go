package export

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strings"

	"milkrun/internal/bidi"
	"milkrun/internal/roadtable"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// JSON writes the result file.
func JSON(w io.Writer, in *vrp.Instance, result vrp.Result) error {
	if result.Routes == nil {
		result.Routes = []vrp.Route{}
	}
	if result.Reasons == nil {
		result.Reasons = []vrp.Reason{}
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	file := struct {
		vrp.Result
		// StopKeys let the plan be matched to a later version of the list.
		StopKeys    []vrp.StopKey `json:"stop_keys,omitempty"`
		Attribution string        `json:"attribution,omitempty"`
	}{Result: result}
	if in != nil && in.Roads {
		file.Attribution = roadtable.Credit
	}
	if in != nil && result.Cost != nil {
		file.StopKeys = in.StopKeys()
	}
	return encoder.Encode(file)
}

// page is text in which users' words cannot start a line of their own.
type page struct{ strings.Builder }

func (p *page) line(format string, args ...any) {
	p.WriteString(text.OneLine(fmt.Sprintf(format, args...)) + "\n")
}

func (p *page) list(title string, items []string) {
	if len(items) > 0 {
		p.WriteString("\n" + title + ":\n")
	}
	for _, item := range items {
		p.line("  - %s", item)
	}
}

// Text writes the outcome in plain words, then the routes, or the reasons and fixes.
func Text(w io.Writer, in *vrp.Instance, result vrp.Result) error {
	var out page
	r := newReport(in, result)
	out.line("%s", r.headline())
	out.line("%s.", r.about())
	for _, line := range append(r.workload(), r.timing()...) {
		out.line("%s", line)
	}
	for _, d := range r.days {
		out.line("")
		out.line("%s: %s", d.name(), r.figures(d))
		for _, part := range wrap(r.itinerary(d)) {
			out.line("  %s", part)
		}
		for _, stop := range d.Stops {
			if words := driverWords(&in.Nodes[stop]); words != "" {
				out.line("    %s. %s", in.NodeLabel(stop), words)
			}
		}
	}
	out.list("This plan cannot be driven, since the table has no road", r.legsWithNoRoad())
	out.list("Against the previous plan", r.changes())
	out.list("Left out", each(r.Unserved, r.whyLeftOut))
	out.list("Why", each(r.Reasons, func(reason vrp.Reason) string { return reason.Message }))
	out.list("Each of these gives a plan", each(r.Fixes, fixWords))
	if r.Cost == nil && in.WhatFitsCost == 0 {
		out.WriteString("\nTo serve the most stops that fit and list the rest, plan what fits (--what-fits).\n")
	}
	if in.Roads {
		out.WriteString("\nRoads " + roadtable.Credit + ".\n")
	}
	_, err := io.WriteString(w, out.String())
	return err
}

func (r *report) about() string {
	about := []string{text.Count(r.in.Stops(), "stop"), r.distanceKind(), fmt.Sprintf("%.2f s", r.Seconds)}
	if bound, known := r.bound(); known && r.Status != vrp.Optimal {
		bound = math.Floor(bound*100+vrp.Tolerance) / 100
		words := "no plan is shorter than " + r.length(bound)
		if r.priced {
			words = "no plan costs less than " + vrp.FormatNumber(bound)
		}
		about = append(about, words)
	}
	if r.in.Name != "" {
		about[0] = bidi.Isolate(r.in.Name) + ": " + about[0]
	}
	return strings.Join(about, ", ")
}

func (r *report) legsWithNoRoad() (legs []string) {
	for _, d := range r.days {
		for k, v := range d.visits[1:] {
			if v.Leg >= r.noRoad {
				legs = append(legs, fmt.Sprintf("from %s to %s", r.in.NodeLabel(d.visits[k].Node), r.in.NodeLabel(v.Node)))
			}
		}
	}
	return legs
}

// fixWords adds the flag that makes a change, if there is one.
func fixWords(fix vrp.Fix) string {
	if _, hasFlag := fix.Overrides(vrp.Overrides{}); !hasFlag {
		return fix.Message
	}
	return fmt.Sprintf("%s (--%s %s)", fix.Message, strings.ReplaceAll(fix.Setting, "_", "-"), text.Number(fix.Value))
}

func driverWords(node *vrp.Node) string {
	return strings.Join(each(forDriver(node), labelled), "; ")
}

func labelled(d vrp.Detail) string { return bidi.Isolate(d.Label) + ": " + bidi.Isolate(d.Text) }

func (r *report) itinerary(d *day) []string {
	withTimes := r.in.HasWindows() || d.vehicle.Shift != vrp.Always()
	return each(d.visits, func(v visit) string {
		name := r.in.NodeLabel(v.Node)
		switch v.Kind {
		case vrp.Resting:
			name = "break of " + r.duration(v.End-v.Start)
		case vrp.Reloading:
			name = "reload at " + name
		}
		switch {
		case v.wait() > 0:
			return fmt.Sprintf("%s (%s, after a wait of %s)", name, r.in.FormatTime(v.Start), r.duration(v.wait()))
		case withTimes:
			return fmt.Sprintf("%s (%s)", name, r.in.FormatTime(v.Start))
		}
		return name
	})
}

// wrap joins names with arrows, in lines that fit a terminal.
func wrap(names []string) (lines []string) {
	const width = 96
	line := names[0]
	for _, name := range names[1:] {
		if len(line)+len(name) > width {
			lines, line = append(lines, line), "→ "+name
		} else {
			line += " → " + name
		}
	}
	return append(lines, line)
}

func each[T, U any](items []T, convert func(T) U) []U {
	converted := make([]U, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

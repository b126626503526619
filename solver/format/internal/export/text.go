// Package export writes a result for people and for other tools.
package export

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strings"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// JSON writes the result file.
func JSON(w io.Writer, _ *vrp.Instance, result vrp.Result) error {
	if result.Routes == nil {
		result.Routes = []vrp.Route{}
	}
	if result.Reasons == nil {
		result.Reasons = []vrp.Reason{}
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(result)
}

// Text writes the outcome in plain words, then the routes, or the reasons and fixes.
func Text(w io.Writer, in *vrp.Instance, result vrp.Result) error {
	var out strings.Builder
	line := func(format string, args ...any) { out.WriteString(text.OneLine(fmt.Sprintf(format, args...)) + "\n") }
	line("%s", headline(in, result))
	about := []string{text.Count(in.Stops(), "stop"), distanceKind(in), fmt.Sprintf("%.2f s", result.Seconds)}
	if result.LowerBound != nil && result.Status != vrp.Optimal {
		about = append(about, "no plan is shorter than "+length(in, math.Floor(*result.LowerBound*100+vrp.Tolerance)/100))
	}
	if in.Name != "" {
		about[0] = in.Name + ": " + about[0]
	}
	line("%s.", strings.Join(about, ", "))
	for r, route := range result.Routes {
		line("")
		line("Route %d: %s", r+1, routeFigures(in, route))
		for _, part := range wrap(itinerary(in, route)) {
			line("  %s", part)
		}
	}
	if len(result.Reasons) > 0 {
		out.WriteString("\nWhy:\n")
	}
	for _, reason := range result.Reasons {
		line("  - %s", reason.Message)
	}
	if len(result.Fixes) > 0 {
		out.WriteString("\nEach of these gives a plan:\n")
	}
	for _, fix := range result.Fixes {
		line("  - %s (--%s %s)", fix.Message, strings.ReplaceAll(fix.Setting, "_", "-"), text.Number(fix.Value))
	}
	_, err := io.WriteString(w, out.String())
	return err
}

func routeFigures(in *vrp.Instance, route vrp.Route) string {
	figures := text.Count(len(route.Stops), "stop") + ", length " + length(in, route.Length)
	if in.MaxRouteLength > 0 {
		figures += " of " + vrp.FormatNumber(in.MaxRouteLength)
	}
	if timed(in) {
		figures += ", takes " + vrp.FormatNumber(route.Duration) + timeUnit(in, " %s")
	}
	if in.MaxRouteDuration > 0 {
		figures += " of " + vrp.FormatNumber(in.MaxRouteDuration)
	}
	return fmt.Sprintf("%s, peak load %s of %s", figures, vrp.FormatNumber(route.PeakLoad()), vrp.FormatNumber(in.Capacity))
}

func itinerary(in *vrp.Instance, route vrp.Route) []string {
	var names []string
	windows := in.HasWindows()
	for _, visit := range visits(in, route) {
		name := in.NodeName(visit.node)
		if windows {
			name += " (" + in.FormatTime(visit.time) + ")"
		}
		names = append(names, name)
	}
	return names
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

package templates

import (
	"fmt"
	"math"
	"slices"

	"milkrun/solver/vrp"
	"milkrun/templates/ui"
)

// clock writes the times of an instance's routes.
type clock struct {
	in *vrp.Instance
	// shown is false where times would only repeat the distances.
	shown bool
	// relative times count from leaving the depot, which is all that can be said without a window.
	relative bool
}

func clockOf(in *vrp.Instance) clock {
	timed := func(node vrp.Node) bool { return node.Service > 0 || node.Window != nil }
	return clock{
		in:       in,
		shown:    ui.InMinutes(in) || in.Durations != nil || in.Speed > 0 || slices.ContainsFunc(in.Nodes, timed),
		relative: ui.InMinutes(in) && !in.HasWindows(),
	}
}

// moment writes the k-th of a route's times.
func (c clock) moment(route vrp.Route, k int) string {
	if !c.relative {
		return c.in.FormatTime(route.Times[k])
	}
	minutes := int(math.Round(route.Times[k] - route.Times[0]))
	return fmt.Sprintf("+%d:%02d", minutes/60, minutes%60)
}

// windowOf writes a node's window, or "" if it is always open.
func windowOf(in *vrp.Instance, node int) string {
	switch window := in.Nodes[node].Window; {
	case window == nil:
		return ""
	case math.IsInf(window.Latest, 1):
		return "from " + in.FormatTime(window.Earliest)
	default:
		return in.FormatTime(window.Earliest) + "–" + in.FormatTime(window.Latest)
	}
}

package templates

import (
	"fmt"
	"strings"

	"milkrun/solver/vrp"
	"milkrun/templates/ui"
)

// activity says what a live run is doing.
func (p RunPage) activity() string {
	switch {
	case p.Stopping:
		return "Stopping…"
	case p.State == "queued" && p.Ahead > 0:
		return "Waiting behind " + ui.Count(p.Ahead, "other run")
	case p.State == "queued":
		return "Waiting for its turn"
	case misfits(p.Instance, p.Result.Unserved) > 0:
		return "Looking for a plan that serves more stops"
	case p.hasPlan():
		return "Looking for a " + p.goal().better + " plan"
	default:
		return "Looking for a first plan"
	}
}

func (p RunPage) verdictTone() (ui.Tone, string) {
	switch {
	case misfits(p.Instance, p.Result.Unserved) > 0:
		return ui.Warn, "alert"
	case p.Result.Status == vrp.Optimal, p.Result.Workload != nil && p.Result.Workload.Proved:
		return ui.Good, "check"
	case p.Result.Status == vrp.Feasible:
		return ui.Info, "check"
	case p.Result.Status == vrp.Infeasible:
		return ui.Bad, "alert"
	default:
		return ui.Warn, "alert"
	}
}

func (p RunPage) fleetHint() string {
	const mostTypesNamed = 4
	in, stops := p.Instance, ui.Count(p.Instance.Stops()-len(p.Result.Unserved), "stop")
	if used := vehiclesUsed(in, p.Result.Routes); len(in.Fleet) > 1 && len(used) > 0 && len(used) <= mostTypesNamed {
		return strings.Join(used, ", ")
	}
	if atHand := vehiclesAtHand(in); atHand < vrp.Unlimited {
		return fmt.Sprintf("of %d, for %s", atHand, stops)
	}
	return "for " + stops
}

func (p RunPage) costHint() string {
	skipped := realCost(p.Instance, nil, p.Result.Unserved)
	if skipped == 0 {
		return ""
	}
	return ui.Number(skipped) + " of it for stops left out"
}

func (p RunPage) fixLabel(fix vrp.Fix) string {
	_, isOverride := fix.Overrides(vrp.Overrides{})
	switch rule := vrp.Rule(fix.Setting); {
	case !isOverride:
		return fix.Label(p.Instance)
	case rule == vrp.TooManyRoutes:
		return "Run with " + ui.Count(int(fix.Value), "vehicle")
	case rule == vrp.OverCapacity:
		return "Run with capacity " + ui.Number(fix.Value)
	case rule == vrp.TakesTooLong && ui.InMinutes(p.Instance):
		return "Run with a duration limit of " + ui.Number(fix.Value) + " min"
	case rule == vrp.TakesTooLong:
		return "Run with a duration limit of " + ui.Number(fix.Value)
	default:
		return "Run with a route limit of " + ui.DistanceText(fix.Value, p.unit())
	}
}

// leftOut returns a line for each stop that the plan leaves out, with the reason if one is known.
func (p RunPage) leftOut() []vrp.Reason {
	known := map[int]vrp.Reason{}
	for _, reason := range p.Result.LeftOut {
		if len(reason.Stops) == 1 {
			known[reason.Stops[0]] = reason
		}
	}
	lines := make([]vrp.Reason, len(p.Result.Unserved))
	for k, stop := range p.Result.Unserved {
		lines[k] = known[stop]
		if lines[k].Message == "" {
			lines[k] = vrp.Reason{Message: p.Instance.NodeLabel(stop) + " is on no route", Stops: []int{stop}}
		}
	}
	return lines
}

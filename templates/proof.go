package templates

import (
	"fmt"
	"math"
	"slices"

	"milkrun/solver"
	"milkrun/solver/vrp"
	"milkrun/templates/ui"
)

// searched reports whether the plan is the best that a search for the best could find.
func (p RunPage) searched() bool {
	return p.Method != manual && p.Method != solver.Nearest && p.Method != solver.FisherJaikumar && !p.steadied()
}

// steadied reports whether the plan was kept close to an earlier one.
func (p RunPage) steadied() bool {
	changes := p.Result.Changes
	return changes != nil && (changes.Replan == vrp.KeepOrder || changes.Replan == vrp.FewMoves)
}

// verdict says in a few words what the run has established.
func (p RunPage) verdict() string {
	workload := p.Result.Workload
	switch {
	case misfits(p.Instance, p.Result.Unserved) > 0:
	case workload != nil && workload.Proved:
		return "Longest day proved as short as it can be"
	case workload != nil && !p.steadied():
		return "The most even plan found"
	case p.Result.Status != vrp.Feasible:
	case p.steadied():
		return "A valid plan, close to the one before"
	case p.searched() && (p.Result.LowerBound == nil || hasLooseBound(p.Instance, p.Result)):
		return "The " + p.goal().best + " plan found"
	}
	return verdictOf(p.Instance, p.Result)
}

// explanation says what the verdict means, and what it rests on.
func (p RunPage) explanation() string {
	text, locked := p.claim(), p.Result.LockedRoutes
	claims := p.Result.LowerBound != nil || p.Result.Status != vrp.Feasible || p.Result.Workload != nil
	if claims && !p.steadied() && slices.ContainsFunc(p.Result.Routes, func(route vrp.Route) bool { return route.Served > 0 }) {
		text += " The stops that were already served stay as they were."
	}
	if claims && locked > 0 {
		text += fmt.Sprintf(" This holds only with %s locked: unlocking may allow a better plan.", ui.Count(locked, "route"))
	}
	if p.State == "cancelled" && p.hasPlan() {
		text += " The run was stopped early, and kept its best plan."
	}
	return text
}

func (p RunPage) claim() string {
	goal, partial := p.goal(), misfits(p.Instance, p.Result.Unserved) > 0
	switch {
	case partial && noMoreFit(p.Instance, p.Result):
		return "It is proved that no plan that keeps the rules serves more of the required stops."
	case partial:
		return "It keeps every rule for the stops that it serves. A plan that serves more may exist."
	case p.Result.Workload != nil && (p.Result.Workload.Proved || !p.steadied()):
		return p.workloadClaim(p.Result.Workload)
	case p.Result.Status == vrp.Optimal:
		return "No plan that keeps the rules is " + goal.better + "."
	case p.Result.Status == vrp.Infeasible:
		return "It is proved that no plan can keep all the rules."
	case !p.hasPlan() && p.State == "done":
		return "The run ended without a plan. That does not prove that there is none."
	case !p.hasPlan():
		return "The run was cut short before it had a plan."
	case p.steadied():
		return "It keeps every rule, and was not meant to be the " + goal.best + "."
	case p.Result.LowerBound == nil:
		return "It keeps every rule, but there is no bound to say how close to the " + goal.best + " it is."
	case p.searched() && hasLooseBound(p.Instance, p.Result):
		return "It keeps every rule. The search found none that is " + goal.better + ", but that is no proof."
	default:
		return "It keeps every rule."
	}
}

func (p RunPage) workloadClaim(workload *vrp.Workload) string {
	rivals := "plan that serves these stops with the " + ui.Count(workload.Vehicles, "vehicle") + " at hand"
	switch {
	case !workload.Proved && workload.LowerBound > 0:
		floor := ui.Duration(p.Instance, roundedDown(p.Instance, workload.LowerBound))
		return fmt.Sprintf("It keeps every rule. It is proved only that no %s has a longest day under %s.", rivals, floor)
	case !workload.Proved:
		return "It keeps every rule. A plan with a shorter longest day may exist."
	case workload.CostProved:
		return fmt.Sprintf("No %s has a shorter longest day. Of those that equal it, this is the %s.", rivals, p.goal().best)
	}
	return fmt.Sprintf("No %s has a shorter longest day. One that equals it may be %s in total.", rivals, p.goal().better)
}

// roundedDown keeps a bound on a duration true when it is written.
func roundedDown(in *vrp.Instance, bound float64) float64 {
	if ui.InMinutes(in) {
		return math.Floor(bound)
	}
	return math.Floor(100*bound) / 100
}

// mayImprove reports whether more time could give a better plan or a proof.
func (p RunPage) mayImprove() bool {
	if workload := p.Result.Workload; workload != nil && workload.Proved && workload.CostProved {
		return false
	}
	return p.Result.Status == vrp.Feasible || p.Result.Status == vrp.Unknown
}

func (p RunPage) seedHint() string {
	if p.Seed == 0 {
		return ""
	}
	return fmt.Sprint("Seed ", p.Seed)
}

// gapNote says how to read a gap that does not stand in the verdict, or returns "".
func (p RunPage) gapNote() string {
	gap, known := p.Result.Gap()
	goal := p.goal()
	switch {
	case !known || gap == 0 || p.bound() == nil:
		return ""
	case p.Result.Workload != nil || p.steadied():
		return "The bound is for all plans, so the gap includes the price of what was asked of this one."
	case p.searched() && hasLooseBound(p.Instance, p.Result):
		return fmt.Sprintf("The %s possible plan lies between the bound and this one. "+
			"A wide gap usually means that the bound is loose, and not that the plan is poor.", goal.best)
	}
	return ""
}

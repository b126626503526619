package remedy

import (
	"fmt"
	"slices"
	"strings"

	"milkrun/internal/bidi"
	"milkrun/solver/internal/phrase"
	"milkrun/solver/vrp"
)

func (t *trial) fix() vrp.Fix {
	fix, own := t.change.fix(t.in, t.works).WithPlan(t.plan), t.own()
	verb, verdict, doubt := "gives", "Nothing less does.", "Less may do too."
	if t.change.counts() {
		verdict, doubt = "No fewer do.", "Fewer may do too."
	}
	if t.change.counts() && t.works != 1 {
		verb = "give"
	}
	if fix.Proved = t.smallest(); !fix.Proved {
		verdict = doubt
	}
	before := phrase.Number(own)
	if t.change.rule == vrp.OutsideShift {
		before = t.in.FormatTime(own)
	}
	fix.Message = fmt.Sprintf("%s in place of %s %s a plan. %s", capital(t.describe(t.works)), before, verb, verdict)
	if t.change.rule == vrp.MissingSkill {
		fix.Message = capital(t.describe(t.works)) + " gives a plan."
	}
	return fix
}

func (c change) counts() bool {
	return slices.Contains([]vrp.Rule{vrp.TooManyRoutes, vrp.TooManyOfType, vrp.TooManyTrips, vrp.TooManyStops}, c.rule)
}

func (t *trial) describe(value float64) string {
	whose := ""
	if t.change.vehicle != "" {
		whose = " for " + bidi.Isolate(t.change.vehicle)
	}
	switch t.change.rule {
	case vrp.TooManyRoutes:
		return phrase.Count(int(value), "vehicle")
	case vrp.TooManyOfType:
		return phrase.Count(int(value), "vehicle") + " of the type " + bidi.Isolate(t.change.vehicle)
	case vrp.TooManyTrips:
		return phrase.Count(int(value), "trip") + " a vehicle" + whose
	case vrp.TooManyStops:
		return phrase.Count(int(value), "stop") + " a route" + whose
	case vrp.OutsideShift:
		return "a shift until " + t.in.FormatTime(value) + whose
	case vrp.TooLong:
		return "a route limit of " + phrase.Length(t.in, value) + whose
	case vrp.TakesTooLong:
		return "a route duration of " + phrase.Duration(t.in, value) + whose
	case vrp.MissingSkill:
		name := t.in.Skills[t.change.skill]
		if strings.HasPrefix(name, "skill ") { // numbered skills are named so
			return bidi.Isolate(name) + whose
		}
		return "the skill " + bidi.Isolate(name) + whose
	default:
		return "a capacity of " + phrase.Amount(t.in, t.change.kind, value) + whose
	}
}

func capital(words string) string { return strings.ToUpper(words[:1]) + words[1:] }

// summary names the rules that clash, leaving out those whose lifting is proved not to help.
func (e *enquiry) summary(trials []*trial) string {
	if !e.proved {
		return "Time ran out before a plan was found or ruled out. A longer time limit may settle it."
	}
	var all, binding []string
	for _, t := range trials {
		if t.change.rule == vrp.TooManyStops || !t.change.counts() && t.change.rule != vrp.MissingSkill {
			all = append(all, t.describe(t.own()))
			if !t.useless {
				binding = append(binding, all[len(all)-1])
			}
		}
	}
	fixed := fixedRules(e.in)
	if e.in.Features().Has(vrp.SkillNeeds) {
		fixed = append(fixed, "the skills")
	}
	if binding = append(binding, fixed...); len(binding) == 0 {
		binding = all
	}
	const mostNamed = 6
	if len(binding) > mostNamed {
		binding = []string{"its rules taken together"}
	}
	vehicles := phrase.Count(e.in.FleetLimit(), "vehicle")
	switch {
	case len(e.in.Fleet) > 1:
		return fmt.Sprintf("The fleet cannot serve every stop within %s.", phrase.List(binding))
	case e.in.FleetLimit() == e.in.Stops():
		return fmt.Sprintf("No number of vehicles can serve every stop within %s.", phrase.List(binding))
	case len(all) == 1 && len(fixed) == 0:
		return fmt.Sprintf("The totals would fit %s with %s, but the stops cannot be split that evenly.",
			vehicles, all[0])
	}
	return fmt.Sprintf("%s cannot serve every stop within %s.", vehicles, phrase.List(binding))
}

// fixedRules names the rules that no trial changes.
func fixedRules(in *vrp.Instance) (names []string) {
	if in.HasWindows() {
		names = append(names, "the time windows")
	}
	if in.Features().Has(vrp.Breaks) {
		names = append(names, "the breaks")
	}
	if len(in.Shipments) > 0 {
		names = append(names, "the shipments")
	}
	return names
}

func hopeless(in *vrp.Instance) string {
	const lead = "More vehicles, larger ones or longer routes would not help"
	fixed := fixedRules(in)
	if slices.ContainsFunc(in.Fleet, func(t vrp.VehicleType) bool { return t.Shift.Earliest > 0 }) {
		fixed = append(fixed, "the starts of the shifts")
	}
	if len(fixed) > 0 {
		return lead + ": " + phrase.List(fixed) + " alone rule out every plan."
	}
	return lead + "."
}

func together(alone, changes []*trial) string {
	var parts []string
	for _, t := range changes {
		parts = append(parts, t.describe(t.works))
	}
	message := fmt.Sprintf("There is a plan with %s.", phrase.List(parts))
	if slices.ContainsFunc(alone, func(t *trial) bool { return !t.useless }) {
		return message
	}
	return "No change to one setting is enough. " + message
}

package remedy

import (
	"fmt"
	"slices"
	"strings"

	"milkrun/solver/internal/phrase"
	"milkrun/solver/sweep"
	"milkrun/solver/vrp"
)

func (t *trial) fix() vrp.Fix {
	change, verb := t.describe(t.works), "gives"
	verdict, doubt := "Nothing less does.", "Less may do too."
	if t.setting == sweep.Vehicles {
		verb, verdict, doubt = "give", "No fewer do.", "Fewer may do too."
	}
	if !t.smallest() {
		verdict = doubt
	}
	message := fmt.Sprintf("%s in place of %s %s a plan. %s",
		strings.ToUpper(change[:1])+change[1:], phrase.Number(t.setting.Of(t.in)), verb, verdict)
	return vrp.Fix{Setting: string(t.setting), Value: t.works, Proved: t.smallest(), Message: message}.WithPlan(t.plan)
}

func (t *trial) describe(value float64) string {
	switch t.setting {
	case sweep.Vehicles:
		return phrase.Count(int(value), "vehicle")
	case sweep.RouteLength:
		return "a route limit of " + phrase.Length(t.in, value)
	case sweep.RouteDuration:
		return "a route duration of " + phrase.Duration(t.in, value)
	default:
		return "a capacity of " + phrase.Number(value)
	}
}

// summary names the rules that clash, leaving out those whose lifting is proved not to help.
func (e *enquiry) summary(trials []*trial) string {
	if !e.proved {
		return "Time ran out before a plan was found or ruled out. A longer time limit may settle it."
	}
	var all, binding []string
	var fleet string
	for _, t := range trials {
		own := t.describe(t.setting.Of(e.in))
		if t.setting == sweep.Vehicles {
			fleet = own
			continue
		}
		if all = append(all, own); !t.useless {
			binding = append(binding, own)
		}
	}
	if e.in.HasWindows() {
		binding = append(binding, "the time windows")
	}
	if len(binding) == 0 {
		binding = all
	}
	switch {
	case e.in.Vehicles == 0:
		return fmt.Sprintf("No number of vehicles can serve every stop within %s.", phrase.List(binding))
	case len(all) == 1 && !e.in.HasWindows():
		return fmt.Sprintf("The totals would fit %s with %s, but the stops cannot be split that evenly.", fleet, all[0])
	}
	return fmt.Sprintf("%s cannot serve every stop within %s.", fleet, phrase.List(binding))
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

package review

import (
	"slices"
	"strings"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// checkSkills finds a need that no vehicle meets only because it is spelt another way. It would leave
// stops out, or rule out every plan.
func (r reviewer) checkSkills() {
	var held vrp.SkillSet
	for _, t := range r.in.Fleet {
		held |= t.Skills
	}
	isNumbered := func(skill string) bool { return strings.ContainsAny(skill, "0123456789") }
	offered := slices.DeleteFunc(r.in.SkillNames(held), isNumbered)
	for k, skill := range r.in.Skills {
		needing := r.where(func(_ int, node *vrp.Node) bool { return (node.Needs&^held)>>k&1 == 1 })
		if nearest, edits := text.Nearest(skill, offered); needing != nil && nearest != "" && edits <= min(2, len(skill)/3) {
			r.warn("No vehicle has the skill %s, which is needed at %s. Is it the same as %s?",
				text.Quote(skill), r.list(needing), text.Quote(nearest))
		}
	}
}

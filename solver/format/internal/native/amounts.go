package native

import (
	"slices"
	"strings"

	"milkrun/solver/format/internal/jsonscan"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// amounts reads a number, or an object with a figure for each kind of load. It keeps the place of
// the first number above 0 in plain.
func (r *reader) amounts(plain **jsonscan.Place) (all vrp.Amounts) {
	if r.Peek() != '{' {
		if all[0] = r.Amount(); all[0] > 0 && *plain == nil {
			*plain = new(r.Here())
		}
		return all
	}
	for kind := range r.Object() {
		all[r.number(&r.in.LoadKinds, kind, vrp.MaxLoadKinds, "kinds of load")] = r.Amount()
	}
	return all
}

func (r *reader) capacity() vrp.Amounts {
	capacity := r.amounts(&r.plainCapacity)
	if capacity == (vrp.Amounts{}) {
		r.Failf("must be above 0")
	}
	return capacity
}

// checkKindsAreNamed refuses a bare number where it could be of more than one kind of load.
func (r *reader) checkKindsAreNamed() {
	kinds, plain := r.in.LoadKinds, r.plainCapacity
	if plain == nil && len(kinds) > 1 {
		plain = r.plainAmount
	}
	if plain == nil || len(kinds) == 0 {
		return
	}
	quoted := make([]string, len(kinds))
	for k, kind := range kinds {
		quoted[k] = text.Quote(kind)
	}
	r.FailAt(*plain, "the file names its kinds of load (%s), so say which this is, as in {%s: 10}",
		strings.Join(quoted, ", "), quoted[0])
}

// skills reads a list of names, or a lone one.
func (r *reader) skills() (set vrp.SkillSet) {
	add := func() { set |= 1 << r.number(&r.in.Skills, r.ID(), vrp.MaxSkills, "skills") }
	if r.Peek() != '[' {
		add()
		return set
	}
	for range r.List() {
		add()
	}
	return set
}

// number returns where a name stands among names, to which a new one is added.
func (r *reader) number(names *[]string, name string, limit int, sort string) int {
	switch known := slices.Index(*names, name); {
	case known >= 0:
		return known
	case name == "":
		r.Failf("the name is empty")
		return 0
	case len(*names) == limit:
		r.Failf("%s is past the limit of %d %s", text.Quote(name), limit, sort)
		return 0
	}
	*names = append(*names, strings.Clone(name))
	return len(*names) - 1
}

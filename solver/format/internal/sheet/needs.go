package sheet

import (
	"slices"
	"strings"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/format/internal/vocab"
	"milkrun/solver/vrp"
)

// listSeparators part the names in one cell.
const listSeparators = ",;|+\n"

// readNeeds reads skills and needs. A fixed vehicle or depot is a need that only those vehicles meet.
func (r *reader) readNeeds() {
	l := r.orders
	if r.vehicles == nil {
		for _, c := range l.columns.With(columns.Needs, columns.FixedVehicle) {
			if len(c.Samples) > 0 {
				r.warn("Column %s is not used: there is no list of vehicles to match it to.", c)
			}
		}
		return
	}
	skills := r.vehicles.skillColumns(nil)
	var had vrp.SkillSet
	for k := range r.in.Fleet {
		r.in.Fleet[k].Skills = r.skillsOf(r.vehicles.entries[k], skills)
		had |= r.in.Fleet[k].Skills
	}
	needs, stated := l.skillColumns(skills), vrp.SkillSet(0)
	for _, e := range r.stops {
		e.Needs = r.skillsOf(e, needs)
		stated |= e.Needs
		e.Needs |= r.fixedVehicle(e) | r.fixedDepot(e)
	}
	if lacking := r.in.SkillNames(stated &^ had); lacking != nil {
		r.warn("No vehicle has what some stops need: %s. Check the spelling.", text.List(lacking))
	}
}

// skillColumns adds the columns of yes and no, such as "Tail lift": all that the vehicles have, and
// those of the stops that go with one.
func (l *list) skillColumns(ofVehicles columns.Set) columns.Set {
	return slices.DeleteFunc(slices.Clone(l.columns), func(c *columns.Column) bool {
		matched := l.schema == columns.Fleet || slices.ContainsFunc(ofVehicles, func(other *columns.Column) bool {
			return vocab.Fold(other.Subject()) == vocab.Fold(c.Subject())
		})
		return !c.Is(columns.Needs) && (!c.Is(columns.Ignore) || c.Chosen || !c.Flags() || !matched || c.Subject() == "")
	})
}

func (r *reader) skillsOf(e *entry, set columns.Set) (skills vrp.SkillSet) {
	for _, c := range set {
		if c.Flags() && c.Subject() != "" {
			if e.says(c) {
				skills |= r.skill(c.Subject(), e.under(c))
			}
			continue
		}
		for _, name := range e.names(c) {
			skills |= r.skill(name, e.under(c))
		}
	}
	return skills
}

func (e *entry) names(c *columns.Column) (names []string) {
	cell := e.in(c)
	if parse.IsBlank(cell) || vocab.Of(cell.Text).Has("unlimited") {
		return nil
	}
	for name := range strings.FieldsFuncSeq(display(cell), func(r rune) bool { return strings.ContainsRune(listSeparators, r) }) {
		if name = cleanName(name); name != "" {
			names = append(names, name)
		}
	}
	return names
}

func (r *reader) skill(name string, at place) vrp.SkillSet {
	key := skillKey(name)
	k, known := r.skills[key]
	if !known && len(r.in.Skills) == vrp.MaxSkills {
		r.fault(at, "%s is past the limit of %d skills and fixed vehicles", text.Quote(name), vrp.MaxSkills)
		return 0
	}
	if !known {
		k, r.in.Skills = len(r.in.Skills), append(r.in.Skills, name)
		r.skills[key] = k
	}
	return 1 << k
}

// skillKey is what "Tail lift" and "tail-lift" share.
func skillKey(name string) string {
	return strings.NewReplacer(" ", "", "-", "", "_", "").Replace(nameKey(name))
}

// restrict returns a skill that only some vehicle types have.
func (r *reader) restrict(name string, at place, allowed func(t *vrp.VehicleType) bool) vrp.SkillSet {
	_, known := r.skills[skillKey(name)]
	skill := r.skill(name, at)
	for k := range r.in.Fleet {
		if t := &r.in.Fleet[k]; !known && allowed(t) {
			t.Skills |= skill
		}
	}
	return skill
}

func (r *reader) fixedVehicle(e *entry) vrp.SkillSet {
	c := e.list.holders[columns.FixedVehicle]
	find := func(name string) int {
		return slices.IndexFunc(r.in.Fleet, func(t vrp.VehicleType) bool { return strings.EqualFold(t.Name, name) })
	}
	names := e.names(c)
	if whole := e.text(c); whole != "" && find(whole) >= 0 {
		names = []string{whole}
	}
	for i, name := range names {
		k := find(name)
		if k < 0 {
			r.fault(e.under(c), "there is no vehicle named %s on the sheet %s", text.Quote(name), text.Quote(r.vehicles.sheet.Name))
			return 0
		}
		names[i] = r.in.Fleet[k].Name
	}
	if slices.Sort(names); names == nil {
		return 0
	}
	return r.restrict("only "+strings.Join(names, " or "), e.under(c), func(t *vrp.VehicleType) bool { return slices.Contains(names, t.Name) })
}

func (r *reader) fixedDepot(e *entry) vrp.SkillSet {
	c := e.list.holders[columns.Depot]
	if len(r.depots) < 2 || !e.fills(columns.Depot) || !c.Says("depot") || c.Flags() {
		return 0
	}
	depot := r.findDepot(e.text(c))
	if depot < 0 {
		r.fault(e.under(c), "there is no depot named %s", text.Quote(e.text(c)))
		return 0
	}
	return r.restrict("starts at "+r.depotName(depot), e.under(c), func(t *vrp.VehicleType) bool { return t.Start == depot })
}

package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// kind is a kind of load, with the unit that all its figures are turned into.
type kind struct {
	columns.Kind
	unit  string
	goods string // that its cells name, as "5 pallets" does
}

const heaviestLorry = 60 // tonnes

// matchKinds takes the kinds of load from the capacities, and gives each column of amounts one of them.
func (r *reader) matchKinds() {
	var capacities columns.Set
	if r.vehicles != nil {
		capacities = slices.DeleteFunc(r.vehicles.columns.With(columns.Capacity), func(c *columns.Column) bool { return len(c.Samples) == 0 })
		r.vehicles.checkCapacities(capacities)
	}
	for _, s := range r.settings {
		if s.column.Is(columns.Capacity) {
			capacities = append(capacities, s.column)
		}
	}
	held := columns.Held(capacities)
	if len(held) > vrp.MaxLoadKinds {
		r.fault(place{}, "the capacities name %d kinds of load, which is past the limit of %d", len(held), vrp.MaxLoadKinds)
		held = held[:vrp.MaxLoadKinds]
		for _, c := range capacities {
			c.KindIndex = min(c.KindIndex, vrp.MaxLoadKinds-1)
		}
	}
	r.kinds = make([]kind, max(len(held), 1))
	for k := range held {
		r.kinds[k].Kind = held[k]
	}
	for _, l := range r.lists() {
		l.columns.MatchKinds(held)
		l.findHolders()
		for _, c := range l.columns.With(columns.AmountRoles...) {
			k := &r.kinds[c.KindIndex]
			if parse.UnitNamed(k.Name) == "t" && c.Unit+c.Kind.Qualifier+l.cellUnit(c) == "" && c.Largest() > heaviestLorry &&
				(c.Kind.Base == "" || c.Kind.Base == parse.Weight) {
				c.Unit = "kg"
				r.note("Column %s names no unit and is too heavy for tonnes, so it was read as kg.", l.about(c))
			}
			if k.Name = cmp.Or(k.Name, c.Kind.Name); k.unit == "" {
				k.unit = c.Unit
			}
			if c.Unit == "" {
				k.unit = cmp.Or(k.unit, l.cellUnit(c))
			}
		}
	}
}

// takeUnitFromTitle reads a line such as "All weights in tonnes" above columns that name no unit.
func (l *list) takeUnitFromTitle() {
	for _, row := range l.header.above {
		line := row.Cells[0].Text
		unit := columns.UnitOfAmounts(line)
		if unit == "" || len(row.Cells) > 1 || strings.ContainsAny(line, "0123456789") {
			continue
		}
		for _, c := range l.columns.With(columns.AmountRoles...) {
			if c.Unit == "" && (c.Kind.Base == "" || c.Kind.Base == parse.Measures(unit)) {
				c.Unit, c.Kind.Base, c.Kind.Name = unit, parse.Measures(unit), unit
				l.note("Row %d gives the unit of the amounts: %s.", row.Number, unit)
			}
		}
	}
}

func (l *list) checkCapacities(capacities columns.Set) {
	columns.Held(capacities)
	for i, c := range capacities {
		if at := slices.IndexFunc(capacities[:i], func(other *columns.Column) bool { return other.KindIndex == c.KindIndex }); at >= 0 {
			c.Role, c.Chosen, c.Doubt = columns.Ignore, false, fmt.Sprintf("it means the same as column %s", capacities[at])
		}
	}
}

// cellUnit returns the unit for a column whose cells name theirs: the smallest of kg and t, say.
func (l *list) cellUnit(c *columns.Column) (found string) {
	if c.Kind.Base != parse.Weight && c.Kind.Base != parse.Volume {
		return ""
	}
	var plain *entry
	mixed := false
	for _, e := range l.entries {
		figure, unit := parse.SplitUnit(e.in(c))
		if value := parse.ReadNumber(figure).Likely(); unit == "" && value != 0 && (plain == nil || value > parse.ReadNumber(plain.in(c)).Likely()) {
			plain = e
		}
		if parse.Measures(unit) == c.Kind.Base {
			if mixed = mixed || found != "" && unit != found; found == "" || unit == "kg" || unit == "l" {
				found = unit
			}
		}
	}
	if plain != nil && (mixed || found == "t" && parse.ReadNumber(plain.in(c)).Likely() > heaviestLorry) {
		l.fault(plain.under(c), "%s has no unit, and other cells do; add the unit to the header, as in \"%s (kg)\"",
			text.Quote(plain.in(c).Text), text.Name(c.Title))
	}
	return found
}

// load reads a cell of a column of amounts or capacities, in the unit of its kind.
func (r *reader) load(l *list, c *columns.Column, cell grid.Cell, at place) (value float64, ok bool) {
	figure, own := parse.SplitUnit(cell)
	k, unit := &r.kinds[c.KindIndex], cmp.Or(own, c.Unit)
	physical := parse.Measures(unit) == parse.Weight || parse.Measures(unit) == parse.Volume
	switch {
	case unit != parse.Measures(unit) && !physical:
		figure = cell // a length or a time is no amount
	case physical && k.unit == "" && k.goods == "":
		k.unit = unit
	case own == "" || own == "pieces" && k.unit == "":
	case !physical && k.unit == "" && k.goods == "":
		k.goods = unit
	case parse.Measures(unit) != parse.Measures(cmp.Or(k.unit, k.goods)):
		r.fault(at, "%s is not in %s like the other amounts; use one unit, or a column for each kind of load",
			text.Quote(cell.Text), cmp.Or(k.unit, k.goods))
		return 0, false
	}
	value, ok = l.numbers.value(figure, at)
	if multiple := c.Multiple(); multiple > 1 && own == "" {
		r.note("%s: each figure was multiplied by %g.", text.Short(c.Title), multiple)
		value = text.Tidy(value * multiple)
	}
	if ok && physical && unit != k.unit && parse.Measures(unit) == parse.Measures(k.unit) {
		r.note("%s: %s was turned into %s, at %s to one.", text.Name(c.Title), unit, k.unit, text.Number(parse.Convert(1, unit, k.unit)))
		value = parse.Convert(value, unit, k.unit)
		if units := []string{unit, k.unit}; slices.Contains(units, "t") && slices.Contains(units, "lb") {
			r.warn("A ton is taken to be metric, which is 2,205 lb. If short tons of 2,000 lb are meant, write them in pounds.")
		}
	}
	return value, ok
}

// amount is load for a figure that cannot be negative.
func (r *reader) amount(l *list, c *columns.Column, cell grid.Cell, at place) (value float64, ok bool) {
	if value, ok = r.load(l, c, cell, at); value < 0 {
		r.fault(at, "%s is negative", text.Number(value))
		return 0, false
	}
	return value, ok
}

// nameKinds leaves the one kind of a plain list without a name.
func (r *reader) nameKinds() {
	if len(r.kinds) == 1 && (r.vehicles == nil || r.kinds[0].Name == "") {
		return
	}
	for _, k := range r.kinds {
		name := cmp.Or(k.Name, "units")
		if k.unit != "" && parse.Measures(parse.UnitNamed(name)) == parse.Measures(k.unit) && parse.UnitNamed(name) != k.unit {
			name = k.unit // the capacity was in another
		}
		r.in.LoadKinds = append(r.in.LoadKinds, name)
	}
}

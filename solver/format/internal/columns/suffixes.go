package columns

import (
	"slices"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/vocab"
)

// attachSuffixes finds the columns that hold the unit, the hemisphere, the date or the am and pm of
// another, row by row.
func (s Set) attachSuffixes() {
	for _, c := range s {
		if !c.Is(Suffix) && (!c.Is(Ignore) && !c.byValues || c.Chosen || c.values.filled == 0) {
			continue
		}
		named, before, after := c.Chosen || c.Says("uom"), s.beside(c, -1), s.beside(c, +1)
		switch units := c.unitsNamed(); {
		case before.Is(WindowStart, WindowEnd) && c.holdsHalves() && before.values.largest <= 12:
			c.attach(before)
		case after.Is(WindowStart, WindowEnd) && c.dates(after):
			c.attach(after)
		case c.byValues:
		case before.Is(Lat) && c.holdsOnly("north", "south"), before.Is(Lon) && c.holdsOnly("east", "west"):
			c.attach(before)
		case len(units) == 0, !named && !slices.ContainsFunc(c.Samples, func(cell grid.Cell) bool { return len(cell.Text) > 1 }):
			if c.Chosen {
				c.drop("it holds no units, dates or hemispheres")
			}
		case !slices.ContainsFunc(units, func(unit string) bool { return parse.Measures(unit) != parse.Time }):
			if before.Is(Service) {
				c.attach(before)
			}
		default:
			s.attachToAmounts(c, units)
		}
	}
}

func (c *Column) attach(figures *Column) {
	if figures.Suffix = c; !c.Chosen {
		c.settle(Suffix)
		c.Warning = ""
	}
}

func (c *Column) holdsOnly(concepts ...string) bool {
	return !slices.ContainsFunc(c.Samples, func(cell grid.Cell) bool { return !vocab.Of(cell.Text).Has(concepts...) })
}

func (c *Column) holdsHalves() bool {
	return !slices.ContainsFunc(c.Samples, func(cell grid.Cell) bool { return vocab.Fold(cell.Text) != "am" && vocab.Fold(cell.Text) != "pm" })
}

// dates reports whether a column has the dates of another, as "From date" has for "From time".
func (c *Column) dates(times *Column) bool {
	ofEnd := c.misfit.role == times.Role || c.Chosen
	return ofEnd && c.values.all(c.values.dates) && times.values.dated == 0 && times.values.most(times.values.clocks)
}

// unitsNamed returns the units in a column's cells, unless most of the cells are something else.
func (c *Column) unitsNamed() (units []string) {
	known := 0
	for _, cell := range c.Samples {
		if unit := parse.UnitNamed(cell.Text); unit != "" {
			if known++; !slices.Contains(units, unit) {
				units = append(units, unit)
			}
		}
	}
	if !c.values.most(known) && (known == 0 || !c.Says("uom")) {
		return nil
	}
	return units
}

// attachToAmounts gives units to the nearest amounts on the left, or else on the right, and to the
// amounts beside those that go the other way.
func (s Set) attachToAmounts(c *Column, units []string) {
	amounts := s.With(slices.Concat(AmountRoles, []Role{Capacity})...)
	if len(amounts) == 0 {
		return
	}
	nearest := amounts[max(len(amounts.where(func(other *Column) bool { return other.Index < c.Index }))-1, 0)]
	physical := slices.IndexFunc(units, func(unit string) bool { return Kind{Base: parse.Measures(unit)}.physical() })
	switch {
	case physical < 0 && len(units) > 1 && nearest.Kind.Base == "":
		c.drop("it names several units, and the amounts in column %s all count alike", nearest)
		return
	case physical < 0, nearest.Kind.Base != "" && nearest.Kind.Base != parse.Measures(units[physical]):
		return
	}
	for _, figures := range []*Column{nearest, s.beside(nearest, -1), s.beside(nearest, +1)} {
		if figures == nearest || figures.Role == opposite(nearest.Role) && figures.Unit == "" && figures.Kind.Base == "" {
			c.attach(figures)
		}
	}
	for _, figures := range amounts {
		if figures.Suffix == c && figures.Kind.Base == "" {
			figures.Kind.Base, figures.Kind.Name = parse.Measures(units[physical]), units[physical]
		}
	}
}

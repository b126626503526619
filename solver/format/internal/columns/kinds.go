package columns

import (
	"cmp"
	"fmt"
	"slices"

	"milkrun/solver/format/internal/parse"
)

// Kind is a kind of load. The zero value is an amount that does not say of what.
type Kind struct {
	Base      string // weight, volume, or goods such as pallets
	Qualifier string // any other words, as in "frozen pallets"
	Name      string // as it was written
}

func (k Kind) same(other Kind) bool { return k.Base == other.Base && k.Qualifier == other.Qualifier }

func (k Kind) physical() bool { return k.Base == parse.Weight || k.Base == parse.Volume }

// UnitOfAmounts returns the unit in a line such as "Mengen in kg", or nothing.
func UnitOfAmounts(line string) string {
	h := readHeader(line)
	if !h.has("amount", "weight", "volume") {
		return ""
	}
	return h.unit(parse.Weight, parse.Volume)
}

// Held returns the kinds of load that some columns of capacities name, and gives each its KindIndex.
func Held(capacities Set) (kinds []Kind) {
	for _, c := range capacities {
		if c.KindIndex = slices.IndexFunc(kinds, c.Kind.same); c.KindIndex < 0 {
			c.KindIndex, kinds = len(kinds), append(kinds, c.Kind)
		}
	}
	return kinds
}

// MatchKinds gives each column of amounts one of the kinds that the vehicles hold, and leaves one
// column for each kind and direction. With one kind or none, all amounts are of that one.
func (s Set) MatchKinds(held []Kind) {
	amounts := s.With(AmountRoles...)
	if len(held) > 1 {
		for _, c := range amounts {
			c.KindIndex = amounts.kindFor(c, held)
		}
	}
	for _, c := range amounts {
		switch {
		case c.KindIndex >= 0:
		case c.values.largest == 0:
			c.drop("")
		case c.Is(Load) && !c.Chosen && slices.ContainsFunc(amounts, func(other *Column) bool { return other.KindIndex >= 0 }):
			c.drop("no vehicle has a capacity for it")
		case c.Kind == Kind{}:
			c.guess(Ignore, "it does not say which kind of load it is; add that to its header, as in \"Delivery (%s)\"", held[0].Name)
		default:
			c.guess(Ignore, "no vehicle has a capacity for %q; add a column \"Capacity (%[1]s)\" to the vehicles", c.Kind.Name)
		}
	}
	for k := range max(len(held), 1) {
		wanted := Kind{}
		if k < len(held) {
			wanted = held[k]
		}
		ofKind := amounts.where(func(c *Column) bool { return c.KindIndex == k })
		out := ofKind.With(Delivery, Load).narrow(wanted)
		if out != nil && wanted == (Kind{}) {
			wanted = out.Kind
		}
		back := ofKind.With(Pickup).narrow(wanted)
		for _, c := range []*Column{out, back} {
			switch stated := k < len(held) && wanted == held[k]; {
			case c == nil || c.Chosen || c.values.largest == 0:
			case wanted.physical() && c.Kind.Base == "" && c.Kind.Qualifier != "" && len(c.header.unbracketed()) < len(c.header):
				c.Warning = fmt.Sprintf("%q is not a known unit, so it was read as %s", c.Kind.Name, wanted.Name)
			case !clash(c.Kind, wanted, stated):
			case stated:
				c.guess(c.Role, "it is in %s, and the capacity is in %s; give the vehicles a capacity for each", c.Kind.Name, wanted.Name)
			default:
				c.Warning = fmt.Sprintf("it is in %s and column %s in %s, and both count against one capacity", c.Kind.Name, out, wanted.Name)
			}
		}
	}
}

// clash lets kegs and crates share a capacity that is in no unit.
func clash(a, b Kind, stated bool) bool {
	if a.Base == "" || b.Base == "" || a.Base == b.Base {
		return false
	}
	return a.physical() || b.physical() || stated && a.Base != "pieces" && b.Base != "pieces"
}

// kindFor returns the held kind that a column counts against, or -1.
func (s Set) kindFor(c *Column, held []Kind) int {
	if at := slices.IndexFunc(held, c.Kind.same); at >= 0 {
		return at
	}
	only := func(fits func(Kind) bool) int {
		at := slices.IndexFunc(held, fits)
		if at >= 0 && slices.ContainsFunc(held[at+1:], fits) {
			return -1
		}
		return at
	}
	if at := only(func(k Kind) bool { return k.Base != "" && k.Base == c.Kind.Base }); at >= 0 {
		return at
	}
	// A count that does not say of what goes with the one kind that no other column names.
	return only(func(k Kind) bool {
		named := slices.ContainsFunc(s, func(other *Column) bool { return other.Kind.Base == k.Base && k.Base != "" })
		return !named && (k == Kind{} || c.Kind == Kind{} && !k.physical())
	})
}

// narrow leaves the best of the columns for one kind and direction, and returns it. Columns that the
// user chose all stay, and are added up.
func (s Set) narrow(wanted Kind) *Column {
	rank := func(c *Column) (rank int) {
		merits := []bool{
			c.Chosen, c.values.filled > 0, wanted.Base != "" && c.Kind.Base == wanted.Base, c.Certainty > Doubtful,
			!c.Is(Load), c.Certainty == Sure, c.exact, !c.byValues, c.Says("amount", "weight", "volume", "load") || !c.Is(Load),
		}
		for _, merit := range merits {
			if rank *= 2; merit {
				rank++
			}
		}
		return rank
	}
	if len(s) == 0 {
		return nil
	}
	best := slices.MaxFunc(s, func(a, b *Column) int {
		weighs := func(c *Column) int { return slices.Index([]string{parse.Weight}, c.Kind.Base) }
		return cmp.Or(rank(a)-rank(b), weighs(a)-weighs(b))
	})
	for _, c := range s {
		switch {
		case c == best || c.Chosen:
		case c.values.largest == 0 && c.values.numbers == c.values.filled:
			c.drop("")
		case rank(c) == rank(best) && c.Kind.same(best.Kind):
			c.guess(Ignore, "it means the same as column %s", best)
		case rank(c) == rank(best), !c.Is(Load) && !best.Chosen && c.Certainty > Doubtful:
			c.guess(Ignore, "it and column %s both hold amounts, and the vehicles have one capacity", best)
		default:
			c.drop("the amounts come from column %s", best)
		}
	}
	return best
}

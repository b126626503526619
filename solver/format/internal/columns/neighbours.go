package columns

import (
	"slices"
	"strings"

	"milkrun/solver/format/internal/vocab"
)

// weighPlaces finds a house number beside a street, and coordinates under headers that say nothing.
func (s Set) weighPlaces() {
	for _, c := range s {
		onlyNumber := c.Role == ID && !c.Chosen && len(c.header) == 1 && c.Says("number")
		before := s.beside(c, +1).Is(Street) && s.beside(c, -1).Is(Name)
		if onlyNumber && !s.Has(House) && (s.beside(c, -1).Is(Street, Address) || before) {
			c.settle(House)
		}
	}
	if s.Has(PlaceRoles...) {
		return
	}
	likeDegrees := func(c *Column) bool { return c.byValues && c.Is(Load) && c.values.most(c.values.degrees) }
	for _, c := range s {
		if next := s.beside(c, +1); likeDegrees(c) && likeDegrees(next) {
			if c.values.largest > 90 {
				c, next = next, c
			}
			c.guess(Lat, "it looks like coordinates")
			next.guess(Lon, "it looks like coordinates")
			if first := s[0]; !s.Has(Name, ID) && first.Role == Ignore && !first.Chosen && first.values.filled > 0 {
				first.settle(Name)
			}
			return
		}
	}
}

// weighWindows pairs starts with ends, and tells a second window from a rival to the first.
func (s Set) weighWindows() {
	for _, c := range s {
		next := s.beside(c, +1)
		unnamed := next.byValues && next.Is(WindowEnd)
		switch {
		case c.byValues && c.Is(WindowEnd) && next.Is(WindowEnd):
			c.Role = WindowStart
			if unnamed && (next.Title == "" && c.Says("window", "hours") || c.Title == next.Title && c.Says("window", "hours")) {
				c.settle(WindowStart)
				next.settle(WindowEnd)
			}
		case c.Is(WindowStart) && next.Is(WindowEnd) && !c.byValues && !next.byValues:
			for _, end := range []*Column{c, next} {
				if end.Certainty == Doubtful {
					end.settle(end.Role)
				}
			}
		}
	}
	for i, c := range s {
		sameTitle := func(other *Column) bool {
			return other.Role == c.Role && vocab.Fold(other.Title) == vocab.Fold(c.Title) && (c.Title != "" || other.byValues)
		}
		if c.Is(WindowRoles...) && !c.Chosen && c.Slot == 0 {
			c.Slot = len(s[:i].where(sameTitle))
		}
	}
}

func (s Set) weighAmounts() {
	s.pairDirections()
	named := s.With(AmountRoles...).where(func(c *Column) bool { return !c.byValues })
	for _, c := range s {
		others := named.where(func(other *Column) bool { return other != c && other.values.filled > 0 })
		load := others.First(Load)
		switch v := c.values; {
		case c.Chosen:
		case c.Is(Ignore) && slices.Contains(AmountRoles, c.misfit) && load == nil:
			c.take(reading{c.misfit, Sure, true}) // a spreadsheet may have turned its 1.5 into a date
		case c.Is(Order) && c.Certainty == Doubtful && load != nil:
			c.settle(Order)
		case c.Is(Order) && c.Certainty == Doubtful && s.Has(Capacity):
			c.settle(Stops.Describe(c.Title).Role) // the capacity will show if they are no amounts
		case !c.Is(Delivery, Pickup) || load == nil:
		case v.all(v.flags+v.zeroOrOne) && v.flags > 0:
			c.settle("is_" + c.Role)
		case v.all(v.zeroOrOne) && v.largest > 0 && !c.Says("measure"):
			c.guess("is_"+c.Role, "it has only 0 and 1, so it may say which way the amounts in column %s go", load)
		case v.sameLength && v.distinct == v.filled && !c.Says("measure"):
			c.guess(Order, "its values look like order numbers, and column %s like the amounts", load)
		}
	}
	s.placeUnnamedAmounts()
}

// pairDirections is surer of "Firkins out" beside "Firkins back", and of "Load" beside "Unload".
func (s Set) pairDirections() {
	for _, out := range s.With(Delivery) {
		for _, back := range s.With(Pickup, Load) {
			last := vocab.Term{}
			if outside := back.header.unbracketed(); len(outside) > 0 {
				last = outside[len(outside)-1]
			}
			switch {
			case back.Chosen:
			case back.Is(Load) && back.Says("load") && out.Says("unload") && !s.Has(Pickup):
				back.settle(Pickup)
			case back.Is(Load) && last.Has("in") && !s.Has(Pickup):
				back.guess(Pickup, `"in" and "out" can be meant from the depot or from the stop`)
				continue
			case back.Is(Load) || back.byValues || out.Kind.Qualifier != back.Kind.Qualifier:
				continue
			case back.Certainty == Doubtful && back.Says("pickup", "back"):
				back.settle(Pickup)
			}
			if out.Certainty == Doubtful && back.Is(Pickup) && out.Says("delivery", "out", "unload") {
				out.settle(Delivery)
			}
		}
	}
}

// placeUnnamedAmounts asks about a column of numbers where the list lacks amounts that it could be.
func (s Set) placeUnnamedAmounts() {
	for _, c := range s.With(Load) {
		if !c.byValues {
			continue
		}
		c.Role = Ignore
		placed := s.With(AmountRoles...).where(func(other *Column) bool { return other.Index < c.Index || !other.byValues })
		left, right := s.beside(c, -1), s.beside(c, +1)
		switch {
		case !placed.Has(Delivery, Load) && (len(placed) == 0 || left.Is(Pickup) || right.Is(Pickup)):
			c.Role = Delivery
			if s.Has(OrderType) {
				c.Role = Load
			}
		case !placed.Has(Pickup) && !s.Has(OrderType) && left.Is(Delivery, Load):
			c.Role = Pickup
		default:
			c.drop("it holds numbers")
		}
	}
}

// SeveralDays reports whether a column that is not used has more than one day of delivery.
func (c *Column) SeveralDays() bool {
	isPlain := func(term vocab.Term) bool {
		return term.Has(strings.Fields("date delivery pickup service filler route")...)
	}
	ofDelivery := c.Says("date") && !slices.ContainsFunc(c.header, func(term vocab.Term) bool { return !isPlain(term) })
	return c.Role == Ignore && !c.Chosen && ofDelivery && c.values.distinct > 1
}

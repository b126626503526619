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
		before := s.beside(c, +1).Is(Street) && s.beside(c, -1).Is(Name, Postcode, Town)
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

// weighNames joins a surname to the name beside it, and takes a column of words for names if the
// list has nothing else to call a stop by.
func (s Set) weighNames() {
	for _, c := range s.With(Name) {
		if !c.Chosen && len(c.header) == 1 && c.Says("name") && (s.beside(c, -1).Is(Person) != s.beside(c, +1).Is(Person)) && len(s.With(Person)) == 1 {
			c.Role = Person
		}
	}
	if s.Has(Name, Person, ID, Order) || len(s) < 2 {
		return
	}
	for _, c := range s.With(Ignore) {
		v := c.values
		inWords := v.filled > 0 && v.numbers+v.clocks+v.dates+v.ranges+v.flags+v.links == 0 && v.most(v.distinct)
		if !c.Chosen && c.Title != "" && inWords && !c.Says(explainedAway...) && (c == s[0] || v.depots > 0) {
			c.settle(Name)
			return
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

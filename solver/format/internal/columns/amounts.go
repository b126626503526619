package columns

import "slices"

func (s Set) weighAmounts() {
	s.pairDirections()
	named := s.With(AmountRoles...).where(func(c *Column) bool { return !c.byValues })
	for _, c := range s {
		others := named.where(func(other *Column) bool { return other != c && other.values.filled > 0 })
		load := others.First(Load)
		switch v := c.values; {
		case c.Chosen:
		case c.Is(Ignore) && slices.Contains(AmountRoles, c.misfit.role) && c.misfit.certainty == Sure && load == nil:
			c.take(c.misfit) // a spreadsheet may have turned its 1.5 into a date
		case c.Is(OrderType) && v.directions+v.letters+v.sides+v.depots == 0 && v.distinct > 1 && load != nil:
			c.guess(Ignore, "it may say which way the amounts in column %s go, and if so it needs D or P", load)
		case c.Says("reference"):
		case c.Is(Order) && c.Certainty == Doubtful && load != nil:
			c.settle(Order)
		case c.Is(Order) && c.Certainty == Doubtful && s.Has(Capacity):
			c.settle(Stops.Describe(c.Title).Role) // the capacity will show if they are no amounts
		case !c.Is(Delivery, Pickup) || load == nil:
		case v.onlyWords() && !c.Says("measure"):
			c.drop("it holds words, and column %s the amounts", load)
		case v.all(v.flags+v.zeroOrOne) && v.flags > 0 && !s.Has(opposite(c.Role), "is_"+opposite(c.Role)) && (!c.Says("pickup") || c.Says("moved")):
			c.guess(Ignore, "its yes and no may or may not say which way the amounts in column %s go", load)
		case v.serial && !c.Says("measure") && c.Index == 0:
			c.drop("") // the drops are numbered
		case v.serial && !c.Says("measure") && !s.Has(opposite(c.Role)):
			c.guess(Ignore, "it seems to number the rows, and column %s to hold the amounts", load)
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

func opposite(direction Role) Role {
	return map[Role]Role{Delivery: Pickup, Pickup: Delivery}[direction]
}

// pairDirections is surer of "Firkins out" beside "Firkins back", and of "Load" beside "Unload".
func (s Set) pairDirections() {
	for _, out := range s.With(Delivery) {
		for _, back := range s.With(Pickup, Load) {
			switch {
			case back.Chosen:
			case back.Is(Load) && back.Says("load") && out.Says("unload") && !s.Has(Pickup):
				back.settle(Pickup)
			case back.Is(Load) && back.Says("in") && !s.Has(Pickup) && !out.byValues:
				// People list the delivery first, so "In" before "Out" may be seen from the stop.
				if back.settle(Pickup); back.Index < out.Index && out.Says("out") {
					back.guess(Pickup, `"in" and "out" can be meant from the depot or from the stop`)
					continue
				}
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

// seekAmounts looks again at the columns of numbers of a list that would be planned without amounts.
func (s Set) seekAmounts() {
	const largestCount = 1000
	if s.Has(AmountRoles...) {
		return
	}
	for _, c := range s.With(Ignore, ID, Order) {
		v := c.values
		if c.Chosen || c.Doubt != "" || !v.most(v.numbers) || v.most(v.codes) || v.serial || v.largest == 0 || c.Says("money", "cost", "id", "code") {
			continue
		}
		measured := c.Is(Ignore) && c.Says("measure", "load", "total")
		ordered := c.Is(Order) && !c.Says("number") && c.Index > 0
		counted := len(c.header) > 1 && c.header[0].Has("number") && (!c.exact || c.Says("delivery", "pickup", "back"))
		if measured || (ordered || counted) && v.largest < largestCount {
			c.guess(Delivery, "no other column holds amounts, and it may")
			c.readUnits(c.Title)
			return
		}
	}
}

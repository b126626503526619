package columns

import "slices"

// largestCount is more than anyone counts out at one stop.
const largestCount = 1000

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
		case c.Is(OrderType) && v.directions+v.outward+v.inward+v.depots == 0 && v.distinct > 1 && load != nil && !c.hasLetters():
			c.guess(Ignore, "it may say which way the amounts in column %s go, and if so it needs D or P", load)
		case c.Says("reference"):
		case c.Is(Order) && c.Certainty == Doubtful && load != nil:
			c.settle(Order)
		case c.Is(Order) && c.Certainty == Doubtful && s.Has(Capacity):
			c.settle(Stops.Describe(c.Title).Role) // the capacity will show if they are no amounts
		case !c.Is(Delivery, Pickup) || load == nil:
		case v.onlyWords() && !c.Says("measure"):
			c.drop("it holds words, and column %s the amounts", load)
		case v.all(v.flags+v.zeroOrOne) && c.Says("is"):
			c.settle("is_" + c.Role)
		case v.all(v.flags+v.zeroOrOne) && v.flags > 0 && !s.Has(opposite(c.Role), "is_"+opposite(c.Role)) && (!c.Says("pickup") || c.Says("moved")):
			c.guess(Ignore, "its yes and no may or may not say which way the amounts in column %s go", load)
		case c.Is(Pickup) && c.Says("moved") && c.Kind == Kind{} && v.fractions > 0 && load.values.fractions == 0:
			c.guess(Ignore, "it may hold money, and not goods")
		case v.serial && !c.Says("measure") && c.Index == 0:
			c.drop("") // the drops are numbered
		case v.serial && !c.Says("measure") && !s.Has(opposite(c.Role)):
			c.guess(Ignore, "it seems to number the rows, and column %s to hold the amounts", load)
		case v.all(v.flags+v.zeroOrOne) && v.flags > 0:
			c.settle("is_" + c.Role)
		case v.all(v.zeroOrOne) && v.largest > 0 && !c.Says("measure"):
			c.guess("is_"+c.Role, "it has only 0 and 1, so it may say which way the amounts in column %s go", load)
		case v.mayNumber() && !c.Says("measure"):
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
	goes := func(c *Column) bool { return c.Is(Load) && c.Says("going") && !c.Chosen && !s.Has(Delivery) }
	comes := func(c *Column) bool { return c.Is(Pickup) || c.Is(Load) && c.Says("in", "coming") }
	if out := s.where(goes); len(out) == 1 && slices.ContainsFunc(s, comes) {
		out[0].settle(Delivery)
		out[0].byValues = false
	}
	for _, out := range s.With(Delivery) {
		for _, back := range s.With(Pickup, Load) {
			if !back.Chosen && back.Is(Load) && !s.Has(Pickup) && !out.byValues {
				back.oppose(out)
			}
			alike := out.Kind.Qualifier == back.Kind.Qualifier && !back.byValues
			if alike && back.Is(Pickup) && back.Certainty == Doubtful && back.Says("pickup", "back") {
				back.settle(Pickup)
			}
			if (alike || back.Certainty > Doubtful) && out.Certainty == Doubtful && back.Is(Pickup) && out.Says("delivery", "out", "unload") {
				out.settle(Delivery)
			}
		}
	}
}

// oppose makes a pick-up of an amount whose word is the opposite of a delivery's.
func (c *Column) oppose(out *Column) {
	switch {
	case c.Says("load") && out.Says("unload"):
		c.settle(Pickup)
	case c.Says("in") && c.Index < out.Index && out.Says("out"): // people list the delivery first
		c.guess(Pickup, `the words "in" and "out" can be meant from the depot or from the stop`)
	case c.Says("in", "coming") && (out.Says("out", "going", "unload") || len(c.header)+len(out.header) == 2):
		c.settle(Pickup)
	case c.Says("in") && c.Kind.Base != "" && c.Kind.same(out.Kind):
		c.settle(Pickup)
	case c.Says("in", "coming"), c.Index == out.Index+1 && c.Kind.Base != "" && c.Kind.Base == out.Kind.Base && c.Kind.Qualifier != "":
		c.guess(Pickup, "it may be what comes back, or another count of column %s", out)
	default:
		return
	}
	c.byValues = false
}

// placeUnnamedAmounts asks about a column of numbers where the list lacks amounts that it could be.
func (s Set) placeUnnamedAmounts() {
	unnamed := func(c *Column) bool { return c.byValues && c.Is(Load) }
	for _, c := range s.With(Ignore) { // a column for each product, and then their total
		isTotal := !c.Chosen && len(c.header) == 1 && c.Says("total") && c.values.all(c.values.numbers)
		if isTotal && unnamed(s.beside(c, -1)) && len(s.where(unnamed)) == len(s.With(AmountRoles...)) {
			for _, part := range s.where(unnamed) {
				part.drop("")
			}
			c.guess(Delivery, "it seems to add up the amounts before it")
		}
	}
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

// seekDeliveries asks about the counts just before the pick-ups of a list that would deliver nothing.
func (s Set) seekDeliveries() {
	if s.Has(Delivery, Load) {
		return
	}
	c := s.beside(s.First(Pickup), -1)
	v := c.values
	counts := v.all(v.numbers) && v.largest > 1 && v.largest < largestCount && !v.serial && !c.Says("id", "code", "number", "money")
	if counts && !c.Chosen && c.Doubt == "" && (c.Is(Order, Depot, Shipment) || c.Is(Ignore) && c.Says("out", "going", "delivery", "measure")) {
		c.guess(Delivery, "no other column holds deliveries, and it may")
		c.readUnits(c.Title)
	}
}

// seekAmounts looks again at the columns of numbers of a list that would be planned without amounts.
func (s Set) seekAmounts() {
	if s.Has(AmountRoles...) {
		s.seekDeliveries()
		return
	}
	for _, c := range s.With(Ignore, ID, Order) {
		v := c.values
		if c.Is(Ignore) && c.misfit.role == Load && c.misfit.exact && c.Doubt == "" && v.filled > 0 {
			c.guess(Load, "its header speaks of amounts, and its cells are no numbers")
			c.readUnits(c.Title)
			return
		}
		if c.Chosen || c.Doubt != "" || !v.most(v.numbers) || v.most(v.codes) || v.serial || v.largest == 0 || v.likeCounter() || c.Says("cost", "id", "code") {
			continue
		}
		if c.Says("money") && (!c.Says("measure") || c.Says("sum", "per")) {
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

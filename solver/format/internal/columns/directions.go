package columns

import (
	"slices"
	"strings"

	"milkrun/solver/format/internal/vocab"
)

// Both is the direction of a row that delivers an amount and takes as much back.
const Both Role = "both"

// Direction returns Delivery, Pickup or Both if a cell says so in words, as "Return pick-up" does.
func Direction(written string) Role {
	h := readHeader(written)
	unknown := func(term vocab.Term) bool {
		return !term.Has("delivery", "pickup", "both", "unload", "load", "back", "filler", "order", "party", "address", "product",
			"oclock", "morning", "afternoon", "high", "normal", "goods", "amount", "service")
	}
	if slices.ContainsFunc(h, unknown) || h.has("spent") && !h.has("delivery", "pickup") {
		return ""
	}
	return h.direction()
}

func (h header) direction() Role {
	delivers, collects := h.has("delivery", "unload"), h.has("pickup", "load")
	switch {
	case h.has("both"), delivers && collects:
		return Both
	case delivers:
		return Delivery
	case collects, h.has("back"):
		return Pickup
	}
	return ""
}

// Leaning is Direction for words that count only where the column has their opposite too: "out" beside
// "in", "Sale" beside "Return", or "Donation drop-off" beside "Donation pickup".
func Leaning(written string) Role {
	const mostWords = 4
	h := readHeader(written)
	switch {
	case len(h) > mostWords || h.has("no", "nothing", "except", "closed", "cancelled"):
		return ""
	case h.has("delivery", "unload", "pickup", "load", "both"):
		return h.direction()
	case slices.ContainsFunc(h, func(term vocab.Term) bool { return term.Concepts == nil }):
		return "" // "Fresh food" goes neither way
	case h.has("out", "going", "sold"): // before the rest, since a sale is dirty in French
		return Delivery
	case h.has("in", "back"):
		return Pickup
	}
	return ""
}

// givesDirections takes less to be sure under a header such as "Type".
func (c *Column) givesDirections() bool {
	v, typed := c.values, c.Says("type", "action")
	letters, _ := c.lettered()
	inLetters := letters > 0 && v.all(v.directions+v.depots+letters) && (typed || letters > 1 && v.distinct > 1)
	return v.directions > 0 && v.most(v.directions+v.depots) || inLetters || typed && (v.directions > 1 || v.opposed())
}

// takeDirections asks about letters other than D and P under a header that says nothing of them.
func (c *Column) takeDirections() {
	_, plain := c.lettered()
	spelt := len(vocab.Fold(c.Title)) == 2 && strings.Contains(c.Title, "/")
	switch {
	case c.Is(Depot) && c.Certainty == Sure:
	case plain || spelt || c.Says("type", "action"):
		c.settle(OrderType)
	default:
		c.guess(OrderType, "its letters may say which way the amounts go")
	}
}

func (v values) opposed() bool {
	return v.outward > 0 && v.inward > 0 && v.all(v.outward+v.inward+v.depots)
}

// weighDirections finds the column that says which way each row goes, whatever its header, in a list
// whose amounts do not say so themselves.
func (s Set) weighDirections() {
	const mostTypes = 8
	amounts := s.With(AmountRoles...)
	if len(amounts) == 0 || s.Has(Pickup) && s.Has(Delivery, Load) || s.Has(OrderType, IsDelivery, IsPickup) {
		return
	}
	for _, c := range s.With(Ignore, Depot, Name, Order, ID, Notes) {
		v := c.values
		if c.Chosen || v.distinct > mostTypes {
			continue
		}
		explained := !c.Is(Ignore, Depot) || c.Says("other", "money", "contact", "driver")
		switch plain := v.opposed() && v.all(v.directions+v.depots); {
		case c.Says("type") && v.distinct == 2 && c.hasLocalLetters():
			c.guess(Ignore, "it may say which way the amounts in column %s go, and if so it needs D or P", amounts[0])
		case v.inward == 0:
			continue
		case plain && !c.Says("status") && !c.Is(Notes):
			c.settle(OrderType)
		case explained && !plain:
			continue
		case v.opposed():
			c.guess(OrderType, "it seems to say which way the amounts in column %s go", amounts[0])
		case v.directions > 0 && c.Is(Ignore) && !c.Says("status"):
			c.guess(Ignore, "it may say which way the amounts in column %s go, and if so it needs D or P", amounts[0])
		default:
			continue
		}
		return
	}
}

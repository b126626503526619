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

// amountReader holds what the amounts of one list must agree on.
type amountReader struct {
	*reader
	directions
	signed     bool // some load is negative
	oneSided   bool // there are not columns for both directions, so a row's type decides
	turned     sample
	contradict sample
}

func (r *reader) readAmounts() {
	l := r.orders
	amounts, loads := l.columns.With(columns.AmountRoles...), l.columns.With(columns.Load)
	a := amountReader{reader: r, directions: l.findDirections()}
	a.oneSided = !l.has(columns.Pickup) || !l.has(columns.Delivery, columns.Load)
	for _, e := range r.stops {
		a.signed = a.signed || slices.ContainsFunc(loads, func(c *columns.Column) bool {
			return strings.IndexAny(e.in(c).Text, "-−–") == 0 && !parse.IsBlank(e.in(c))
		})
	}
	for _, e := range r.stops {
		a.readRow(e, amounts)
	}
	if headed := slices.ContainsFunc(r.stops, func(e *entry) bool { return e.heading != "" }); headed && a.oneSided {
		r.note("A heading such as Deliveries or Collections says which way the amounts below it go.")
	} else if len(loads) > 0 && !a.signed && !a.typed {
		r.note("Column %s was read as deliveries. An Order type column with D or P tells deliveries from pick-ups.", loads[0])
	}
	for i, c := range amounts {
		if at := slices.IndexFunc(amounts[:i], func(other *columns.Column) bool { return other.Role == c.Role && other.KindIndex == c.KindIndex }); at >= 0 {
			r.note("Column %s was added to column %s, as chosen.", c, amounts[at])
		}
	}
	if a.turned.count > 0 {
		r.note("The row's type decides which way the amount goes at %s.", a.turned)
	}
	if a.contradict.count > 0 {
		r.warn("The row's type says the opposite of the column that holds its amount, and the column was followed: %s.", a.contradict)
	}
}

func (a *amountReader) readRow(e *entry, amounts columns.Set) {
	var deliveries, pickups vrp.Amounts
	said := a.of(e)
	for _, c := range amounts {
		cell := e.in(c)
		if parse.IsBlank(cell) || cell.Merged { // an amount that spans rows counts once
			continue
		}
		if cell.Text[0] > '9' && vocab.Of(cell.Text).Has("nothing") {
			continue
		}
		value, direction := a.readCell(e, c, said)
		if direction != columns.Pickup {
			deliveries[c.KindIndex] += value
		}
		if direction == columns.Pickup || direction == columns.Both {
			pickups[c.KindIndex] += value
		}
	}
	e.SetDeliveries(deliveries)
	e.SetPickups(pickups)
	none := vrp.Amounts{}
	if said == columns.Pickup && pickups == none && deliveries != none || said == columns.Delivery && deliveries == none && pickups != none {
		a.contradict.add(e)
	}
}

func (a *amountReader) readCell(e *entry, c *columns.Column, said columns.Role) (value float64, direction columns.Role) {
	if c.Is(columns.Load) {
		return a.readLoad(e, c, said)
	}
	value, _ = a.amount(e.list, c, e.in(c), e.under(c))
	switch {
	case !a.oneSided || value == 0 || said == c.Role:
	case said != "":
		a.turned.add(e)
		return value, said
	case a.mixed && !parse.IsBlank(e.in(a.column)):
		a.notADirection(e)
	}
	return value, c.Role
}

func (a *amountReader) readLoad(e *entry, c *columns.Column, said columns.Role) (load float64, direction columns.Role) {
	at := e.under(c)
	load, ok := a.load(e.list, c, e.in(c), at)
	if !ok || load == 0 {
		return 0, ""
	}
	negative := columns.Role(a.choices[keyNegative])
	if a.signed {
		a.answer(keyNegative, "")
	}
	switch {
	case load < 0 && negative == "" && said == columns.Pickup: // books enter a return as a negative sale
		return -load, said
	case load < 0 && negative == "":
		a.ask(at, keyNegative, "the load %s is negative, which means a delivery in some tools and a pick-up in others; say which", text.Number(load))
	case load < 0 && said != "" && said != negative:
		a.fault(at, "the load %s is negative, which was chosen to mean a %s, and the row's type says %s", text.Number(load), negative, said)
	case load < 0:
		return -load, negative
	case said == columns.Both:
		a.turned.add(e)
		return load, said
	case said != "":
		return load, said
	case a.mixed || a.isUnknown(e):
		a.notADirection(e)
	case a.signed && negative == columns.Delivery:
		return load, columns.Pickup
	default:
		return load, columns.Delivery
	}
	return 0, ""
}

func (a *amountReader) notADirection(e *entry) {
	if a.column.Is(columns.IsDelivery, columns.IsPickup) {
		a.fault(e.under(a.column), "the row has an amount, and is marked as neither a delivery nor a pick-up")
		return
	}
	a.ask(e.under(a.column), a.orders.key(a.column), "%s does not say whether the load is a delivery or a pick-up; write D or P", text.Quote(e.in(a.column).Text))
}

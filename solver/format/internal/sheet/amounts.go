package sheet

import (
	"strings"
	"unicode"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/text"
)

func (r *reader) readAmounts() {
	signed, typed := false, false
	for _, s := range r.stops {
		signed = signed || readNumber(r.cell(s, roleLoad)).likely() < 0
		typed = typed || r.direction(s) != ""
	}
	unit := ""
	for _, s := range r.stops {
		for _, role := range amountRoles {
			cell := r.cell(s, role)
			if s.shifted || isBlank(cell) {
				continue
			}
			cell = r.withoutUnit(cell, &unit, r.at(s, role))
			switch role {
			case roleDelivery:
				s.Delivery, _ = r.numbers.amount(cell, r.at(s, role))
			case rolePickup:
				s.Pickup, _ = r.numbers.amount(cell, r.at(s, role))
			default:
				r.readLoad(s, cell, signed, typed)
			}
		}
	}
	if r.has(roleLoad) && !signed && !typed {
		r.note("Column %s was read as deliveries. An Order type column with D or P tells deliveries from pick-ups.", r.holders[roleLoad])
	}
	r.noteRepeats()
}

// withoutUnit takes the kg from "12 kg", so long as every amount that has a unit has the same.
func (r *reader) withoutUnit(cell grid.Cell, unit *string, at place) grid.Cell {
	figure := strings.TrimRightFunc(cell.Text, unicode.IsLetter)
	suffix := strings.ToLower(cell.Text[len(figure):])
	if figure = strings.TrimSpace(figure); suffix == "" || suffix == "e" || !isMeasure(suffix) || !readNumber(grid.Cell{Text: figure}).valid() {
		return cell
	}
	if *unit == "" {
		*unit = suffix
	}
	if strings.TrimSuffix(suffix, "s") != strings.TrimSuffix(*unit, "s") {
		r.fault(at, "%s is not in %s like the amounts before it; use one unit throughout", text.Quote(cell.Text), *unit)
	}
	cell.Text = figure
	return cell
}

// direction returns the role that a row's type gives its load, if any.
func (r *reader) direction(s *stop) role {
	if !r.has(roleLoad) {
		return ""
	}
	for _, column := range []role{roleOrderType, roleDepot} {
		switch kind := fold(r.cell(s, column).Text); {
		case kind == "d" || headers[kind].role == roleDelivery:
			return roleDelivery
		case kind == "p" || headers[kind].role == rolePickup:
			return rolePickup
		}
	}
	return ""
}

func (r *reader) readLoad(s *stop, cell grid.Cell, signed, typed bool) {
	load, ok := r.numbers.value(cell, r.at(s, roleLoad))
	if !ok || load == 0 {
		return
	}
	direction := r.direction(s)
	negative := role(r.choices[keyNegative])
	if signed {
		r.answer(keyNegative, "")
	}
	switch {
	case load < 0 && negative == "":
		r.ask(r.at(s, roleLoad), keyNegative, "the load %s is negative, which means a delivery in some tools and a pick-up in others; say which", text.Number(load))
		return
	case load < 0 && direction != "" && direction != negative:
		r.fault(r.at(s, roleLoad), "the load %s is negative, which was chosen to mean a %s, and the row's type says %s", text.Number(load), negative, direction)
		return
	case load < 0:
		load, direction = -load, negative
	case direction != "":
	case typed || r.cell(s, roleOrderType).Text != "" && r.holders[roleOrderType].sure:
		column := roleOrderType
		if !r.has(column) {
			column = roleDepot
		}
		r.fault(r.at(s, column), "%s does not say whether the load is a delivery or a pick-up; write D or P", text.Quote(r.cell(s, column).Text))
		return
	case signed && negative == roleDelivery:
		direction = rolePickup
	}
	if direction == rolePickup {
		s.Pickup += load
	} else {
		s.Delivery = load
	}
}

// noteRepeats points out rows with one name and place, which are never merged or netted.
func (r *reader) noteRepeats() {
	type site struct {
		name string
		x, y float64
	}
	var repeats sample
	seen := map[site]bool{}
	for _, s := range r.stops {
		key := site{strings.ToLower(s.Name), s.X, s.Y}
		if seen[key] && s.placed && s.Name != "" {
			repeats.add(s)
		}
		seen[key] = true
	}
	if repeats.count > 0 {
		r.note("The same name and place as an earlier row, and kept as a stop of its own: %s.", repeats)
	}
}

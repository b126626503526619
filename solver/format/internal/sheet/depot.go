package sheet

import (
	"cmp"
	"slices"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/preview"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/format/internal/vocab"
	"milkrun/solver/vrp"
)

func isDepotName(name string) bool { return len(name) < 12 && vocab.Of(name).Has("depot") }

func (e *entry) hasAmounts() bool {
	return e.Deliveries() != vrp.Amounts{} || e.Pickups() != vrp.Amounts{}
}

// claim is how good a row's claim to be the depot is.
type claim int

const (
	firstRow claim = iota // there is nothing else to go by
	hinted                // it has no amounts, and a word such as warehouse in its name
	marked
)

// findDepots takes the depots out of the stops.
func (r *reader) findDepots(given *entry) {
	rows, strength, column := r.depotCandidates()
	if strength == firstRow && (given != nil || len(r.depots) > 0) {
		rows = nil
	} else if strength == hinted && given != nil {
		rows = slices.DeleteFunc(rows, func(e *entry) bool { return !e.hintsAtDepot() })
	}
	switch {
	case r.opts.Setup != nil:
		r.dropDepotRows(rows, strength)
	case len(r.depots) > 0:
		r.joinDepots(rows, strength)
	case len(rows) > 0:
		r.takeDepots(r.withoutRepeats(rows), strength, column)
	}
	if given != nil || strength == firstRow && r.depotList == nil {
		r.offer(preview.Choice{Key: keyDepot, Label: "Where is the depot?", Value: r.choices[keyDepot]})
	}
	switch {
	case given == nil:
	case len(r.depots) == 0:
		r.depots = []*entry{given}
	default:
		own := r.depots[0]
		r.note("The depot is where it was said to be, in place of %s.", own)
		own.X, own.Y, own.Address, own.placed, own.lost = given.X, given.Y, given.Address, given.placed, given.lost
		if !given.placed && !given.shifted {
			r.reportUnplaced(&entry{Node: given.Node, list: &list{report: r.report}, lost: given.lost})
		}
	}
}

func (r *reader) removeStops(rows []*entry) {
	gone := map[*entry]bool{}
	for _, e := range rows {
		gone[e] = true
	}
	r.stops = slices.DeleteFunc(slices.Clone(r.stops), func(e *entry) bool { return gone[e] })
}

// joinDepots drops the rows that repeat a depot of the Depots sheet, and adds the other marked ones.
func (r *reader) joinDepots(rows []*entry, strength claim) {
	listed := r.depots[:min(len(r.depots), vrp.MaxDepots+1)]
	var repeats []*entry
	for _, e := range r.stops {
		if slices.ContainsFunc(listed, e.repeats) {
			repeats = append(repeats, e)
			r.note("The depot in %s is on the sheet %s too, which was followed.", e, text.Quote(r.depotList.sheet.Name))
		}
	}
	for _, e := range rows {
		if strength == marked && !slices.Contains(repeats, e) && !e.hasAmounts() && !e.markedAsStop() {
			r.depots, repeats = append(r.depots, e), append(repeats, e)
		}
	}
	r.removeStops(repeats)
}

// repeats reports whether a row stands for a depot once more, as where a list ends with the way home.
func (e *entry) repeats(depot *entry) bool {
	if e == depot || e.hasAmounts() {
		return false
	}
	sameName := nameKey(e.Name) == nameKey(depot.Name) && e.Name != ""
	samePlace := e.placed && depot.placed && e.X == depot.X && e.Y == depot.Y
	return (sameName && (samePlace || !e.hasPlace()) || samePlace && (e.hintsAtDepot() || e.marksDepot(columns.Depot))) && !e.markedAsStop()
}

// returnsTo reports whether a row has nothing to do and is where the depot is, whatever its name.
func (e *entry) returnsTo(depot *entry) bool {
	return e != depot && e.list.has(columns.AmountRoles...) && !e.hasAmounts() && !e.markedAsStop() &&
		e.placed && depot.placed && e.X == depot.X && e.Y == depot.Y
}

func (e *entry) markedAsStop() bool { return vocab.Fold(e.cell(columns.Depot).Text) == "stop" }

func (r *reader) withoutRepeats(rows []*entry) []*entry {
	depot := rows[0]
	var repeats []*entry
	var named sample
	for i, e := range r.stops {
		if e.repeats(depot) || i == len(r.stops)-1 && i > 1 && e.returnsTo(depot) {
			repeats = append(repeats, e)
			named.add(e)
		}
	}
	if len(repeats) == 0 {
		return rows
	}
	r.note("Skipped as the depot once more, since every route ends there: %s.", named)
	// The way home often says when the depot closes.
	if end := depot.list.holders[columns.WindowEnd]; end != nil && depot.in(end).Text == "" {
		if closes := repeats[len(repeats)-1].in(end); closes.Text != "" {
			depot.row = depot.row.Set(end.Index, display(closes))
		}
	}
	r.removeStops(repeats)
	return slices.DeleteFunc(rows, func(e *entry) bool { return slices.Contains(repeats, e) })
}

func (r *reader) takeDepots(rows []*entry, strength claim, column columns.Role) {
	depot := rows[0]
	several := len(rows) > 1 && (r.vehicles == nil || strength != marked)
	r.offerDepots(rows, !several && !depot.hasAmounts())
	switch {
	case several:
		for _, other := range rows[1:] {
			r.ask(other.at(cmp.Or(column, columns.Name)), keyDepotRow,
				"this is a second depot, after %s; keep one or choose its row, or add a list of vehicles that says where each starts", depot)
		}
		rows = rows[:1]
	case depot.hasAmounts() && strength == firstRow:
		r.ask(depot.amountAt(), keyDepot,
			`no row is marked as the depot, and the first row has an amount; say where the depot is, or add a row named "Depot" with its place`)
		r.depots = []*entry{{list: &list{report: r.report}, shifted: true}}
		return
	case strength == firstRow && r.looksLikeStop(depot):
		r.warn("No row is marked as the depot, so it is taken to be %s. Other rows have no amounts either; if it is a stop, say where the depot is.", depot)
	case strength != marked:
		r.note("No row is marked as the depot, so it is taken to be %s.", depot)
	}
	for _, e := range rows {
		if e.hasAmounts() {
			r.fault(e.amountAt(), "the depot cannot have an amount; clear it, and if it is meant, add a stop at the same place")
		}
	}
	r.depots = rows
	r.removeStops(rows)
}

// looksLikeStop reports whether a row without amounts is one of several such, among rows that have some.
func (r *reader) looksLikeStop(row *entry) bool {
	idle := slices.ContainsFunc(r.stops, func(e *entry) bool { return e != row && !e.hasAmounts() })
	return idle && slices.ContainsFunc(r.stops, (*entry).hasAmounts) && r.in.Coordinates == vrp.Geographic && !mentions(row.Name, "base")
}

func (e *entry) amountAt() place {
	for _, c := range e.list.columns.With(columns.AmountRoles...) {
		if e.figure(c) != 0 {
			return e.under(c)
		}
	}
	return e.under(nil)
}

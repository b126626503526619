package sheet

import (
	"slices"
	"strconv"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/preview"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/format/internal/vocab"
)

// depotCandidates returns the rows with the best claim, and the column that marks them.
func (r *reader) depotCandidates() (rows []*entry, strength claim, column columns.Role) {
	where := func(keep func(*entry) bool) bool {
		rows = slices.DeleteFunc(slices.Clone(r.stops), func(e *entry) bool { return !keep(e) })
		return len(rows) > 0
	}
	if chosen := r.choices[keyDepotRow]; chosen != "" {
		if where(func(e *entry) bool { return strconv.Itoa(e.row.Number) == chosen }) {
			return rows, marked, columns.Name
		}
		r.ask(r.orders.placeIn(0, nil), keyDepotRow, "row %s was chosen as the depot, and it holds no stop", text.Short(chosen))
	}
	for _, column := range []columns.Role{columns.Depot, columns.OrderType} {
		if r.orders.has(column) && where(func(e *entry) bool { return e.marksDepot(column) }) {
			return rows, marked, column
		}
	}
	if where(func(e *entry) bool { return isDepotName(e.Name) }) {
		where(func(e *entry) bool { return isDepotName(e.Name) || e.hintsAtDepot() })
		return rows, marked, columns.Name
	}
	first := r.stops[0]
	isBase := func(e *entry) bool { return first.hasAmounts() && !e.hasAmounts() && vocab.Of(e.Name).Has("base") }
	if !where((*entry).hintsAtDepot) && !where(isBase) {
		return []*entry{first}, firstRow, ""
	}
	if !first.hasAmounts() && rows[0] != first {
		rows = append([]*entry{first}, rows...)
	}
	return rows, hinted, ""
}

func (e *entry) hintsAtDepot() bool { return !e.hasAmounts() && mentions(e.Name, "depot", "warehouse") }

func (e *entry) marksDepot(column columns.Role) bool {
	holder, cell := e.list.holders[column], e.cell(column).Text
	if cell == "" {
		return false
	}
	mark := vocab.Of(cell)
	asksIfDepot := column == columns.Depot && holder.Certainty == columns.Sure && !holder.Says("type")
	switch {
	case asksIfDepot && (mark.Has("yes") || columns.IsTick(cell)):
		return true
	case asksIfDepot && e.hasAmounts(): // the column may name the depot that serves the stop
		return false
	}
	return mark.Has("depot") || !e.hasAmounts() && mark.Has("warehouse", "base") && vocab.Fold(cell) != "home"
}

// offerDepots lists the rows that could be the depot: those without amounts.
func (r *reader) offerDepots(candidates []*entry, settled bool) {
	const room = 100
	choice := preview.Choice{Key: keyDepotRow, Label: "Depot"}
	listed := map[*entry]bool{}
	for _, e := range slices.Concat(candidates, r.stops) {
		if !e.hasAmounts() && !listed[e] && len(listed) < room {
			listed[e] = true
			choice.Options = append(choice.Options, preview.Option{Value: strconv.Itoa(e.row.Number), Label: e.String()})
		}
	}
	if settled {
		choice.Value = choice.Options[0].Value
	}
	if settled && len(candidates) > 1 {
		return
	}
	if len(choice.Options) > 1 || len(choice.Options) == 1 && (!settled || r.choices[keyDepotRow] != "") {
		r.offer(choice)
	}
}

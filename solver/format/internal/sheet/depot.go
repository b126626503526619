package sheet

import (
	"cmp"
	"slices"
	"strconv"

	"milkrun/solver/format/internal/preview"
	"milkrun/solver/format/internal/text"
)

const (
	depotNames = "depot deposito"
	depotWords = depotNames + " warehouse lager entrepot magazijn almacen magazzino armazem"
	yesWords   = "1 true yes y x ja j oui si sim wahr vrai waar verdadero vero"
)

func isDepotName(name string) bool { return len(name) < 12 && among(fold(name), depotNames) }

func (s *stop) hasAmounts() bool { return s.Delivery != 0 || s.Pickup != 0 }

// findDepot moves the depot to the front.
func (r *reader) findDepot() {
	candidates, column := r.depotCandidates()
	depot := candidates[0]
	r.offerDepots(candidates, len(candidates) == 1 && !depot.hasAmounts())
	switch {
	case len(candidates) > 1:
		for _, other := range candidates[1:] {
			r.ask(r.at(other, cmp.Or(column, roleName)), keyDepotRow, "this is a second depot, after %s; a plan has one, so keep one or choose its row", depot)
		}
	case depot.hasAmounts() && column == "":
		r.ask(r.at(depot, r.amountRole(depot)), keyDepotRow,
			`no row is marked as the depot, and the first row has an amount; add a row named "Depot" with its place, or choose its row`)
	case depot.hasAmounts():
		r.fault(r.at(depot, r.amountRole(depot)), "the depot cannot have an amount; clear it, and if it is meant, add a stop at the same place")
	case column == "":
		r.note("No row is marked as the depot, so it is taken to be %s.", depot)
	}
	if depot.Service != 0 {
		r.note("The depot's own service time is not counted.")
	}
	at := slices.Index(r.stops, depot)
	r.stops = slices.Insert(slices.Delete(r.stops, at, at+1), 0, depot)
}

// depotCandidates returns the rows with the best claim, and the column that gives it. There is no
// column if the depot is only assumed.
func (r *reader) depotCandidates() (rows []*stop, column role) {
	where := func(keep func(*stop) bool) bool {
		rows = slices.DeleteFunc(slices.Clone(r.stops), func(s *stop) bool { return !keep(s) })
		return len(rows) > 0
	}
	if chosen := r.choices[keyDepotRow]; chosen != "" {
		if where(func(s *stop) bool { return strconv.Itoa(s.row.Number) == chosen }) {
			return rows, roleName
		}
		r.ask(r.placeIn(0, nil), keyDepotRow, "row %s was chosen as the depot, and it holds no stop", text.Short(chosen))
	}
	for _, column := range []role{roleDepot, roleOrderType} {
		if r.has(column) && where(func(s *stop) bool { return r.marksDepot(s, column) }) {
			return rows, column
		}
	}
	hinted := func(s *stop) bool {
		return !s.hasAmounts() && slices.ContainsFunc(words(s.Name), func(word string) bool { return among(word, depotWords) })
	}
	if where(func(s *stop) bool { return isDepotName(s.Name) }) {
		where(func(s *stop) bool { return isDepotName(s.Name) || hinted(s) })
		return rows, roleName
	}
	first := r.stops[0]
	if !where(hinted) {
		return r.stops[:1], ""
	}
	if !first.hasAmounts() && rows[0] != first {
		rows = append([]*stop{first}, rows...)
	}
	return rows, ""
}

func (r *reader) marksDepot(s *stop, column role) bool {
	mark := fold(r.cell(s, column).Text)
	if holder := r.holders[column]; column == roleDepot && (holder.sure || holder.chosen && !among(fold(holder.title), "type kind")) && among(mark, yesWords) {
		return true
	}
	return among(mark, depotNames) || !s.hasAmounts() && among(mark, depotWords+" start base hub")
}

func (r *reader) amountRole(s *stop) role {
	switch {
	case s.Delivery != 0 && r.has(roleDelivery):
		return roleDelivery
	case r.has(roleLoad):
		return roleLoad
	}
	return rolePickup
}

// offerDepots lists the rows that could be the depot: those without amounts.
func (r *reader) offerDepots(candidates []*stop, settled bool) {
	const room = 100
	choice := preview.Choice{Key: keyDepotRow, Label: "Depot"}
	listed := map[*stop]bool{}
	for _, s := range slices.Concat(candidates, r.stops) {
		if !s.hasAmounts() && !listed[s] && len(listed) < room {
			listed[s] = true
			choice.Options = append(choice.Options, preview.Option{Value: strconv.Itoa(s.row.Number), Label: s.String()})
		}
	}
	if settled {
		choice.Value = choice.Options[0].Value
	}
	if len(choice.Options) > 1 || len(choice.Options) == 1 && (!settled || r.choices[keyDepotRow] != "") {
		r.offer(choice)
	}
}

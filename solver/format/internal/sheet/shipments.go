package sheet

import (
	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

func (r *reader) readShipments() {
	r.pairRows()
	l := r.shipments
	if l == nil {
		return
	}
	stops, amounts := r.stopsByKey(), l.columns.With(columns.Load)
	leaving := map[int][]int{}
	for _, e := range l.entries {
		shipment := vrp.Shipment{From: e.findStop(columns.From, stops), To: e.findStop(columns.To, stops)}
		for _, c := range amounts {
			if cell := e.in(c); !parse.IsBlank(cell) {
				shipment.Amount[c.KindIndex], _ = r.amount(l, c, cell, e.under(c))
			}
		}
		if shipment.From > 0 && shipment.From == shipment.To {
			r.fault(e.at(columns.To), "a shipment goes from one stop to another, and this is the same")
		}
		r.in.Shipments = append(r.in.Shipments, shipment)
		leaving[shipment.From] = append(leaving[shipment.From], shipment.To)
	}
	r.checkCycles(leaving)
}

// checkCycles names a row of one cycle of shipments.
func (r *reader) checkCycles(leaving map[int][]int) {
	const onPath, done = 1, 2
	state := make([]int, len(r.stops)+1)
	var closing vrp.Shipment
	var visit func(stop int) bool
	visit = func(stop int) bool {
		state[stop] = onPath
		for _, next := range leaving[stop] {
			if next == 0 || next == stop || state[next] == done {
				continue
			}
			if closing = (vrp.Shipment{From: stop, To: next}); state[next] == onPath || visit(next) {
				return true
			}
		}
		state[stop] = done
		return false
	}
	listed := r.in.Shipments[len(r.in.Shipments)-len(r.shipments.entries):]
	for stop := 1; stop < len(state); stop++ {
		if state[stop] != 0 || !visit(stop) {
			continue
		}
		for k, shipment := range listed {
			if shipment.From == closing.From && shipment.To == closing.To {
				r.fault(r.shipments.entries[k].at(columns.To), "with this row the shipments form a cycle, so no stop can come first")
			}
		}
		return
	}
}

// stopsByKey finds a stop by its ID, name or order number. It gives -1 for a key that two share.
func (r *reader) stopsByKey() map[string]int {
	stops := map[string]int{}
	for _, role := range []columns.Role{columns.Order, columns.Name, columns.ID} {
		own := map[string]int{}
		for i, e := range r.stops {
			key := nameKey(display(e.cell(role)))
			if _, repeated := own[key]; repeated {
				own[key] = -1
			} else {
				own[key] = i + 1
			}
		}
		for key, stop := range own {
			stops[key] = stop
		}
	}
	return stops
}

func (e *entry) findStop(role columns.Role, stops map[string]int) int {
	name := display(e.cell(role))
	switch stop := stops[nameKey(name)]; {
	case e.shifted:
	case name == "":
		e.list.fault(e.at(role), "it is blank, and a shipment needs a stop at each end")
	case stop == 0:
		e.list.fault(e.at(role), "there is no stop with the name or ID %s", text.Quote(name))
	case stop < 0:
		e.list.fault(e.at(role), "several stops have the name or ID %s; give each its own", text.Quote(name))
	default:
		return stop
	}
	return 0
}

// pairRows makes a shipment of a pick-up row and a delivery row that share a value in the Shipment
// column. If no two rows do, the column holds order numbers.
func (r *reader) pairRows() {
	c := r.orders.holders[columns.Shipment]
	if c == nil {
		return
	}
	groups, pairs := map[string][]int{}, 0
	var keys []string
	for i, e := range r.stops {
		if key := nameKey(e.text(c)); !parse.IsBlank(e.in(c)) {
			if groups[key] = append(groups[key], i); len(groups[key]) == 1 {
				keys = append(keys, key)
			}
		}
		if e.Order == "" {
			e.Order = e.text(c)
		}
	}
	var unpaired []*entry
	for _, key := range keys {
		if r.pair(groups[key], c) {
			pairs++
		} else {
			unpaired = append(unpaired, r.stops[groups[key][0]])
		}
	}
	if pairs == 0 && !c.Chosen {
		return
	}
	r.note("Column %s pairs rows into %s, each carried from its pick-up to its delivery.", c, text.Count(pairs, "shipment"))
	var alone sample
	for _, e := range unpaired {
		alone.add(e)
	}
	if alone.count > 0 {
		r.warn("Not one pick-up and one delivery of a shipment, so carried from or to the depot: %s.", alone)
	}
}

func (r *reader) pair(rows []int, c *columns.Column) bool {
	none := vrp.Amounts{}
	if len(rows) != 2 {
		return false
	}
	if r.stops[rows[0]].Pickups() == none {
		rows = []int{rows[1], rows[0]}
	}
	from, to := r.stops[rows[0]], r.stops[rows[1]]
	samePlace := from.placed && from.X == to.X && from.Y == to.Y
	if from.Pickups() == none || to.Deliveries() == none || from.Deliveries() != none || to.Pickups() != none || samePlace {
		return false
	}
	if from.Pickups() != to.Deliveries() {
		r.fault(to.under(c), "its amount differs from what is picked up in %s; make them the same", from)
	}
	r.in.Shipments = append(r.in.Shipments, vrp.Shipment{From: rows[0] + 1, To: rows[1] + 1, Amount: from.Pickups()})
	from.SetPickups(none)
	to.SetDeliveries(none)
	return true
}

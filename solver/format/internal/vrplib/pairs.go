package vrplib

import (
	"fmt"
	"strings"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// hasPairs reports whether the last two columns of the PICKUP_AND_DELIVERY_SECTION are partner nodes.
// Without a TYPE, a negative demand shows it.
func (r *reader) hasPairs() bool {
	if r.kind != "" {
		return strings.HasPrefix(r.kind, "PDP")
	}
	for row := range r.entries["PICKUP_AND_DELIVERY_SECTION"].rows() {
		if words := row.words(1); len(words) > 1 && strings.HasPrefix(words[1], "-") {
			return true
		}
	}
	return false
}

// pair makes the shipments, between positions in the file. A node's half is its demand, and the
// numbers of its pick-up node and its delivery node, of which one is 0.
func (r *reader) pair(half func(position int) [3]float64) error {
	for position, id := range r.ids {
		demand, from, to := half(position)[0], half(position)[1], half(position)[2]
		partner, known := r.byID[int(from+to)]
		switch {
		case from == 0 && to == 0 && demand == 0:
			continue
		case (from == 0) == (to == 0):
			return fmt.Errorf("node %d must name either its pick-up node or its delivery node", id)
		case !known || float64(r.ids[partner]) != from+to:
			return fmt.Errorf("node %d is paired with %s, which is not a node", id, text.Number(from+to))
		}
		mirror := [3]float64{-demand, float64(id), 0}
		if to == 0 {
			mirror = [3]float64{-demand, 0, float64(id)}
		}
		switch {
		case half(partner) != mirror:
			return fmt.Errorf("node %d is paired with node %d, which does not name it back with the opposite demand", id, r.ids[partner])
		case to != 0 && demand < 0:
			return fmt.Errorf("node %d is a pick-up and has a negative demand", id)
		case to != 0:
			r.in.Shipments = append(r.in.Shipments, vrp.Shipment{From: position, To: partner, Amount: vrp.Amounts{demand}})
		}
	}
	return nil
}

func (r *reader) renumberShipments() error {
	for k := range r.in.Shipments {
		shipment := &r.in.Shipments[k]
		for _, end := range []*int{&shipment.From, &shipment.To} {
			if !r.in.IsStop(r.order[*end]) {
				return fmt.Errorf("node %d is a depot, and cannot be an end of a shipment", r.ids[*end])
			}
			*end = r.order[*end]
		}
	}
	return nil
}

package subsets

import "milkrun/solver/vrp"

// stopSets answers what follows from the set of stops that a route has served, whatever their order.
type stopSets struct {
	in            *vrp.Instance
	before, after []int // by stop, the stops that its shipments come from and go to
	open          []bool
}

func newStopSets(in *vrp.Instance) *stopSets {
	s := &stopSets{in: in, before: make([]int, len(in.Nodes)), after: make([]int, len(in.Nodes))}
	for _, shipment := range in.Shipments {
		s.before[shipment.To] |= bit(shipment.From)
		s.after[shipment.From] |= bit(shipment.To)
	}
	s.open = make([]bool, s.count())
	for set := range s.open {
		for stop := 1; stop <= in.Stops(); stop++ {
			s.open[set] = s.open[set] || set&bit(stop) != 0 && s.after[stop]&^set != 0
		}
	}
	return s
}

func (s *stopSets) count() int { return 1 << s.in.Stops() }

// mayEndAt reports whether the shipments to a stop have all been collected.
func (s *stopSets) mayEndAt(set, stop int) bool { return s.before[stop]&^set == 0 }

// closed reports whether no shipment is on board, so that the trip may end.
func (s *stopSets) closed(set int) bool { return !s.open[set] }

// aboard returns the shipments that are on board.
func (s *stopSets) aboard(set int) (amounts vrp.Amounts) {
	for k := 0; s.open[set] && k < len(s.in.Shipments); k++ {
		if shipment := &s.in.Shipments[k]; set&bit(shipment.From) != 0 && set&bit(shipment.To) == 0 {
			amounts = amounts.Plus(shipment.Amount)
		}
	}
	return amounts
}

// undelivered returns the deliveries of all the other stops.
func (s *stopSets) undelivered(set, kind int) (amount float64) {
	for stop := 1; stop <= s.in.Stops(); stop++ {
		if set&bit(stop) == 0 {
			amount += s.in.Nodes[stop].Deliveries()[kind]
		}
	}
	return amount
}

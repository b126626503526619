package rules

// Load measures one kind of goods along a segment of a trip, as if the vehicle served only that.
type Load struct {
	Delivery      int64 // on board at the start
	Pickup        int64 // on board at the end; below 0 if it drops shipments that were loaded before it
	Peak          int64 // the most on board
	PeakBackwards int64 // the same with the stops in reverse order
}

// Then joins two segments: b's deliveries ride through a, and a's pick-ups ride through b.
func (a Load) Then(b Load) Load {
	return Load{
		a.Delivery + b.Delivery,
		a.Pickup + b.Pickup,
		max(a.Peak+b.Delivery, a.Pickup+b.Peak),
		max(b.PeakBackwards+a.Delivery, b.Pickup+a.PeakBackwards),
	}
}

// Reversed measures the same stops in reverse order.
func (a Load) Reversed() Load { return Load{a.Delivery, a.Pickup, a.PeakBackwards, a.Peak} }

// LeastPeak returns a peak that no order of the stops of a and b together can avoid.
func LeastPeak(a, b *Load) int64 { return max(a.Delivery+b.Delivery, a.Pickup+b.Pickup) }

package diagnose

import (
	"fmt"

	"milkrun/internal/bidi"
	"milkrun/solver/internal/phrase"
	"milkrun/solver/internal/reach"
	"milkrun/solver/vrp"
)

// unsuited returns the faults of a stop that have nothing to do with where it is. alone says that the
// fleet has no other type.
func (v *vehicle) unsuited(stop int, demand *reach.Demand, alone bool) (faults []fault) {
	if lacking := demand.Needs &^ v.Skills; lacking != 0 {
		faults = append(faults, missingSkill(v.in, stop, lacking, alone))
	}
	worst := fault{topic: overCapacity, stop: stop}
	for kind := range v.in.Kinds() {
		excess := max(demand.Arriving[kind], demand.Leaving[kind]) - reach.Ceiling(v.Capacity[kind])
		if excess > worst.excess {
			worst.excess, worst.detail = excess, func() string { return v.overload(stop, demand, kind) }
		}
	}
	if worst.excess > 0 {
		faults = append(faults, worst)
	}
	if demand.Stops > v.MaxStops {
		faults = append(faults, fault{tooManyStops, stop, 1, func() string {
			return fmt.Sprintf("is one of %d stops that shipments put on one trip, and a route may have %d.",
				demand.Stops, v.MaxStops)
		}})
	}
	return faults
}

func missingSkill(in *vrp.Instance, stop int, lacking vrp.SkillSet, everywhere bool) fault {
	return fault{lacksSkill, stop, 1, func() string {
		skills, needs, who := phrase.List(bidi.Each(in.SkillNames(lacking))), "needs", "the vehicle lacks"
		if !in.Nodes[stop].Needs.Covers(lacking) {
			needs = "shares a shipment with a stop that needs"
		}
		if everywhere {
			who = "no vehicle has"
		}
		return fmt.Sprintf("%s %s, which %s.", needs, skills, who)
	}}
}

func (v *vehicle) overload(stop int, demand *reach.Demand, kind int) string {
	var amounts []string
	note := func(name string, own, all float64) {
		if !reach.Exceeds(all, v.Capacity[kind]) {
			return
		}
		words := name + " of " + phrase.Amount(v.in, kind, all)
		if all > own {
			words += " with its shipments"
		}
		amounts = append(amounts, words)
	}
	note("a delivery", v.in.Nodes[stop].Deliveries()[kind], demand.Arriving[kind])
	note("a pick-up", v.in.Nodes[stop].Pickups()[kind], demand.Leaving[kind])
	return fmt.Sprintf("has %s, and a vehicle holds %s.", phrase.List(amounts),
		phrase.Amount(v.in, kind, v.Capacity[kind]))
}

// lateShipments finds those that cannot be collected before they are due.
func (d *Diagnosis) lateShipments() (reasons []vrp.Reason) {
	const inDetail = 5
	for _, shipment := range d.in.Shipments {
		from, to := &d.in.Nodes[shipment.From], &d.in.Nodes[shipment.To]
		opens, _ := from.Hours()
		_, closes := to.Hours()
		if len(reasons) == inDetail || !d.demands[shipment.From].Required ||
			!reach.Exceeds(opens+from.Service, closes) {
			continue
		}
		late, limit := times(d.in, opens+from.Service, closes)
		reasons = append(reasons, vrp.Reason{
			Stops: []int{shipment.From, shipment.To},
			Message: fmt.Sprintf("The shipment from %s cannot leave before %s, and %s closes at %s.",
				d.in.NodeLabel(shipment.From), late, d.in.NodeLabel(shipment.To), limit),
		})
	}
	return reasons
}

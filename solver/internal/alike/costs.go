package alike

import (
	"cmp"
	"math"
	"slices"

	"milkrun/solver/internal/reach"
	"milkrun/solver/vrp"
)

// Loads returns an instance with only amounts: those of the kind that takes the most trips, and the
// largest capacity for it. Each trip of a valid plan fits that capacity, and so does each stop that the
// plan leaves out.
func Loads(in *vrp.Instance) *vrp.Instance {
	var largest, delivered, pickedUp vrp.Amounts
	for _, v := range reach.Vehicles(in) {
		for kind, capacity := range v.Capacity {
			largest[kind] = max(largest[kind], capacity)
		}
	}
	for stop := range in.Nodes {
		delivered, pickedUp = delivered.Plus(in.Nodes[stop].Deliveries()), pickedUp.Plus(in.Nodes[stop].Pickups())
	}
	trips := func(kind int) float64 { return max(delivered[kind], pickedUp[kind]) / reach.Ceiling(largest[kind]) }
	kind := 0
	for other := range in.Kinds() {
		if trips(other) > trips(kind) {
			kind = other
		}
	}
	loads := &vrp.Instance{Capacity: largest[kind], Nodes: make([]vrp.Node, len(in.Nodes))}
	for stop := range in.Nodes {
		node := &in.Nodes[stop]
		delivery, pickup := node.Deliveries()[kind], node.Pickups()[kind]
		if node.Optional {
			delivery, pickup = min(delivery, loads.Capacity), min(pickup, loads.Capacity)
		}
		loads.Nodes[stop].Delivery, loads.Nodes[stop].Pickup = delivery, pickup
	}
	return loads
}

// addCosts finds the least rate, and what no plan can avoid paying.
func (r *Relaxation) addCosts(in *vrp.Instance, demands []reach.Demand) {
	timeCost := math.Inf(1)
	r.rate = math.Inf(1)
	for _, v := range r.vehicles {
		r.rate, timeCost = min(r.rate, v.CostPerLength()), min(timeCost, v.TimeCost)
	}
	var fixed, skipped, service float64
	for _, work := range Workloads(in) {
		fixed = max(fixed, r.fixedCosts(work, demands))
		skipped = max(skipped, r.skipCosts(in, work, demands))
	}
	for stop, demand := range demands {
		if demand.Required {
			service += in.Nodes[stop].Service
		}
	}
	r.constant += fixed + timeCost*service
	r.floor = r.constant + skipped
}

// offer is a quantity that can be had, in whole or in part, at a cost in proportion.
type offer struct{ quantity, cost float64 }

// cheapestCover returns the least cost of a quantity, or of all the offers if they fall short.
func cheapestCover(offers []offer, wanted float64) (cost float64) {
	offers = slices.DeleteFunc(offers, func(o offer) bool { return !(o.quantity > 0) })
	slices.SortFunc(offers, func(a, b offer) int { return cmp.Compare(a.cost/a.quantity, b.cost/b.quantity) })
	for _, o := range offers {
		if wanted <= 0 {
			break
		}
		cost += o.cost * min(1, wanted/o.quantity)
		wanted -= o.quantity
	}
	return cost
}

// fixedCosts pays for enough vehicles to do the required work: by their room, and by their number.
func (r *Relaxation) fixedCosts(work Workload, demands []reach.Demand) float64 {
	total, largest := work.Total(func(stop int) bool { return demands[stop].Required }), 0.0
	if total == 0 {
		return 0
	}
	var byRoom, byNumber []offer
	for _, v := range r.vehicles {
		room, count := min(work.Room(v), total), float64(min(v.Count, len(demands)))
		byRoom = append(byRoom, offer{count * room, count * v.FixedCost})
		byNumber = append(byNumber, offer{count, count * v.FixedCost})
		largest = max(largest, room)
	}
	return max(cheapestCover(byRoom, total), cheapestCover(byNumber, math.Ceil(total/largest)))
}

// skipCosts pays for leaving out the work that the whole fleet has no room for.
func (r *Relaxation) skipCosts(in *vrp.Instance, work Workload, demands []reach.Demand) float64 {
	var offers []offer
	for stop := 1; stop < len(demands); stop++ {
		if !demands[stop].Required {
			offers = append(offers, offer{work.Of(stop), in.Nodes[stop].SkipCost})
		}
	}
	return cheapestCover(offers, work.Total(func(int) bool { return true })-work.FleetRoom(r.vehicles))
}

package reach

import "milkrun/solver/vrp"

// Demand is what a stop asks of any vehicle that serves it. Shipments put their stops on one trip, so
// those share their needs, and if one must be served they all must.
type Demand struct {
	Arriving, Leaving vrp.Amounts // the least on board
	Needs             vrp.SkillSet
	Required          bool
	Stops             int // on its trip at least
}

// Demands returns the Demand of each stop, by its number.
func Demands(in *vrp.Instance) []Demand {
	demands, groups := make([]Demand, len(in.Nodes)), shipmentGroups(in)
	for stop := 1; stop < len(demands); stop++ {
		node, leader := &in.Nodes[stop], &demands[groups[stop]]
		demands[stop].Arriving, demands[stop].Leaving = node.Deliveries(), node.Pickups()
		leader.Needs |= node.Needs
		leader.Required = leader.Required || !node.Optional
		leader.Stops++
	}
	for stop := range demands {
		own, leader := &demands[stop], &demands[groups[stop]]
		own.Needs, own.Required, own.Stops = leader.Needs, leader.Required, leader.Stops
	}
	for _, shipment := range in.Shipments {
		from, to := &demands[shipment.From], &demands[shipment.To]
		from.Leaving, to.Arriving = from.Leaving.Plus(shipment.Amount), to.Arriving.Plus(shipment.Amount)
	}
	return demands
}

// shipmentGroups returns, for each stop, one stop that stands for all that shipments tie it to.
func shipmentGroups(in *vrp.Instance) []int {
	leaders := make([]int, len(in.Nodes))
	for stop := range leaders {
		leaders[stop] = stop
	}
	find := func(stop int) int {
		for ; leaders[stop] != stop; stop = leaders[stop] {
			leaders[stop] = leaders[leaders[stop]]
		}
		return stop
	}
	for _, shipment := range in.Shipments {
		leaders[find(shipment.From)] = find(shipment.To)
	}
	for stop := range leaders {
		leaders[stop] = find(stop)
	}
	return leaders
}

// Suits reports whether a vehicle has the skills, the room and the stops to spare for a demand.
func (v *Vehicle) Suits(demand *Demand) bool {
	for kind := range v.in.Kinds() {
		if Exceeds(max(demand.Arriving[kind], demand.Leaving[kind]), v.Capacity[kind]) {
			return false
		}
	}
	return v.Skills.Covers(demand.Needs) && demand.Stops <= v.MaxStops
}

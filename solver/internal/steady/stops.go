package steady

import (
	"slices"

	"milkrun/solver/internal/lineage"
	"milkrun/solver/vrp"
)

// stop is what the planner knows of one stop.
type stop struct {
	served bool
	// group holds the stops that shipments tie together, this one too. It is nil for one that is served.
	group         *group
	before, after []int // the stops that its shipments come from, and go to
	opens, closes float64
	// delivers says that it has a delivery to come, on a day when some vehicles have left. Aboard is the
	// previous route that has left with the goods, or lineage.None.
	delivers bool
	aboard   int
}

// group is some stops that are inserted and removed as one. Most have a single stop.
type group struct {
	stops []int // those not yet served, in an order that their shipments allow
	// anchor is the previous route that has served a stop which is tied to these, or lineage.None.
	anchor int
	needs  vrp.SkillSet
}

func stopsOf(in *vrp.Instance, previous vrp.Previous) []stop {
	stops, servedBy := make([]stop, len(in.Nodes)), map[int]int{}
	begun := previous.Begun()
	for k := range stops {
		stops[k].delivers, stops[k].aboard = begun && in.Nodes[k].Deliveries() != vrp.Amounts{}, lineage.None
	}
	for k, route := range previous {
		beginning := route.Beginning()
		if len(beginning.Stops) == 0 {
			continue
		}
		for _, loaded := range route.Route.Trips()[len(beginning.Trips())-1] {
			stops[loaded].aboard = k
		}
		for _, done := range beginning.Stops {
			stops[done].served, stops[done].delivers, servedBy[done] = true, false, k
		}
	}
	for _, shipment := range in.Shipments {
		stops[shipment.From].after = append(stops[shipment.From].after, shipment.To)
		stops[shipment.To].before = append(stops[shipment.To].before, shipment.From)
	}
	listed := make([]bool, len(stops))
	for first := 1; first < len(stops); first++ {
		stops[first].opens, stops[first].closes = in.Nodes[first].Hours()
		if stops[first].served || stops[first].group != nil {
			continue
		}
		g := &group{anchor: lineage.None}
		for _, member := range g.gather(stops, first, servedBy) {
			g.needs |= in.Nodes[member].Needs
			g.list(stops, member, listed)
		}
	}
	return stops
}

// strays reports whether a stop's goods are elsewhere, if it is on the trip under way of some route or
// of lineage.None.
func (s *stop) strays(underWay int) bool { return s.delivers && s.aboard != underWay }

// gather returns the unserved stops that are tied to one, and makes them the group's.
func (g *group) gather(stops []stop, first int, servedBy map[int]int) []int {
	members := []int{first}
	stops[first].group = g
	for k := 0; k < len(members); k++ {
		for _, tied := range slices.Concat(stops[members[k]].before, stops[members[k]].after) {
			if stops[tied].served {
				g.anchor = servedBy[tied]
			} else if stops[tied].group == nil {
				stops[tied].group, members = g, append(members, tied)
			}
		}
	}
	return members
}

// list adds a member after all that must come before it.
func (g *group) list(stops []stop, member int, listed []bool) {
	if listed[member] || stops[member].served {
		return
	}
	listed[member] = true
	for _, earlier := range stops[member].before {
		g.list(stops, earlier, listed)
	}
	g.stops = append(g.stops, member)
}

// leftOut returns the score of serving none of a group.
func (p *Planner) leftOut(g *group) (s score) {
	for _, member := range g.stops {
		node := &p.in.Nodes[member]
		switch {
		case !node.Optional:
			s.faults++
			continue
		case p.in.WhatFitsCost > 0 && node.SkipCost == p.in.WhatFitsCost:
			s.misfits++
		default:
			s.cost += node.SkipCost
		}
		if p.before.Home(member) != lineage.None {
			s.moves++
		}
	}
	return s
}

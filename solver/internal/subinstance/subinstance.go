// Package subinstance makes an instance of some of the stops of another.
package subinstance

import (
	"slices"

	"milkrun/solver/vrp"
)

// Part is an instance with fewer stops, numbered anew in their old order.
type Part struct {
	In    *vrp.Instance
	nodes []int // the original number of the first depot and of each stop
}

// Of keeps every depot, the stops for which keep is true, and the shipments between those.
func Of(in *vrp.Instance, keep func(stop int) bool) Part {
	p := Part{In: new(*in)}
	p.In.Nodes, p.In.Shipments = nil, nil
	for i, node := range in.Nodes {
		if i == 0 || keep(i) {
			node.Name = in.NodeName(i)
			p.nodes, p.In.Nodes = append(p.nodes, i), append(p.In.Nodes, node)
		}
	}
	for _, shipment := range in.Shipments {
		shipment.From, shipment.To = p.Number(shipment.From), p.Number(shipment.To)
		if shipment.From != 0 && shipment.To != 0 {
			p.In.Shipments = append(p.In.Shipments, shipment)
		}
	}
	rows := slices.Clone(p.nodes)
	for depot := 1; depot < in.Depots(); depot++ {
		rows = append(rows, in.DepotNode(depot))
	}
	p.In.Distances, p.In.Durations = table(in.Distances, rows), table(in.Durations, rows)
	return p
}

// Original returns the number that a stop of the part has in the whole.
func (p Part) Original(stop int) int { return p.nodes[stop] }

// Number returns the number that a stop of the whole has in the part, or 0 if it is not in it.
func (p Part) Number(original int) int {
	if stop, found := slices.BinarySearch(p.nodes, original); found {
		return stop
	}
	return 0
}

// Renumber returns a plan with each stop under a new number, without those that get 0.
func Renumber(plan vrp.FleetPlan, number func(stop int) int) vrp.FleetPlan {
	renumbered := slices.Clone(plan)
	for k, route := range plan {
		renumbered[k] = route.Renumbered(number)
	}
	return renumbered.Clone()
}

func table(whole [][]float64, nodes []int) [][]float64 {
	if whole == nil {
		return nil
	}
	part := make([][]float64, len(nodes))
	for i, from := range nodes {
		part[i] = make([]float64, len(nodes))
		for j, to := range nodes {
			part[i][j] = whole[from][to]
		}
	}
	return part
}

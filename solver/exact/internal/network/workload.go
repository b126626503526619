package network

import (
	"slices"
	"sort"

	"milkrun/solver/vrp"
)

// Workload restates the limit on a route's time as amounts that fit a capacity of 1, so that capacity
// cuts can count the routes that it calls for. It returns nil if one route has time for every stop.
//
// The way to a stop and back leaves a route so much time for service, and so for so many stops. A stop's
// delivery is one over that number, and its pick-up is its share of that time. Each adds up to 1 at most
// on a route, as the stop that leaves least is the one that limits them all.
func (f *Fleet) Workload() *vrp.Instance {
	const summingError = 1e-9
	work := &vrp.Instance{Capacity: 1, Nodes: slices.Repeat([]vrp.Node{{Delivery: 1, Pickup: 1}}, f.Size)}
	work.Nodes[0] = vrp.Node{}
	service := func(node int) float64 { return f.Instance.Nodes[node].Service * float64(min(node, 1)) }
	quickest := make([]float64, f.Size-1) // the least service of so many stops and one more
	for k := range quickest {
		quickest[k] = service(k + 1)
	}
	slices.Sort(quickest)
	for k := 1; k < len(quickest); k++ {
		quickest[k] += quickest[k-1]
	}
	for t, net := range f.Types {
		if t == f.LeftOut {
			continue
		}
		side := net.Forward
		day := min(side.MaxDuration, side.Closes[0]-side.Opens[0]) * (1 + summingError)
		driving := NewTable(f.Size, func(from, to int) float64 { return max(0, side.Step[from][to]-service(from)) })
		out, home := driving.Reversed().ToDepot(), driving.ToDepot()
		for stop := 1; stop < f.Size; stop++ {
			node, left := &work.Nodes[stop], day-out[stop]-home[stop]
			if left <= 0 {
				continue
			}
			stops := sort.Search(len(quickest), func(k int) bool { return quickest[k] > left })
			node.Delivery = min(node.Delivery, 1/float64(max(stops, 1)))
			node.Pickup = min(node.Pickup, service(stop)/left)
		}
	}
	if work.MinVehicles() <= 1 {
		return nil
	}
	return work
}

package diff

import (
	"maps"
	"slices"

	"milkrun/solver/vrp"
)

// routeOf returns the route of each node, counted from 0, or None.
func routeOf(plan vrp.Plan, nodes int) []int {
	routes := unpaired(nodes)
	for r, stops := range plan {
		for _, stop := range stops {
			routes[stop] = r
		}
	}
	return routes
}

// pairRoutes returns, for each route of b, its counterpart in a or None, such that as many stops as
// possible stay on their route.
func pairRoutes(a, b vrp.Plan, stops Stops) []int {
	inA := routeOf(a, len(stops.InB))
	// A bid raises a price by at least 1, so the auction ends within len(b) of the best total. With
	// a stop worth more than that, it ends at the best.
	worth := len(b) + 1
	values, choices := make([]map[int]int, len(b)), make([][]int, len(b))
	var bidders []int
	for r, route := range b {
		values[r] = map[int]int{}
		for _, stop := range route {
			if old := stops.InA[stop]; old != None && inA[old] != None {
				values[r][inA[old]] += worth
			}
		}
		choices[r], bidders = slices.Sorted(maps.Keys(values[r])), append(bidders, r)
	}
	partner, holder, price := unpaired(len(b)), unpaired(len(a)), make([]int, len(a))
	for ; len(bidders) > 0; bidders = bidders[1:] {
		bidder, choice, best, second := bidders[0], None, 0, 0
		for _, route := range choices[bidder] {
			if gain := values[bidder][route] - price[route]; gain > best {
				choice, best, second = route, gain, best
			} else {
				second = max(second, gain)
			}
		}
		if choice == None {
			continue
		}
		if outbid := holder[choice]; outbid != None {
			partner[outbid], bidders = None, append(bidders, outbid)
		}
		partner[bidder], holder[choice] = choice, bidder
		price[choice] += best - second + 1
	}
	return partner
}

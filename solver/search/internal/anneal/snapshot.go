package anneal

import (
	"slices"

	"milkrun/solver/search/internal/rules"
	"milkrun/solver/vrp"
)

// snapshot is a plan in memory that is used again.
type snapshot struct {
	routes  []savedRoute
	nodes   []int32 // of each route in turn, without its ends
	windows []int32 // by node, if there is a choice
}

type savedRoute struct {
	rules.Route // without its visits
	nodes       int
	backwards   bool
}

func (s *state) save(into *snapshot) *snapshot {
	into.routes, into.nodes = into.routes[:0], into.nodes[:0]
	for _, r := range s.routes {
		into.nodes = append(into.nodes, r.nodes[1:len(r.nodes)-1]...)
		route := rules.Route{Vehicle: r.vehicle, Cost: r.cost, RoomPrice: r.roomPrice, Valid: r.excess() == rules.Excess{}}
		into.routes = append(into.routes, savedRoute{route, r.visits(), s.EitherWay && r.load.Backwards()})
	}
	if s.Has(vrp.SeveralWindows) {
		into.windows = append(into.windows[:0], s.window...)
	}
	return into
}

// plan spells a snapshot out in the instance's stops.
func (p *Problem) plan(saved *snapshot) rules.Plan {
	plan, nodes := make(rules.Plan, 0, len(saved.routes)), saved.nodes
	for _, route := range saved.routes {
		route.Visits = make([]rules.Visit, 0, route.nodes)
		for _, node := range nodes[:route.nodes] {
			switch {
			case p.isDepot(node):
				route.Visits = append(route.Visits, rules.Reload)
			case len(p.runs[node]) == 1 && p.Has(vrp.SeveralWindows):
				route.Visits = append(route.Visits, rules.Visit{Stop: p.runs[node][0].Stop, Window: saved.windows[node]})
			default:
				route.Visits = append(route.Visits, p.runs[node]...)
			}
		}
		if route.backwards {
			slices.Reverse(route.Visits)
		}
		plan, nodes = append(plan, route.Route), nodes[route.nodes:]
	}
	return plan
}

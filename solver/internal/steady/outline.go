package steady

import (
	"math"

	"milkrun/solver/vrp"
)

// nowhere is where an open route ends.
const nowhere = -1

// outline holds sums along a route that rule most insertions out at once. It lets much pass that
// is not valid, such as a missed break, so the checker has the last word.
//
// Its lists go by gap: gap k is before entry k of the path, and the last is at its end.
type outline struct {
	from, to     []int     // the nodes on either side
	ready        []float64 // the soonest that the vehicle can leave from
	due          []float64 // the latest that it can reach to
	trip         []int
	trips        []tripLoad
	length, busy float64
	stops        int
	firstFree    int // the first gap after the served stops
}

type tripLoad struct{ deliveries, pickups vrp.Amounts }

func (p *Planner) outlineOf(r *route) *outline {
	if r.outline != nil {
		return r.outline
	}
	gaps, v := len(r.path)+1, &p.types[r.vehicle]
	nodes, times := make([]int, 2*gaps+1), make([]float64, 2*gaps)
	o := &outline{from: nodes[:gaps], to: nodes[1 : gaps+1], trip: nodes[gaps+1:], ready: times[:gaps], due: times[gaps:]}
	r.outline = o
	depot := p.in.DepotNode(v.Start)
	opens, _ := p.in.Node(depot).Hours()
	if left := p.departed(r.forerunner); left != nil {
		opens = max(opens, *left)
	}
	o.from[0], o.to[gaps-1], o.trips = depot, nowhere, make([]tripLoad, 1)
	o.ready[0], o.due[gaps-1] = max(opens, v.Shift.Earliest), v.Shift.Latest
	if !v.Open {
		o.to[gaps-1] = p.in.DepotNode(v.End)
		_, closes := p.in.Node(o.to[gaps-1]).Hours()
		o.due[gaps-1] = min(closes, v.Shift.Latest)
	}
	for k, node := range r.path {
		o.add(p, k, node, depot)
	}
	if r.isEmpty() {
		return o
	}
	for k := gaps - 1; k >= 0; k-- {
		o.length += p.distance(o.from[k], o.to[k])
		travel := p.travel(o.from[k], o.to[k])
		if o.busy += travel; k == 0 {
			break
		}
		_, closes, work := p.visit(r.path[k-1], v)
		o.busy += work
		o.ready[k], o.due[k-1] = travel, min(closes, o.due[k]-travel-work)
	}
	travel := p.travel(depot, o.to[0])
	for k, node := range r.path {
		opens, _, work := p.visit(node, v)
		o.ready[k+1], travel = max(o.ready[k]+travel, opens)+work, o.ready[k+1]
	}
	return o
}

func (o *outline) add(p *Planner, at, node, depot int) {
	if node == reload {
		o.to[at], o.trips = depot, append(o.trips, tripLoad{})
	} else {
		load := &o.trips[len(o.trips)-1]
		load.deliveries = load.deliveries.Plus(p.in.Nodes[node].Deliveries())
		load.pickups = load.pickups.Plus(p.in.Nodes[node].Pickups())
		o.to[at] = node
		o.stops++
	}
	if p.stops[node].served {
		o.firstFree = at + 1
	}
	o.trip[at+1] = len(o.trips) - 1
}

// visit returns when work at a stop or a reload can start, and how long it takes.
func (p *Planner) visit(node int, v *vrp.VehicleType) (opens, closes, work float64) {
	if node == reload {
		return 0, math.Inf(1), v.ReloadTime
	}
	return p.stops[node].opens, p.stops[node].closes, p.in.Nodes[node].Service
}

// holds reports whether a trip has room for a stop's amounts beside its own.
func (t *tripLoad) holds(node *vrp.Node, v *vrp.VehicleType, kinds int) bool {
	deliveries, pickups := node.Deliveries(), node.Pickups()
	for kind := range kinds {
		if max(t.deliveries[kind]+deliveries[kind], t.pickups[kind]+pickups[kind]) > v.Capacity[kind]+leeway {
			return false
		}
	}
	return true
}

// leeway is more than the checker's, since sums here are taken in another order.
const leeway = 10 * vrp.Tolerance

func (p *Planner) distance(from, to int) float64 {
	if to == nowhere {
		return 0
	}
	return p.in.Distance(from, to)
}

func (p *Planner) travel(from, to int) float64 {
	if to == nowhere {
		return 0
	}
	return p.in.TravelTime(from, to)
}

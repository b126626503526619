package subsets

import (
	"context"
	"math"

	"milkrun/solver/exact/internal/network"
	"milkrun/solver/internal/reach"
	"milkrun/solver/vrp"
)

// rules extends the labels of one vehicle type, by every rule of vrp.Evaluate.
type rules struct {
	in         *vrp.Instance
	vehicle    *reach.Vehicle
	sets       *stopSets
	start, end int // nodes
	width      int // of a use

	distance, travel     network.Table // between the stops and the two depots
	lengthHome, timeHome []float64     // the least that is left after the service at each stop
	suited               []bool
	windows              [][]vrp.Window // by node; never empty
	timed                bool
	countsDuration       bool

	aboard, harmlessPeak    vrp.Amounts // for the set being entered
	served, rested, atDepot use         // room to work in
}

func newRules(ctx context.Context, in *vrp.Instance, vehicle *reach.Vehicle, sets *stopSets) *rules {
	r := &rules{in: in, vehicle: vehicle, sets: sets, start: 0, end: len(in.Nodes), width: firstLoad + 2*in.Kinds()}
	nodes := make([]int, r.end+1)
	for stop := range r.end {
		nodes[stop] = stop
	}
	nodes[r.start], nodes[r.end] = in.DepotNode(vehicle.Start), in.DepotNode(vehicle.End)
	r.distance = network.NewTable(len(nodes), func(from, to int) float64 { return in.Distance(nodes[from], nodes[to]) })
	r.travel = network.NewTable(len(nodes), func(from, to int) float64 { return in.TravelTime(nodes[from], nodes[to]) })
	for _, node := range nodes {
		windows := in.Node(node).Windows()
		if windows == nil {
			windows = []vrp.Window{vrp.Always()}
		}
		r.windows = append(r.windows, windows)
	}
	r.lengthHome, r.timeHome = vehicle.Lengths(ctx).Home, vehicle.Times(ctx).Home
	for stop, demand := range reach.Demands(in) {
		r.suited = append(r.suited, vehicle.Suits(&demand))
		r.timeHome[stop] = max(0, r.timeHome[stop]*(1-1e-12)-in.Nodes[stop].Service)
	}
	r.countsDuration = vehicle.MaxRouteDuration > 0 || vehicle.TimeCost > 0
	r.timed = r.countsDuration || in.HasWindows() || vehicle.Shift != vrp.Always() || vehicle.Break != nil
	r.served, r.rested, r.atDepot = make(use, r.width), make(use, r.width), make(use, r.width)
	return r
}

// departures returns the first labels: one that leaves when it can and, with a break, one that leaves
// once the window for it has closed.
func (r *rules) departures() (uses []use) {
	v, hours := r.vehicle, r.windows[r.start][0]
	_, ends := v.Hours(0)
	leave := func(earliest, owes float64) {
		if reach.Exceeds(earliest, hours.Latest) || math.IsInf(earliest, 1) {
			return
		}
		u, latest := make(use, r.width), hours.Latest
		u[ready], u[owesBreak] = earliest, owes
		// A route that leaves this late cannot take too long, so being able to leave later gains nothing.
		if v.TimeCost == 0 && v.MaxRouteDuration > 0 {
			latest = min(latest, reach.Ceiling(ends)-v.MaxRouteDuration)
		}
		if r.countsDuration {
			u[haste] = -max(latest, earliest)
		}
		uses = append(uses, u)
	}
	earliest := max(hours.Earliest, v.Shift.Earliest)
	if v.Break == nil {
		leave(earliest, 0)
		return uses
	}
	leave(earliest, 1)
	leave(max(earliest, v.Break.Window.Latest), 0)
	return uses
}

// enter prepares for labels that have served a set. A peak that leaves room for every other delivery
// is as good as any lower one, and counting those as it lets more labels be compared.
func (r *rules) enter(set int) {
	r.aboard = r.sets.aboard(set)
	for kind := range r.in.Kinds() {
		r.harmlessPeak[kind] = r.vehicle.Capacity[kind]*(1-1e-12) - r.sets.undelivered(set, kind)
	}
}

// serve passes on each way to go on to a stop: in each of its windows, with and without the break.
func (r *rules) serve(parent use, from, stop int, keep func(u use, rested bool)) {
	for _, window := range r.windows[stop] {
		u := r.served
		copy(u, parent)
		u[length] += r.distance[from][stop]
		if !r.load(u, stop) || reach.Exceeds(u[length]+r.lengthHome[stop], r.vehicle.LengthLimit()) {
			return
		}
		if !r.work(u, r.travel[from][stop], window, r.in.Nodes[stop].Service) || !r.canFinish(u, stop) {
			continue
		}
		if u[owesBreak] == 0 || !reach.Exceeds(u[ready], r.vehicle.Break.Window.Latest) {
			keep(u, false)
		}
		if u[owesBreak] == 1 {
			copy(r.rested, u)
			r.rested[owesBreak] = 0
			if r.work(r.rested, 0, r.vehicle.Break.Window, r.vehicle.Break.Duration) && r.canFinish(r.rested, stop) {
				keep(r.rested, true)
			}
		}
	}
}

func (r *rules) load(u use, stop int) bool {
	deliveries, pickups := r.in.Nodes[stop].Deliveries(), r.in.Nodes[stop].Pickups()
	for kind := range r.in.Kinds() {
		picked, peak := &u[firstLoad+2*kind], &u[firstLoad+2*kind+1]
		*picked += pickups[kind]
		*peak = max(*peak+deliveries[kind], *picked+r.aboard[kind], r.harmlessPeak[kind])
		if reach.Exceeds(*peak, r.vehicle.Capacity[kind]) {
			return false
		}
	}
	return true
}

func (r *rules) canFinish(u use, stop int) bool {
	if !r.timed {
		return true
	}
	ends := r.vehicle.Shift.Latest
	if !r.vehicle.Open {
		ends = min(ends, r.windows[r.end][0].Latest)
	}
	return !reach.Exceeds(u[ready]+r.timeHome[stop], ends) &&
		!reach.Exceeds(u[spent]+r.timeHome[stop], r.vehicle.DurationLimit())
}

// reload returns the use after driving back for another trip, or nil if that cannot be done.
func (r *rules) reload(parent use, from int) use {
	if int(parent[reloads])+1 >= r.vehicle.MaxTrips {
		return nil
	}
	u := r.atDepot
	copy(u, parent)
	clear(u[firstLoad:])
	u[reloads]++
	u[length] += r.distance[from][r.start]
	if !r.work(u, r.travel[from][r.start], r.windows[r.start][0], r.vehicle.ReloadTime) {
		return nil
	}
	return u
}

// finish returns the cost of ending a route after a stop, or +Inf if that breaks a rule.
func (r *rules) finish(parent use, last int) float64 {
	v, u := r.vehicle, r.atDepot
	copy(u, parent)
	done := vrp.Window{Latest: v.Shift.Latest}
	if u[owesBreak] == 1 {
		done.Latest = min(done.Latest, v.Break.Window.Latest)
	}
	if !v.Open {
		u[length] += r.distance[last][r.end]
	}
	onTime := (v.Open || r.work(u, r.travel[last][r.end], r.windows[r.end][0], 0)) && r.work(u, 0, done, 0)
	if !onTime || reach.Exceeds(u[length], v.LengthLimit()) || reach.Exceeds(u[spent], v.DurationLimit()) {
		return math.Inf(1)
	}
	return v.Cost(u[length], u[spent])
}

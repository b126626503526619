package anneal

import "slices"

// tripOf returns the positions of the stops of the trip that leg k belongs to: from first, up to end.
func (p *Problem) tripOf(r *route, k int) (first, end int) {
	first, end = k+1, k+1
	for !p.isDepot(r.nodes[first-1]) {
		first--
	}
	for !p.isDepot(r.nodes[end]) {
		end++
	}
	return first, end
}

// moveTrip moves a random trip to another place in any vehicle's day, or swaps it for the trip there.
func (a *Annealer) moveTrip() bool {
	at := a.places[a.randomNode()]
	if at == nowhere {
		return false
	}
	x, y := a.edit(at.slot), a.edit(int32(a.random.below(len(a.routes))))
	xFirst, xEnd := a.tripOf(x, int(at.position))
	a.scratch = append(a.scratch[:0], x.nodes[xFirst:xEnd]...)
	if x != y && (y.trips == y.vehicle.MaxTrips || a.random.below(2) == 0) {
		yFirst, yEnd := a.tripOf(y, a.random.below(len(y.legs)))
		x.nodes = slices.Replace(x.nodes, xFirst, xEnd, y.nodes[yFirst:yEnd]...)
		y.nodes = slices.Replace(y.nodes, yFirst, yEnd, a.scratch...)
	} else {
		x.nodes = slices.Delete(x.nodes, xFirst, xEnd)
		first, end := a.tripOf(y, a.random.below(len(y.nodes)-1))
		if a.scratch = append(a.scratch, y.nodes[0]); a.random.below(2) == 0 {
			y.nodes = slices.Insert(y.nodes, first, a.scratch...)
		} else {
			y.nodes = slices.Insert(y.nodes, end+1, a.scratch...)
		}
	}
	a.rebuild(x)
	a.rebuild(y)
	return true
}

// mergeTrips drops the reload next to a gap. Insertions can put one back where it is needed.
func (a *Annealer) mergeTrips(at gap) {
	r := a.routes[at.slot]
	if r.trips < 2 {
		return
	}
	first, reload := a.tripOf(r, at.leg)
	if reload == len(r.legs) || first > 1 && a.random.below(2) == 0 {
		reload = first - 1
	}
	a.cut(r, reload, 1)
	a.measureCompound(r)
	a.reprice(r)
}

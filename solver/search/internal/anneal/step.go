package anneal

import (
	"math"

	"milkrun/solver/search/internal/rules"
	"milkrun/solver/vrp"
)

// style is how one step ruins and recreates. It is drawn anew for each.
type style struct {
	blinkRate     float64        // how often the best place for a node is passed over
	eagerness     float64        // an optional node is served for up to this multiple of its skip cost
	opens         *rules.Vehicle // the only type that a new route may have, or nil
	lateWindows   bool
	wholeSites    bool
	wholeRoute    bool
	partialGroups int // above 0, it picks the node of a large group that stays in place
}

func (a *Annealer) step(temperature float64) {
	allowance := -temperature * math.Log(1-a.random.unit())
	if !a.rearrange(allowance) && !a.ruinAndRecreate(allowance) || a.change >= allowance {
		a.rollBack()
	} else if a.commit() {
		a.noteIfCheapest()
	}
}

// rearrange tries the moves that insertions could not make, and reports whether it made an edit.
func (a *Annealer) rearrange(allowance float64) bool {
	const relinkTries, tripShare, vehicleShare = 2, 0.08, 0.03
	if a.Features != 0 && len(a.routes) > 0 {
		switch draw := a.random.unit(); {
		case draw < tripShare && a.Has(vrp.SeveralTrips):
			return a.moveTrip()
		case draw > 1-vehicleShare && a.Has(vrp.SeveralTypes):
			return a.changeVehicle(int32(a.random.below(len(a.routes))), int32(a.random.below(len(a.routes))))
		}
	}
	for range relinkTries {
		if a.relink(allowance) {
			return true
		}
	}
	return false
}

func (a *Annealer) ruinAndRecreate(allowance float64) bool {
	const carelessShare = 0.02
	a.drawStyle()
	a.ruin()
	limit := allowance
	if len(a.gaps) > 0 {
		a.reshapeRuins()
	}
	// Now and then the step is seen through, and carelessly: where a detour is shorter than the
	// direct leg, a dear insertion can be made good by the next.
	if a.random.unit() < carelessShare {
		limit, a.style.blinkRate = math.Inf(1), 0.3*a.random.unit()
	}
	if a.forbidden() || !a.recreate(limit) {
		return false
	}
	a.refitTouched()
	return true
}

func (a *Annealer) drawStyle() {
	const usualBlinkRate, siteShare, eagerShare, routeShare, oneTypeShare = 0.01, 0.6, 0.3, 0.01, 0.3
	a.style = style{blinkRate: usualBlinkRate, eagerness: 1}
	a.style.wholeSites = a.crowded && a.random.unit() < siteShare
	if a.Features == 0 {
		return
	}
	a.style.lateWindows = a.random.below(2) == 0
	a.style.wholeRoute = a.random.unit() < routeShare
	a.style.partialGroups = a.random.below(2) * a.random.below(indexMask)
	if a.random.unit() < eagerShare {
		a.style.eagerness = 1 / (1 - a.random.unit())
	}
	if a.random.unit() < oneTypeShare {
		a.style.opens = a.randomVehicle()
	}
}

// reshapeRuins at times makes a larger change to the routes just ruined, while they have room for it.
func (a *Annealer) reshapeRuins() {
	const crossShare, reverseShare, mergeShare, vehicleShare, splitShare, refitShare = 0.2, 0.03, 0.1, 0.08, 0.03, 0.3
	draw, first := a.random.unit(), a.gaps[0]
	drawn := func(share float64) bool {
		draw -= share
		return draw < 0 && draw >= -share
	}
	switch {
	case drawn(crossShare):
		a.crossAtGaps()
	case drawn(reverseShare) && !a.EitherWay && !a.Has(vrp.ShipmentPairs):
		a.reverseTrip(first)
	case a.Features == 0:
	case drawn(mergeShare) && a.Has(vrp.SeveralTrips):
		a.mergeTrips(first)
	case drawn(vehicleShare) && a.Has(vrp.SeveralTypes):
		a.changeVehicle(first.slot, a.gaps[a.random.below(len(a.gaps))].slot)
	case drawn(splitShare) && a.Has(vrp.SeveralTypes|vrp.VehicleCosts):
		a.split(first)
	case drawn(refitShare):
		a.refitTouched()
	}
}

// Package export writes a result for people and for other tools.
package export

import (
	"math"
	"slices"

	"milkrun/internal/plans"
	"milkrun/solver/format/internal/review"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// report is a result laid out for any export, so that they all tell the same day.
type report struct {
	vrp.Result
	in          *vrp.Instance
	days        []*day // one for each route
	shipmentsAt map[int][]vrp.Shipment
	leftOut     map[int]string // why, by stop

	priced    bool // a plan's cost is not simply its length
	timed     bool // a route's time says more than its length does
	inMinutes bool
	noRoad    float64 // the least length that stands for no road
	misfits   int     // stops that must be served, and are left out of a plan of what fits
}

// day is a route with what its vehicle does along it.
type day struct {
	vrp.Route
	number                    int
	vehicle                   vrp.VehicleType
	visits                    []visit
	delivered, pickedUp, peak vrp.Amounts
	waiting                   float64
}

// visit is one line of a driver's list.
type visit struct {
	vrp.Visit
	distance         float64     // from the start
	delivery, pickup vrp.Amounts // with the stop's shipments
	loading          int         // when its delivery goes on board, counted from 1 on each trip
}

func newReport(in *vrp.Instance, result vrp.Result) *report {
	r := &report{Result: result, in: in, shipmentsAt: map[int][]vrp.Shipment{}, leftOut: map[int]string{}}
	for _, shipment := range in.Shipments {
		r.shipmentsAt[shipment.From] = append(r.shipmentsAt[shipment.From], shipment)
		r.shipmentsAt[shipment.To] = append(r.shipmentsAt[shipment.To], shipment)
	}
	for _, reason := range result.LeftOut {
		for _, stop := range reason.Stops {
			r.leftOut[stop] = reason.Message
		}
	}
	for _, stop := range result.Unserved {
		if r.isMisfit(stop) {
			r.misfits++
		}
	}
	r.inMinutes, r.noRoad = text.InMinutes(in), review.NoRoadFrom(in.Distances)
	r.priced = in.Features().Has(vrp.VehicleCosts)
	r.timed = in.Durations != nil || in.HasWindows() || in.Features().Has(vrp.Shifts|vrp.Breaks) ||
		slices.ContainsFunc(in.VehicleTypes(), func(t vrp.VehicleType) bool { return t.MaxRouteDuration+t.TimeCost > 0 })
	for stop := 1; stop <= in.Stops(); stop++ {
		r.priced = r.priced || in.Nodes[stop].Optional && !r.isMisfit(stop)
		r.timed = r.timed || in.Nodes[stop].Service > 0
	}
	for k, route := range result.Routes {
		r.days = append(r.days, r.follow(route, plans.Number(result.Routes, k)))
	}
	return r
}

func (r *report) isMisfit(stop int) bool {
	return r.in.WhatFitsCost > 0 && r.in.Nodes[stop].SkipCost == r.in.WhatFitsCost
}

func (r *report) follow(route vrp.Route, number int) *day {
	d := &day{Route: route, number: number, vehicle: r.in.VehicleOf(route.Planned())}
	distance := 0.0
	for _, planned := range r.in.Visits(route.Planned()) {
		distance += planned.Leg
		v := visit{Visit: planned, distance: distance}
		switch v.Kind {
		case vrp.Serving:
			v.delivery, v.pickup = r.handled(v.Node)
		case vrp.Returning:
			v.Load = vrp.Amounts{}
		case vrp.Leaving, vrp.Resting, vrp.Reloading:
		}
		d.delivered, d.pickedUp, d.waiting = d.delivered.Plus(v.delivery), d.pickedUp.Plus(v.pickup), d.waiting+v.wait()
		for kind, load := range v.Load {
			d.peak[kind] = max(d.peak[kind], load)
		}
		d.visits = append(d.visits, v)
	}
	r.numberLoads(d)
	return d
}

// handled returns what comes off a vehicle at a stop, and what goes on.
func (r *report) handled(stop int) (delivery, pickup vrp.Amounts) {
	delivery, pickup = r.in.Nodes[stop].Deliveries(), r.in.Nodes[stop].Pickups()
	for _, shipment := range r.shipmentsAt[stop] {
		if shipment.To == stop {
			delivery = delivery.Plus(shipment.Amount)
		} else {
			pickup = pickup.Plus(shipment.Amount)
		}
	}
	return delivery, pickup
}

func (v visit) wait() float64 {
	if v.Start-v.Arrival <= vrp.Tolerance {
		return 0
	}
	return v.Start - v.Arrival
}

// name returns "Route 2", with its driver and the vehicle's type if they have names.
func (d *day) name() string { return plans.Title(d.number, d.Route) }

func (r *report) totalLength() (length float64) {
	for _, route := range r.Routes {
		length += route.Length
	}
	return length
}

// totalCost leaves out the stand-in cost of the stops that do not fit.
func (r *report) totalCost() float64 {
	if r.misfits == 0 {
		return *r.Cost
	}
	cost := 0.0
	for _, route := range r.Routes {
		cost += route.Cost
	}
	for _, stop := range r.Unserved {
		if !r.isMisfit(stop) {
			cost += r.in.Nodes[stop].SkipCost
		}
	}
	return cost
}

// bound returns the lower bound if there is one, and it is about the cost that is shown.
func (r *report) bound() (bound float64, known bool) {
	if r.LowerBound == nil || r.misfits > 0 {
		return 0, false
	}
	return *r.LowerBound, true
}

// rounded keeps the six decimals that comparisons go by.
func rounded(value float64) float64 { return math.Round(value*1e6) / 1e6 }

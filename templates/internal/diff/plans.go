package diff

import (
	"slices"

	"milkrun/solver/vrp"
)

// Plans is how a second plan differs from a first. Routes are counted from 0.
type Plans struct {
	// Partner holds, for each route of the second plan, the route of the first that it continues, or None.
	Partner []int
	// Moved lists the stops that changed route.
	Moved []Move
	// Reversed lists the routes of the second plan that are their partners driven the other way.
	Reversed []int
	// Dropped legs are in the first plan only, and Added legs in the second only, each in its own
	// instance's numbers. A leg is the same leg in either direction.
	Dropped, Added []Leg
}

// Move is a stop, by its number in the second instance, that went from a route of the first plan to
// one of the second.
type Move struct{ Stop, From, To int }

// Leg joins two nodes.
type Leg struct{ From, To int }

// Compare finds the differences between valid plans of the instances that stops pairs.
func Compare(a, b vrp.Plan, stops Stops) Plans {
	d := Plans{Partner: pairRoutes(a, b, stops), Dropped: legsOnlyIn(a, b, stops.InB), Added: legsOnlyIn(b, a, stops.InA)}
	inA := routeOf(a, len(stops.InB))
	for r, route := range b {
		var backwards []int
		for _, stop := range route {
			old := stops.InA[stop]
			backwards = append(backwards, old)
			if old != None && inA[old] != None && inA[old] != d.Partner[r] {
				d.Moved = append(d.Moved, Move{Stop: stop, From: inA[old], To: r})
			}
		}
		slices.Reverse(backwards)
		if len(route) > 1 && d.Partner[r] != None && slices.Equal(backwards, a[d.Partner[r]]) {
			d.Reversed = append(d.Reversed, r)
		}
	}
	return d
}

func legsOnlyIn(plan, other vrp.Plan, inOther []int) (only []Leg) {
	known := map[Leg]bool{}
	for _, leg := range legs(other) {
		known[leg], known[Leg{leg.To, leg.From}] = true, true
	}
	for _, leg := range legs(plan) {
		if !known[Leg{inOther[leg.From], inOther[leg.To]}] {
			only = append(only, leg)
		}
	}
	return only
}

// legs lists the way out to a lone stop and the way back as one.
func legs(plan vrp.Plan) (all []Leg) {
	for _, route := range plan {
		at := 0
		for _, stop := range route {
			all, at = append(all, Leg{at, stop}), stop
		}
		if len(route) > 1 {
			all = append(all, Leg{at, 0})
		}
	}
	return all
}

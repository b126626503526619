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
	// Reassigned lists those that have another type of vehicle than their partners.
	Reassigned []int
	// Dropped legs are in the first plan only, and Added legs in the second only, each in its own
	// instance's numbers. A leg is the same leg in either direction.
	Dropped, Added []Leg
}

// Move is a stop, by its number in the second instance, that went from a route of the first plan to
// one of the second. Where a plan leaves it out, its route is None.
type Move struct{ Stop, From, To int }

// Leg joins two nodes.
type Leg struct{ From, To int }

// Compare finds the differences between valid plans of the instances that stops pairs. It pairs the
// routes so that as many stops as possible stay on theirs.
func Compare(a, b vrp.FleetPlan, stops Stops) Plans {
	return compare(a, b, stops, pairRoutes(a.Stops(), b.Stops(), stops))
}

// CompareInPlace is Compare for plans whose routes belong together by their places in the lists.
func CompareInPlace(a, b vrp.FleetPlan, stops Stops) Plans {
	partner := unpaired(len(b))
	for r := range min(len(a), len(b)) {
		if len(a[r].Stops) > 0 && len(b[r].Stops) > 0 {
			partner[r] = r
		}
	}
	return compare(a, b, stops, partner)
}

func compare(a, b vrp.FleetPlan, stops Stops, partner []int) Plans {
	legsA, legsB := legs(stops.A, a), legs(stops.B, b)
	d := Plans{
		Partner: partner,
		Dropped: legsOnlyIn(legsA, legsB, stops.InB),
		Added:   legsOnlyIn(legsB, legsA, stops.InA),
	}
	inA, inB := routeOf(a.Stops(), len(stops.InB)), routeOf(b.Stops(), len(stops.InA))
	for r, route := range b {
		var backwards []int
		for _, stop := range route.Stops {
			old := stops.InA[stop]
			backwards = append(backwards, old)
			if old != None && (inA[old] == None || inA[old] != d.Partner[r]) {
				d.Moved = append(d.Moved, Move{Stop: stop, From: inA[old], To: r})
			}
		}
		if d.Partner[r] == None {
			continue
		}
		earlier := a[d.Partner[r]]
		slices.Reverse(backwards)
		if len(backwards) > 1 && slices.Equal(backwards, earlier.Stops) {
			d.Reversed = append(d.Reversed, r)
		}
		if earlier.Vehicle != "" && route.Vehicle != "" && earlier.Vehicle != route.Vehicle {
			d.Reassigned = append(d.Reassigned, r)
		}
	}
	for stop, old := range stops.InA {
		if old != None && inB[stop] == None && inA[old] != None {
			d.Moved = append(d.Moved, Move{Stop: stop, From: inA[old], To: None})
		}
	}
	return d
}

func legsOnlyIn(own, other []Leg, inOther []int) (only []Leg) {
	known := map[Leg]bool{}
	for _, leg := range other {
		known[leg], known[Leg{leg.To, leg.From}] = true, true
	}
	for _, leg := range own {
		if !known[Leg{inOther[leg.From], inOther[leg.To]}] {
			only = append(only, leg)
		}
	}
	return only
}

// legs lists the way out to a lone stop and the way back as one.
func legs(in *vrp.Instance, plan vrp.FleetPlan) (all []Leg) {
	for _, route := range plan {
		path := in.Path(route)
		for k := 1; k < len(path); k++ {
			if k < 2 || path[k] != path[k-2] {
				all = append(all, Leg{path[k-1], path[k]})
			}
		}
	}
	return all
}

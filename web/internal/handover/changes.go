package handover

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"milkrun/db"
	"milkrun/internal/bidi"
	"milkrun/internal/plans"
	"milkrun/solver/vrp"
	"milkrun/templates/ui"
)

// noticeable is how many minutes a time must move for the driver to be told.
const noticeable = 5

// comparison holds two plans against each other.
type comparison struct {
	before, after Plan
	now, was      []int // each stop's number in the other plan's instance, or 0
	routeNow      []int // the number of the route that serves each stop of the later plan, or 0
}

func newComparison(before, after Plan) comparison {
	c := comparison{before: before, after: after, now: Counterparts(before.Instance, after.Instance)}
	c.was, c.routeNow = make([]int, len(after.Instance.Nodes)), make([]int, len(after.Instance.Nodes))
	for old, stop := range c.now {
		if stop != 0 {
			c.was[stop] = old
		}
	}
	for r, route := range after.Routes {
		for _, stop := range route.Stops {
			c.routeNow[stop] = plans.Number(after.Routes, r)
		}
	}
	return c
}

// changes lists how a route differs from an earlier one. Each is given by its index, or -1 for none.
func (c comparison) changes(oldIndex, index int) (changes []db.RouteChange) {
	var old, route vrp.Route
	if oldIndex >= 0 {
		old = c.before.Routes[oldIndex]
	}
	if index >= 0 {
		route = c.after.Routes[index]
	}
	oldPlace := map[int]int{}
	for place, stop := range old.Stops {
		oldPlace[stop] = place
	}
	var kept [][2]int // the place of each stop that stays, before and after
	for place, stop := range route.Stops {
		name := c.after.Instance.NodeLabel(stop)
		if before, stays := oldPlace[c.was[stop]]; !stays {
			changes = append(changes, db.RouteChange{Text: fmt.Sprintf("%s is new, as stop %d.", name, place+1), Stop: stop, IsNew: true})
		} else if kept = append(kept, [2]int{before, place}); len(c.edits(stop)) > 0 {
			changes = append(changes, db.RouteChange{Text: name + ": " + strings.Join(c.edits(stop), "; ") + ".", Stop: stop})
		}
		delete(oldPlace, c.was[stop])
	}
	for _, stop := range old.Stops {
		if _, gone := oldPlace[stop]; gone {
			changes = append(changes, db.RouteChange{Text: c.fate(stop)})
		}
	}
	if oldIndex < 0 || index < 0 {
		return changes
	}
	if number := plans.Number(c.after.Routes, index); number != plans.Number(c.before.Routes, oldIndex) {
		changes = append(changes, db.RouteChange{Text: fmt.Sprintf("This is now route %d.", number)})
	}
	for _, text := range slices.Concat(c.courseChanges(old, route, kept), c.timeChanges(old, route, kept)) {
		changes = append(changes, db.RouteChange{Text: text})
	}
	return changes
}

// fate says what became of a stop that has left a route.
func (c comparison) fate(old int) string {
	name := c.before.Instance.NodeLabel(old)
	if number := c.routeNow[c.now[old]]; number != 0 {
		return fmt.Sprintf("%s has gone to route %d.", name, number)
	}
	return name + " is no longer on your route."
}

// edits lists what differs about a stop that is in both instances.
func (c comparison) edits(stop int) (edits []string) {
	before, after := c.before.Instance, c.after.Instance
	old, node := &before.Nodes[c.was[stop]], &after.Nodes[stop]
	amounts := func(verb string, was, now vrp.Amounts) {
		if oldText, text := ui.AmountsText(before, was), ui.AmountsText(after, now); text != oldText {
			edits = append(edits, fmt.Sprintf("%s %s, was %s", verb, text, oldText))
		}
	}
	amounts("drop", old.Deliveries(), node.Deliveries())
	amounts("collect", old.Pickups(), node.Pickups())
	for _, edit := range []struct {
		made bool
		text string
	}{
		{old.Name != node.Name && old.Name != "", "was called " + bidi.Isolate(old.Name)},
		{old.Address != node.Address || old.X != node.X || old.Y != node.Y, "new address"},
		{!slices.Equal(old.Windows(), node.Windows()), "new opening times"},
		{old.Phone != node.Phone, "new phone number"},
		{old.Order != node.Order, "new order number"},
		{old.Notes != node.Notes || !slices.Equal(old.DetailList(), node.DetailList()), "new notes"},
		{!slices.Equal(shipmentsAt(before, c.was[stop]), shipmentsAt(after, stop)), "other goods for or from another stop"},
	} {
		if edit.made {
			edits = append(edits, edit.text)
		}
	}
	return edits
}

// shipmentsAt words a stop's shipments, so that those of two instances can be compared.
func shipmentsAt(in *vrp.Instance, stop int) (shipments []string) {
	for _, s := range in.Shipments {
		if s.From == stop || s.To == stop {
			shipments = append(shipments, fmt.Sprint(in.NodeName(s.From), in.NodeName(s.To), s.Amount))
		}
	}
	slices.Sort(shipments)
	return shipments
}

// courseChanges tells of another order, vehicle, depot or reload.
func (c comparison) courseChanges(old, route vrp.Route, kept [][2]int) (texts []string) {
	if !slices.IsSortedFunc(kept, func(a, b [2]int) int { return a[0] - b[0] }) {
		texts = append(texts, "The stops are in a new order.")
	}
	if route.Vehicle != old.Vehicle && route.Vehicle != "" && old.Vehicle != "" {
		texts = append(texts, fmt.Sprintf("The vehicle is %s, was %s.", bidi.Isolate(route.Vehicle), bidi.Isolate(old.Vehicle)))
	}
	depot := func(in *vrp.Instance, route vrp.Route) string {
		return in.NodeLabel(in.DepotNode(in.VehicleOf(route.Planned()).Start))
	}
	if was, now := depot(c.before.Instance, old), depot(c.after.Instance, route); now != was {
		texts = append(texts, fmt.Sprintf("Start from %s, was %s.", now, was))
	}
	trip := func(route vrp.Route, place int) int {
		reloadsBefore, _ := slices.BinarySearch(route.Reloads, place+1)
		return reloadsBefore
	}
	otherTrip := func(places [2]int) bool { return trip(old, places[0]) != trip(route, places[1]) }
	if len(route.Reloads) != len(old.Reloads) || slices.ContainsFunc(kept, otherTrip) {
		texts = append(texts, "The trips have changed: see the loading list.")
	}
	return texts
}

// timeChanges tells of times that have moved, where they are times of day.
func (c comparison) timeChanges(old, route vrp.Route, kept [][2]int) (texts []string) {
	in := c.after.Instance
	if !in.ClockTimes || !c.before.Instance.ClockTimes {
		return nil
	}
	if was, now := in.FormatTime(old.Times[0]), in.FormatTime(route.Times[0]); now != was {
		texts = append(texts, fmt.Sprintf("Leave at %s, was %s.", now, was))
	}
	moved, most := 0, 0.0
	for _, places := range kept {
		if shift := math.Abs(route.Times[places[1]+1] - old.Times[places[0]+1]); shift >= noticeable {
			moved, most = moved+1, max(most, shift)
		}
	}
	if moved > 0 {
		texts = append(texts, fmt.Sprintf("Times have moved at %s, by up to %s.", ui.Count(moved, "stop"), ui.Duration(in, most)))
	}
	switch {
	case route.BreakAfter == 0 && old.BreakAfter > 0:
		texts = append(texts, "No break is due any more.")
	case route.BreakAfter > 0 && math.Abs(route.BreakTime-old.BreakTime) >= noticeable:
		texts = append(texts, "The break is at "+in.FormatTime(route.BreakTime)+".")
	}
	return texts
}

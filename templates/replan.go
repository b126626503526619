package templates

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"milkrun/internal/bidi"
	"milkrun/solver/vrp"
	"milkrun/templates/ui"
)

// Following is a plan that the next one is to follow.
type Following struct {
	Run Run
	// Served counts its stops that are done, and Locked its locked routes.
	Served, Locked int
}

var replanChoices = []explained{
	{string(vrp.KeepOrder), "Fit the changes in", "Every stop keeps its vehicle and order, if it can."},
	{string(vrp.FewMoves), "Improve, but move few", "A stop moves only for a clear saving."},
	{string(vrp.Afresh), "Start afresh", "The best plan, however many stops move."},
}

// ReplanPanel says how a run's plan differs from the one before, and offers the ways to change it.
type ReplanPanel struct {
	Run
	Instance *vrp.Instance
	Result   vrp.Result
	// Asked is how the run was told to follow its parent's plan, if it was.
	Asked vrp.Replan
	// Previous is the plan that it was to follow.
	Previous vrp.Previous
	// ArrivalsBefore has the times of day of the parent's plan, by this one's stop numbers.
	ArrivalsBefore map[int]float64
	// OffersSetup is set unless a set-up is saved for lists like this one.
	OffersSetup bool
}

// shownMoves is how many lines stand open, and listedMoves how many there are at most.
const shownMoves, listedMoves = 6, 300

// hasNews is false for a run that only went on from its parent and moved nothing.
func (p ReplanPanel) hasNews() bool {
	changes := p.Result.Changes
	return changes != nil && (p.Asked != "" || len(changes.Moved)+len(changes.Added) > 0)
}

func (p ReplanPanel) title() string {
	moved := "no stop"
	if count := len(p.Result.Changes.Moved); count > 0 {
		moved = ui.Count(count, "stop")
	}
	switch p.Asked {
	case vrp.KeepOrder:
		return "Changes fitted in: " + moved + " had to move"
	case vrp.FewMoves:
		return "Re-planned with few moves: " + moved + " moved"
	case vrp.Afresh:
		return "Planned afresh: " + moved + " moved"
	}
	return "Since the plan before, " + moved + " moved"
}

// routeNames words each route by its number, with its driver if it has one.
func (p ReplanPanel) routeNames() func(number int) string {
	drivers := map[int]string{}
	for _, route := range p.Previous {
		drivers[route.Number] = route.Driver
	}
	for _, route := range p.Result.Routes {
		drivers[route.Number] = route.Driver
	}
	return func(number int) string {
		if drivers[number] == "" {
			return fmt.Sprint("route ", number)
		}
		return fmt.Sprintf("route %d (%s)", number, bidi.Isolate(drivers[number]))
	}
}

// moves lists the stops that moved, the new ones, and then those that are only served at another time.
func (p ReplanPanel) moves() (lines []stopChange) {
	named, changes, listed := p.routeNames(), p.Result.Changes, map[int]bool{}
	shifts := arrivalShifts{in: p.Instance, before: p.ArrivalsBefore, now: Arrivals(p.Result.Routes)}
	list := func(stop int, what string) {
		if !listed[stop] {
			what = strings.TrimSpace(what + " " + shifts.text(stop))
			lines, listed[stop] = append(lines, stopChange{stop: stop, name: p.Instance.NodeName(stop), what: what}), true
		}
	}
	for _, move := range changes.Moved {
		switch move.To {
		case 0:
			list(move.Stop, "left out, and was on "+named(move.From))
		case move.From:
			list(move.Stop, "changed places within "+named(move.To))
		default:
			list(move.Stop, named(move.From)+" → "+named(move.To))
		}
	}
	for _, route := range p.Result.Routes {
		for _, stop := range route.Stops {
			if _, added := slices.BinarySearch(changes.Added, stop); added {
				list(stop, "added to "+named(route.Number))
			}
		}
	}
	for _, stop := range shifts.notable() {
		list(stop, "is now")
	}
	return lines
}

// handovers names the routes that have another driver than in the plan before.
func (p ReplanPanel) handovers() (lines []string) {
	for _, route := range p.Result.Routes {
		k := slices.IndexFunc(p.Previous, func(old vrp.PreviousRoute) bool { return old.Number == route.Number })
		if k >= 0 && route.Driver != "" && !slices.Contains([]string{"", route.Driver}, p.Previous[k].Driver) {
			lines = append(lines, fmt.Sprintf("%s takes over route %d from %s.", bidi.Isolate(route.Driver), route.Number, bidi.Isolate(p.Previous[k].Driver)))
		}
	}
	return lines
}

func (p ReplanPanel) cautions() []string {
	var lines []string
	for _, route := range p.Previous {
		if route.Unlocked != "" {
			lines = append(lines, route.Unlocked)
		}
	}
	if changes := p.Result.Changes; changes != nil && len(changes.NotAboard) > 0 {
		lines = append(lines, "A vehicle has already left without the goods for "+someStops(p.Instance, changes.NotAboard)+".")
	}
	return lines
}

func (p ReplanPanel) served() (count int) {
	for _, route := range p.Result.Routes {
		count += route.Served
	}
	return count
}

// saving returns by how much a fresh plan would be better. It is not known where the figures are
// stand-in costs.
func (p ReplanPanel) saving() (amount float64, known bool) {
	fresh := p.Result.Changes.FreshCost
	if fresh == nil || misfits(p.Instance, p.Result.Unserved) > 0 {
		return 0, false
	}
	return max(*p.Result.Cost-*fresh, 0), true
}

func (p ReplanPanel) keptSteady() bool { return p.Asked == vrp.KeepOrder || p.Asked == vrp.FewMoves }

// mayGain reports whether a less steady plan could be a better one.
func (p ReplanPanel) mayGain() bool {
	amount, known := p.saving()
	return p.keptSteady() && (!known || amount > vrp.Tolerance || p.Instance.EvenWorkloads)
}

func (p ReplanPanel) savingShare(amount float64) string {
	return ui.Number(math.Round(1000*amount / *p.Result.Cost)/10) + "%"
}

// someStops names the first few of some stops.
func someStops(in *vrp.Instance, stops []int) string {
	const room = 8
	var names []string
	for _, stop := range stops[:min(len(stops), room)] {
		names = append(names, in.NodeLabel(stop))
	}
	if more := len(stops) - room; more > 0 {
		return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), more)
	}
	return strings.Join(names, ", ")
}

package templates

import (
	"fmt"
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
	// Released names the parent's locks that could not hold.
	Released []string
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

// moves lists the stops that moved, and then the new ones.
func (p ReplanPanel) moves() (lines []stopChange) {
	named, changes := p.routeNames(), p.Result.Changes
	for _, move := range changes.Moved {
		what := named(move.From) + " → " + named(move.To)
		if move.To == 0 {
			what = "left out, and was on " + named(move.From)
		} else if move.To == move.From {
			what = "at another place in " + named(move.To)
		}
		lines = append(lines, stopChange{stop: move.Stop, name: p.Instance.NodeName(move.Stop), what: what})
	}
	for _, route := range p.Result.Routes {
		for _, stop := range route.Stops {
			if _, added := slices.BinarySearch(changes.Added, stop); added {
				lines = append(lines, stopChange{stop: stop, name: p.Instance.NodeName(stop), what: "added to " + named(route.Number)})
			}
		}
	}
	return lines
}

func (p ReplanPanel) cautions() []string {
	lines := slices.Clone(p.Released)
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

func (p ReplanPanel) savingShare(amount float64) string { return ui.Gap(100 * amount / *p.Result.Cost) }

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

package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"milkrun/internal/bidi"
	"milkrun/solver/format"
	"milkrun/solver/replan"
	"milkrun/solver/vrp"
)

// givenPlan is a plan from a file, which may have been made for another version of the list.
type givenPlan struct {
	format.PlanFile
	path string
}

func readPlan(cmd *cobra.Command, path string, in *vrp.Instance) (givenPlan, error) {
	data, err := readFile(cmd, path)
	if err != nil {
		return givenPlan{}, err
	}
	file, err := format.ReadPlanFile(data, in)
	return givenPlan{file, path}, badFile(path, err)
}

// route finds a route by its number.
func (p givenPlan) route(flag string, number int) (*vrp.PreviousRoute, error) {
	var numbers []string
	for k := range p.Routes {
		if p.Routes[k].Number == number {
			return &p.Routes[k], nil
		}
		numbers = append(numbers, fmt.Sprint(p.Routes[k].Number))
	}
	has := someOf(numbers)
	if slices.EqualFunc(p.Routes, p.Routes.Plan().Previous(), func(a, b vrp.PreviousRoute) bool { return a.Number == b.Number }) {
		has = fmt.Sprint("1 to ", len(p.Routes))
	}
	return nil, badInput(fmt.Errorf("%s: there is no route %d; %s has routes %s", flag, number, inputName(p.path), has))
}

// in returns the routes in an instance's numbers, and notes how its list differs from the plan's.
func (p givenPlan) in(cmd *cobra.Command, in *vrp.Instance) vrp.Previous {
	if p.StopKeys == nil {
		if measured := vrp.EvaluateFleet(in, p.Routes.Plan()); p.Length > 0 && math.Abs(measured.Length-p.Length) > 1e-3*p.Length {
			printNotes(cmd, inputName(p.path), []string{fmt.Sprintf(
				"it does not name its stops, so they are taken by position. That gives a length of %s, and the file says %s.",
				vrp.FormatNumber(measured.Length), vrp.FormatNumber(p.Length))})
		}
		return p.Routes
	}
	keys := in.StopKeys()
	if slices.Equal(keys, p.StopKeys) {
		return p.Routes
	}
	match := replan.MatchStops(p.StopKeys, keys)
	carried, _ := replan.Carry(p.Routes, match, in) // the result says which locks were released
	printNotes(cmd, inputName(p.path), p.differences(match, in))
	return carried
}

func (p givenPlan) differences(match replan.Match, in *vrp.Instance) []string {
	notes := []string{"it was made for another version of the list, so its stops are matched by order number or else by name."}
	note := func(what string, stops []int, name func(stop int) string) {
		names := make([]string, len(stops))
		for k, stop := range stops {
			names[k] = name(stop)
		}
		if len(names) > 0 {
			notes = append(notes, what+": "+someOf(names)+".")
		}
	}
	note("new", match.Added, in.NodeLabel)
	note("dropped", match.Dropped, func(stop int) string {
		key := p.StopKeys[stop-1]
		return cmp.Or(bidi.Isolate(cmp.Or(key.Name, key.Order)), fmt.Sprint("its stop ", stop))
	})
	note("changed", match.Changed, in.NodeLabel)
	note("under another order number, so not taken as served", match.Renewed, in.NodeLabel)
	note("taken as new, since nothing tells them from their namesakes", match.Ambiguous, in.NodeLabel)
	return notes
}

// someOf lists the first few of some names.
func someOf(names []string) string {
	const most = 12
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return strings.Join(names, ", ")
}

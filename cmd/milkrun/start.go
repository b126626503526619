package main

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"milkrun/solver"
	"milkrun/solver/replan"
	"milkrun/solver/vrp"
)

// starting holds the flags that say which plan to follow, and how closely.
type starting struct {
	path                string
	lock, served        []string
	keepOrder, fewMoves bool
}

func (s *starting) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&s.path, "start", "", "begin from the `plan` in this JSON result or .sol file, and keep its route numbers")
	flags.BoolVar(&s.keepOrder, "keep-order", false, "fit the changes into --start: its stops keep their vehicles and order")
	flags.BoolVar(&s.fewMoves, "few-moves", false, "improve on --start, but move a stop only for a clear saving")
	flags.StringSliceVar(&s.lock, "lock", nil, "keep these `routes` of --start as they are, such as 1,3, or \"none\"")
	flags.StringSliceVar(&s.served, "served", nil, "how many stops each route of --start has served, as `route=count`: 1=4,3=2, or \"none\"")
}

// check refuses flags that do not go together.
func (s *starting) check() error {
	needs := map[string]bool{
		"--lock needs --start, the plan whose routes it keeps":      len(s.lock) > 0,
		"--served needs --start, the plan that is under way":        len(s.served) > 0,
		"--keep-order needs --start, the plan whose order it keeps": s.keepOrder,
		"--few-moves needs --start, the plan that it stays near":    s.fewMoves,
	}
	for _, message := range slices.Sorted(maps.Keys(needs)) {
		if needs[message] && s.path == "" {
			return errors.New(message)
		}
	}
	if s.keepOrder && s.fewMoves {
		return errors.New("--keep-order and --few-moves are two ways to plan again; give one")
	}
	return nil
}

// apply reads the plan into the options.
func (s *starting) apply(cmd *cobra.Command, in *vrp.Instance, opts *solver.Options) error {
	given, err := readPlan(cmd, s.path, in)
	if err != nil {
		return err
	}
	switch {
	case s.keepOrder:
		opts.Replan = vrp.KeepOrder
	case s.fewMoves:
		opts.Replan = vrp.FewMoves
	}
	if err := s.markServed(cmd, given); err != nil {
		return err
	}
	locks, err := s.locks(given)
	if err != nil {
		return err
	}
	previous := given.in(cmd, in)
	opts.FleetStart = in.Complete(previous.Plan())
	for k, route := range previous {
		if route.Served == 0 {
			opts.FleetStart[k].Departed = nil
		}
		if slices.Contains(locks, route.Number) {
			opts.FleetLocked = append(opts.FleetLocked, opts.FleetStart[k])
		}
	}
	// Where the list is known to have changed, that is no news.
	if evaluation := evaluateByNumber(in, previous); !evaluation.Valid() && (given.StopKeys == nil || evaluation.Violations[0].Route > 0) {
		printNotes(cmd, inputName(s.path), []string{"the plan is not valid as it stands: " + evaluation.Violations[0].Message})
	}
	opts.Previous, _ = replan.Carry(previous, replan.SameStops(in), in)
	return nil
}

func isNone(entries []string) bool { return len(entries) == 1 && strings.EqualFold(entries[0], "none") }

// locks returns the routes that --lock names. The plan's own locks hold only without that flag, and
// only if the plan is to be kept to.
func (s *starting) locks(given givenPlan) (numbers []int, err error) {
	for k := range given.Routes {
		route := &given.Routes[k]
		route.Locked = route.Locked && len(s.lock) == 0 && (s.keepOrder || s.fewMoves)
	}
	if isNone(s.lock) {
		return nil, nil
	}
	for _, entry := range s.lock {
		number, err := strconv.Atoi(strings.TrimSpace(entry))
		if err != nil {
			return nil, badInput(fmt.Errorf("--lock: %q is not the number of a route", entry))
		}
		if _, err := given.route("--lock", number); err != nil {
			return nil, err
		}
		numbers = append(numbers, number)
	}
	return numbers, nil
}

// markServed changes how many stops the plan itself says are served, on the routes that --served names.
func (s *starting) markServed(cmd *cobra.Command, given givenPlan) error {
	if isNone(s.served) {
		copy(given.Routes, given.Routes.WithServed(func(int) bool { return false }))
		return nil
	}
	if len(s.served) == 0 && given.Routes.Begun() {
		printNotes(cmd, inputName(s.path), []string{"the stops that it has as served stay fixed; --served none lets them go."})
	}
	for _, entry := range s.served {
		left, right, _ := strings.Cut(entry, "=")
		number, badNumber := strconv.Atoi(strings.TrimSpace(left))
		count, badCount := strconv.Atoi(strings.TrimSpace(right))
		if badNumber != nil || badCount != nil || count < 0 {
			return badInput(fmt.Errorf("--served: %q is not a route and how many stops it has served, such as 1=4", entry))
		}
		route, err := given.route("--served", number)
		if err != nil {
			return err
		}
		if count > len(route.Route.Stops) {
			return badInput(fmt.Errorf("--served: route %d has only %d stops", number, len(route.Route.Stops)))
		}
		route.Served = count
	}
	return nil
}

// evaluateByNumber is vrp.EvaluateFleet with the routes under their own numbers, in the violations too.
func evaluateByNumber(in *vrp.Instance, routes vrp.Previous) vrp.Evaluation {
	var spaced vrp.FleetPlan // a route without stops uses no vehicle
	for k, route := range in.Complete(routes.Plan()) {
		number := routes[k].Number
		spaced = append(spaced, make(vrp.FleetPlan, max(number-len(spaced), 0))...)
		spaced[number-1] = route
	}
	evaluation := vrp.EvaluateFleet(in, spaced)
	measured := make([]vrp.Route, len(routes))
	for k, route := range routes {
		measured[k] = evaluation.Routes[route.Number-1]
		measured[k].Number, measured[k].Driver = route.Number, route.Driver
	}
	evaluation.Routes = measured
	return evaluation
}

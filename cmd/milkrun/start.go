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
	"milkrun/solver/vrp"
)

// starting holds the flags that say which plan to follow, and how closely.
type starting struct {
	path                string
	lock                []int
	served              []string
	keepOrder, fewMoves bool
}

func (s *starting) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&s.path, "start", "", "begin from the `plan` in this JSON result or .sol file, and keep its route numbers")
	flags.BoolVar(&s.keepOrder, "keep-order", false, "fit the changes into --start: its stops keep their vehicles and order")
	flags.BoolVar(&s.fewMoves, "few-moves", false, "improve on --start, but move a stop only for a clear saving")
	flags.IntSliceVar(&s.lock, "lock", nil, "keep these `routes` of --start as they are, such as 1,3")
	flags.StringSliceVar(&s.served, "served", nil, "how many stops each route of --start has served, as `route=count`: 1=4,3=2")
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
	if err := s.markServed(given); err != nil {
		return err
	}
	for _, number := range s.lock {
		if _, err := given.route("--lock", number); err != nil {
			return err
		}
	}
	previous := given.in(cmd, in)
	opts.FleetStart = in.Complete(previous.Plan())
	for k, route := range previous {
		if slices.Contains(s.lock, route.Number) {
			opts.FleetLocked = append(opts.FleetLocked, opts.FleetStart[k])
		}
	}
	switch {
	case s.keepOrder:
		opts.Replan = vrp.KeepOrder
	case s.fewMoves:
		opts.Replan = vrp.FewMoves
	}
	// Where the list is known to have changed, that is no news.
	if evaluation := evaluateByNumber(in, previous); !evaluation.Valid() && (given.StopKeys == nil || evaluation.Violations[0].Route > 0) {
		printNotes(cmd, inputName(s.path), []string{"the plan is not valid as it stands: " + evaluation.Violations[0].Message})
	}
	opts.Previous = withDistinctStops(in, previous)
	return nil
}

func (s *starting) markServed(given givenPlan) error {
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

// withDistinctStops takes out the numbers that are no stops, and each visit to a stop but the first.
func withDistinctStops(in *vrp.Instance, previous vrp.Previous) vrp.Previous {
	seen, distinct := make([]bool, len(in.Nodes)), make(vrp.Previous, len(previous))
	for k, route := range previous {
		distinct[k], distinct[k].Served = route, 0
		visits := 0
		distinct[k].Route = route.Route.Renumbered(func(stop int) int {
			if visits++; !in.IsStop(stop) || seen[stop] {
				return 0
			}
			if seen[stop] = true; visits <= route.Served {
				distinct[k].Served++
			}
			return stop
		})
	}
	return distinct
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

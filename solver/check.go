package solver

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"milkrun/solver/vrp"
)

// maxThreads keeps a mistyped number from using up the memory.
const maxThreads = 256

// Check returns at once the reason why Solve would refuse the instance or the options, if any.
func Check(in *vrp.Instance, opts Options) error {
	if err := in.Validate(); err != nil {
		return err
	}
	if err := opts.check(); err != nil {
		return err
	}
	if err := checkLocked(in, opts.locked(in)); err != nil {
		return err
	}
	if err := checkPrevious(in, opts); err != nil {
		return err
	}
	method := methods[opts.withDefaults().Method]
	if method.baseline && in.EvenWorkloads {
		return fmt.Errorf("method: %s does not know even workloads; use auto", opts.Method)
	}
	rest := setAside(in.ForMethods(), opts.locked(in))
	if method.check != nil && !rest.isEmpty() {
		return method.check(rest.In)
	}
	return nil
}

func (o Options) check() error {
	if _, known := methods[o.withDefaults().Method]; !known {
		var names []string
		for _, method := range Methods() {
			names = append(names, string(method))
		}
		return fmt.Errorf("method: %q is not one of %s", o.Method, strings.Join(names, ", "))
	}
	switch {
	case o.TimeLimit < 0:
		return errors.New("time limit: must be above 0")
	case o.TimeLimit > MaxTimeLimit:
		return fmt.Errorf("time limit: %v is past the limit of one hour a run", o.TimeLimit)
	case o.Threads < 0 || o.Threads > maxThreads:
		return fmt.Errorf("threads: %d is not between 1 and %d", o.Threads, maxThreads)
	case o.Iterations < 0:
		return errors.New("iterations: must be above 0")
	case !(o.KnownBound >= 0) || math.IsInf(o.KnownBound, 1):
		return errors.New("known bound: must be a number of 0 or more")
	}
	return nil
}

func checkLocked(in *vrp.Instance, locked vrp.FleetPlan) error {
	if len(locked) == 0 {
		return nil
	}
	missed := 0
	for _, violation := range vrp.EvaluateFleet(in, locked).Violations {
		if violation.Rule != vrp.MissedStop {
			return fmt.Errorf("locked routes: %s", violation.Message)
		}
		missed++
	}
	if missed > 0 && len(locked) == in.FleetLimit() {
		return errors.New("locked routes: they use every vehicle, and some stops are on none of them; " +
			"unlock a route or add a vehicle")
	}
	return nil
}

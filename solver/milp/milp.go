// Package milp states the problem as mixed-integer linear programs and solves them with HiGHS.
//
// Paper is the three-index model of Anbuudayasankar, Ganesh and Mohandas ("Mixed-Integer Linear
// Programming for Vehicle Routing Problem with Simultaneous Delivery and Pick-Up with Maximum
// Route-Length"), corrected. Flow has no vehicle index and carries goods, distance and time as flows
// on the arcs. Partition picks the best plan from routes that are given.
package milp

import (
	"context"
	"fmt"

	"milkrun/solver/internal/alike"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/vrp"
)

// The largest models that are built. Larger ones take gigabytes and prove nothing.
const (
	maxPaperBinaries = 25000
	maxFlowStops     = 150
)

// Paper solves the paper's model from the plan in best, if it has one. It passes on each better plan
// and bound, and returns when the question is settled or ctx ends.
func Paper(ctx context.Context, in *vrp.Instance, best *incumbent.Tracker) error {
	if err := CheckPaper(in); err != nil {
		return err
	}
	return solve(ctx, alike.Plain(in), best, paperModel)
}

// Flow is Paper for the flow model, which is far tighter and takes windows.
func Flow(ctx context.Context, in *vrp.Instance, best *incumbent.Tracker) error {
	if err := CheckFlow(in); err != nil {
		return err
	}
	return solve(ctx, alike.Plain(in), best, flowModel)
}

// CheckPaper says why the paper's model cannot take an instance, or returns nil.
func CheckPaper(in *vrp.Instance) error {
	if err := alike.Check(in, "the paper's model"); err != nil {
		return err
	}
	instead := "auto"
	if CheckFlow(in) == nil {
		instead = "auto or flow"
	}
	if in.HasWindows() {
		return fmt.Errorf("method: the paper's model has no time windows; use %s", instead)
	}
	if binaries := in.Stops() * len(in.Nodes) * in.FleetLimit(); binaries > maxPaperBinaries {
		return fmt.Errorf("method: the paper's model of %d stops and up to %d vehicles has %d binary variables, "+
			"past the limit of %d; use %s",
			in.Stops(), in.FleetLimit(), binaries, maxPaperBinaries, instead)
	}
	return nil
}

// CheckFlow says why the flow model cannot take an instance, or returns nil.
func CheckFlow(in *vrp.Instance) error {
	if err := alike.Check(in, "the flow model"); err != nil {
		return err
	}
	if in.Stops() > maxFlowStops {
		return fmt.Errorf("method: %d stops are past the flow model's limit of %d; use auto", in.Stops(), maxFlowStops)
	}
	return nil
}

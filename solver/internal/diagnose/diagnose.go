// Package diagnose finds the simple causes of an instance having no plan, without solving it. Each
// cause is a proof on its own. Finding none proves nothing.
package diagnose

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"milkrun/solver/internal/phrase"
	"milkrun/solver/vrp"
)

// Causes returns every simple cause, and names every stop at fault. It takes linear time unless the
// direct trip to some stop fails and a detour might not.
func Causes(ctx context.Context, in *vrp.Instance) []vrp.Reason {
	return slices.Concat(overCapacity(in), tooFar(ctx, in), tooSlow(ctx, in), tooLate(ctx, in), tooFewVehicles(in))
}

// fault is a stop that no route can serve.
type fault struct {
	stop   int
	excess float64
}

// faultsOf returns the stops with an excess above 0, the worst first.
func faultsOf(in *vrp.Instance, excess func(stop int) float64) []fault {
	var faults []fault
	for stop := 1; stop < len(in.Nodes); stop++ {
		if over := excess(stop); over > 0 {
			faults = append(faults, fault{stop, over})
		}
	}
	slices.SortStableFunc(faults, func(a, b fault) int { return cmp.Compare(b.excess, a.excess) })
	return faults
}

// explain gives the worst stops a reason each, and names the others together.
func explain(in *vrp.Instance, faults []fault, othersAre string, detail func(stop int) string) []vrp.Reason {
	const inDetail = 5
	var reasons []vrp.Reason
	var others []int
	for k, fault := range faults {
		if k < inDetail || len(faults) == inDetail+1 {
			reasons = append(reasons, vrp.Reason{Message: in.NodeName(fault.stop) + " " + detail(fault.stop), Stops: []int{fault.stop}})
		} else {
			others = append(others, fault.stop)
		}
	}
	if len(others) > 0 {
		message := fmt.Sprintf("%d more stops %s: %s.", len(others), othersAre, phrase.Stops(in, others))
		reasons = append(reasons, vrp.Reason{Message: message, Stops: others})
	}
	return reasons
}

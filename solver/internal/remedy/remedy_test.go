package remedy_test

import (
	"context"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"milkrun/solver/exact"
	"milkrun/solver/generate"
	"milkrun/solver/internal/diagnose"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/remedy"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/sweep"
	"milkrun/solver/vrp"
)

func proving(t *testing.T) remedy.Solver {
	return func(ctx context.Context, in *vrp.Instance, _ vrp.FleetPlan) incumbent.State {
		best := incumbent.New(in, nil)
		if err := exact.Solve(ctx, in, best, exact.Options{}); err != nil {
			t.Error(err)
		}
		return best.State()
	}
}

// guessing finds the same plans as proving, and proves nothing.
func guessing(t *testing.T) remedy.Solver {
	return func(ctx context.Context, in *vrp.Instance, _ vrp.FleetPlan) incumbent.State {
		state := proving(t)(ctx, in, nil)
		state.Infeasible = false
		return state
	}
}

func changed(t *testing.T, in *vrp.Instance, setting sweep.Setting, value float64) *vrp.Instance {
	t.Helper()
	out, err := setting.With(vrp.Overrides{}, value).Apply(in)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func hasPlan(in *vrp.Instance) bool { return !math.IsInf(vrptest.Optimum(in), 1) }

func TestFixesWorkAndAreSmallestWhenTheySaySo(t *testing.T) {
	seen := map[sweep.Setting]int{}
	for seed := range uint64(3000) {
		in := vrptest.Random(seed, 2+int(seed%4))
		if hasPlan(in) {
			continue
		}
		proves, solve := seed%3 > 0, guessing(t)
		if proves {
			solve = proving(t)
		}
		reasons, fixes := remedy.Find(t.Context(), in, diagnose.Causes(t.Context(), in), proves, solve)
		if len(reasons) == 0 {
			t.Errorf("seed %d: no reason", seed)
		}
		offered := map[sweep.Setting]bool{}
		for _, fix := range fixes {
			setting, step := sweep.Setting(fix.Setting), 0.01
			if setting.Check() != nil {
				continue
			}
			if offered[setting], seen[setting] = true, seen[setting]+1; setting == sweep.Vehicles {
				step = 1
			}
			if !vrp.Evaluate(changed(t, in, setting, fix.Value), fix.Plan).Valid() {
				t.Errorf("seed %d: %+v does not work", seed, fix)
			}
			if proves && !fix.Proved || fix.Proved && hasPlan(changed(t, in, setting, fix.Value-step)) {
				t.Errorf("seed %d: %+v is not the smallest", seed, fix)
			}
		}
		for _, setting := range sweep.Settings() {
			if helps := hasPlan(changed(t, in, setting, 1e6)); helps != offered[setting] {
				t.Errorf("seed %d: %s helps: %v, offered: %v", seed, setting, helps, offered[setting])
			}
		}
	}
	for _, setting := range sweep.Settings() {
		if seen[setting] < 10 {
			t.Errorf("only %d fixes to %s were checked", seen[setting], setting)
		}
	}
}

func onLine(capacity float64, vehicles int, limit float64, stops ...vrp.Node) *vrp.Instance {
	return &vrp.Instance{Capacity: capacity, Vehicles: vehicles, MaxRouteLength: limit,
		Metric: vrp.Euclidean, Coordinates: vrp.Planar, Nodes: append([]vrp.Node{{}}, stops...)}
}

func TestWords(t *testing.T) {
	paper, _ := generate.FindExample("paper-1")
	paper.Instance.Vehicles, paper.Instance.MaxRouteLength = 2, 420
	eastAndWest := onLine(10, 1, 25, vrp.Node{X: 10}, vrp.Node{X: -10})
	for name, c := range map[string]struct {
		in       *vrp.Instance
		timedOut bool
		want     string
	}{
		"the paper's example": {in: paper.Instance, want: `
			2 vehicles cannot serve every stop within a route limit of 420 and a capacity of 150.
			3 vehicles in place of 2 give a plan. No fewer do.
			A route limit of 437 in place of 420 gives a plan. Nothing less does.
			A capacity of 170 in place of 150 gives a plan. Nothing less does.`},
		"a stop out of reach": {in: onLine(10, 0, 50, vrp.Node{Name: "Quarry", X: 26}), want: `
			Quarry is 52 away and back, and the limit is 50.
			A route limit of 52 in place of 50 gives a plan. Nothing less does.`},
		"loads that do not pack": {in: onLine(10, 2, 0, vrp.Node{Delivery: 7}, vrp.Node{Delivery: 8}, vrp.Node{Delivery: 4}), want: `
			The totals would fit 2 vehicles with a capacity of 10, but the stops cannot be split that evenly.
			3 vehicles in place of 2 give a plan. No fewer do.
			2 trips a vehicle in place of 1 give a plan. No fewer do.
			A capacity of 11 in place of 10 gives a plan. Nothing less does.`},
		"two changes at once": {in: onLine(10, 2, 50, vrp.Node{Name: "Brewery", Pickup: 12}, vrp.Node{Name: "Quarry", X: 26}), want: `
			Brewery has a pick-up of 12, and a vehicle holds 10.
			Quarry is 52 away and back, and the limit is 50.
			No change to one setting is enough. There is a plan with a route limit of 52 and a capacity of 12.`},
		"windows alone": {in: onLine(10, 1, 0, vrp.Node{Name: "Bakery", X: 9, Window: &vrp.Window{Latest: 5}}), want: `
			Bakery closes at 5, and no vehicle can be there before 9.
			More vehicles, larger ones or longer routes would not help: the time windows alone rule out every plan.`},
		"time ran out": {in: eastAndWest, timedOut: true, want: `
			Time ran out before a plan was found or ruled out. A longer time limit may settle it.
			2 vehicles in place of 1 give a plan. Fewer may do too.
			A route limit of 40 in place of 25 gives a plan. Less may do too.`},
		"a plan turns up": {in: changed(t, eastAndWest, sweep.RouteLength, 40), timedOut: true},
	} {
		t.Run(name, func(t *testing.T) {
			solve := proving(t)
			if c.timedOut {
				solve = guessing(t)
			}
			reasons, fixes := remedy.Find(t.Context(), c.in, diagnose.Causes(t.Context(), c.in), !c.timedOut, solve)
			got := ""
			for _, reason := range reasons {
				got += "\n" + reason.Message
			}
			for _, fix := range fixes {
				got += "\n" + fix.Message
			}
			if diff := cmp.Diff(strings.ReplaceAll(c.want, "\t", ""), got); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestWithoutTimeThereIsStillAReason(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	reasons, fixes := remedy.Find(ctx, onLine(10, 1, 25, vrp.Node{X: 10}, vrp.Node{X: -10}), nil, true, nil)
	want := []vrp.Reason{{Message: "1 vehicle cannot serve every stop within a route limit of 25 and a capacity of 10."}}
	if !cmp.Equal(reasons, want) || fixes != nil {
		t.Errorf("got %+v, %+v", reasons, fixes)
	}
}

package remedy_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"milkrun/solver/internal/diagnose"
	"milkrun/solver/internal/remedy"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/vrp"
)

func applied(t *testing.T, in *vrp.Instance, fix vrp.Fix) *vrp.Instance {
	t.Helper()
	changed, err := fix.Apply(in)
	if err == nil {
		err = changed.Validate()
	}
	if err != nil {
		t.Fatalf("%+v: %v", fix, err)
	}
	return changed
}

func TestFixesToFleetsWorkAndAreSmallest(t *testing.T) {
	seen := map[vrp.Rule]int{}
	for seed := range uint64(500) {
		in := vrptest.RandomFleet(seed, 2+int(seed%2))
		if hasPlan(in) {
			continue
		}
		reasons, fixes := remedy.Find(t.Context(), in, diagnose.Causes(t.Context(), in), true, proving(t))
		if len(reasons) == 0 {
			t.Errorf("seed %d: no reason", seed)
		}
		for _, fix := range fixes {
			rule, less := vrp.Rule(fix.Setting), fix
			seen[rule]++
			if !vrp.EvaluateFleet(applied(t, in, fix), fix.Start()).Valid() {
				t.Errorf("seed %d: %+v does not work", seed, fix)
			}
			less.Value -= 0.01
			if !fix.Proved || rule != vrp.MissingSkill && rule != vrp.TooManyRoutes && hasPlan(applied(t, in, less)) {
				t.Errorf("seed %d: %+v is not the smallest", seed, fix)
			}
		}
	}
	for _, rule := range []vrp.Rule{
		vrp.TooManyOfType, vrp.TooManyTrips, vrp.TooManyStops, vrp.OutsideShift, vrp.MissingSkill, vrp.OverCapacity, vrp.TooLong,
	} {
		if seen[rule] < 2 {
			t.Errorf("only %d fixes to %s were checked", seen[rule], rule)
		}
	}
}

func TestWordsForFleets(t *testing.T) {
	van, lorry := vrp.NewVehicleType("Van"), vrp.NewVehicleType("Lorry")
	van.Count, van.Capacity[0], van.Shift = 2, 4, vrp.Window{Earliest: 480, Latest: 540}
	lorry.Count, lorry.Capacity[0], lorry.Skills = 1, 10, 1
	with := func(fleet []vrp.VehicleType, stops ...vrp.Node) *vrp.Instance {
		in := onLine(0, 0, 0, stops...)
		in.Fleet, in.Skills, in.ClockTimes = fleet, []string{"tail lift", "fridge"}, true
		return in
	}
	both := []vrp.VehicleType{van, lorry}
	for name, c := range map[string]struct {
		in   *vrp.Instance
		want string
	}{
		"a skill that none has": {with(both, vrp.Node{Name: "Dairy", X: 1, Needs: 2}), `
			Dairy needs fridge, which no vehicle has.
			The skill fridge for Van gives a plan. [Give Van the skill fridge]
			The skill fridge for Lorry gives a plan. [Give Lorry the skill fridge]`},
		"too much for the lorry": {with(both, vrp.Node{Delivery: 8, Needs: 1}, vrp.Node{Delivery: 7, Needs: 1}), `
			The deliveries of the stops that need tail lift add up to 15, and the fleet has 1 vehicle with that skill, which can carry 10 in all.
			2 vehicles of the type Lorry in place of 1 give a plan. No fewer do. [One more Lorry]
			2 trips a vehicle in place of 1 give a plan. No fewer do. [Allow a second trip]
			A capacity of 15 for Lorry in place of 10 gives a plan. Nothing less does. [Use a capacity of 15 for Lorry]`},
		"a short shift": {with(both[:1], vrp.Node{Name: "Quarry", X: 40}), `
			Quarry keeps a vehicle out until 09:20 at the earliest, and the shift ends at 09:00.
			A shift until 09:20 in place of 09:00 gives a plan. Nothing less does. [End the shift at 09:20]`},
		"each type fails its own way": {with(both, vrp.Node{Name: "Mill", X: 40, Pickup: 3, Needs: 1, Delivery: 11}), `
			Mill suits no vehicle type. For Van, it needs tail lift, which the vehicle lacks. For Lorry, it has a delivery of 11, and a vehicle holds 10.
			A capacity of 11 for Lorry in place of 10 gives a plan. Nothing less does. [Use a capacity of 11 for Lorry]`},
	} {
		reasons, fixes := remedy.Find(t.Context(), c.in, diagnose.Causes(t.Context(), c.in), true, proving(t))
		got := ""
		for _, reason := range reasons {
			got += "\n" + reason.Message
		}
		for _, fix := range fixes {
			got += "\n" + fix.Message + " [" + fix.Label(c.in) + "]"
		}
		if diff := cmp.Diff(strings.ReplaceAll(c.want, "\t", ""), got); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

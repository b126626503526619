package vrp_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"milkrun/solver/vrp"
)

// firm is the rectangle with an annex 3 left of the yard, two kinds of load, and two vehicle types.
func firm() *vrp.Instance {
	in := rectangle()
	in.OtherDepots = []vrp.Node{{Name: "Annex", X: -3}}
	in.LoadKinds, in.Skills = []string{"kg", "cages"}, []string{"lift"}
	in.Nodes[2].SetDeliveries(vrp.Amounts{1, 2})
	van, lorry := vrp.NewVehicleType("Van"), vrp.NewVehicleType("Lorry")
	van.Capacity, van.MaxTrips, van.ReloadTime, van.Shift = vrp.Amounts{10, 2}, 2, 5, vrp.Window{Latest: 100}
	lorry.Capacity, lorry.Count, lorry.Start, lorry.Skills = vrp.Amounts{30, 9}, 1, 1, 1
	in.Fleet = []vrp.VehicleType{van, lorry}
	return in
}

func TestADayWithAReloadABreakAndCosts(t *testing.T) {
	in := firm()
	van := &in.Fleet[0]
	van.FixedCost, van.DistanceCost, van.TimeCost = 100, 2, 0.5
	van.Break = &vrp.Break{Duration: 10, Window: vrp.Window{Earliest: 20, Latest: 30}}
	in.Nodes[1].Window = &vrp.Window{Latest: 5}
	in.Nodes[3].Optional, in.Nodes[3].SkipCost = true, 7
	got := vrp.EvaluateFleet(in, vrp.FleetPlan{{Vehicle: "Van", Stops: []int{1, 2}, Reloads: []int{1}, BreakAfter: 2}})
	// It leaves at 2 for the Inn at 5, reloads from 8 to 13, reaches the Mill at 18, rests from 20 to
	// 30, and is back at 35. That is 100 + 2×16 + 0.5×33, and 7 for the Farm.
	want := vrp.Evaluation{Cost: 155.5, Length: 16, Unserved: []int{3}, Violations: []vrp.Violation{}, Routes: []vrp.Route{{
		Vehicle: "Van", Stops: []int{1, 2}, Length: 16, Duration: 33, Cost: 148.5,
		Loads: []float64{8, 1, 1}, LoadsByKind: map[string][]float64{"kg": {8, 1, 1}, "cages": {0, 0, 0}},
		Times: []float64{2, 5, 18, 35}, BreakAfter: 2, BreakTime: 20,
		Reloads: []int{1}, ReloadTimes: []float64{8}, ReloadLoads: []float64{1},
	}}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestEachFleetRuleIsNamedWhenBroken(t *testing.T) {
	van := func(reloads ...int) vrp.FleetPlan {
		return vrp.FleetPlan{{Vehicle: "Van", Stops: []int{1, 2, 3}, Reloads: reloads}}
	}
	lorries := vrp.FleetPlan{{Vehicle: "Lorry", Stops: []int{1}}, {Vehicle: "Lorry", Stops: []int{2, 3}}}
	lunch := &vrp.Break{Duration: 1, Window: vrp.Window{Earliest: 4, Latest: 8}}
	for want, test := range map[string]struct {
		change func(*vrp.Instance)
		plan   vrp.FleetPlan
	}{
		"does not say which type":         {nil, vrp.Plan{{1, 2, 3}}.FleetPlan()},
		"uses 2 of the type Lorry":        {nil, lorries},
		"makes 3 trips":                   {nil, van(1, 2)},
		"leaves a trip empty":             {nil, van(3)},
		"has 3 stops, and the limit is 2": {func(in *vrp.Instance) { in.Fleet[0].MaxStops = 2 }, van()},
		"its vehicle lacks: lift":         {func(in *vrp.Instance) { in.Nodes[2].Needs = 1 }, van()},
		"finishes at 14":                  {func(in *vrp.Instance) { in.Fleet[0].Shift.Latest = 13 }, van()},
		"takes no break":                  {func(in *vrp.Instance) { in.Fleet[0].Break, in.Fleet[0].Shift.Latest = lunch, 21 }, van()},
		"visit Farm and then Inn":         {func(in *vrp.Instance) { in.Shipments = []vrp.Shipment{{From: 3, To: 1}} }, van()},
		"carries 3 cages on leaving Inn": {func(in *vrp.Instance) {
			in.Shipments = []vrp.Shipment{{From: 1, To: 3, Amount: vrp.Amounts{0, 1}}}
		}, van()},
	} {
		in := firm()
		if test.change != nil {
			test.change(in)
		}
		if found := vrp.EvaluateFleet(in, test.plan).Violations; len(found) != 1 || !strings.Contains(found[0].Message, want) {
			t.Errorf("got %v, want %q", found, want)
		}
	}
}

func TestALaterWindowIsUsedIfItShortensTheDay(t *testing.T) {
	in := rectangle()
	in.Nodes[1].SetWindows([]vrp.Window{{Earliest: 50, Latest: 60}, {Earliest: 0, Latest: 5}})
	in.Nodes[2].Window = &vrp.Window{Earliest: 58, Latest: 90}
	route, valid := vrp.EvaluateRoute(in, []int{1, 2, 3})
	if diff := cmp.Diff([]float64{51, 54, 58, 61, 65}, route.Times); diff != "" || !valid || route.Duration != 14 {
		t.Errorf("duration %v, valid %v, times %s", route.Duration, valid, diff)
	}
}

func TestAnOpenRouteFromAnotherDepot(t *testing.T) {
	in := firm()
	in.Fleet[1].Open, in.Nodes[1].Service = true, 2
	route, valid := vrp.EvaluateFleetRoute(in, vrp.PlannedRoute{Vehicle: "Lorry", Stops: []int{1}})
	if diff := cmp.Diff([]float64{0, 6, 8}, route.Times); diff != "" || !valid || route.Length != 6 {
		t.Errorf("length %v, valid %v, times %s", route.Length, valid, diff)
	}
}

func TestValidateNamesFaultsOfTheFleet(t *testing.T) {
	if err := firm().Validate(); err != nil {
		t.Fatal(err)
	}
	for want, spoil := range map[string]func(*vrp.Instance){
		`fleet: two are named "Van"`:                func(in *vrp.Instance) { in.Fleet[1].Name = "Van" },
		"vehicle type 1 (Van), max_trips: 11":       func(in *vrp.Instance) { in.Fleet[0].MaxTrips = 11 },
		"vehicle type 2 (Lorry), start or end":      func(in *vrp.Instance) { in.Fleet[1].End = 2 },
		"vehicle type 2 (Lorry), break: it needs a": func(in *vrp.Instance) { in.Fleet[1].Break = &vrp.Break{} },
		"depot 2 (Annex): it cannot have a deliv":   func(in *vrp.Instance) { in.OtherDepots[0].Pickup = 1 },
		"Inn to Mill to Inn":                        func(in *vrp.Instance) { in.Shipments = []vrp.Shipment{{From: 1, To: 2}, {From: 2, To: 1}} },
		`stop 2 (Mill): no vehicle has a capacity for "cages"`: func(in *vrp.Instance) {
			in.Fleet[0].Capacity[1], in.Fleet[1].Capacity[1] = 0, 0
		},
	} {
		in := firm()
		spoil(in)
		if err := in.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAPlanReadsAndWritesBareListsAndObjects(t *testing.T) {
	const text = `[[1,2],{"vehicle":"Van","stops":[3,4],"reloads":[1],"break_after":2}]`
	var plan vrp.FleetPlan
	if err := json.Unmarshal([]byte(text), &plan); err != nil || plan[0].Stops[1] != 2 || plan[1].BreakAfter != 2 {
		t.Fatal(plan, err)
	}
	if written, _ := json.Marshal(plan); string(written) != text {
		t.Errorf("written as %s", written)
	}
}

func TestABareListGetsAVehicleOnlyWhereThereIsNoDoubt(t *testing.T) {
	in := firm()
	in.Nodes[1].Needs = 1
	got := in.Complete(vrp.Plan{{1}, {2, 3}}.FleetPlan())
	if got[0].Vehicle != "Lorry" || got[1].Vehicle != "" {
		t.Errorf("got %v", got)
	}
}

func TestWhatFitsValuesAStopAboveAllDriving(t *testing.T) {
	in := firm()
	in.Fleet[0].FixedCost = 5000
	fits, err := vrp.Overrides{WhatFits: true}.Apply(in)
	if err != nil || in.Nodes[1].Optional {
		t.Fatal(err, in.Nodes[1])
	}
	dear := vrp.EvaluateFleet(fits, vrp.FleetPlan{
		{Vehicle: "Van", Stops: []int{1}}, {Vehicle: "Van", Stops: []int{2}}, {Vehicle: "Van", Stops: []int{3}},
	})
	short := vrp.EvaluateFleet(fits, vrp.FleetPlan{{Vehicle: "Lorry", Stops: []int{1, 2}}})
	if !dear.Valid() || !short.Valid() || dear.Cost >= short.Cost {
		t.Errorf("all stops cost %v, and two %v", dear.Cost, short.Cost)
	}
}

package revise

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"milkrun/solver/format"
	"milkrun/solver/generate"
	"milkrun/solver/vrp"
)

// Its rows are the Yard, stops 1 to 3, and the Annex.
const twoDepots = `{"depots": [{"name": "Yard", "x": 0, "y": 0}, {"name": "Annex", "x": 9, "y": 2}],
	"fleet": [
		{"name": "Van", "count": 3, "capacity": {"kg": 900, "cages": 8}, "shift": ["07:00", "16:00"],
		 "max_trips": 2, "break": {"duration": 30, "window": ["11:30", "13:30"]}},
		{"name": "Lorry", "count": 1, "capacity": {"kg": 3000, "cages": 24}, "start": "Annex", "skills": ["tail lift"]}],
	"stops": [
		{"name": "Hotel", "x": 3, "y": 4, "delivery": {"kg": 300, "cages": 3}, "needs": ["tail lift"]},
		{"name": "Café", "x": 5, "y": 1, "windows": [["09:00", "12:00"], ["14:00", "17:00"]], "skip_cost": 40},
		{"name": "Inn", "x": 6, "y": 1, "pickup": {"cages": 2}}],
	"shipments": [{"from": "Hotel", "to": "Café", "amount": {"kg": 20}}]}`

func read(t *testing.T, file string) *vrp.Instance {
	t.Helper()
	in, err := format.ReadJSON([]byte(file))
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func changesOf(t *testing.T, text string) (changes Changes) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &changes); err != nil {
		t.Fatal(err)
	}
	return changes
}

func revised(t *testing.T, in *vrp.Instance, changes string) *Revision {
	t.Helper()
	revision := apply(t, in, changesOf(t, changes), false)
	if len(revision.Faults) > 0 {
		t.Fatal(revision.Faults)
	}
	return revision
}

func TestTypingEveryCellAgainChangesNothing(t *testing.T) {
	example, _ := generate.FindExample("wholesale")
	for _, in := range []*vrp.Instance{read(t, twoDepots), example.Instance, planar()} {
		shown := apply(t, in, Changes{}, false)
		retyped := func(g *Grid, columns string) Edits {
			edits := Edits{Cells: cells{}}
			for row := range g.Rows() {
				edits.Cells[row] = map[string]string{}
				for column := range strings.FieldsSeq(columns) {
					edits.Cells[row][column] = g.Cell(row, column)
				}
			}
			return edits
		}
		changes := Changes{
			Cells: retyped(shown.Nodes, `name x y delivery delivery-1 pickup pickup-1 service opens closes windows needs
				skip_cost address phone notes order detail-0`).Cells,
			Fleet: retyped(shown.Fleet, `name count capacity capacity-1 start end shift_start shift_end max_route_length
				max_route_duration fixed_cost distance_cost time_cost max_stops max_trips reload_time skills
				break_duration break_start break_end`),
			Kinds:     retyped(shown.Kinds, "name"),
			Shipments: retyped(shown.Shipments, "from to amount amount-1"),
		}
		revision, want := apply(t, in, changes, false), *in
		if len(in.Fleet) > 0 { // each type then has its own capacity and limits
			want.Fleet, want.MaxRouteLength, want.MaxRouteDuration = in.VehicleTypes(), 0, 0
			want.SetCapacities(vrp.Amounts{})
		}
		if d := cmp.Diff(&want, revision.Instance); d != "" || len(revision.Faults) > 0 {
			t.Error(d, revision.Faults)
		}
	}
}

func TestAlikeVehiclesBecomeAFleetOnlyWhenTheyMust(t *testing.T) {
	in := planar()
	in.Vehicles = 2
	alike := revised(t, in, `{"fleet": {"cells": {"0": {"count": "3", "capacity": "12"}}}}`).Instance
	if alike.Fleet != nil || alike.Vehicles != 3 || alike.Capacity != 12 {
		t.Errorf("got %+v", alike)
	}
	mixed := revised(t, in, `{"added": 1, "cells": {"4": {"kind": "depot", "x": "5", "y": "5"}},
		"fleet": {"added": 1, "cells": {"1": {"name": "Lorry", "capacity": "30", "start": "4", "end": "open"}}}}`)
	van, lorry := vrp.NewVehicleType("Vehicle 1"), vrp.NewVehicleType("Lorry")
	van.Count, van.Capacity[0] = 2, 10
	lorry.Capacity[0], lorry.Start, lorry.End, lorry.Open = 30, 1, 1, true
	if d := cmp.Diff([]vrp.VehicleType{van, lorry}, mixed.Instance.Fleet); d != "" || mixed.Instance.Vehicles != 0 {
		t.Error(d, mixed.Instance.Vehicles)
	}
	if carried := mixed.Carry(vrp.Plan{{1}}.FleetPlan()); carried[0].Vehicle != "Vehicle 1" {
		t.Errorf("the plan became %v", carried)
	}
}

func TestWhatRefersToARowFollowsIt(t *testing.T) {
	in := read(t, twoDepots)
	revision := revised(t, in, `{"removed": [1], "added": 2, "cells": {"5": {"x": "1", "y": "1"}, "6": {"x": "2", "y": "2"}},
		"kinds": {"removed": [0]}, "fleet": {"cells": {"0": {"name": "Transit", "break_duration": ""}}},
		"shipments": {"cells": {"0": {"from": "inn", "amount-1": "1"}}}}`)
	now := revision.Instance
	if d := cmp.Diff([]vrp.Shipment{{From: 2, To: 1, Amount: vrp.Amounts{1}}}, now.Shipments); d != "" {
		t.Error(d)
	}
	if lorry := now.Fleet[1]; now.NodeName(now.DepotNode(lorry.Start)) != "Annex" || lorry.Capacity != (vrp.Amounts{24}) {
		t.Errorf("the lorry is %+v", lorry)
	}
	if now.LoadKinds[0] != "cages" || now.Nodes[2].Pickup != 2 {
		t.Errorf("the Inn returns %v of %v", now.Nodes[2].Pickups(), now.LoadKinds)
	}
	plan := vrp.FleetPlan{{Vehicle: "Van", Stops: []int{1, 2, 3}, Reloads: []int{2}, BreakAfter: 2}}
	want := vrp.FleetPlan{{Vehicle: "Transit", Stops: []int{1, 2}, Reloads: []int{1}}}
	if d := cmp.Diff(want, revision.Carry(plan)); d != "" {
		t.Error(d)
	}
	if d := cmp.Diff(read(t, twoDepots), in); d != "" {
		t.Errorf("the original changed: %s", d)
	}
}

func TestFaultsOfAFleetNameTheirCell(t *testing.T) {
	fleet := func(cells string) string { return `{"fleet": {"cells": {` + cells + `}}}` }
	shipment := func(cells string) string { return `{"shipments": {"added": 1, "cells": {"1": {` + cells + `}}}}` }
	for changes, want := range map[string]Fault{
		fleet(`"0": {"count": "2.5"}`):                            {0, "count", "not a whole number", "fleet"},
		fleet(`"0": {"max_trips": "11"}`):                         {0, "max_trips", "between 1 and 10", "fleet"},
		fleet(`"0": {"max_route_length": "0"}`):                   {0, "max_route_length", "leave it blank", "fleet"},
		fleet(`"0": {"shift_end": "06:00"}`):                      {0, "shift_end", "before it begins", "fleet"},
		fleet(`"0": {"shift_start": "", "shift_end": ""}`):        {0, "shift_start", "needs a shift", "fleet"},
		fleet(`"1": {"break_start": "12:00"}`):                    {1, "break_duration", "how long", "fleet"},
		fleet(`"1": {"name": "Van"}`):                             {1, "name", "another vehicle type", "fleet"},
		fleet(`"1": {"start": "2"}`):                              {1, "start", "no such depot", "fleet"},
		fleet(`"0": {"capacity-1": ""}, "1": {"capacity-1": ""}`): {0, "capacity-1", "room for cages", "fleet"},
		`{"fleet": {"added": 1}}`:                                 {2, "capacity", "how much it holds", "fleet"},
		`{"removed": [4]}`:                                        {1, "start", "Annex is removed", "fleet"},
		`{"removed": [2]}`:                                        {0, "to", "Café is removed", "shipments"},
		`{"cells": {"4": {"name": "Yard"}}}`:                      {4, "name", "another depot", ""},
		`{"cells": {"2": {"windows": "14:00"}}}`:                  {2, "windows", "not a window", ""},
		`{"cells": {"2": {"windows": "15:00-14:00"}}}`:            {2, "windows", "closes before", ""},
		`{"kinds": {"added": 1}}`:                                 {2, "name", "name it", "kinds"},
		shipment(`"from": "Café", "to": "Hotel"`):                 {1, "to", "need Hotel before Café", "shipments"},
		shipment(`"from": "Inn", "to": "3"`):                      {1, "to", "comes from", "shipments"},
		shipment(`"from": "Annex", "to": "Inn"`):                  {1, "from", "no stop is called", "shipments"},
	} {
		revision, err := Apply(read(t, twoDepots), changesOf(t, changes), false)
		if err != nil || len(revision.Faults) != 1 {
			t.Fatalf("%s: got %+v, %v", changes, revision, err)
		}
		got := revision.Faults[0]
		if strings.Contains(got.Message, want.Message) {
			got.Message = want.Message
		}
		if got != want {
			t.Errorf("%s: got %v, want %v", changes, got, want)
		}
	}
}

func TestAStopAndAReloadGoWhereTheyKeepTheRules(t *testing.T) {
	in := read(t, `{"depot": {"x": 0, "y": 0}, "fleet": [{"name": "Van", "capacity": 10, "max_trips": 2}], "stops": [
		{"x": 1, "y": 0, "delivery": 2}, {"x": 9, "y": 0, "delivery": 8}, {"x": 10, "y": 0, "delivery": 8}]}`)
	// After stop 1 is shortest, but leaves 16 for the second trip.
	reloaded := AddReload(in, vrp.PlannedRoute{Stops: []int{1, 2, 3}})
	if d := cmp.Diff([][]int{{1, 2}, {3}}, reloaded.Trips()); d != "" {
		t.Error(d)
	}
	fitted := Fit(in, vrp.PlannedRoute{Stops: []int{2, 3, 1}, Reloads: []int{1}}, 1)
	if d := cmp.Diff([][]int{{1, 2}, {3}}, fitted.Trips()); d != "" {
		t.Error(d)
	}
}

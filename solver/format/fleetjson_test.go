package format_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"milkrun/solver/format"
	"milkrun/solver/vrp"
)

const twoDepots = `{
  "shipments": [{"from": "Hotel", "to": 2, "amount": {"kg": 20}}],
  "depots": [{"name": "Yard", "x": 0, "y": 0, "window": ["06:00", "18:00"]}, {"name": "Annex", "x": 9, "y": 2}],
  "fleet": [
    {"name": "Van", "count": 3, "capacity": {"kg": 900, "cages": 8}, "fixed_cost": 80, "max_trips": 2,
     "reload_time": 20, "shift": ["07:00", "16:00"], "break": {"duration": 30, "window": ["11:30", "13:30"]}},
    {"name": "Lorry", "count": 1, "capacity": {"kg": 3000, "cages": 24}, "start": "Annex", "skills": ["tail lift"],
     "distance_cost": 2, "time_cost": 0.5, "max_stops": 9, "open": true, "max_route_length": 70}
  ],
  "stops": [
    {"name": "Hotel", "x": 3, "y": 4, "delivery": {"kg": 300, "cages": 3}, "pickup": {"cages": 2}, "needs": ["tail lift"],
     "address": "1 High St", "phone": "0123", "notes": "Back door", "order": 77, "details": {"Gate": "B"}},
    {"name": "Café", "x": 5, "y": 1, "windows": [["14:00", "17:00"], ["09:00", "12:00"]], "skip_cost": 40},
    {"name": "Inn", "x": 0, "y": 6, "delivery": {"kg": 800}, "service": 200, "window": ["10:00", "10:00"]},
    {"name": "Spa", "x": 8, "y": 0, "delivery": {"kg": 700}},
    {"name": "Kiosk", "x": 90, "y": 0, "skip_cost": 5}
  ]
}`

func TestEveryKeyOfAFleet(t *testing.T) {
	in, _ := read(t, twoDepots, format.Options{})
	small, large := vrp.NewVehicleType("Van"), vrp.NewVehicleType("Lorry")
	small.Count, small.Capacity, small.FixedCost, small.MaxTrips, small.ReloadTime = 3, vrp.Amounts{900, 8}, 80, 2, 20
	small.Shift = vrp.Window{Earliest: 420, Latest: 960}
	small.Break = &vrp.Break{Duration: 30, Window: vrp.Window{Earliest: 690, Latest: 810}}
	large.Count, large.Capacity, large.Start, large.End, large.Skills = 1, vrp.Amounts{3000, 24}, 1, 1, 1
	large.DistanceCost, large.TimeCost, large.MaxStops, large.Open, large.MaxRouteLength = 2, 0.5, 9, true, 70
	same(t, []vrp.VehicleType{small, large}, in.Fleet)
	same(t, []vrp.Node{{Name: "Annex", X: 9, Y: 2}}, in.OtherDepots)
	same(t, []vrp.Shipment{{From: 1, To: 2, Amount: vrp.Amounts{20}}}, in.Shipments)
	same(t, [][]string{{"kg", "cages"}, {"tail lift"}}, [][]string{in.LoadKinds, in.Skills})
	same(t, vrp.Node{
		Name: "Hotel", X: 3, Y: 4, Delivery: 300, FurtherDelivery: vrp.FurtherAmounts{3}, FurtherPickup: vrp.FurtherAmounts{2},
		Needs: 1, Address: "1 High St", Phone: "0123", Notes: "Back door", Order: "77",
		Details: &[]vrp.Detail{{Label: "Gate", Text: "B"}},
	}, in.Nodes[1])
	cafe := in.Nodes[2]
	same(t, []vrp.Window{{Earliest: 540, Latest: 720}, {Earliest: 840, Latest: 1020}}, cafe.Windows())
	same(t, []any{true, 40.0}, []any{cafe.Optional, cafe.SkipCost})
}

func TestATableListsTheDepotsFirst(t *testing.T) {
	const table = "[\n    [0,1,2],\n    [3,0,4],\n    [5,6,0]\n  ]"
	in, _ := read(t, `{"capacity": 1, "depots": [{}, {}], "stops": [{}], "matrix": `+table+`}`, format.Options{})
	second := in.DepotNode(1)
	same(t, []float64{2, 1, 4, 6}, []float64{in.Distance(0, 1), in.Distance(0, second), in.Distance(second, 1), in.Distance(1, second)})
	mentions(t, written("json", in), table)
}

func TestBadFleetsNameThePlace(t *testing.T) {
	numbered := func(count int, form string) string {
		items := make([]string, count)
		for i := range items {
			items[i] = fmt.Sprintf(form, i)
		}
		return strings.Join(items, ",")
	}
	for _, c := range [][3]string{
		{`"start": "Annex"`, `"start": "Anex"`, `line 7, fleet item 2, start: no depot is named "Anex"; the file has "Yard" and "Annex"`},
		{`"Annex", "x"`, `"Yard", "x"`, `no depot is named "Annex"`},
		{`"from": "Hotel"`, `"from": "Hotl"`, `line 2, shipments item 1, from: no stop is named "Hotl"; did you mean "Hotel"?`},
		{`"from": "Hotel"`, `"from": "Yard"`, "goods from or to a depot are the stop's own"},
		{`"to": 2`, `"to": 6`, "there is no stop 6; they are 1 to 5"},
		{`"to": 2`, `"to": 1`, "to: it is also where the shipment comes from"},
		{`"to": 2, `, ``, `needs "from" and "to"`},
		{`"Spa"`, `"Hotel"`, `stops 1 and 4 are both named "Hotel"`},
		{`20}}]`, `20}}, {"from": 2, "to": 3}, {"from": 3, "to": 1}]`, "cycle, so no stop can come first: Hotel to Café to Inn to Hotel"},
		{`{"cages": 2}`, `{"crates": 2}`, `stop 1 (Hotel): no vehicle has a capacity for "crates"`},
		{`{"kg": 700}`, `700`, `line 15, stops item 4, delivery: the file names its kinds of load ("kg", "cages")`},
		{`{"kg": 3000, "cages": 24}`, `3000`, "fleet item 2, capacity: the file names its kinds"},
		{`{"kg": 3000, "cages": 24}`, `{}`, "fleet item 2, capacity: must be above 0"},
		{`"Lorry"`, `"Van"`, `two are named "Van"`},
		{`"max_trips": 2`, `"max_trips": 11`, "(Van), max_trips: 11 is not between 1 and the limit of 10"},
		{`"duration": 30, `, ``, `fleet item 1, break: a break needs a "duration"`},
		{`"skip_cost": 40`, `"window": [1, 2]`, `"window" or "windows", but not both`},
		{`"needs"`, `"skills"`, `did you mean "needs"?`},
		{`"needs"`, `"colour"`, "the keys here are name, x, y"},
		{`"fleet"`, `"depot": {}, "fleet"`, `"depot" or "depots", but not both`},
		{`"cages": 8`, numbered(8, `"%d": 1`), "past the limit of 8 kinds of load"},
		{`"tail lift"`, numbered(65, "%d"), "past the limit of 64 skills"},
		{`["09:00", "12:00"]`, numbered(8, "[%d, 99]"), "windows item 9: past the limit of 8 windows"},
		{`"depots": [`, `"depots": [` + numbered(199, `{"name": %d}`) + ",", "depots item 201: past the limit of 200 depots"},
		{`"fleet": [`, `"fleet": [` + numbered(499, `{"name": %d}`) + ",", "past the limit of 500 vehicle types"},
		{twoDepots, `{"plan": {"jobs": []}, "fleet": {}}`, "neither Milkrun's JSON"},
	} {
		t.Run(c[2], func(t *testing.T) { refused(t, strings.Replace(twoDepots, c[0], c[1], 1), format.Options{}, c[2]) })
	}
}

// awkwardFleet adds any mix of the rules for fleets to an instance without tables.
func awkwardFleet(random *rand.Rand) *vrp.Instance {
	in := awkwardInstance(random)
	for in.Distances != nil || in.Durations != nil || in.Stops() < 2 {
		in = awkwardInstance(random)
	}
	maybe := func() bool { return random.IntN(3) == 0 }
	figure := func() float64 { return float64(random.IntN(3)) * float64(random.IntN(400)) / 4 }
	name := func() string { return awkwardNames[random.IntN(len(awkwardNames))] }
	in.LoadKinds = [][]string{nil, {"kg"}, {"m³", "1", `"a"`}}[random.IntN(3)]
	in.Skills = [][]string{nil, {"lift", "7", "é"}}[random.IntN(2)]
	amounts := func(least float64) (all vrp.Amounts) {
		for kind := range in.Kinds() {
			all[kind] = least + figure()
		}
		return all
	}
	in.SetCapacities(amounts(1))
	for k := range random.IntN(3) {
		in.OtherDepots = append(in.OtherDepots, vrp.Node{Name: []string{"", "Annex"}[k], X: 1, Y: float64(k), Phone: name()})
	}
	for k := range random.IntN(4) {
		t := vrp.NewVehicleType(fmt.Sprint(name(), k))
		t.Start, t.End, t.Open = random.IntN(in.Depots()), random.IntN(in.Depots()), maybe()
		t.Skills, t.FixedCost, t.MaxRouteLength = vrp.SkillSet(random.IntN(1<<len(in.Skills))), figure(), figure()
		if maybe() {
			t.Count, t.MaxStops, t.MaxTrips, t.ReloadTime = random.IntN(3), 1+random.IntN(4), 1+random.IntN(10), figure()
			t.Capacity, t.DistanceCost, t.TimeCost, t.MaxRouteDuration = amounts(1), figure(), figure(), figure()
		}
		if maybe() {
			t.Shift = vrp.Window{Earliest: 1, Latest: math.Inf(1)}
			t.Break = &vrp.Break{Duration: figure(), Window: vrp.Window{Latest: figure()}}
		}
		in.Fleet = append(in.Fleet, t)
	}
	for stop := 1; stop <= in.Stops(); stop++ {
		node := &in.Nodes[stop]
		node.SetPickups(amounts(0))
		if maybe() {
			node.Needs, node.Optional, node.SkipCost = vrp.SkillSet(random.IntN(1<<len(in.Skills))), true, figure()
			node.SetWindows(append(node.Windows(), vrp.Window{Earliest: 500, Latest: 500 + figure()}))
			node.Address, node.Notes, node.Order = name(), "two\nlines", name()
			node.Details = &[]vrp.Detail{{Label: name(), Text: name()}, {Label: "Mill", Text: name()}}
		}
		if stop > 1 && maybe() {
			in.Shipments = append(in.Shipments, vrp.Shipment{From: stop, To: 1 + random.IntN(stop-1), Amount: amounts(0)})
		}
	}
	return in
}

func TestAFleetIsStoredExactly(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		in := must(vrp.Overrides{WhatFits: random.IntN(9) == 0}.Apply(awkwardFleet(random)))
		same(t, in, must(format.ReadJSON([]byte(written("json", in)))))
	}
}

func TestReadFleetPlan(t *testing.T) {
	in, _ := read(t, twoDepots, format.Options{})
	byVan := vrp.PlannedRoute{Vehicle: "Van", Stops: []int{3, 4}, Reloads: []int{1}, BreakAfter: 1}
	byLorry := vrp.PlannedRoute{Vehicle: "Lorry", Stops: []int{1, 2}}
	for _, file := range []string{
		`{"routes": [{"vehicle": "Van", "stops": [3, 4], "reloads": [1], "break_after": 1}, {"stops": [1, 2]}]}`,
		"[[3, 0, 4], [1, 2]]",
		"Route #1: 4 0 5\nRoute #2:\nRoute #3:\nRoute #4: 2 3\nCost: 1",
		"Route #2: 0 4 0 5 0\nRoute #4: 2 3",
		"Route #3: 4 0 0 5 0\nRoute #4: 2 3",
	} {
		same(t, vrp.FleetPlan{byVan, byLorry}, must(format.ReadFleetPlan([]byte(file), in)))
	}
	for file, want := range map[string]string{
		"Route #5: 2": "line 1: route 5 is that of vehicle 5, and the vehicles are 1 to 4", "[]": "there are none",
		"Route #1: 2 1 3": "1 is a depot, and not the one", "Route #1: 2\nRoute #1: 3": "line 2: vehicle 1 already has a route",
	} {
		_, err := format.ReadFleetPlan([]byte(file), in)
		mentions(t, fmt.Sprint(err), want)
	}
	optional := must(vrp.Overrides{WhatFits: true}.Apply(in))
	for _, file := range []string{"[]", `{"status": "optimal", "routes": []}`, "Cost 45"} {
		same(t, vrp.FleetPlan{}, must(format.ReadFleetPlan([]byte(file), optional)))
	}
	_, err := format.ReadFleetPlan([]byte(`{"status": "unknown", "routes": []}`), optional)
	mentions(t, fmt.Sprint(err), "there are none")
}

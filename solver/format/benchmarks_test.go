package format_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"milkrun/solver/format"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/vrp"
)

const (
	pyvrp = `TYPE: MDVRPTW
DIMENSION: 5
VEHICLES: 3
EDGE_WEIGHT_TYPE: EUC_2D
VEHICLES_MAX_DURATION: 90
VEHICLES_MAX_RELOADS: 1
NODE_COORD_SECTION
1 0 0
2 10 0
3 1 1
4 0 3
5 10 4
DEMAND_SECTION
1 0 0
2 0 0
3 4 1
4 4 0
5 1 2
PRIZE_SECTION
1 0
2 0
3 0
4 0
5 7
CAPACITY_SECTION
1 5 1
2 9 2
3 5 1
VEHICLES_DEPOT_SECTION
1 1
2 2
3 1
VEHICLES_RELOAD_DEPOT_SECTION
1 1
2
3 1
VEHICLES_ALLOWED_CLIENTS_SECTION
1 3 4
2 4 5
3 4 3
VEHICLES_FIXED_COST_SECTION
1 20
2 0
3 20
VEHICLES_UNIT_DISTANCE_COST_SECTION
1 1
2 3
3 1
DEPOT_SECTION
1
2
EOF`
	paired = "TYPE: PDPTW\nDIMENSION: 3\nVEHICLES: 2\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EUC_2D\n" +
		"NODE_COORD_SECTION\n1 0 0\n2 1 1\n3 0 2\nPICKUP_AND_DELIVERY_SECTION\n1 0 0 99 0 0 0\n2 -4 5 50 3 3 0\n3 4 0 40 2 0 2\nEOF"
	liLim   = "2\t9\t1\n0\t0\t0\t0\t0\t99\t0\t0\t0\n1\t1\t1\t-4\t5\t50\t3\t2\t0\n2\t0\t2\t4\t0\t40\t2\t0\t1\n"
	tour    = "NAME: three\nTYPE: TSP (An Author)\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 30 40.5\n3 1e1 0"
	solomon = `Z101

VEHICLE
NUMBER     CAPACITY
  2         9

CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

    0      0         0          0          0        99          0
    1      1         1          4          5        50          3
`
)

func TestPyVRPsDialect(t *testing.T) {
	got, notes := read(t, pyvrp, format.Options{})
	want, _ := read(t, `{"max_route_duration": 90, "depots": [{"x": 0, "y": 0}, {"x": 10, "y": 0}], "fleet": [
{"name": "Vehicles 1, 3", "count": 2, "capacity": {"load 1": 5, "load 2": 1}, "fixed_cost": 20, "max_trips": 2, "skills": ["access 1"]},
{"name": "Vehicle 2", "count": 1, "capacity": {"load 1": 9, "load 2": 2}, "distance_cost": 3, "start": "Depot 2", "skills": ["access 2"]}],
"stops": [{"x": 1, "y": 1, "delivery": {"load 1": 4, "load 2": 1}, "needs": ["access 1"]}, {"x": 0, "y": 3, "delivery": {"load 1": 4}},
{"x": 10, "y": 4, "delivery": {"load 1": 1, "load 2": 2}, "skip_cost": 7, "needs": ["access 2"]}]}`, format.Options{})
	same(t, want, got)
	mentions(t, notes, "Here it is: not rounded")

	// Vehicle 3 costs 20, drives 2√2 and 6 around a reload, and vehicle 2 drives 8 at 3 each.
	const sol = "Route #1:\nRoute #2: 4\nRoute #3: 2 0 3\n"
	for rounding, diagonal := range map[string]float64{"none": math.Sqrt2, "round": 1, "dimacs": 1.4, "trunc": 1} {
		in, _ := read(t, pyvrp, format.Options{Choices: map[string]string{"rounding": rounding}})
		evaluation := vrp.EvaluateFleet(in, must(format.ReadFleetPlan([]byte(sol), in)))
		same(t, []any{true, 50 + 2*diagonal}, []any{evaluation.Valid(), evaluation.Cost})
	}
	refused(t, pyvrp, format.Options{Choices: map[string]string{"rounding": "up"}}, `rounding: "up" is not none`)
}

func TestBadFleetSectionsNameTheLine(t *testing.T) {
	for _, c := range [][3]string{
		{"2 9 2", "2 9", "line 27, CAPACITY_SECTION: expected 2 values after the vehicle"},
		{"2 9 2", "2 0 0", "line 27, CAPACITY_SECTION: must be above 0"},
		{"2 9 2", "1 9 2", "vehicle 1 was already given on line 26"},
		{"3 4 1\n", "3 4\n", "line 16, DEMAND_SECTION: expected 3 values"},
		{"VEHICLES: 3", "VEHICLES: 4", "CAPACITY_SECTION: vehicle 4 of 4 is missing"},
		{"VEHICLES: 3", "VEHICLES: 2", `"3" is not a vehicle; they are 1 to 2`},
		{"VEHICLES: 3", "VEHICLES: 999999999", "past the limit of 100000 vehicles"},
		{"VEHICLES: 3", "CAPACITY: 3", "CAPACITY_SECTION holds the same values"},
		{"2 2\n", "2 4\n", "line 31, VEHICLES_DEPOT_SECTION: node 4 is not in the DEPOT_SECTION"},
		{"2\n3 1\nVEHICLES_ALL", "2 1\n3 1\nVEHICLES_ALL", "line 35, VEHICLES_RELOAD_DEPOT_SECTION: reloading at another depot"},
		{"2 4 5", "2 4 6", `"6" is not a node`},
		{"PRIZE_", "RELEASE_TIME_", "RELEASE_TIME_SECTION: goods that are ready at the depot only later"},
		{"PRIZE_", "MUTUALLY_EXCLUSIVE_GROUP_", "groups of which one stop is served are not supported"},
	} {
		t.Run(c[2], func(t *testing.T) { refused(t, strings.Replace(pyvrp, c[0], c[1], 1), format.Options{}, c[2]) })
	}
}

// With seven vehicles, the stops can fall into more groups than there are skills.
func TestAnyPatternOfAllowedStopsIsKept(t *testing.T) {
	const vehicles, stops = 7, 127
	file := fmt.Sprintf("DIMENSION: %d\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n", stops+1)
	for node := range stops + 1 {
		file += fmt.Sprintln(node+1, node, 0)
	}
	file += "VEHICLES_ALLOWED_CLIENTS_SECTION"
	for vehicle := range vehicles {
		file += fmt.Sprint("\n", vehicle+1)
		for stop := 1; stop <= stops; stop++ {
			file += strings.Repeat(fmt.Sprint(" ", stop+1), stop>>vehicle&1)
		}
	}
	in, _ := read(t, file+"\nEOF", format.Options{})
	for vehicle := range vehicles {
		for stop := 1; stop <= stops; stop++ {
			same(t, stop>>vehicle&1 == 1, in.Fleet[vehicle].Skills.Covers(in.Nodes[stop].Needs))
		}
	}
}

func TestShipmentsInBothFormats(t *testing.T) {
	want, _ := read(t, `{"capacity": 9, "vehicles": 2, "depot": {"x": 0, "y": 0, "window": [0, 99]}, "shipments": [{"from": 2, "to": 1, "amount": 4}],
"stops": [{"x": 1, "y": 1, "service": 3, "window": [5, 50]}, {"x": 0, "y": 2, "service": 2, "window": [0, 40]}]}`, format.Options{})
	for _, file := range []string{
		paired, strings.TrimPrefix(paired, "TYPE: PDPTW"), strings.Replace(paired, "EOF", "TIME_WINDOW_SECTION\n1 0 99\n2 5 50\n3 0 40", 1),
		liLim, strings.NewReplacer("\t", "  ", "\n", "\r\n").Replace(liLim), written("vrplib", want), written("lkh", want),
	} {
		got, _ := read(t, file, format.Options{})
		same(t, want, got)
	}
	titled, _ := read(t, "lc 101\n"+liLim, format.Options{})
	same(t, []any{"lc 101", want.Shipments}, []any{titled.Name, titled.Shipments})
	refused(t, strings.Replace(paired, "2 -4", "2 -5", 1), format.Options{}, "node 2 is paired with node 3, which does not name it back")
	refused(t, strings.Replace(paired, "EOF", "TIME_WINDOW_SECTION\n1 0 99\n2 6 50\n3 0 40", 1), format.Options{}, "it differs from")
	refused(t, strings.Replace(liLim, "3\t2\t0", "3\t7\t0", 1), format.Options{}, "node 1 is paired with 7, which is not a node")
	refused(t, liLim[:len(liLim)-5], format.Options{}, "line 4, customers: expected 9 values")
}

func TestSolomonsFormat(t *testing.T) {
	want, _ := read(t, `{"name": "Z101", "capacity": 9, "vehicles": 2, "depot": {"x": 0, "y": 0, "window": [0, 99]},
"stops": [{"x": 1, "y": 1, "delivery": 4, "service": 3, "window": [5, 50]}]}`, format.Options{})
	for _, changes := range [][]string{
		nil, {"  ", "\t", "\n", "\r\n"}, {"\n    0 ", "\n    1 ", "\n    1 ", "\n    2 "}, {" 4 ", " 4.00 "},
		{"VEHICLE\nNUMBER     CAPACITY\n  2         9", "VEHICLE NUMBER 2\nCAPACITY 9"},
		{"Z101\n", "Z101\nmade in 2024\n"}, {"XCOORD.", "X", "YCOORD.", "Y"}, {"  3\n", "  3\n999 0 0 0 0 0 0.00\n"},
	} {
		got, _ := read(t, strings.NewReplacer(changes...).Replace(solomon), format.Options{})
		same(t, want, got)
	}
	refused(t, strings.Replace(solomon, " 4 ", "-4 ", 1), format.Options{}, "line 11, customers: -4 is negative (demand)")
	refused(t, strings.Replace(solomon, "\n    1 ", "\n    0 ", 1), format.Options{}, `"0" is not a new whole number`)
	refused(t, strings.Replace(solomon, "  2   ", "", 1), format.Options{}, "their number and their capacity")
}

func TestPlainTSPLIB(t *testing.T) {
	// From 0, 0 to 30, 40.5 is 50.4. GEO reads 30° N, 40° 50' E, which is 5,461.7 km from 0, 0.
	for kind, want := range map[string]float64{
		"EUC_2D": 50, "CEIL_2D": 51, "FLOOR_2D": 50, "MAN_2D": 71, "MAX_2D": 41, "ATT": 16, "GEO": 5462,
	} {
		in, _ := read(t, strings.Replace(tour, "EUC_2D", kind, 1), format.Options{})
		same(t, []any{kind, want, 1}, []any{kind, in.Distance(1, 0), in.Vehicles})
	}
	in, _ := read(t, "TYPE: ATSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n9999 3\n4 9999", format.Options{})
	same(t, 7.0, vrptest.Optimum(in))
	in, _ = read(t, strings.Replace(lkh, "VRPSPD", "OVRP", 1), format.Options{})
	same(t, 2.5, vrp.Evaluate(in, vrp.Plan{{1}}).Cost)
}

func TestNodesWithTheirOwnNumbersAndNames(t *testing.T) {
	in, notes := read(t, "DIMENSION: 3\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EXACT_2D\nNODE_COORD_SECTION\n"+
		"70 1 1 New  Town\n8 0 0 \"Yard\"\n31 2 2\nDEMAND_SECTION\n8 0\n31 5\n70 6\nDEPOT_SECTION\n8", format.Options{})
	same(t, []vrp.Node{{Name: "Yard"}, {Name: "New  Town", X: 1, Y: 1, Delivery: 6}, {X: 2, Y: 2, Delivery: 5}}, in.Nodes)
	mentions(t, notes, "The depot is node 8")
}

// A conversion either keeps the optimum, or names a rule and is still read when the loss is allowed.
func TestConvertingAFleetKeepsEveryRuleOrSaysSo(t *testing.T) {
	const held = vrp.SeveralTypes | vrp.SeveralDepots | vrp.SeveralKinds | vrp.SeveralTrips | vrp.SkillNeeds | vrp.OptionalStops
	kept, lost := 0, 0
	for seed := range uint64(240) {
		in := vrptest.RandomFleet(seed, 3)
		if seed%2 == 0 {
			in = vrptest.RandomWith(seed, 3, held&vrp.Features(seed*seed*37/16))
		}
		for _, kind := range []string{"vrplib", "lkh"} {
			var file strings.Builder
			_, err := format.Write(&file, kind, in, format.WriteOptions{})
			if errors.Is(err, format.ErrLoss) {
				notes := must(format.Write(&file, kind, in, format.WriteOptions{AllowLoss: true}))
				mentions(t, notes[0], "Lost: ")
				read(t, file.String(), format.Options{})
				lost++
			} else if in.FleetLimit() > 0 {
				got, _ := read(t, file.String(), format.Options{})
				same(t, []any{seed, kind, vrptest.Optimum(in)}, []any{seed, kind, vrptest.Optimum(got)})
				kept++
			}
		}
	}
	if kept < 60 || lost < 60 {
		t.Errorf("%d conversions kept every rule, and %d did not", kept, lost)
	}
	in, _ := read(t, twoDepots, format.Options{})
	_, err := format.Write(&strings.Builder{}, "vrplib", in, format.WriteOptions{})
	mentions(t, fmt.Sprint(err), "open:", "time_cost:", "shift:", "max_stops:", "reload_time:", "break:", "windows:", "shipments:")
}

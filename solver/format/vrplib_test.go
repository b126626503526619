package format_test

import (
	"strings"
	"testing"

	"milkrun/solver/format"
	"milkrun/solver/vrp"
)

const (
	lkh = `NAME : three
TYPE : VRPSPD
DIMENSION : 3
VEHICLES : 2
CAPACITY : 10
DISTANCE : 50
SCALE : 1000
EDGE_WEIGHT_TYPE : EXACT_2D
NODE_COORD_SECTION
1 0 0
2 1.5 2
3 -1 1
PICKUP_AND_DELIVERY_SECTION
1 0 0 10000000 9 0 0
2 0 0 10000000 1 2.5 3
3 0 0 10000000 1 4 5
DEPOT_SECTION
1
-1
EOF
`
	explicit = "DIMENSION: 4\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EXPLICIT\nDEMAND_SECTION\n1 0\n2 1\n3 1\n4 1\nEDGE_WEIGHT_FORMAT: "
)

func TestTheLKHDialect(t *testing.T) {
	want := &vrp.Instance{
		Name: "three", Capacity: 10, Vehicles: 2, MaxRouteDuration: 50, Coordinates: vrp.Planar, Metric: vrp.Euclidean,
		Nodes: []vrp.Node{{}, {X: 1.5, Y: 2, Service: 1, Pickup: 2.5, Delivery: 3}, {X: -1, Y: 1, Service: 1, Pickup: 4, Delivery: 5}},
	}
	for name, changes := range map[string][]string{
		"as it is":               nil,
		"colon after a section":  {"_SECTION", "_SECTION :"},
		"header after a section": {"CAPACITY : 10\n", "", "DEPOT_", "CAPACITY : 10\nDEPOT_"},
		"extra header line":      {"TYPE : VRPSPD", "COMMENT : 1 2 3\nTYPE : MVRPB\nCOMMENT : more"},
		"no depot or end":        {"DEPOT_SECTION\n1\n-1\nEOF\n", ""},
		"latest times of 0":      {"10000000", "0"},
		"tabs and CRLF":          {" ", "\t", "\n", "\r\n"},
		"depot is node 2":        {"1 0 0", "2 0 0", "2 1.5", "1 1.5", "2 0 0", "1 0 0", "\n1\n", "\n2\n"},
	} {
		t.Run(name, func(t *testing.T) {
			in, _ := read(t, strings.NewReplacer(changes...).Replace(lkh), format.Options{})
			same(t, want, in)
		})
	}
	rounded, _ := read(t, strings.Replace(lkh, "EXACT_2D", "EUC_2D", 1), format.Options{})
	same(t, 3.0, rounded.Distance(0, 1)) // 2.5 rounds up
}

func TestVRPLIBAsPyVRPReadsIt(t *testing.T) {
	in, _ := read(t, `DIMENSION: 2
CAPACITY: 9
VEHICLES_MAX_DISTANCE: 40
VEHICLES_MAX_DURATION: 60
SERVICE_TIME: 3
EDGE_WEIGHT_TYPE: EXPLICIT
EDGE_WEIGHT_FORMAT: FULL_MATRIX
EDGE_WEIGHT_SECTION
0 1
2 0
LINEHAUL_SECTION
1 4
2 0
BACKHAUL_SECTION
1 5
2 0
TIME_WINDOW_SECTION
1 6 7
2 0 99
DEPOT_SECTION
2`, format.Options{})
	same(t, &vrp.Instance{
		Capacity: 9, MaxRouteLength: 40, MaxRouteDuration: 60, Metric: vrp.Matrix, Distances: [][]float64{{0, 2}, {1, 0}},
		Nodes: []vrp.Node{{Window: &vrp.Window{Latest: 99}}, {Delivery: 4, Pickup: 5, Service: 3, Window: &vrp.Window{Earliest: 6, Latest: 7}}},
	}, in)
}

func TestEveryLayoutGivesTheSameMatrix(t *testing.T) {
	for layout, weights := range map[string]string{
		"FULL_MATRIX": "0 1 2 3 1 0\n4 5 2 4 0 6 3 5 6 0",
		"LOWER_ROW":   "1\n2 4\n3 5 6", "LOWER_DIAG_ROW": "0\n1 0\n2 4 0\n3 5 6 0",
		"UPPER_ROW": "1 2 3\n4 5\n6", "UPPER_DIAG_ROW": "0 1 2 3\n0 4 5\n0 6\n0",
		"LOWER_COL": "1 2 3 4 5 6", "UPPER_DIAG_COL": "0 1 0 2 4 0 3 5 6 0",
	} {
		in, _ := read(t, explicit+layout+"\nEDGE_WEIGHT_SECTION\n"+weights, format.Options{})
		same(t, [][]float64{{0, 1, 2, 3}, {1, 0, 4, 5}, {2, 4, 0, 6}, {3, 5, 6, 0}}, in.Distances)
	}
}

func TestBadBenchmarkFilesNameTheLineOrKey(t *testing.T) {
	for _, c := range [][3]string{
		{"2 1.5 2", "2 NaN 2", `line 11, NODE_COORD_SECTION: "NaN" is not a finite number`},
		{"2.5 3", "-2.5 3", "line 15, PICKUP_AND_DELIVERY_SECTION: -2.5 is negative (pick-up)"},
		{"2.5 3", "2.5", "line 15, PICKUP_AND_DELIVERY_SECTION: expected 7 values"},
		{"3 -1 1", "2 -1 1", "node 2 was already given on line 11"},
		{"DIMENSION : 3", "DIMENSION : 4", "node 4 is missing"},
		{"DIMENSION : 3", "DIMENSION : 1", "there are no stops"},
		{"CAPACITY :", "CAPACTY :", "did you mean CAPACITY?"},
		{"EOF", "FIXED_EDGES_SECTION\n1 2", `line 20: "FIXED_EDGES_SECTION" is not supported`},
		{"VRPSPD", "VRPB", `line 2, TYPE: "VRPB" is not supported`},
		{"VRPSPD", "SDVRP", `"SDVRP" is not supported`},
		{"VRPSPD", "PDPTW", "node 2 must name either its pick-up node or its delivery node"},
		{"EXACT_2D", "XRAY1", `"XRAY1" is not supported`},
		{"2 1.5 2", "2 1.5 2 7", "expected 3 values"},
		{"1\n-1", "1\n2\n-1", "node 2 is the depot and has an amount"},
		{"1\n-1", "1\n1\n-1", "node 1 is given twice"},
		{lkh, strings.Split(lkh, "PICKUP")[0], "cut short"},
		{lkh, explicit + "FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 1 2", "it has 3 values, and a FULL_MATRIX with DIMENSION 4 has 16"},
	} {
		t.Run(c[2], func(t *testing.T) { refused(t, strings.Replace(lkh, c[0], c[1], 1), format.Options{}, c[2]) })
	}
}

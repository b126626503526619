package revise

import (
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"milkrun/solver/vrp"
)

type cells = map[int]map[string]string

func planar() *vrp.Instance {
	return &vrp.Instance{Capacity: 10, Coordinates: vrp.Planar, Metric: vrp.Euclidean, Nodes: []vrp.Node{
		{}, {X: 1, Delivery: 1}, {X: 2, Delivery: 1.0 / 3, Window: &vrp.Window{Earliest: 60, Latest: 90}}, {Name: "Mill", X: 3},
	}}
}

func tabled() *vrp.Instance {
	return &vrp.Instance{
		Capacity: 10, Metric: vrp.Matrix, Nodes: make([]vrp.Node, 3),
		Distances: [][]float64{{0, 10, 20}, {11, 0, 5}, {21, 6, 0}},
		Durations: [][]float64{{0, 20, 40}, {22, 0, 10}, {42, 12, 0}},
	}
}

func apply(t *testing.T, in *vrp.Instance, changes Changes, canMeasure bool) *Revision {
	t.Helper()
	revision, err := Apply(in, changes, canMeasure)
	if err != nil {
		t.Fatal(err)
	}
	if err := revision.Instance.Validate(); err != nil {
		t.Fatal(err)
	}
	return revision
}

func TestAddRemoveMoveAndChange(t *testing.T) {
	in := planar()
	revision := apply(t, in, Changes{Removed: []int{1}, Added: 1, Cells: cells{
		2: {"pickup": " 2,5 ", "closes": ""}, 3: {"y": "-4"}, 4: {"x": "7", "y": "8", "delivery": "3"},
	}}, false)
	want := []vrp.Node{
		{},
		{Name: "Stop 2", X: 2, Delivery: 1.0 / 3, Pickup: 2.5, Window: &vrp.Window{Earliest: 60, Latest: math.Inf(1)}},
		{Name: "Mill", X: 3, Y: -4},
		{Name: "New stop 1", X: 7, Y: 8, Delivery: 3},
	}
	if d := cmp.Diff(want, revision.Instance.Nodes); d != "" || len(revision.Faults) > 0 {
		t.Error(d, revision.Faults)
	}
	if d := cmp.Diff(vrp.Plan{{2, 1}}, revision.Carry(vrp.Plan{{3, 1, 2}}.FleetPlan()).Stops()); d != "" {
		t.Error(d)
	}
	if d := cmp.Diff(planar(), in); d != "" {
		t.Errorf("the original changed: %s", d)
	}
}

func TestFaultsNameTheirCell(t *testing.T) {
	for _, c := range []struct{ column, text, want string }{
		{"delivery", "-1", "negative"},
		{"delivery", "ten", "not a number"},
		{"delivery", "NaN", "not a number"},
		{"delivery", "0x1p4", "not a number"},
		{"delivery", "1,500", "type 1500 or 1.500"},
		{"pickup", "1e13", "must lie between"},
		{"x", "", "type a number"},
		{"opens", "8", "not a time of day"},
		{"closes", "00:30", "before it opens"},
	} {
		in := planar()
		in.ClockTimes = true
		faults := apply(t, in, Changes{Cells: cells{2: {c.column: c.text}}}, false).Faults
		if len(faults) != 1 || faults[0].Row != 2 || faults[0].Column != c.column || !strings.Contains(faults[0].Message, c.want) {
			t.Errorf("%q as %s gives %v, want %q", c.text, c.column, faults, c.want)
		}
	}
	if faults := apply(t, planar(), Changes{Added: 1}, false).Faults; len(faults) != 1 {
		t.Errorf("a new stop without a place gives %v", faults)
	}
	for _, changes := range []Changes{{Removed: []int{0}}, {Removed: []int{4}}, {Added: -1}, {Cells: cells{-1: nil}}} {
		if _, err := Apply(planar(), changes, false); err == nil {
			t.Errorf("%+v is taken", changes)
		}
	}
}

func TestANewStopInATableLiesBeyondItsNeighbour(t *testing.T) {
	revision := apply(t, tabled(), Changes{Removed: []int{1}, Added: 1, Cells: cells{3: {"near": "2", "beyond": "3"}}}, false)
	if d := cmp.Diff([][]float64{{0, 20, 23}, {21, 0, 3}, {24, 3, 0}}, revision.Instance.Distances); d != "" {
		t.Error(d)
	}
	// A unit of distance takes 2.
	if d := cmp.Diff([][]float64{{0, 40, 46}, {42, 0, 6}, {48, 6, 0}}, revision.Instance.Durations); d != "" {
		t.Error(d)
	}
	if len(revision.Notes) != 1 {
		t.Errorf("the notes are %q", revision.Notes)
	}
}

func TestRoadsAreMeasuredAgainOnlyForNewPlaces(t *testing.T) {
	in := tabled()
	in.Coordinates, in.Roads = vrp.Geographic, true
	if revision := apply(t, in, Changes{Removed: []int{1}}, true); revision.Unmeasured || revision.Instance.Distance(0, 1) != 20 {
		t.Error("removing a stop lost the road distances")
	}
	move := Changes{Cells: cells{1: {"x": "0.5"}}}
	if !apply(t, in, move, true).Unmeasured {
		t.Error("a moved stop kept its road distances")
	}
	if apply(t, in, move, false).Instance.Nodes[1].X != 0 {
		t.Error("a stop moved though its distances cannot follow")
	}
}

func TestFitTakesTheShortestPlaceThatKeepsTheRules(t *testing.T) {
	in := &vrp.Instance{Capacity: 10, Coordinates: vrp.Planar, Metric: vrp.Euclidean, Nodes: []vrp.Node{
		{}, {Y: 1}, {X: 1, Y: 1, Pickup: 5}, {X: 1, Delivery: 5},
	}}
	if d := cmp.Diff([]int{1, 2, 3}, Fit(in, vrp.PlannedRoute{Stops: []int{1, 3, 2}}, 2).Stops); d != "" {
		t.Errorf("round the square: %s", d)
	}
	in.Capacity = 5 // stop 3 has to be served before stop 2
	if d := cmp.Diff([]int{1, 3, 2}, Fit(in, vrp.PlannedRoute{Stops: []int{2, 1, 3}}, 2).Stops); d != "" {
		t.Errorf("with little room: %s", d)
	}
}

func TestTheFirstWindowAtARealPlaceIsATimeOfDay(t *testing.T) {
	in := &vrp.Instance{Capacity: 1, Coordinates: vrp.Geographic, Metric: vrp.Haversine, Nodes: make([]vrp.Node, 2)}
	revised := apply(t, in, Changes{Cells: cells{1: {"opens": "8:30", "closes": "17:00"}}}, false).Instance
	if opens, closes := revised.Nodes[1].Hours(); opens != 510 || closes != 1020 || !revised.ClockTimes {
		t.Errorf("it is open from %g to %g, as clock times: %v", opens, closes, revised.ClockTimes)
	}
}

func TestANewStopInATableHasARealPlaceOfItsOwn(t *testing.T) {
	in := tabled()
	in.Coordinates = vrp.Geographic
	if faults := apply(t, in, Changes{Added: 1, Cells: cells{3: {"near": "2"}}}, false).Faults; len(faults) != 1 {
		t.Errorf("a new stop without a place gives %v", faults)
	}
	added := apply(t, in, Changes{Added: 1, Cells: cells{3: {"near": "2", "x": "-1.5", "y": "54"}}}, false).Instance.Nodes[3]
	if added.X != -1.5 || added.Y != 54 {
		t.Errorf("it lies at %v, %v", added.Y, added.X)
	}
}

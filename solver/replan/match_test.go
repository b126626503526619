package replan_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"milkrun/solver/replan"
	"milkrun/solver/vrp"
)

// keys reads stops written as name/order/place/digest, with commas between them.
func keys(list string) (stops []vrp.StopKey) {
	for entry := range strings.SplitSeq(list, ",") {
		parts := strings.Split(entry+"///", "/")
		stops = append(stops, vrp.StopKey{Name: parts[0], Order: parts[1], Place: parts[2], Digest: parts[3]})
	}
	return stops
}

func TestMatchStops(t *testing.T) {
	for name, test := range map[string]struct{ before, after, want string }{
		"by name, whatever the case and spacing": {"The Bell,Swan", "swan, the  bell", "[2 1] changed [1 2]"},
		"the order number comes before the name": {"Bell/1,Swan/2", "Bell/2,Swan/1", "[2 1] changed [1 2]"},
		"added and dropped":                      {"Bell,Swan", "Swan,Crown", "[0 1] added [2] dropped [1]"},
		"another amount":                         {"Bell///a,Swan///b", "Bell///c,Swan///b", "[1 2] changed [1]"},
		"a new order of an old customer":         {"Bell/1", "Bell/2", "[1] changed [1] renewed [1]"},
		"a second order of an old customer":      {"Bell/1", "Bell/2,Bell/1", "[2] added [1]"},
		"namesakes by their places":              {"Bell//n,Bell//s", "Bell//s/x,Bell//n/x", "[2 1] changed [1 2]"},
		"namesakes that nothing tells apart":     {"Bell//n,Bell//s", "Bell//e,Bell//w", "[0 0] added [1 2] dropped [1 2] ambiguous [1 2]"},
		"one order with two stops":               {"Bell/1,Swan/1", "Swan/1,Bell/1", "[2 1]"},
		"no names, by place":                     {"//n,//s", "//e,//s,//n", "[3 2] added [1]"},
		"nothing at all, by position":            {",", ",", "[1 2]"},
		"nothing at all, and another length":     {",", ",,", "[0 0] added [1 2 3] dropped [1 2] ambiguous [1 2 3]"},
	} {
		match := replan.MatchStops(keys(test.before), keys(test.after))
		got := fmt.Sprint(match.Numbers[1:])
		for k, stops := range [][]int{match.Added, match.Dropped, match.Changed, match.Renewed, match.Ambiguous} {
			if len(stops) > 0 {
				got += fmt.Sprintf(" %s %v", []string{"added", "dropped", "changed", "renewed", "ambiguous"}[k], stops)
			}
		}
		if got != test.want {
			t.Errorf("%s: got %s, want %s", name, got, test.want)
		}
	}
}

func TestCarryKeepsWhatStillHolds(t *testing.T) {
	in := &vrp.Instance{Capacity: 10, Metric: vrp.Euclidean, Nodes: []vrp.Node{{}, {Delivery: 11}, {}, {}, {}}}
	previous := vrp.Plan{{1, 2, 3}, {4, 3}, {5}}.FleetPlan().Previous()
	previous[0].Served, previous[0].Locked, previous[1].Served, previous[2].Locked = 2, true, 1, true
	carried, notes := replan.Carry(previous, replan.Match{Numbers: []int{0, 0, 4, 3, 2, 1}, Renewed: []int{2}}, in)

	var got []string
	for _, route := range carried {
		got = append(got, fmt.Sprint(route.Route.Stops, route.Served, route.Locked))
	}
	if want := []string{"[4 3] 1 true", "[2] 0 false", "[1] 0 false"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if len(notes) != 1 || !strings.HasPrefix(notes[0], "Route 3 is no longer locked: it carries 11") {
		t.Errorf("the notes are %q", notes)
	}
}

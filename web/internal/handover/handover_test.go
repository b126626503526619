package handover

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"milkrun/db"
	"milkrun/solver/vrp"
)

// pubs makes an instance of stops such as "Bell" or "Bell#7", with an order number. A name's first letter is its place.
func pubs(names ...string) *vrp.Instance {
	in := &vrp.Instance{Capacity: 99, Coordinates: vrp.Planar, Metric: vrp.Euclidean, ClockTimes: true, Nodes: []vrp.Node{{}}}
	for _, text := range names {
		name, order, _ := strings.Cut(text, "#")
		in.Nodes = append(in.Nodes, vrp.Node{Name: name, Order: order, X: 10 * float64(name[0]-'A'+1)})
	}
	return in
}

type route struct {
	number int
	driver string
	stops  []int
}

func plan(in *vrp.Instance, routes ...route) Plan {
	p := Plan{Instance: in}
	for _, r := range routes {
		measured, _ := vrp.EvaluateFleetRoute(in, vrp.PlannedRoute{Stops: r.stops})
		measured.Number, measured.Driver = r.number, r.driver
		p.Routes = append(p.Routes, measured)
	}
	return p
}

func describe(links []db.SentLink) (lines []string) {
	for _, link := range links {
		line := fmt.Sprintf("%s>%d", link.ShareID, link.Route)
		for _, change := range link.Changes {
			line += " " + change.Text
		}
		lines = append(lines, line)
	}
	return lines
}

func TestALinkStaysWithItsDriverOrElseItsNumber(t *testing.T) {
	in := pubs("Anchor", "Bell", "Crown")
	for name, c := range map[string]struct {
		drivers [2]string
		after   []route
		want    []string
	}{
		"nothing changes": {[2]string{"Ann", "Ann"}, []route{{1, "Ann", []int{1, 2}}, {2, "Ann", []int{3}}}, []string{"a>1", "b>2"}},
		"renumbered": {[2]string{"Ann", "Bob"}, []route{{1, "Bob", []int{3}}, {2, "Ann", []int{1, 2}}},
			[]string{"b>1 This is now route 1.", "a>2 This is now route 2."}},
		"another driver takes over": {[2]string{"Ann", "Bob"}, []route{{1, "Ann", []int{1, 2}}, {2, "Cy", []int{3}}},
			[]string{"b>0 Crown has gone to route 2.", "a>1", ">2"}},
		// The Anchor was reached after 10 minutes, and now after 20 + 10.
		"a van is off": {[2]string{}, []route{{1, "", []int{2, 1, 3}}}, []string{
			"a>1 Crown is new, as stop 3. The stops are in a new order. Times have moved at 1 stop, by up to 20 min.",
			"b>2 Crown has gone to route 1.",
		}},
	} {
		before := plan(in, route{1, c.drivers[0], []int{1, 2}}, route{2, c.drivers[1], []int{3}})
		links := []db.Share{{ID: "a", Route: 1, Driver: c.drivers[0]}, {ID: "b", Route: 2, Driver: c.drivers[1]}}
		if diff := cmp.Diff(c.want, describe(Links(links, before, plan(in, c.after...)))); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestAMarkFollowsItsOrderAndNeverPassesToAnother(t *testing.T) {
	done := func(note string) db.Mark { return db.Mark{State: db.MarkDone, Note: note} }
	current := pubs("Anchor#1", "Anchor#2", "Bell#3", "Crown", "Drum")
	marks := map[int]db.Mark{1: done("first order"), 3: done("old order"), 4: done("renamed")}
	version := pubs("Crown Inn", "Anchor#2", "Anchor#1", "Bell#9", "Eagle", "Drum")
	own := map[int]db.Mark{5: done("left the list, and is back"), 6: done("undone since")}
	want := map[int]db.Mark{1: marks[4], 3: marks[1], 5: own[5]}
	if diff := cmp.Diff(want, Marks(current, marks, version, own)); diff != "" {
		t.Error(diff)
	}
}

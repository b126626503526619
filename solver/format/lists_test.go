package format_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"milkrun/solver/format"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// list is a case of testdata/lists: "# title", then the lines of a file. A line "with key=value" gives
// choices. After " => ", the row of a stop or a vehicle says how it must be read, and the header what the reader must
// say or ask. Parts of either are separated by "; ". No warning may come that is not expected.
type list struct {
	title, file     string
	choices         []string
	stops, vehicles []string
	outcomes        []string
}

func listsIn(path string) (lists []*list) {
	for line := range strings.Lines(string(must(os.ReadFile(path)))) {
		line = strings.TrimSuffix(line, "\n")
		if title, starts := strings.CutPrefix(line, "# "); starts {
			lists = append(lists, &list{title: filepath.Base(path) + " " + title})
			continue
		}
		l := lists[len(lists)-1]
		if choices, given := strings.CutPrefix(line, "with "); given {
			l.choices = strings.Fields(choices)
			continue
		}
		row, expected, _ := strings.Cut(line, " => ")
		switch l.file += row + "\n"; {
		case expected == "":
		case strings.HasPrefix(expected, "vehicle "):
			l.vehicles = append(l.vehicles, strings.TrimPrefix(expected, "vehicle "))
		case expected[0] <= '9':
			l.stops = append(l.stops, expected)
		default:
			l.outcomes = strings.Split(expected, "; ")
		}
	}
	return lists
}

func allLists() (lists []*list) {
	for _, path := range must(filepath.Glob("testdata/lists/*.txt")) {
		lists = append(lists, listsIn(path)...)
	}
	return lists
}

func (l *list) wants(verb string) (words []string) {
	for _, outcome := range l.outcomes {
		if rest, found := strings.CutPrefix(outcome, verb+" "); found {
			words = append(words, rest)
		}
	}
	return words
}

// inspect gives a capacity only to a list that has none.
func (l *list) inspect() *format.Preview {
	opts := with(l.choices...)
	if own := format.Inspect([]byte(l.file), format.Options{Choices: opts.Choices}); own.Instance != nil {
		return own
	}
	return format.Inspect([]byte(l.file), opts)
}

func rounded(value float64) string { return text.Number(math.Round(value*1000) / 1000) }

// rulesOf words all of a stop that matters to a plan.
func rulesOf(node vrp.Node) string {
	var rules []string
	if node.Delivery != 0 {
		rules = append(rules, rounded(node.Delivery)+" out")
	}
	if node.Pickup != 0 {
		rules = append(rules, rounded(node.Pickup)+" back")
	}
	for _, window := range node.Windows() {
		if math.IsInf(window.Latest, 1) {
			rules = append(rules, text.Clock(window.Earliest)+"-")
		} else {
			rules = append(rules, text.Clock(window.Earliest)+"-"+text.Clock(window.Latest))
		}
	}
	if node.Service != 0 {
		rules = append(rules, rounded(node.Service)+" min")
	}
	return strings.Join(rules, ", ")
}

// worded describes a stop by its rules, and by the other facts that the expectation names.
func worded(in *vrp.Instance, node vrp.Node, expected string) string {
	facts := map[string]string{
		"name": node.Name, "address": node.Address, "phone": node.Phone, "notes": node.Notes, "order": node.Order,
		"loads": fmt.Sprint(node.FurtherDelivery[0], " ", node.FurtherPickup[0]), "optional": fmt.Sprint(node.Optional),
		"needs": strings.Join(in.SkillNames(node.Needs), " & "),
		"at":    rounded(node.Y) + " " + rounded(node.X),
	}
	parts := []string{rulesOf(node)}
	for _, part := range strings.Split(expected, "; ")[1:] {
		key, _, _ := strings.Cut(part, " ")
		parts = append(parts, strings.TrimSpace(key+" "+facts[key]))
	}
	return strings.Join(parts, "; ")
}

func wordedVehicle(in *vrp.Instance, v vrp.VehicleType) string {
	parts := []string{fmt.Sprint(v.Count, " ", v.Name, " ", v.Capacity[:in.Kinds()])}
	add := func(differs bool, words ...any) {
		if differs {
			parts = append(parts, strings.TrimSpace(fmt.Sprintln(words...)))
		}
	}
	add(v.Start != 0, "from", in.NodeName(in.DepotNode(v.Start)))
	add(v.End != v.Start, "to", in.NodeName(in.DepotNode(v.End)))
	add(v.Open, "open")
	add(v.Shift != vrp.Always(), text.Clock(v.Shift.Earliest)+"-"+text.Clock(min(v.Shift.Latest, 99*60)))
	add(v.FixedCost != 0, "fixed", v.FixedCost)
	add(v.DistanceCost != 1, "per km", rounded(v.DistanceCost))
	add(v.TimeCost != 0, "per hour", rounded(60*v.TimeCost))
	add(v.MaxRouteLength != 0, rounded(v.MaxRouteLength), "km")
	add(v.MaxRouteDuration != 0, v.MaxRouteDuration, "min")
	add(v.MaxStops != vrp.Unlimited, v.MaxStops, "stops")
	add(v.MaxTrips != 1, v.MaxTrips, "trips")
	add(v.ReloadTime != 0, "reload", v.ReloadTime)
	add(v.Skills != 0, "has", in.SkillNames(v.Skills))
	if v.Break != nil {
		add(true, "break", v.Break.Duration, text.Clock(v.Break.Window.Earliest)+"-"+text.Clock(v.Break.Window.Latest))
	}
	add(v.Drivers != nil, "driven by", strings.Join(v.DriverList(), " & "))
	return strings.Join(parts, ", ")
}

func (l *list) check(t *testing.T) {
	p := l.inspect()
	if asks := l.wants("asks"); asks != nil {
		mentions(t, fmt.Sprint(p.Err()), asks...)
		return
	}
	if p.Instance == nil {
		t.Fatal(p.Err())
	}
	if p.Instance.Stops() != len(l.stops) {
		t.Fatalf("%d stops, want %d", p.Instance.Stops(), len(l.stops))
	}
	for i, expected := range l.stops {
		if got := worded(p.Instance, p.Instance.Nodes[i+1], expected); got != expected {
			t.Errorf("stop %d is %q, want %q", i+1, got, expected)
		}
	}
	var vehicles []string
	for k := range p.Instance.Fleet {
		vehicles = append(vehicles, wordedVehicle(p.Instance, p.Instance.VehicleType(k)))
	}
	if got, want := strings.Join(vehicles, "\n"), strings.Join(l.vehicles, "\n"); got != want {
		t.Errorf("the vehicles are\n%s\nwant\n%s", got, want)
	}
	if l.wants("warns") == nil && p.Warnings != nil {
		t.Errorf("needless warnings: %q", p.Warnings)
	}
	mentions(t, strings.Join(p.Warnings, "\n"), l.wants("warns")...)
	mentions(t, strings.Join(p.Notes, "\n"), l.wants("says")...)
	for _, capacity := range l.wants("capacity") {
		same(t, capacity, rounded(p.Instance.Capacity))
	}
}

func TestListsAsDispatchersMakeThem(t *testing.T) {
	lists := allLists()
	if len(lists) == 0 {
		t.Fatal("testdata/lists is missing")
	}
	for _, l := range lists {
		t.Run(l.title, l.check)
	}
}

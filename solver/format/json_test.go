package format_test

import (
	"math"
	"strings"
	"testing"

	"milkrun/solver/format"
	"milkrun/solver/vrp"
)

const tuesday = `{
  "name": "Tuesday", "capacity": 150, "vehicles": 3, "max_route_length": 420, "max_route_duration": 500, "speed": 2,
  "depot": {"name": "Yard", "x": 0, "y": 0, "window": [5, null]},
  "stops": [{"name": "Bakery", "x": 3, "y": 4, "delivery": 20, "pickup": 30.5, "service": 2, "window": [10, 60]}]
}`

func TestEveryKeyOfAnInstanceFile(t *testing.T) {
	in, _ := read(t, tuesday, format.Options{Name: "named-as-if.csv"})
	same(t, &vrp.Instance{
		Name: "Tuesday", Capacity: 150, Vehicles: 3, MaxRouteLength: 420, MaxRouteDuration: 500, Speed: 2,
		Coordinates: vrp.Planar, Metric: vrp.Euclidean,
		Nodes: []vrp.Node{
			{Name: "Yard", Window: &vrp.Window{Earliest: 5, Latest: math.Inf(1)}},
			{Name: "Bakery", X: 3, Y: 4, Delivery: 20, Pickup: 30.5, Service: 2, Window: &vrp.Window{Earliest: 10, Latest: 60}},
		},
	}, in)
	in, _ = read(t, `{"depot": {}, "stops": [{}], "matrix": [[0, 1], [2, 0]], "metric": " Matrix"}`,
		format.Options{Name: `C:\rounds\one way.json`, Overrides: vrp.Overrides{Capacity: 5}})
	same(t, []any{"one way", 5.0, 2.0}, []any{in.Name, in.Capacity, in.Distance(1, 0)})
}

func TestBadJSONNamesTheLineOrKey(t *testing.T) {
	for _, c := range [][3]string{
		{`"pickup"`, `"pikup"`, `line 4, stops item 1, pikup: unknown key "pikup"; did you mean "pickup"?`},
		{`"max_route_length"`, `"max_length"`, `did you mean "max_route_length"?`},
		{`"x": 3`, `"longitude": 3`, `did you mean "lon"?`},
		{`: 20`, `: NaN`, `line 4, stops item 1, delivery: expected a finite number, found "NaN"`},
		{`: 20`, `: 1e999`, "expected a finite number"},
		{`: 20`, `: -20`, "delivery: -20 is negative"},
		{`: 20`, `: "20"`, `found the text "20"`},
		{`: 3,`, `: 0,`, "line 2, vehicles: must be above 0"},
		{`: 3,`, `: 2.5,`, "not a whole number"},
		{`"speed": 2`, `"capacity": 2`, "capacity: the key is given twice"},
		{`"capacity": 150,`, ``, "capacity: must be given"},
		{`"speed": 2`, `"matrix": [[0, 1], [1]]`, "matrix, row 2: it has 1 values and needs 2"},
		{`"speed": 2`, `"matrix": [[0, null], [1, 0]]`, "line 2, matrix item 1, item 2: null is not a distance"},
		{`"x": 3, "y": 4`, `"lat": 3, "lon": 4`, "mixed with lat and lon"},
		{`"x": 3, "y": 4,`, ``, `stop 1 ("Bakery"): it has no place`},
		{`[10, 60]`, `[60, 10]`, "before it opens"},
		{"]\n}", "]\n} {}", "line 5: there is more after the end"},
		{tuesday, `{"capacity": 1, "depot": {}, "stops": []}`, "there are no stops"},
		{tuesday, " \n", "the file is empty"},
		{tuesday, "[[1, 2]]", "expected an object"},
		{tuesday, "\x7fELF\x02\x01\x00\x00x", "not text"},
	} {
		t.Run(c[2], func(t *testing.T) { refused(t, strings.Replace(tuesday, c[0], c[1], 1), format.Options{}, c[2]) })
	}
	for end := 1; end < len(tuesday); end++ {
		refused(t, tuesday[:end], format.Options{}, "line ")
	}
}

func TestAStrayByteLeavesTheOtherLettersAlone(t *testing.T) {
	in, notes := read(t, strings.Replace(tuesday, "Bakery", "Caf\xe9 Müller", 1), format.Options{})
	same(t, "Café Müller", in.Nodes[1].Name)
	mentions(t, notes, "Windows-1252")
}

func TestReadPlan(t *testing.T) {
	for _, file := range []string{
		"[[3, 1], [2]]",
		"[[0, 3, 1, 0], [0, 2, 0]]",
		`{"state": "done", "result": {"cost": 1, "routes": [{"stops": [3, 1], "loads": [1]}, {"stops": [2]}]}}`,
		"\uFEFFRoute #1: 3 1\r\nRoute #2: 2\r\nCost 12.5\r\n",
	} {
		same(t, vrp.Plan{{3, 1}, {2}}, must(format.ReadPlan([]byte(file))))
	}
	for file, want := range map[string]string{
		"Route #1: 3 x": `line 1: "x" is not the number`, "[[1.5]]": "not a whole number", "Cost 3": "no routes", `{"routes": [{}]}`: `no "stops"`,
	} {
		if _, err := format.ReadPlan([]byte(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", file, err, want)
		}
	}
}

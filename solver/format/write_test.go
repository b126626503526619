package format_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"milkrun/solver/format"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/vrp"
)

var awkwardNames = []string{
	"", "", "Mill", "Mill", "Café 弟 👩‍💻", "=1+1", "<b>Fish & Chips</b>", `"Old", Inn; Bar|Grill`, "'=x", "-", "@home", "Depot", "Total", "007",
	"1,234", "EOF", "DEPOT_SECTION", "DIMENSION : 3", "Name", "lat", "x", "y", "From", "Distances", "a_x000D_b", "Stop 1", "{}", `back\slash`, "#1",
}

// awkwardInstance draws an instance with any mix of rules, and names and numbers that a reader
// could take for something else.
func awkwardInstance(random *rand.Rand) *vrp.Instance {
	number := func() float64 {
		return []float64{0, 1, 8, 0.05, 0.5, 1.234, 510, 1234, float64(random.IntN(2000)), random.Float64() * 1e3, 1e-7}[random.IntN(11)]
	}
	sometimes := func(value float64) float64 { return value * float64(random.IntN(2)) }
	name := func() string { return awkwardNames[random.IntN(len(awkwardNames))] }
	in := &vrp.Instance{
		Name: name(), Capacity: 1 + number(), Vehicles: random.IntN(3), MaxRouteLength: sometimes(number()), MaxRouteDuration: sometimes(number()),
		Speed: sometimes(1 + number()), Coordinates: vrp.Coordinates(random.IntN(3)), Nodes: make([]vrp.Node, 2+random.IntN(6)),
	}
	table := func() (rows [][]float64) {
		for i := range in.Nodes {
			rows = append(rows, make([]float64, len(in.Nodes)))
			for j := range in.Nodes {
				if i != j {
					rows[i][j] = number()
				}
			}
		}
		return rows
	}
	switch {
	case in.Coordinates == vrp.NoCoordinates || random.IntN(3) == 0:
		in.Metric, in.Distances, in.Unit = vrp.Matrix, table(), []string{"km", "mi", "m"}[random.IntN(3)]
	case in.Coordinates == vrp.Geographic:
		in.Metric, in.Unit = vrp.Haversine, "km"
	default:
		in.Metric = []vrp.Metric{vrp.Euclidean, vrp.EuclideanRounded}[random.IntN(2)]
	}
	if random.IntN(4) == 0 {
		in.Durations = table()
	}
	timed := random.IntN(2) == 0
	for i := range in.Nodes {
		node := &in.Nodes[i]
		if node.Name = name(); in.Coordinates != vrp.NoCoordinates {
			node.X, node.Y = math.Mod(number()-number(), 180), math.Mod(number()-number(), 90)
		}
		if i > 0 {
			node.Delivery, node.Pickup = number(), number()
		}
		if i > 0 && timed {
			node.Service = number()
		}
		if opens := number(); timed && random.IntN(2) == 0 {
			node.Window = &vrp.Window{Earliest: opens, Latest: opens + number()}
			if opens > 0 && random.IntN(4) == 0 {
				node.Window.Latest = math.Inf(1)
			}
		}
	}
	return in
}

func TestWriteThenReadKeepsAnInstance(t *testing.T) {
	for kind, rounds := range map[string]int{"json": 200, "csv": 600, "xlsx": 80, "lkh": 400, "vrplib": 400} {
		t.Run(kind, func(t *testing.T) {
			random, kept := rand.New(rand.NewPCG(1, 2)), 0
			for range rounds {
				if keepsInstance(t, kind, awkwardInstance(random)) {
					kept++
				}
			}
			if kept < rounds/2 {
				t.Errorf("only %d of %d instances could be written", kept, rounds)
			}
		})
	}
}

// keepsInstance reports false if the format says that it would lose a rule.
func keepsInstance(t *testing.T, kind string, in *vrp.Instance) bool {
	t.Helper()
	var file strings.Builder
	_, err := format.Write(&file, kind, in, format.WriteOptions{})
	benchmark := kind == "lkh" || kind == "vrplib"
	if errors.Is(err, format.ErrLoss) && benchmark && file.Len() == 0 {
		return false
	}
	defer func() {
		if t.Failed() {
			t.Log(written("json", in))
		}
	}()
	got, _ := read(t, file.String(), format.Options{})
	want := *in
	if benchmark {
		if in.Durations != nil { // no rule depends on them, or they are a fixed speed
			want.Durations, want.Speed = nil, got.Speed
		}
		// LKH-3 has one limit, so the one that the other implies may go.
		if kind == "lkh" && want.MaxRouteLength*want.Pace() >= want.DurationLimit() {
			want.MaxRouteLength = 0
		} else if kind == "lkh" && want.MaxRouteLength > 0 {
			want.MaxRouteDuration = 0
		}
	}
	if want.Speed == 0 && got.Pace() == want.Pace() {
		want.Speed = got.Speed
	}
	same(t, &want, got)
	return true
}

func TestClockTimesStayClockTimes(t *testing.T) {
	in, _ := read(t, places+"drop,from,to"+depot+stopA+"1,00:10,26:00:30", with())
	for _, kind := range []string{"json", "csv", "xlsx", "lkh", "vrplib"} {
		same(t, true, keepsInstance(t, kind, in))
	}
	mentions(t, written("csv", in), "00:10,26:00:30")
}

func TestALostRuleIsNamed(t *testing.T) {
	limited, _ := read(t, strings.Replace(tuesday, `"max_route_duration": 500,`, "", 1), format.Options{})
	slowBack, _ := read(t, strings.Replace(tuesday, `"speed": 2`, `"durations": [[0, 1], [9, 0]]`, 1), format.Options{})
	for _, c := range []struct {
		kind, rule string
		in         *vrp.Instance
	}{{"lkh", "max_route_length", limited}, {"vrplib", "durations", slowBack}} {
		var file strings.Builder
		if _, err := format.Write(&file, c.kind, c.in, format.WriteOptions{}); !errors.Is(err, format.ErrLoss) || !strings.Contains(err.Error(), c.rule) {
			t.Errorf("%s: %v", c.kind, err)
		}
		notes := must(format.Write(&file, c.kind, c.in, format.WriteOptions{AllowLoss: true}))
		mentions(t, notes[0], "Lost: "+c.rule)
		read(t, file.String(), format.Options{})
	}
}

// Other tools skip the comment, so the rest of the file must hold the same problem.
func TestBenchmarkFilesHoldTheProblemWithoutTheirComment(t *testing.T) {
	in, _ := read(t, brewery, with())
	in.MaxRouteDuration, in.Nodes[1].Service, in.Nodes[2].Window = 35, 6, &vrp.Window{Earliest: 3, Latest: 9}
	want := vrptest.Optimum(in)
	if math.IsInf(want, 1) || want < 44 {
		t.Fatalf("the rules should bind: %f", want)
	}
	for _, kind := range []string{"lkh", "vrplib"} {
		lines := slices.DeleteFunc(strings.Split(written(kind, in), "\n"), func(line string) bool { return strings.HasPrefix(line, "COMMENT") })
		bare, _ := read(t, strings.Join(lines, "\n"), format.Options{})
		same(t, want, vrptest.Optimum(bare))
	}
}

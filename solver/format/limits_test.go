package format_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"milkrun/solver/format"
	"milkrun/solver/vrp"
)

// allocated returns the megabytes that a call allocates in all, which bounds what it holds at once.
func allocated(call func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	call()
	runtime.ReadMemStats(&after)
	return (after.TotalAlloc - before.TotalAlloc) >> 20
}

func TestLimitsAreNamedWithoutMuchMemory(t *testing.T) {
	const million = 1 << 20
	many := strings.Repeat
	for name, c := range map[string][2]string{
		"absurd DIMENSION":   {strings.Replace(lkh, ": 3", ": 999999999999", 1), "limit of 20000 stops"},
		"DIMENSION, matrix":  {"DIMENSION: 20000\nEDGE_WEIGHT_SECTION\n0", "limit of 3000 stops with a matrix"},
		"DIMENSION, no data": {"DIMENSION: 3001\nEDGE_WEIGHT_SECTION\n0", "has 9006001"},
		"nested JSON":        {`{"stops": ` + many("[", million), "stops item 1: expected an object"},
		"nested VROOM":       {`{"jobs": [], "options": ` + many(`{"a":`, million), "limit of 32 levels"},
		"JSON stops":         {`{"stops": [` + many("{},", million) + "{}]}", "limit of 20000 stops"},
		"JSON matrix":        {`{"matrix": [[` + many("0,", million) + "0]]}", "limit of 3000 stops"},
		"VROOM jobs":         {`{"jobs": [` + many("{},", million) + "{}]}", "limit of 20000 stops"},
		"CSV rows":           {"x,y,drop\n" + many("1,1,1\n", million), "limit of 20000 stops"},
		"CSV, one too many":  {"x,y\n" + many("1,1\n", vrp.MaxStops+2), "limit of 20000 stops"},
		"CSV columns":        {"x,y,drop\n" + many("1,", million), "limit of 16384 columns"},
		"CSV with a table":   {"x,y\n" + many("1,1\n", vrp.MaxMatrixStops+2) + "\nFrom,To,Distance\n", "limit of 3000 stops with a distance table"},
		"workbook unpacks":   {handMade(many(" ", format.MaxBytes), ""), "limit of 64 MB"},
		"nested workbook":    {handMade(many("<a>", million), ""), "limit of 64 levels"},
		"blank rows":         {"x,y\n" + many("\n", 2*million) + "1,1", "limit of 1048576 blank rows"},
		"workbook's tag":     {handMade("<row "+many(`a="" `, million)+"/>", ""), "limit of 1 MB"},
		"workbook's columns": {handMade(`<row><c r="ZZZZZZZZZZZZZZ1"/></row>`, ""), "limit of 16384 columns"},
		"one text everywhere": {
			handMade(xmlRow("name", "x", "y")+many(xmlRow(`<c t="s"><v>0</v></c>`, "<c><v>1</v></c>"), 1000), "<si><t>"+many("a", million/2)+"</t></si>"),
			"and 500 more faults",
		},
	} {
		t.Run(name, func(t *testing.T) {
			if used := allocated(func() { refused(t, c[0], with(), c[1]) }); used > 64 {
				t.Errorf("the refusal allocated %d MB", used)
			}
		})
	}
	if _, err := format.ReadPlan([]byte(many("[1,", million))); err == nil {
		t.Error("a nested plan was read")
	}
}

// grid has the given number of stops, with names, real places and windows.
func grid(stops int) *vrp.Instance {
	in := &vrp.Instance{Capacity: 100, Coordinates: vrp.Geographic, Metric: vrp.Haversine, Unit: "km", ClockTimes: true, Nodes: make([]vrp.Node, 1)}
	for i := range stops {
		in.Nodes = append(in.Nodes, vrp.Node{
			Name: fmt.Sprint("Café ", i), X: float64(i%200) / 1000, Y: float64(i/200) / 1000,
			Delivery: float64(i % 7), Pickup: 2.5, Service: 5, Window: &vrp.Window{Earliest: 480, Latest: 720},
		})
	}
	return in
}

func TestTheLargestInstanceGetsNoMatrix(t *testing.T) {
	in := grid(vrp.MaxStops)
	in.Coordinates, in.Metric = vrp.Planar, vrp.Euclidean
	for _, kind := range []string{"json", "csv", "lkh", "vrplib"} {
		got, _ := read(t, written(kind, in), format.Options{})
		if got.Stops() != vrp.MaxStops || got.Distances != nil || got.Metric != vrp.Euclidean {
			t.Errorf("%s: %d stops, metric %s", kind, got.Stops(), got.Metric)
		}
	}
}

// BenchmarkRead shows that time and memory grow in step with the rows.
func BenchmarkRead(b *testing.B) {
	for _, kind := range []string{"csv", "xlsx", "json"} {
		for _, stops := range []int{200, 2000, 20000} {
			b.Run(fmt.Sprintf("%s/%d", kind, stops), func(b *testing.B) { benchmarkRead(b, kind, grid(stops)) })
		}
	}
}

// BenchmarkReadTable does the same for the cells of a distance table: 100,000 and a million.
func BenchmarkReadTable(b *testing.B) {
	for _, kind := range []string{"csv", "json"} {
		for _, stops := range []int{315, 999} {
			b.Run(fmt.Sprintf("%s/%d", kind, stops), func(b *testing.B) {
				in := grid(stops)
				for from := range in.Nodes {
					in.Distances = append(in.Distances, nil)
					for to := range in.Nodes {
						in.Distances[from] = append(in.Distances[from], float64(int(in.Distance(from, to)*1000))/1000)
					}
				}
				in.Metric = vrp.Matrix
				benchmarkRead(b, kind, in)
			})
		}
	}
}

func benchmarkRead(b *testing.B, kind string, in *vrp.Instance) {
	file := []byte(written(kind, in))
	b.ReportAllocs()
	for b.Loop() {
		if _, _, err := format.Read(file, format.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}

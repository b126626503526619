package format_test

import (
	"bytes"
	"maps"
	"slices"
	"strings"
	"testing"

	"milkrun/solver/format"
	"milkrun/solver/vrp"
)

// holds checks what must be true of any input: either faults with a cause, or a valid instance
// that can be stored and read back.
func holds(t *testing.T, file string, opts format.Options) *vrp.Instance {
	p := format.Inspect([]byte(file), opts)
	if (p.Instance == nil) == (len(p.Faults) == 0) || slices.ContainsFunc(p.Faults, func(f format.Fault) bool { return f.Cause == "" }) {
		t.Fatalf("instance %v with faults %v", p.Instance, p.Faults)
	}
	for _, row := range p.Rows {
		if len(row.Cells) != len(p.Columns) {
			t.Fatalf("row %d has %d cells under %d columns", row.Number, len(row.Cells), len(p.Columns))
		}
	}
	if p.Instance != nil {
		same(t, p.Instance, must(format.ReadJSON([]byte(written("json", p.Instance)))))
	}
	return p.Instance
}

// converts checks that whatever is written as a benchmark file can be read again.
func converts(t *testing.T, in *vrp.Instance) {
	for _, kind := range []string{"vrplib", "lkh"} {
		var file bytes.Buffer
		if _, err := format.Write(&file, kind, in, format.WriteOptions{AllowLoss: true}); err != nil {
			continue
		}
		if _, _, err := format.Read(file.Bytes(), format.Options{}); err != nil {
			t.Fatalf("%v\n%s", err, &file)
		}
	}
}

func fuzzFiles(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, file string) {
		if in := holds(t, file, with()); in != nil {
			converts(t, in)
		}
	})
}

func FuzzJSON(f *testing.F) {
	fuzzFiles(f, tuesday, twoDepots, islandFleet, towns("[[0,8,16,0],[8,0,8,99999],[16,8,0,0],[24,16,8,0]]"), `{"depot":{"lat":1,"lon":2},"stops":[{"name":"\u00e9","window":["08:30",null]}],"matrix":[[0,1],[2,0]],"durations":[[0,1],[2,0]],"roads":true}`)
}

func FuzzVROOM(f *testing.F) { fuzzFiles(f, vroom, vroomMatrices, vroomFleet) }

func FuzzVRPLIB(f *testing.F) {
	fuzzFiles(f, lkh, pyvrp, paired, tour, solomon, liLim, explicit+"LOWER_ROW\nEDGE_WEIGHT_SECTION\n1\n2 4\n3 5 6\nDEPOT_SECTION\n1", written("vrplib", grid(2)), written("lkh", grid(2)))
}

func FuzzCSV(f *testing.F) {
	saved := savedAsText()
	for _, name := range slices.Sorted(maps.Keys(saved)) {
		f.Add(saved[name], "")
	}
	for _, l := range allLists() {
		f.Add(l.file, strings.Join(l.choices, " "))
	}
	f.Add("Capacity: 9\nid;gps;load;order type;service;window;max route length (mi)\n1;50°1'2\"N, 4 E;;depot;;;9\n2;50.1,4.1;-1,234;D;5 min;8:30-1pm", "negative=delivery decimal=comma")
	f.Add("0,0,0,8.30\n1,1,1,2024-05-01 9:00", "column_A=x column_B=y column_C=pickup column_D=window_end windows=hhmm swap=true depot_row=1")
	f.Add(unplaced+"\nDistances"+square+"Durations (s)"+square, "unit=mi")
	f.Fuzz(func(t *testing.T, file, choices string) { holds(t, file, with(strings.Fields(choices)...)) })
}

func FuzzDistanceTable(f *testing.F) {
	for _, table := range []string{square, square[1:], pairs, "to;from;km;time (h)\n10;11;1,234;0:30\n10;12;1;1\n11;12;2,5;1"} {
		f.Add(table)
	}
	f.Fuzz(func(t *testing.T, table string) { holds(t, unplaced, withTable(table)) })
}

// FuzzWorkbook changes the archive. Few of its changes pass a checksum, so FuzzWorksheet changes the XML.
func FuzzWorkbook(f *testing.F) {
	fuzzFiles(f, savedAsWorkbooks()["rich text"], written("xlsx", grid(1)))
}

func FuzzWorksheet(f *testing.F) {
	f.Add(xmlRow("name", "x", "y", "drop")+xmlRow(`<c t="s"><v>0</v></c>`, "0", "0")+
		`<row r="7" hidden="1"><c r="B7" s="1"><v>1</v></c><c t="b"><v>1</v></c><c t="str"><f>A1</f><v>2</v></c></row>`, "<si><r><t>_x0041_</t></r></si>")
	f.Fuzz(func(t *testing.T, rows, shared string) { holds(t, handMade(rows, shared), with()) })
}

func FuzzPlan(f *testing.F) {
	for _, seed := range []string{
		"[[0, 1, 2, 0], []]", exported("json"), exported("sol"), "Route #1: 4 0 5\nRoute #4: 2 3",
		`[{"vehicle": "Van", "stops": [3, 4], "reloads": [1], "break_after": 1}]`,
	} {
		f.Add([]byte(seed))
	}
	in := must(format.ReadJSON([]byte(twoDepots)))
	f.Fuzz(func(t *testing.T, file []byte) {
		if plan, err := format.ReadFleetPlan(file, in); (plan == nil) == (err == nil) {
			t.Fatalf("plan %v with error %v", plan, err)
		} else if len(plan) < 100 {
			vrp.EvaluateFleet(in, plan)
		}
		if plan, err := format.ReadPlan(file); (plan == nil) == (err == nil) {
			t.Fatalf("plan %v with error %v", plan, err)
		}
	})
}

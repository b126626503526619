package format_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"milkrun/solver/format"
	"milkrun/solver/vrp"
)

// towns has a depot and three stops about 7 km apart on a line, and a table in km to fill in.
func towns(table string) string {
	return `{"capacity": 9, "depot": {"lat": 50, "lon": 4}, "stops": [{"name": "Ash", "lat": 50, "lon": 4.1},
{"name": "Elm", "lat": 50, "lon": 4.2}, {"name": "Oak", "lat": 50, "lon": 4.3}], "matrix": ` + table + "}"
}

func TestAHugeNumberIsNoRoad(t *testing.T) {
	for written, want := range map[string]float64{
		"9999": 9999, "100000": 1e5, "65535": 65535, "7777777": 7777777, "4294967295": math.MaxUint32,
		"9223372036854775807": vrp.MaxValue, "1.7976931348623157e308": vrp.MaxValue,
	} {
		in, notes := read(t, towns(strings.ReplaceAll("[[X,8,16,24],[8,X,8,X],[16,8,X,8],[24,16,8,X]]", "X", written)), format.Options{})
		same(t, want, in.Distance(1, 3))
		mentions(t, notes, "read as no road, for the trip from Ash to Oak")
		same(t, false, strings.Contains(notes, "reach"))
		mentions(t, exportedPlan(t, "text", in, vrp.FleetPlan{{Stops: []int{2, 1, 3}}}), "has no road:\n  - from Ash to Oak\n")
	}
}

func TestOrdinaryTablesGetNoRemark(t *testing.T) {
	for _, table := range []string{
		"[[0,3000,7000,10000],[3000,0,20,7000],[7000,20,0,3000],[10000,7000,3000,0]]", // a round figure, and two neighbours
		"[[0,8,16,24],[0,0,8,16],[0,8,0,8],[0,16,8,0]]",                               // routes end anywhere
		"[[0,0,1,1],[0,0,0,1],[1,0,0,0],[1,1,0,0]]",                                   // whole hours
	} {
		in, notes := read(t, towns(table), format.Options{})
		same(t, "", notes)
		same(t, must(format.ReadJSON([]byte(towns(table)))), in)
	}
}

func TestARoundFigureThatTheOtherTableBearsOutIsALongTrip(t *testing.T) {
	const farDepot = `{"capacity": 9, "depot": {"window": [0, 99]}, "stops": [{}, {}],
"matrix": [[0,10000,10000],[10000,0,300],[10000,300,0]], "durations": [[0,T,T],[T,0,2],[T,2,0]]}`
	in, notes := read(t, strings.ReplaceAll(farDepot, "T", "15"), format.Options{})
	same(t, []any{"", 15.0}, []any{notes, in.TravelTime(0, 1)})
	for _, time := range []string{"0", "10000"} {
		_, notes = read(t, strings.ReplaceAll(farDepot, "T", time), format.Options{})
		mentions(t, notes, "10000 in the table was read as no road")
	}

	const request = `{"vehicles": [{"start_index": 0, "end_index": 0, "speed_factor": F}], "jobs": [{"location_index": 1},
{"location_index": 2}], "matrices": {"car": {"durations": [[0,T,T],[T,0,300],[T,300,0]]}}}`
	in, notes = read(t, strings.NewReplacer("T", "10000", "F", "1").Replace(request), format.Options{})
	same(t, []any{false, 10000.0 / 60}, []any{strings.Contains(notes, "no road"), in.TravelTime(0, 1)})
	for _, figure := range []string{"99999", "100000"} {
		_, notes = read(t, strings.NewReplacer("T", figure, "F", "0.9").Replace(request), format.Options{})
		mentions(t, notes, figure+" in the table was read as no road", "No vehicle can reach")
	}
}

func TestOtherMarksForNoRoadAreRefusedWithAdvice(t *testing.T) {
	for _, mark := range []string{"null", "-1"} {
		refused(t, towns("[[0,8,16,"+mark+"]]"), format.Options{}, "item 4: "+mark+" is not a distance", "write a huge number")
	}
}

func TestSlipsInAWindowAreNamed(t *testing.T) {
	file := `{"capacity": 1, "depot": {"lat": 50, "lon": 4}, "stops": [{"name": "Ash", "lat": 50, "lon": 4.1, "window": %s}]}`
	_, notes := read(t, fmt.Sprintf(file, "[28800, 36000]"), format.Options{})
	mentions(t, notes, "more than a week after the start at Ash")
	refused(t, fmt.Sprintf(file, `["22:00", "06:00"]`), format.Options{}, "stops item 1, window: it closes at 06:00", `write "30:00"`)
	in, notes := read(t, fmt.Sprintf(file, `["22:00", "30:00"]`), format.Options{})
	same(t, []any{"", 1800.0}, []any{notes, in.Nodes[1].Window.Latest})
}

func TestZeroBetweenDistantPlacesIsNoRoad(t *testing.T) {
	file := towns(`[[0,8,16,0],[8,0,8,0],[16,8,0,0],[24,16,8,0]], "durations": [[0,1,2,3],[1,0,1,2],[2,1,0,1],[3,2,1,0]]`)
	in, notes := read(t, file, format.Options{})
	same(t, []float64{vrp.MaxValue, vrp.MaxValue, 24}, []float64{in.Distance(0, 3), in.TravelTime(0, 3), in.Distance(3, 0)})
	mentions(t, notes, "0 between distant places was read as no road, for 3 trips", "No vehicle can reach Oak")
	same(t, 0.0, must(format.ReadJSON([]byte(file))).Distance(0, 3))

	_, notes = read(t, `{"capacity": 1, "depot": {}, "stops": [{}, {}], "matrix": [[0,4,0],[4,0,0],[0,0,0]]}`, format.Options{})
	mentions(t, notes, "0 to every other place from Stop 2", "no road")
}

func TestAZeroThatNoCoordinatesCanJudgeIsKeptAndNamed(t *testing.T) {
	const unplaced = `{"capacity": 9, "depot": {}, "stops": [{"name": "Ash"}, {"name": "Elm"}, {"name": "Oak"}], "matrix": %s}`
	const line, oneWay = "[[0,8,16,24],[8,0,8,16],[16,8,0,8],[24,16,8,0]]", "[[0,8,16,24],[8,0,8,0],[16,8,0,8],[24,16,8,0]]"
	for file, want := range map[string]string{
		fmt.Sprintf(unplaced, oneWay):                                          "0 for the trip from Ash to Oak",
		fmt.Sprintf(unplaced, "[[0,8,16,24],[8,0,8,0],[16,8,0,8],[24,0,8,0]]"): "0 for 2 trips, the first from Ash to Oak",
		towns(line + `, "durations": ` + oneWay):                               "0 for the trip from Ash to Oak",
	} {
		in, notes := read(t, file, format.Options{})
		mentions(t, notes, want, "no road")
		same(t, must(format.ReadJSON([]byte(file))), in)
	}
	for _, table := range []string{
		"[[0,8,8,24],[8,0,0,16],[9,0,0,17],[24,16,16,0]]", // two stops at one address
		"[[0,8,16,24],[0,0,8,16],[0,8,0,8],[0,16,8,0]]",   // routes end anywhere
	} {
		_, notes := read(t, fmt.Sprintf(unplaced, table), format.Options{})
		same(t, "", notes)
	}
}

func TestAStopThatIsCutOffIsNamed(t *testing.T) {
	for table, want := range map[string]string{
		"[[0,8,X,X],[8,0,X,X],[16,8,0,8],[24,16,8,0]]":  "No vehicle can reach Elm and Oak",
		"[[0,8,16,24],[8,0,8,16],[16,8,0,8],[X,X,X,0]]": "reach its depot from Oak",
	} {
		_, notes := read(t, towns(strings.ReplaceAll(table, "X", "999999")), format.Options{})
		mentions(t, notes, want)
	}
	_, notes := read(t, strings.Replace(vroomMatrices, "[120,", "[4294967295,", 1), format.Options{})
	mentions(t, notes, "No vehicle can reach Mill")
}

func TestTheLargestIntegerEndsNoWindow(t *testing.T) {
	for _, largest := range []string{"2147483647", "4294967295", "9007199254740991", "9223372036854775807"} {
		in, notes := read(t, strings.NewReplacer("60]", largest+"]", "[5, null]", "[0, "+largest+"]").Replace(tuesday), format.Options{})
		same(t, []*vrp.Window{nil, {Earliest: 10, Latest: math.Inf(1)}}, []*vrp.Window{in.Nodes[0].Window, in.Nodes[1].Window})
		mentions(t, notes, "never closing")
	}
	refused(t, strings.Replace(tuesday, "[10, 60]", "[0, 1714564800000]", 1), format.Options{}, "Bakery, window", "milliseconds")
}

func TestEveryFormatGetsTheSameRemarks(t *testing.T) {
	for want, change := range map[string]func(in *vrp.Instance){
		"which is in the Atlantic": func(in *vrp.Instance) { in.Nodes = append(in.Nodes[:2], vrp.Node{Name: "Lost"}) },
		"Far from the other stops": func(in *vrp.Instance) { in.Nodes[2].Y = 5 },
		"four hours or more":       func(in *vrp.Instance) { in.Nodes[2].Service = 600 },
		"The same name and place":  func(in *vrp.Instance) { in.Nodes[2] = in.Nodes[1] },
	} {
		in := grid(5)
		for i := range in.Nodes {
			in.Nodes[i].X, in.Nodes[i].Y = 4+float64(i)/100, 50
		}
		change(in)
		var jobs []string
		for _, n := range in.Nodes[1:] {
			jobs = append(jobs, fmt.Sprintf(`{"description": %q, "location": [%g, %g], "service": %g}`, n.Name, n.X, n.Y, 60*n.Service))
		}
		request := `{"vehicles": [` + van + `], "jobs": [` + strings.Join(jobs, ",") + "]}"
		for _, file := range []string{written("json", in), written("csv", in), written("xlsx", in), written("vrplib", in), request} {
			_, notes := read(t, file, format.Options{})
			mentions(t, notes, want)
		}
	}
	for _, file := range []string{lkh, strings.Replace(tuesday, `"Yard",`, `"Yard", "service": 3,`, 1), "x,y,drop,service\n0,0,0,5\n1,1,1,5"} {
		_, notes := read(t, file, with())
		same(t, 1, strings.Count(notes, "The depot's own service time is not counted."))
	}
}

func TestASkillInAnotherSpellingIsNamed(t *testing.T) {
	const file = `{"capacity": 1, "depot": {"x": 0, "y": 0}, "fleet": [{"name": "Van", "skills": ["Tail-lift", "zone 1", 7]}],
"stops": [{"name": "Ash", "x": 1, "y": 1, "needs": %s}, {"x": 2, "y": 2}], "shipments": [{"from": 1.0, "to": 2}]}`
	_, notes := read(t, fmt.Sprintf(file, `"tail lift"`), format.Options{})
	mentions(t, notes, `"tail lift", which is needed at Ash. Is it the same as "Tail-lift"?`)
	_, notes = read(t, fmt.Sprintf(file, `["zone 2", "crane"]`), format.Options{})
	same(t, "", notes)
	in, _ := read(t, fmt.Sprintf(file, `7.0`), format.Options{})
	same(t, []string{"7"}, in.SkillNames(in.Fleet[0].Skills&in.Nodes[1].Needs))
}

func TestRoundingAndDegreesAreNamed(t *testing.T) {
	_, notes := read(t, `{"capacity": 1, "metric": "euclidean_rounded", "depot": {"x": 11.1, "y": 48.2},
"stops": [{"x": 11.4, "y": 48.3}, {"x": 11.8, "y": 48.1}]}`, format.Options{})
	mentions(t, notes, "rounded to whole numbers", "look like degrees")
}

func TestJSONInAnotherCodePageSaysSo(t *testing.T) {
	// In Shift JIS, the second byte of this letter is that of a backslash.
	_, notes, err := format.Read([]byte(strings.Replace(tuesday, "Bakery", "\x95\x5c", 1)), format.Options{})
	mentions(t, fmt.Sprint(notes, err), "UTF-8")
}

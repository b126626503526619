package format_test

import (
	"strings"
	"testing"

	"milkrun/solver/format"
	"milkrun/solver/vrp"
)

const (
	unplaced = "ID,Name,Delivery\n10,Depot,\n11,Café,1\n12,Mill,2\n"
	square   = ",Mill,Depot,Café\nCafé,4,3,0\nMill,0,5,6\nDepot,2,0,1.5\n"
	pairs    = "From,To,Distance\nMill,Café,6\nDepot,Café,1.5\nDepot,Mill,2\nCafé,Depot,3\nCafé,Mill,4\nMill,Depot,5\n"
)

var oneWay = [][]float64{{0, 1.5, 2}, {3, 0, 4}, {5, 6, 0}}

func withTable(table string, choices ...string) format.Options {
	opts := with(choices...)
	opts.Distances = []byte(table)
	return opts
}

func asTab(name, csv string) tab {
	sheet := tab{name: name}
	for line := range strings.Lines(csv) {
		var row []any
		for cell := range strings.SplitSeq(strings.TrimSpace(line), ",") {
			row = append(row, cell)
		}
		sheet.rows = append(sheet.rows, row)
	}
	return sheet
}

func TestDistanceTablesAreMatchedByName(t *testing.T) {
	byID := strings.NewReplacer("Depot", "10", "Café", "11", "Mill", "12")
	for name, c := range map[string][2]string{
		"square":            {unplaced, square},
		"pairs":             {unplaced, pairs},
		"titled":            {unplaced, "Our distances\n\nFrom \\ To" + square},
		"no corner":         {unplaced, square[1:]},
		"decimal comma":     {unplaced, strings.NewReplacer(",", ";", ".", ",").Replace(square)},
		"other spelling":    {unplaced, strings.NewReplacer("Mill", " MILL ", "é", "e\u0301", ",0", ",-").Replace(square)},
		"more names":        {unplaced, ",Mill,Inn,Depot,Café\nCafé,4,x,3,0\nInn,1,0,1,1\nMill,0,9,5,6\nDepot,2,9,0,1.5"},
		"square by ID":      {unplaced, byID.Replace(square)},
		"pairs by ID":       {unplaced, byID.Replace(pairs)},
		"second workbook":   {unplaced, workbook(asTab("Sheet1", square))},
		"second sheet":      {workbook(asTab("Stops", unplaced), asTab("Sheet2", square)), ""},
		"first sheet":       {workbook(asTab("Trips", pairs), asTab("Stops", unplaced)), ""},
		"below the stops":   {unplaced + "\n" + pairs, ""},
		"depot like a unit": {"Name,Delivery\nT\nCafé,1\nMill,2", strings.ReplaceAll(square, "Depot", "T")},
		"for another file":  {`{"depot": {}, "stops": [{"name": "Café"}, {"name": "Mill"}]}`, square},
	} {
		t.Run(name, func(t *testing.T) {
			in, _ := read(t, c[0], withTable(c[1]))
			same(t, oneWay, in.Distances)
			same(t, vrp.Matrix, in.Metric)
		})
	}
}

func TestATriangleHoldsBothWays(t *testing.T) {
	for _, table := range []string{",Depot,Café,Mill\nDepot,0\nCafé,1,0\nMill,2,3,0", "To,From,km\nDepot,Café,1\nMill,Depot,2\nCafé,Mill,3"} {
		in, notes := read(t, unplaced, withTable(table))
		same(t, [][]float64{{0, 1, 2}, {1, 0, 3}, {2, 3, 0}}, in.Distances)
		mentions(t, notes, "the way back is taken to be the same")
	}
}

func TestATableTakesTheDecimalMarkOfTheStops(t *testing.T) {
	const table = "From;To;Distance\nDepot;A;1,234"
	in, _ := read(t, "name;lat;lon\nDepot;50;4\nA;50,01;4", withTable(table))
	same(t, 1.234, in.Distance(0, 1))
	refused(t, "name;lat;lon\nDepot;50;4\nA;51;4", withTable(table), "is ambiguous")
}

func TestUnitsOfATable(t *testing.T) {
	const stops = "name,lat,lon,drop\nDepot,50,4\nA,50.01,4,1"
	for _, c := range []struct {
		table, choice, unit string
		minutes             float64
	}{
		{"From,To,Distance,Duration\nDepot,A,2,4", "", "km", 4},
		{"From,To,Distance,Duration\nDepot,A,2,240", "time_unit=s", "km", 4},
		{"from,to,distance_m,duration_s\nDepot,A,2000,240", "", "m", 4},
		{"From,To,Travel time\nDepot,A,0:04", "", "km", 4},
		{"From,To,Distance\nDepot,A,2000", "", "m", 3}, // at 40 km/h
		{"From,To,Distance (miles)\nDepot,A,2", "", "mi", 3 * 1.609344},
		{workbook(asTab("Minutes", ",Depot,A\nDepot,0,4\nA,4,0"), asTab("Km", ",Depot,A\nDepot,0,2\nA,2,0")), "", "km", 4},
	} {
		in, _ := read(t, stops, withTable(c.table, strings.Fields(c.choice)...))
		same(t, []any{c.unit, c.minutes}, []any{in.Unit, in.TravelTime(1, 0)})
	}
	_, notes := read(t, stops, withTable("From,To,Distance,Duration\nDepot,A,2,240"))
	mentions(t, notes, "If they are seconds")
}

func TestFaultsInATable(t *testing.T) {
	for _, c := range [][3]string{
		{"Name,x,y\nDepot,0,0\nCafé,1,1\nMill,2,2\nmill,3,3", square, `row 5, column A (Name): the name "mill" is repeated from row 4`},
		{unplaced, strings.ReplaceAll(square, "Mill", "Mil"), `row 4, column B (Name): "Mill" is not in the distance table; is it "Mil" there?`},
		{unplaced, strings.Replace(square, ",5,", ",,", 1), `sheet "distance table", row 3, column C: the trip from "Mill" to "Depot" is missing`},
		{unplaced, strings.Replace(square, ",5,", ",-5,", 1), "row 3, column C (Depot): -5 is negative"},
		{unplaced, strings.Replace(square, ",5,", ",far,", 1), `"far" is not a number`},
		{unplaced, strings.Replace(square, "1.5", "1,5", 1), "row 4: the row has more cells than the header"},
		{unplaced, strings.Replace(square, "Café,4,3,0", "Café,4,3,0,9", 1), "row 2: the row has more cells than the header"},
		{unplaced, strings.Replace(pairs, "1.5", "1,5", 1), "row 3: the row has more cells than the header"},
		{unplaced, strings.Replace(square, ",5,", `,"1,234",`, 1), "is ambiguous"},
		{unplaced, pairs + "Mill,Café,7", `row 8, column C (Distance): the trip from "Mill" to "Café" was already given, as 6`},
		{unplaced, "0,1,2\n3,0,4\n5,6,0", "with the stops' names above"},
		{unplaced, "Distances,From,To", "is not in the distance table"},
		{`{"depot": {}, "stops": [{}], "unit": "km", "matrix": [[0]]}`, "From,To,Duration\nDepot,Stop 1,5", "matrix: it has 1 rows"},
		{unplaced, brewery, "it is not a distance table"},
		{workbook(asTab("Stops", unplaced), asTab("A", square), asTab("B", square)), "", `sheet "B", row 1: this is a second table of distances`},
	} {
		t.Run(c[2], func(t *testing.T) { refused(t, c[0], withTable(c[1]), c[2]) })
	}
}

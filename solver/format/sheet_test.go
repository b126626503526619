package format_test

import (
	"math"
	"strings"
	"testing"

	"milkrun/solver/format"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/vrp"
)

func TestEveryFaultIsReportedWithItsPlace(t *testing.T) {
	file := replaced(",12,4", `,"1,234",4`, "50.8124", "95", ",9,9", ",-9,nine", "Riverside", "Depot", "50.8601,4.2873", ",", "4.3122", "", "Northgate", "North, gate")
	p := format.Inspect([]byte(file), format.Options{})
	var faults []string
	for _, fault := range p.Faults {
		place, _, _ := strings.Cut(fault.Error(), ";")
		faults = append(faults, place)
	}
	same(t, []string{
		"capacity: the file does not say what one vehicle holds",
		`row 3, column D (delivery): "1,234" is ambiguous: it could be 1234 or 1.234`,
		"row 4, column B (lat): 95 is not a latitude, which lies between -90 and 90",
		"row 5, column D (delivery): -9 is negative",
		`row 5, column E (pickup): "nine" is not a number`,
		"row 6, column A (name): this is a second depot, after row 2 (Depot)",
		"row 7, column B (lat): the coordinates are blank",
		"row 8, column C (lon): it is blank, and a place needs both coordinates",
		"row 9: it has 6 cells and the header has 5",
	}, faults)
	same(t, format.Row{Number: 4, Cells: []string{"Old Mill", "95", "4.381", "6", "14"}, Faults: p.Faults[2:3]}, p.Rows[1])
	same(t, format.Column{Letter: "D", Header: "delivery", Role: "delivery", Key: "column_D", HeaderKey: "header_delivery", Samples: []string{"0", "1,234", "6"}}, p.Columns[3])
	same(t, []format.Point{
		{Name: "Depot", Row: 2, X: 4.3517, Y: 50.8503, Depot: true},
		{Name: "Café du Parc", Row: 3, X: 4.4021, Y: 50.8712, Faulty: true},
	}, p.Points[:2])
	if p.Instance != nil || len(p.Points) != 4 || len(p.Rows) != 8 || p.Faults[0].Setting != "capacity" || p.Choices[0].Key != p.Faults[1].Choice {
		t.Errorf("%+v", p)
	}
}

const (
	places = "name,lat,lon,"
	depot  = "\nDepot,50,4"
	stopA  = "\nA,50.1,4.1,"
)

func TestSpreadsheetsThatAreRefused(t *testing.T) {
	for _, c := range [][2]string{
		{"Name,Address,Delivery\nDepot,1 High St,\nA,2 Low St,4", "row 1, column B (Address): the sheet has addresses and no coordinates"},
		{places + "address,drop" + depot + "\nA,,,2 Low St,4", "row 3, column B (lat): the row has an address and no coordinates"},
		{places + "drop" + depot + stopA + "1\nB,,,", "row 4, column B (lat): the coordinates are blank"},
		{places + "drop" + depot + stopA + "1\nDepot North,51,4,", "row 4, column A (name): this is a second depot"},
		{places + "drop,pikup" + depot + strings.Repeat(stopA+"1", 60) + ",2", `column E (pikup): its header leaves some doubt; the best guess is "Pick-up"`},
		{places + "load" + depot + stopA + "-4", "row 3, column D (load): the load -4 is negative"},
		{places + "load,order type" + depot + stopA + "4,X", `row 3, column E (order type): "X" does not say whether`},
		{places + "drop" + stopA + "4" + stopA + "5", "row 2, column D (drop): no row is marked as the depot"},
		{places + "drop" + depot + ",3" + stopA + "5", "row 2, column D (drop): the depot cannot have an amount"},
		{places + "drop,is_depot\nA,1,1,,yes\nB,2,2,,TRUE\nC,3,3,1,no", "row 3, column E (is_depot): this is a second depot"},
		{places + "delivery,pikup" + depot + stopA + "4,5", "choose column_E=pickup or column_E=ignore"},
		{places + "delivery (kg),delivery (lb)" + depot + stopA + "4,5", "it means the same as column D"},
		{places + "tuns,pins" + depot + stopA + "4,5", "choose column_D=delivery or column_D=ignore"},
		{places + "delivery,pickup" + depot + stopA + "4 kg,5 l", `"5 l" is not in kg`},
		{places + "drop,from,to" + depot + stopA + "4,600,1200", `row 3, column E (from): "600" is ambiguous`},
		{places + "drop,from,to" + depot + stopA + "4,14:00,09:00", "closes at 09:00, before it opens at 14:00"},
		{places + "drop,from,to" + depot + stopA + "4,08:75,noon", `"08:75" is not a time`},
		{places + "drop,from,to" + depot + stopA + "4,2024-05-01 08:00,2024-05-02 09:00", "its date differs"},
		{places + "drop" + depot + "\n\"A,50,4,1\nB,50,4,1\n\"C\",50,4,1", "row 3, column A: a quote is opened and never closed"},
		{places + "drop" + depot + "\nA,120,40,1", "may be swapped"},
		{places + "drop" + depot + "\nA,4.1 E,50.1 N,1", "not an angle to the north or south"},
		{places + "drop" + depot + stopA + "1e300", "past the limit"},
		{places + "drop" + depot, "there are no stops"},
		{"name;lat;lon;drop\nDepot;50.5;4\nA;50.25;4.5;1.250", `"1.250" is ambiguous`},
		{"name,lat,drop\nDepot,50\nA,51,1", "there is no lon column"},
		{"Depot,50,4,0\nA,51,4,1", "there is no header"},
		{",Depot,A\nDepot,0,1\nA,1,0", "no list of stops"},
		{"Dear Sam\nhere is the list", "not JSON, LKH-3 or VRPLIB"},
		{workbook(tab{"S", [][]any{{"x", "y", "drop"}, {0, 0}, {1, 1, formatted{45414, "d.mmm"}}}}), "row 3, column C (drop): the cell holds a date"},
		{handMade(xmlRow("x", "y", "drop")+xmlRow("0", "0")+xmlRow("1", "1", "<c><f>Orders!A1</f></c>"), ""), "the formula was saved without its value"},
		{handMade(xmlRow("x", "y", "drop")+xmlRow("0", "0")+xmlRow("1", "1", `<c t="e"><v>#N/A</v></c>`), ""), `"#N/A" is a spreadsheet's error`},
		{handMade(xmlRow("x", "y", "drop")+xmlRow("0", "0")+xmlRow("1", "1", "1")+"<row><c>", ""), "damaged"},
		{workbook(tab{"S", nil})[:900], "damaged or was cut short"},
		{zipped("content.xml", ""), "OpenDocument"},
		{zipped("stops.csv", brewery), "not an .xlsx workbook"},
		{"\xD0\xCF\x11\xE0\xA1\xB1", "old Excel workbook"},
		{"<html><table>", "web page"},
	} {
		t.Run(c[1], func(t *testing.T) { refused(t, c[0], with(), c[1]) })
	}
	refused(t, places+"drop,capacity"+depot+",,9"+stopA+"4,8", format.Options{}, "row 3, column E (capacity): it differs from row 2")
	refused(t, brewery, with("decimals=comma", "decimal=dot", "depot_row=77"), `did you mean "decimal"`, "not one of point, comma", "row 77 was chosen")
}

func TestCellsAsPlannersWriteThem(t *testing.T) {
	window := func(earliest, latest float64) *vrp.Window { return &vrp.Window{Earliest: earliest, Latest: latest} }
	morning := vrp.Node{Window: window(510, 780)}
	for _, c := range []struct {
		header, cells, choice string
		want                  vrp.Node
		clock                 bool
	}{
		{"Load,Order type", "4,P", "", vrp.Node{Pickup: 4}, false},
		{"Load,Type", "4,Drop-off", "", vrp.Node{Delivery: 4}, false},
		{"Load", "-4", "negative=pickup", vrp.Node{Pickup: 4}, false},
		{"Load", "-4", "negative=delivery", vrp.Node{Delivery: 4}, false},
		{"Delivery", `"1,234"`, "decimal=point", vrp.Node{Delivery: 1234}, false},
		{"Delivery", `"1,234"`, "decimal=comma", vrp.Node{Delivery: 1.234}, false},
		{"Delivery", "1.234", "", vrp.Node{Delivery: 1.234}, false},
		{"Delivery,Pickup", `"1,234","2,345.5"`, "", vrp.Node{Delivery: 1234, Pickup: 2345.5}, false},
		{"Delivery,Pickup", `"1 234,5",1'234`, "", vrp.Node{Delivery: 1234.5, Pickup: 1234}, false},
		{"Kegs out", "7", "column_D=delivery", vrp.Node{Delivery: 7}, false},
		{"Duration (minutes)", "7.5", "", vrp.Node{Service: 7.5}, false},
		{"service_time", "0:07:30", "", vrp.Node{Service: 7.5}, false},
		{"Service (s)", "450", "", vrp.Node{Service: 7.5}, false},
		{"Service", "1.5 h", "", vrp.Node{Service: 90}, false},
		{"Service", "0.005208333", "", vrp.Node{Service: 7.5}, false},
		{"Time window start,Time window end", "08:30,13:00:00", "", morning, true},
		{"Time window from,Time window to", "8:30 AM,1:00\u202FPM", "", morning, true},
		{"From,To", "0.354166667,0.541666667", "", morning, true},
		{"From,To", "0830,1300", "", morning, true},
		{"From,To", "8.5,13", "windows=h", morning, true},
		{"From,To", "8.30,13", "windows=hhmm", morning, true},
		{"From,To", "2024-05-01 08:30,2024-05-01T13:00:00", "", morning, true},
		{"From,To", "510,780", "", morning, false},
		{"Time window", "8:30 – 1pm", "", morning, true},
		{"From,To", "12:15 AM,", "", vrp.Node{Window: window(15, math.Inf(1))}, true},
		{"From,To", "18:00,00:00", "", vrp.Node{Window: window(1080, 1440)}, true},
	} {
		t.Run(c.header+" "+c.cells, func(t *testing.T) {
			in, _ := read(t, places+c.header+depot+stopA+c.cells, with(strings.Fields(c.choice)...))
			c.want.Name, c.want.Y, c.want.X = "A", 50.1, 4.1
			same(t, c.want, in.Nodes[1])
			same(t, c.clock, in.ClockTimes)
		})
	}
}

func TestExcelTimes(t *testing.T) {
	in, _ := read(t, workbook(tab{"S", [][]any{
		{"x", "y", "Service time", "Earliest", "Latest"},
		{0, 0},
		{1, 1, formatted{10.0 / 1440, "mm:ss"}, formatted{8.5 / 24, "h:mm AM/PM"}, formatted{26.0 / 24, "[h]:mm"}},
		{2, 2, 5, formatted{45414 + 8.5/24, "yyyy-mm-dd hh:mm"}, "09:00"},
	}}), with())
	same(t, []vrp.Node{
		{X: 1, Y: 1, Service: 10, Window: &vrp.Window{Earliest: 510, Latest: 1560}},
		{X: 2, Y: 2, Service: 5, Window: &vrp.Window{Earliest: 510, Latest: 540}},
	}, in.Nodes[1:])
}

func TestTheDepotMayBeOnAnyRow(t *testing.T) {
	for file, choice := range map[string]string{
		"name,x,y,drop,is_depot\nA,1,1,1,0\nYard,7,7,,1\nB,2,2,2,":           "",
		"name,x,y,drop,type\nA,1,1,1,bar\nYard,7,7,,Depot\nB,2,2,2,x":        "",
		"name,x,y,drop\nA,1,1,1\nMain warehouse,7,7,\nHome Depot,2,2,2":      "",
		"name,x,y,drop\nA,1,1,1\nDepot,2,2,\nDepot,7,7,0":                    "depot_row=4",
		"Naam,Oost,Noord,Vol\nA,1,1,1\nDÉPÔT,7,7,\nB,2,2,2":                  "column_B=x column_C=y column_D=delivery",
		"A,1,1,1\nDepot,7,7,\nB,2,2,2":                                       "column_A=name column_B=x column_C=y column_D=delivery",
		"Location ID,x,y,Load,Order type\nA,1,1,1,D\nDepot,7,7,,\nB,2,2,2,P": "",
	} {
		in, _ := read(t, file, with(strings.Fields(choice)...))
		same(t, []float64{7, 1, 2}, []float64{in.Nodes[0].X, in.Nodes[1].X, in.Nodes[2].X})
	}
}

func TestChoicesOfSheetAndSwap(t *testing.T) {
	day := func(name string, lat float64) tab {
		return tab{name, [][]any{{"Capacity:", 12}, {"Vehicles: 3"}, {"lat", "lon", "drop"}, {50, 4}, {lat, `4°30'36"W`, 1}}}
	}
	file := workbook(day("Monday", 51), day("Tuesday", 52))
	in, _ := read(t, file, format.Options{Choices: map[string]string{"sheet": "Tuesday"}})
	same(t, []float64{52, -4.51, 12, 3}, []float64{in.Nodes[1].Y, in.Nodes[1].X, in.Capacity, float64(in.Vehicles)})
	refused(t, file, with("sheet=Friday"), "choose sheet=Monday or sheet=Tuesday")

	clean, _ := read(t, brewery, with())
	swapped, _ := read(t, headed("name,lon,lat,delivery,pickup"), with("swap=true"))
	same(t, clean, swapped)
}

func TestTheDateLineMakesNoStopFar(t *testing.T) {
	p := format.Inspect([]byte("lat,lon,drop\n-17,179.9\n-17,179.8,1\n-17,179.7,1\n-17.1,179.9,1\n-17,-179.9,1\n0,0,1"), with())
	for i, point := range p.Points {
		same(t, i == 5, point.Far)
	}
	same(t, 6, len(p.Points))
}

func TestTemplatesLoadAsTheyAre(t *testing.T) {
	for _, template := range format.Templates() {
		in, notes := read(t, string(template.Data), format.Options{})
		if found := vrptest.Optimum(in) < math.Inf(1); !found || notes != "" || !in.ClockTimes || (in.Distances != nil) != strings.Contains(template.File, "distances") {
			t.Errorf("%s: has a plan: %t; notes %q", template.File, found, notes)
		}
	}
}

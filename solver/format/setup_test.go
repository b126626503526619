package format_test

import (
	"bytes"
	"strings"
	"testing"

	"milkrun/solver/format"
	"milkrun/solver/generate"
	"milkrun/solver/vrp"
)

// savedFrom reads a list, and returns its set-up as read back from the set-up's file.
func savedFrom(t *testing.T, list string, opts format.Options) *format.Setup {
	t.Helper()
	preview := format.Inspect([]byte(list), opts)
	if err := preview.Err(); err != nil {
		t.Fatal(err)
	}
	return throughFile(t, format.NewSetup(preview.Instance, opts.Layout(preview)))
}

func throughFile(t *testing.T, setup *format.Setup) *format.Setup {
	t.Helper()
	var file bytes.Buffer
	if err := format.WriteSetup(&file, setup); err != nil {
		t.Fatal(err)
	}
	back, err := format.ReadSetup(file.Bytes())
	if err != nil {
		t.Fatalf("%v in\n%s", err, &file)
	}
	return back
}

func TestTheNextListNeedsNoDepotNoCapacityAndNoChoices(t *testing.T) {
	const monday = "Pub,Latitude,Longitude,Out,Back,Window\nDepot,-0.1,51.5,,,07:30-18:00\nGeorge,-0.12,51.51,4,2,\n"
	setup := savedFrom(t, monday, with("column_D=delivery", "column_E=pickup", "swap=true", "cell_A3=The George"))

	in, notes := read(t, "Pub,Back,Out,Latitude,Longitude,Window\nSwan,1,7,-0.13,51.52,\nBell,0,3,-0.14,51.53,09:00-10:00\n", format.Options{Setup: setup})
	same(t, []vrp.Node{
		{Name: "Depot", X: -0.1, Y: 51.5, Window: &vrp.Window{Earliest: 450, Latest: 1080}},
		{Name: "Swan", X: -0.13, Y: 51.52, Delivery: 7, Pickup: 1},
		{Name: "Bell", X: -0.14, Y: 51.53, Delivery: 3, Window: &vrp.Window{Earliest: 540, Latest: 600}},
	}, in.Nodes)
	same(t, 30.0, in.Capacity)
	if strings.Contains(notes, "set-up") || strings.Contains(notes, "earlier") {
		t.Errorf("a list with the same headers has the notes %s", notes)
	}

	in, notes = read(t, "Pub,Latitude,Longitude,Out,Capacity\nDepot,-0.2,51.6,,99\nSwan,-0.13,51.52,7,\n", format.Options{Setup: setup})
	same(t, []any{1, 1, 51.5, 30.0}, []any{in.Stops(), in.Depots(), in.Nodes[0].Y, in.Capacity})
	mentions(t, notes, "The depot in row 2 (Depot) is not used", `this one lacks: "Back" and "Window"`, `one lacked: "Capacity"`)
}

func TestAnInstanceReadsTheSameFromItsSetupAndItsOwnFile(t *testing.T) {
	for _, example := range generate.Examples() {
		for _, kind := range []string{"csv", "json"} {
			var file bytes.Buffer
			must(format.Write(&file, kind, example.Instance, format.WriteOptions{}))
			want, _ := read(t, file.String(), format.Options{})
			got, _ := read(t, file.String(), format.Options{Setup: throughFile(t, format.NewSetup(want, format.Layout{}))})
			same(t, want, got)
		}
	}
}

const fleetSetup = `{"depots": [{"name": "North", "lat": 51.6, "lon": -0.1, "window": ["22:00", "30:00"]}, {"name": "South", "lat": 51.4, "lon": -0.1}],
	"fleet": [{"name": "Van", "count": 2, "capacity": {"kg": 900, "pallets": 2}, "fixed_cost": 40},
		{"name": "Lorry", "count": 1, "capacity": {"kg": 7000, "pallets": 12}, "start": "South", "skills": ["tail lift"]}]}`

func TestAListsLoadsNeedsAndHoursAreMatchedToTheSetups(t *testing.T) {
	opts := format.Options{Setup: must(format.ReadSetup([]byte(fleetSetup)))}
	in, _ := read(t, "Name,Lat,Lon,Pallets,Weight (t),Tail lift,Vehicle,Window\n"+
		"Swan,51.5,-0.12,1,0.5,yes,,02:00-03:00\nBell,51.5,-0.13,2,0.25,no,Van,23:00-23:30\n", opts)
	swan, bell, van, lorry := in.Nodes[1], in.Nodes[2], in.VehicleType(0), in.VehicleType(1)
	same(t, 500.0/900, swan.Deliveries()[0]/van.Capacity[0])
	same(t, []float64{1, 2, 40}, []float64{swan.Deliveries()[1], van.Capacity[1], van.FixedCost})
	same(t, []bool{false, true, true, false}, []bool{
		van.Skills.Covers(swan.Needs), lorry.Skills.Covers(swan.Needs), van.Skills.Covers(bell.Needs), lorry.Skills.Covers(bell.Needs),
	})
	same(t, vrp.Window{Earliest: 26 * 60, Latest: 27 * 60}, *swan.Window)
	same(t, []string{"tail lift"}, format.NewSetup(in, format.Layout{}).Instance.Skills)

	in, _ = read(t, `{"stops": [{"lat": 51.5, "lon": -0.12, "delivery": {"pallets": 1, "kg": 500}, "needs": ["Tail lift"]}]}`, opts)
	same(t, []any{vrp.Amounts{500, 1}, lorry.Skills & 1, 2}, []any{in.Nodes[1].Deliveries(), in.Nodes[1].Needs, in.Depots()})
}

func TestAListThatDoesNotFitItsSetupIsRefused(t *testing.T) {
	opts := format.Options{Setup: must(format.ReadSetup([]byte(fleetSetup)))}
	refused(t, `{"stops": [{"lat": 51.5, "lon": 0, "delivery": 3}]}`, opts, "several kinds of load (kg, pallets)")
	refused(t, `{"stops": [{"lat": 51.5, "lon": 0, "delivery": {"kegs": 3}}]}`, opts, `"kegs", for which the set-up has no capacity`)
	refused(t, `{"depot": {"x": 0, "y": 0}, "stops": [{"x": 1, "y": 1}]}`, opts, "x and y, and the other latitude and longitude")
	refused(t, "Name,x,y,kg\nSwan,1,2,3\n", opts, "x and y, and the other latitude and longitude")
	refused(t, `{"depot": {}, "stops": [{}], "matrix": [[0, 1], [1, 0]]}`, opts, "table has 1 depots, and the set-up has 2")
	opts.Choices = map[string]string{"depot": "51,0"}
	refused(t, "Name,Lat,Lon,kg\nSwan,51,0,3\n", opts, "a set-up has its own depots")
}

func TestABadSetupFileNamesItsFault(t *testing.T) {
	for file, want := range map[string]string{
		`{"capacity": 5}`:             "depot: it is missing",
		`{"depot": {"x": 0, "y": 0}}`: "capacity: must be given",
		`{"depot": {}, "stops": []}`:  `line 1, stops: a set-up has no "stops"`,
		`{"depot": {}, "capacty": 5}`: `did you mean "capacity"`,
		"Name,Lat,Lon\n":              "not a set-up",
		`{"depot": {}, "capacity": 5, "choices": {"row_3": "skip"}}`: `"row_3" is not a choice that a set-up keeps`,
	} {
		_, err := format.ReadSetup([]byte(file))
		if err == nil {
			t.Fatalf("%s was read", file)
		}
		mentions(t, err.Error(), want)
	}
}

package format_test

import (
	"encoding/csv"
	"encoding/xml"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"github.com/xuri/excelize/v2"

	"milkrun/solver/format"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/vrp"
)

// islandFleet has every leg 10 km and 10 minutes long. The van reloads, waits and rests, the lorry
// starts from the second depot and does not come back, and the kiosk is left out.
const islandFleet = `{"name": "Isle", "unit": "km", "speed": 60, "roads": true,
"depots": [{"name": "Yard", "lat": 0, "lon": 0}, {"name": "Annex", "lat": 0, "lon": 9}],
"fleet": [
  {"name": "Van", "count": 2, "capacity": {"kg": 10, "cages": 2}, "fixed_cost": 80, "max_trips": 2, "reload_time": 20,
   "shift": ["07:00", "16:00"], "break": {"duration": 30, "window": ["08:00", "09:30"]}},
  {"name": "Lorry", "capacity": {"kg": 30, "cages": 4}, "start": "Annex", "open": true, "distance_cost": 2, "shift": ["06:00", null]}],
"stops": [
  {"name": "Inn", "lat": 0, "lon": 1, "delivery": {"kg": 9, "cages": 1}, "window": ["08:00", "08:00"], "phone": "+44 1", "details": {"Gate": "B"}},
  {"name": "Spa", "lat": 0, "lon": 2, "delivery": {"kg": 8}, "window": ["09:00", "10:00"], "address": "1 Rue d'Été", "order": "A7"},
  {"name": "Mill", "lat": 0, "lon": 3, "pickup": {"cages": 3}}, {"name": "Shop", "lat": 0, "lon": 4},
  {"name": "Kiosk", "lat": 0, "lon": 5, "delivery": {"kg": 1}, "skip_cost": 5, "notes": "Ring"}],
"shipments": [{"from": "Mill", "to": "Shop", "amount": {"kg": 20}}],
"matrix": [[0,10,10,10,10,10,10],[10,0,10,10,10,10,10],[10,10,0,10,10,10,10],[10,10,10,0,10,10,10],
  [10,10,10,10,0,10,10],[10,10,10,10,10,0,10],[10,10,10,10,10,10,0]]}`

func islandPlan() vrp.FleetPlan {
	return vrp.FleetPlan{
		{Vehicle: "Van", Stops: []int{1, 2}, Reloads: []int{1}, BreakAfter: 2},
		{Vehicle: "Lorry", Stops: []int{3, 4}},
	}
}

func exportedPlan(t *testing.T, kind string, in *vrp.Instance, plan vrp.FleetPlan) string {
	t.Helper()
	evaluation := vrp.EvaluateFleet(in, plan)
	same(t, []vrp.Violation{}, evaluation.Violations)
	var file strings.Builder
	must(0, format.Export(&file, kind, in, vrp.NewResult(evaluation)))
	return file.String()
}

func exportedFleet(t *testing.T, kind string) string {
	return exportedPlan(t, kind, must(format.ReadJSON([]byte(islandFleet))), islandPlan())
}

func TestAFleetsPlanAsText(t *testing.T) {
	mentions(t, exportedFleet(t, "text"),
		// The van costs 80 + 40, the lorry 2 × 20, and the kiosk 5.
		"Total cost 165 and length 60 km with 2 vehicles and 1 stop left out, not proved cheapest.",
		"Route 1 (Van): 2 stops on 2 trips, length 40 km, takes 110 min, peak load 9 of 10 kg and 1 of 2 cages, cost 120\n",
		"Inn (08:00) → reload at Yard (08:10) → Spa (09:00, after a wait of 20 min)", "break of 30 min (09:00) → Yard (09:40)",
		"Inn. Phone: +44 1; Gate: B", "Annex (06:00) → Mill (06:10) → Shop (06:20)\n",
		"Left out:\n  - Kiosk is left out at a cost of 5.", "© OpenStreetMap contributors")
}

func TestWhatFitsShowsNoStandInCost(t *testing.T) {
	in := must(vrp.Overrides{WhatFits: true}.Apply(must(format.ReadJSON([]byte(islandFleet)))))
	mentions(t, exportedPlan(t, "text", in, islandPlan()[1:]),
		"Total cost 45 and length 20 km with 1 vehicle and 3 stops left out, not proved best.", "Inn does not fit")
	mentions(t, exportedPlan(t, "text", in, vrp.FleetPlan{}), "with 0 vehicles and 5 stops left out")
}

func TestAFleetsPlanAsTables(t *testing.T) {
	file, marked := strings.CutPrefix(exportedFleet(t, "csv"), "\uFEFF")
	same(t, true, marked)
	same(t, `Route,Vehicle,Trip,Order,Visit,Stop,Name,Delivery (kg),Delivery (cages),Pickup (kg),Pickup (cages),`+
		`Load after (kg),Load after (cages),Leg (km),Distance (km),Time,Latitude,Longitude,Wait before (min),Until,`+
		`Shipments,Order number,Address,Phone,Notes,Gate,Open,Loading order,Done,Driver's note,Source of distances
1,Van,1,0,start,0,Yard,,,,,9,1,0,0,07:50,0,0,0,07:50,,,,,,,,,,,© OpenStreetMap contributors
1,Van,1,1,stop,1,Inn,9,1,0,0,0,0,10,10,08:00,0,1,0,08:00,,,,'+44 1,,B,08:00-08:00,1,,,
1,Van,2,2,reload,0,Yard,,,,,8,0,10,20,08:10,0,0,0,08:30,,,,,,,,,,,
1,Van,2,3,stop,2,Spa,8,0,0,0,0,0,10,30,09:00,0,2,20,09:00,,A7,1 Rue d'Été,,,,09:00-10:00,1,,,
1,Van,2,4,break,,Spa,,,,,0,0,0,30,09:00,0,2,0,09:30,,,,,,,,,,,
1,Van,2,5,end,0,Yard,,,,,0,0,10,40,09:40,0,0,0,09:40,,,,,,,,,,,
2,Lorry,1,0,start,0,Annex,,,,,0,0,0,0,06:00,0,9,0,06:00,,,,,,,,,,,
2,Lorry,1,1,stop,3,Mill,0,0,20,3,20,3,10,10,06:10,0,3,0,06:10,20 kg for Shop,,,,,,,,,,
2,Lorry,1,2,stop,4,Shop,20,0,0,0,0,3,10,20,06:20,0,4,0,06:20,20 kg from Mill,,,,,,,,,,
,,,,left out,5,Kiosk,1,0,0,0,,,,,,0,5,,,,,,,Ring,,,,,,
`, file)
	must(csv.NewReader(strings.NewReader(file)).ReadAll())

	book := must(excelize.OpenReader(strings.NewReader(exportedFleet(t, "xlsx"))))
	same(t, []string{"Summary", "Route 1", "Route 2", "Left out"}, book.GetSheetList())
	same(t, strings.Split(file, "\n")[0], strings.Join(must(book.GetRows("Route 2"))[0], ",")+",Source of distances")
	summary := must(book.GetRows("Summary"))
	same(t, []string{"Total cost", "165"}, summary[4])
	same(t, "Route 1,Van,2,40,110,17,1,0,0,9,1,10,2,120,20,2,09:00,Yard,Yard,07:50,09:40", strings.Join(summary[len(summary)-2], ","))
	same(t, "Route 2,Lorry,2,20,20,20,0,20,3,20,3,30,4,40,0,1,,Annex,Shop,06:00,06:20", strings.Join(summary[len(summary)-1], ","))
	same(t, []string{"5", "Kiosk", "Kiosk is left out at a cost of 5.", "5"}, must(book.GetRows("Left out"))[1][:4])
}

func TestAFleetsPlanOnMaps(t *testing.T) {
	features := must(geojson.UnmarshalFeatureCollection([]byte(exportedFleet(t, "geojson")))).Features
	same(t, orb.LineString{{0, 0}, {1, 0}, {0, 0}, {2, 0}, {0, 0}}, features[0].Geometry)
	same(t, orb.LineString{{9, 0}, {3, 0}, {4, 0}}, features[1].Geometry)
	van, spa, kiosk, annex := features[0].Properties, features[4].Properties, features[7].Properties, features[8].Properties
	same(t, []any{"Van", 120.0, "09:00", 1.0}, []any{van["vehicle"], van["cost"], van["break_time"], van["peak_load (cages)"]})
	same(t, []any{2.0, 2.0, 20.0, "A7"}, []any{spa["order"], spa["trip"], spa["wait"], spa["order_number"]})
	same(t, []any{nil, true, "depot"}, []any{kiosk["route"], kiosk["left_out"] != nil, annex["kind"]})

	var file struct {
		Names   []string `xml:"rte>rtept>name"`
		Remarks []string `xml:"rte>rtept>cmt"`
	}
	gpx := exportedFleet(t, "gpx")
	must(0, xml.Unmarshal([]byte(gpx), &file))
	same(t, []string{"Yard", "Inn", "Yard", "Spa", "Yard", "Annex", "Mill", "Shop"}, file.Names)
	same(t, []string{"Reload at 08:10", "Wait until 09:00. Then a break of 30 min at 09:00"}, file.Remarks)
	mentions(t, gpx, "Deliver 9 kg and 1 cage, pick up 0. Phone: +44 1", `<copyright author="© OpenStreetMap`, "Left out. Kiosk")
}

func TestAFleetsPlanIsReadBackFromItsExports(t *testing.T) {
	same(t, "Route #1: 2 0 3\nRoute #2:\nRoute #3: 4 5\nCost 165\n", exportedFleet(t, "sol"))
	checked := 0
	for seed := range uint64(300) {
		in := vrptest.RandomFleet(seed, 2)
		var plan vrp.FleetPlan
		for stop := 1; stop <= 2; stop++ {
			vehicle := in.VehicleType((int(seed) + stop) % max(len(in.Fleet), 1))
			plan = append(plan, in.WithBestBreak(vrp.PlannedRoute{Vehicle: vehicle.Name, Stops: []int{stop}}))
		}
		want := vrp.EvaluateFleet(in, plan)
		for _, kind := range []string{"json", "sol"} {
			if want.Valid() {
				got := vrp.EvaluateFleet(in, must(format.ReadFleetPlan([]byte(exportedPlan(t, kind, in, plan)), in)))
				same(t, []any{true, want.Cost}, []any{got.Valid(), got.Cost})
				checked++
			}
		}
	}
	same(t, true, checked > 40)
}

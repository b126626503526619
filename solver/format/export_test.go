package format_test

import (
	"encoding/csv"
	"encoding/xml"
	"io"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"github.com/xuri/excelize/v2"

	"milkrun/solver/format"
	"milkrun/solver/vrp"
)

const formula, markup = "=1+1", "<b>Fish & Chips</b>"

// islands has two routes, of which the second crosses the date line.
func islands() (*vrp.Instance, vrp.Result) {
	in := &vrp.Instance{
		Name: formula, Capacity: 10, Coordinates: vrp.Geographic, Metric: vrp.Matrix, Unit: "km", Speed: 60, ClockTimes: true,
		Distances: [][]float64{{0, 5, 20}, {6, 0, 9}, {21, 9, 0}},
		Nodes: []vrp.Node{
			{X: 179.5, Y: -17, Window: &vrp.Window{Earliest: 480, Latest: 900}},
			{Name: formula, X: 179, Y: -17, Delivery: 3, Pickup: 4.5},
			{Name: markup, X: -179.5, Y: -16, Delivery: 2},
		},
	}
	result := vrp.NewResult(vrp.Evaluate(in, vrp.Plan{{1}, {2}}))
	result.LowerBound = new(50.0)
	return in, result
}

func exported(kind string) string {
	in, result := islands()
	var file strings.Builder
	must(0, format.Export(&file, kind, in, result))
	return file.String()
}

func TestExportAsTextAndAsPlans(t *testing.T) {
	mentions(t, exported("text"), "Total length 52 km with 2 vehicles, at most 4% above", "Depot (08:00) → "+markup+" (08:20)")
	same(t, "Route #1: 1\nRoute #2: 2\nCost 52\n", exported("sol"))
	for _, kind := range []string{"sol", "json"} {
		same(t, vrp.Plan{{1}, {2}}, must(format.ReadPlan([]byte(exported(kind)))))
	}
}

func TestExportAsCSV(t *testing.T) {
	rows := must(csv.NewReader(strings.NewReader(exported("csv"))).ReadAll())
	same(t, []string{"Route", "Order", "Stop", "Name", "Delivery", "Pickup", "Load after", "Leg (km)", "Distance (km)", "Time", "Latitude", "Longitude"}, rows[0])
	same(t, []string{"1", "1", "1", "'" + formula, "3", "4.5", "4.5", "5", "5", "08:05", "-17", "179"}, rows[2])
	same(t, []string{"1", "2", "0", "Depot", "", "", "0", "6", "11", "08:11", "-17", "179.5"}, rows[3])
	same(t, markup, rows[5][3])
}

func TestExportAsWorkbook(t *testing.T) {
	book := must(excelize.OpenReader(strings.NewReader(exported("xlsx"))))
	same(t, []string{"Summary", "Route 1", "Route 2"}, book.GetSheetList())
	for _, c := range [][3]string{{"Summary", "A1", formula}, {"Summary", "B5", "52"}, {"Summary", "C13", "41"}, {"Route 1", "C3", formula}, {"Route 2", "C3", markup}} {
		same(t, c[2], must(book.GetCellValue(c[0], c[1])))
		same(t, "", must(book.GetCellFormula(c[0], c[1])))
	}
}

func TestExportAsGeoJSON(t *testing.T) {
	features := must(geojson.UnmarshalFeatureCollection([]byte(exported("geojson")))).Features
	same(t, orb.LineString{{179.5, -17}, {179, -17}, {179.5, -17}}, features[0].Geometry)
	same(t, orb.MultiLineString{
		{{179.5, -17}, {180, -16.5}}, {{-180, -16.5}, {-179.5, -16}, {-180, -16.5}}, {{180, -16.5}, {179.5, -17}},
	}, features[1].Geometry)
	same(t, []any{formula, markup, 2.0}, []any{features[3].Properties["name"], features[4].Properties["name"], features[4].Properties["route"]})
}

func TestExportAsGPX(t *testing.T) {
	type point struct {
		Lat  float64 `xml:"lat,attr"`
		Lon  float64 `xml:"lon,attr"`
		Name string  `xml:"name"`
	}
	var file struct {
		Points []point `xml:"rte>rtept"`
	}
	must(0, xml.Unmarshal([]byte(exported("gpx")), &file))
	home := point{-17, 179.5, "Depot"}
	same(t, []point{home, {-17, 179, formula}, home, home, {-16, -179.5, markup}, home}, file.Points)
}

func TestExportWithoutAPlanOrWithoutPlaces(t *testing.T) {
	in, _ := islands()
	planar, _ := read(t, tuesday, format.Options{})
	none := vrp.Result{Status: vrp.Infeasible, Reasons: []vrp.Reason{{Message: "Too far"}}}
	for _, kind := range format.Kinds() {
		must(0, format.Export(io.Discard, kind.Name, in, none))
		same(t, kind.Name == "gpx" || kind.Name == "geojson", format.Export(io.Discard, kind.Name, planar, none) != nil)
	}
	mentions(t, format.Export(io.Discard, "pdf", in, none).Error(), "text, json, sol, csv, xlsx, geojson, gpx")
}

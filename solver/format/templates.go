package format

import (
	"bytes"

	"milkrun/solver/vrp"
)

// Template is a spreadsheet to download and fill in. It loads as it is.
type Template struct {
	File        string
	Label       string
	ContentType string
	Data        []byte
}

// Templates returns the same small round as a workbook, as CSV, and as a workbook with a distance table.
func Templates() []Template {
	round := &vrp.Instance{
		Capacity: 30, Coordinates: vrp.Geographic, Metric: vrp.Haversine, Unit: "km", ClockTimes: true,
		Nodes: []vrp.Node{
			{Name: "Depot", Y: 52.0907, X: 5.1214, Window: &vrp.Window{Earliest: 7 * 60, Latest: 18 * 60}},
			{Name: "Corner Café", Y: 52.1045, X: 5.1423, Delivery: 12, Pickup: 8, Service: 10, Window: &vrp.Window{Earliest: 8.5 * 60, Latest: 12 * 60}},
			{Name: "Canal Hotel", Y: 52.0762, X: 5.1015, Delivery: 15, Pickup: 18, Service: 15},
			{Name: "Sports Club", Y: 52.0689, X: 5.1467, Delivery: 6, Service: 5, Window: &vrp.Window{Earliest: 10 * 60, Latest: 16 * 60}},
			{Name: "Station Kiosk", Y: 52.1102, X: 5.0893, Delivery: 4, Pickup: 9, Service: 5},
		},
	}
	measured := *round
	measured.Metric, measured.Distances = vrp.Matrix, [][]float64{
		{0, 2.8, 2.9, 3.9, 4.1}, {2.7, 0, 5.4, 5.1, 4.8}, {3.1, 5.5, 0, 4.2, 5}, {3.9, 5.2, 4.2, 0, 7.7}, {4, 4.8, 5.2, 7.6, 0},
	}
	template := func(file, label, kind, contentType string, in *vrp.Instance) Template {
		var data bytes.Buffer
		_, _ = Write(&data, kind, in, WriteOptions{}) // these instances fit every format, and a buffer takes any write
		return Template{File: file, Label: label, ContentType: contentType, Data: data.Bytes()}
	}
	return []Template{
		template("stops.xlsx", "Excel", "xlsx", xlsxType, round),
		template("stops.csv", "CSV", "csv", csvType, round),
		template("stops-and-distances.xlsx", "Excel with a distance table", "xlsx", xlsxType, &measured),
	}
}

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

// Templates returns the same small round as a workbook, as CSV, and as a workbook with a distance
// table, and then a workbook with depots and vehicles.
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
		template("fleet.xlsx", "Excel with vehicles and depots", "xlsx", xlsxType, fleetRound()),
	}
}

// fleetRound has two depots, three vehicle types and two kinds of load, and most of the other columns.
func fleetRound() *vrp.Instance {
	const tailLift, fridge = 1 << 0, 1 << 1
	hours := func(from, to float64) vrp.Window { return vrp.Window{Earliest: from * 60, Latest: to * 60} }
	stop := func(name string, lat, lon float64, delivery, pickup vrp.Amounts, windows ...vrp.Window) vrp.Node {
		node := vrp.Node{Name: name, Y: lat, X: lon, Service: 10}
		node.SetDeliveries(delivery)
		node.SetPickups(pickup)
		node.SetWindows(windows)
		return node
	}
	nodes := []vrp.Node{
		{Name: "Yard", Y: 52.0907, X: 5.1214, Window: new(hours(6, 18))},
		stop("Corner Café", 52.1045, 5.1423, vrp.Amounts{180, 2}, vrp.Amounts{20, 2}, hours(8.5, 12), hours(14, 17)),
		stop("Canal Hotel", 52.0762, 5.1015, vrp.Amounts{1200, 10}, vrp.Amounts{90, 6}),
		stop("Sports Club", 52.0689, 5.1467, vrp.Amounts{240, 3}, vrp.Amounts{}, hours(10, 16)),
		stop("Station Kiosk", 52.1102, 5.0893, vrp.Amounts{60, 1}, vrp.Amounts{10, 1}),
		stop("Dairy Shop", 52.0315, 5.0868, vrp.Amounts{310, 3}, vrp.Amounts{30, 3}, hours(7, 11)),
		stop("Garden Centre", 52.1221, 5.1702, vrp.Amounts{420, 4}, vrp.Amounts{}),
	}
	nodes[1].Address, nodes[1].Phone, nodes[1].Notes, nodes[1].Order = "1 Example Street", "030 000 0000", "Use the side door", "A-1001"
	nodes[2].Needs, nodes[5].Needs = tailLift, fridge
	nodes[4].Optional, nodes[4].SkipCost = true, 40

	van, chiller, lorry := vrp.NewVehicleType("Van"), vrp.NewVehicleType("Chilled van"), vrp.NewVehicleType("Lorry")
	van.Count, van.Capacity, van.FixedCost, van.MaxTrips, van.ReloadTime = 2, vrp.Amounts{900, 8}, 60, 2, 20
	van.Shift, van.Break = hours(7, 16), &vrp.Break{Duration: 30, Window: hours(11.5, 13.5)}
	chiller.Count, chiller.Capacity, chiller.FixedCost, chiller.Skills = 1, vrp.Amounts{700, 6}, 70, fridge
	lorry.Count, lorry.Capacity, lorry.FixedCost, lorry.Skills = 1, vrp.Amounts{1600, 14}, 120, tailLift
	lorry.Start, lorry.End, lorry.DistanceCost = 1, 1, 1.6
	return &vrp.Instance{
		Coordinates: vrp.Geographic, Metric: vrp.Haversine, Unit: "km", ClockTimes: true, Nodes: nodes,
		OtherDepots: []vrp.Node{{Name: "Annex", Y: 52.0571, X: 5.0754, Window: new(hours(7, 17))}},
		Fleet:       []vrp.VehicleType{van, chiller, lorry},
		LoadKinds:   []string{"kg", "cages"}, Skills: []string{"tail lift", "fridge"},
	}
}

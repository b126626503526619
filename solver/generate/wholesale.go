package generate

import "milkrun/solver/vrp"

// The skills of the wholesaler's vehicles.
const (
	chilled vrp.SkillSet = 1 << iota
	narrowStreets
	tailLift
)

// wholesaleDay is a food wholesaler's day from two depots in Shropshire. Goods go out in roll cages,
// and empty ones come back. The businesses are invented, and the phone numbers reach no one.
func wholesaleDay() *vrp.Instance {
	in := &vrp.Instance{
		Name: "Wholesaler's day", Coordinates: vrp.Geographic, Metric: vrp.Haversine, Unit: "km", ClockTimes: true,
		Speed: 32, LoadKinds: []string{"kg", "cages"}, Skills: []string{"chilled", "narrow streets", "tail lift"},
		Nodes:       []vrp.Node{{Name: "Shrewsbury depot", Y: 52.7430, X: -2.7240, Window: new(hours(6, 18))}},
		OtherDepots: []vrp.Node{{Name: "Telford depot", Y: 52.6790, X: -2.4180, Window: new(hours(6.5, 17))}},
		Fleet:       wholesaleFleet(),
	}
	for _, c := range wholesaleCustomers() {
		in.Nodes = append(in.Nodes, c.stop())
	}
	// The creamery's cheese and the bakery's bread go straight to their buyers.
	in.Shipments = []vrp.Shipment{
		{From: 1, To: 2, Amount: vrp.Amounts{90, 1}},
		{From: 3, To: 4, Amount: vrp.Amounts{60, 1}},
	}
	return in
}

func hours(from, until float64) vrp.Window {
	return vrp.Window{Earliest: 60 * from, Latest: 60 * until}
}

// wholesaleFleet has its costs in pounds: for the day, for a kilometre and for a minute.
func wholesaleFleet() []vrp.VehicleType {
	rest := &vrp.Break{Duration: 30, Window: hours(9.5, 11)}

	van := vrp.NewVehicleType("Chilled van")
	van.Count, van.Capacity, van.Skills = 2, vrp.Amounts{1000, 7}, chilled|narrowStreets
	van.FixedCost, van.DistanceCost, van.TimeCost = 60, 0.3, 0.25
	van.Shift, van.Break, van.MaxTrips, van.ReloadTime = hours(6.5, 16), rest, 2, 25

	lorry := vrp.NewVehicleType("Lorry")
	lorry.Count, lorry.Capacity, lorry.Skills = 1, vrp.Amounts{3400, 22}, chilled|tailLift
	lorry.FixedCost, lorry.DistanceCost, lorry.TimeCost = 110, 0.55, 0.3
	lorry.Shift, lorry.Break = hours(6, 15.5), rest

	electric := vrp.NewVehicleType("Electric van")
	electric.Count, electric.Capacity, electric.Skills = 2, vrp.Amounts{750, 6}, narrowStreets
	electric.FixedCost, electric.DistanceCost, electric.TimeCost = 50, 0.12, 0.25
	electric.Start, electric.End, electric.MaxRouteLength = 1, 1, 110
	electric.Shift, electric.Break, electric.MaxTrips, electric.ReloadTime = hours(7, 16), rest, 2, 20

	return []vrp.VehicleType{van, lorry, electric}
}

type customer struct {
	name               string
	lat, lon           float64
	kg, cages, empties float64
	needs              vrp.SkillSet
	open               []vrp.Window
	courier            float64 // what it costs to send the order by courier, if the customer agrees to that
	phone, notes       string
}

func (c customer) stop() vrp.Node {
	const minutes, minutesForACage = 8, 3
	stop := vrp.Node{
		Name: c.name, Y: c.lat, X: c.lon, Service: minutes + minutesForACage*c.cages, Needs: c.needs,
		Optional: c.courier > 0, SkipCost: c.courier, Phone: c.phone, Notes: c.notes,
	}
	stop.SetDeliveries(vrp.Amounts{c.kg, c.cages})
	stop.SetPickups(vrp.Amounts{20 * c.empties, c.empties})
	stop.SetWindows(c.open)
	return stop
}

func wholesaleCustomers() []customer {
	early, morning := []vrp.Window{hours(7, 10.5)}, []vrp.Window{hours(8, 12)}
	notAtLunch := []vrp.Window{hours(9, 11.5), hours(14, 16)}
	const heavy = chilled | tailLift
	return []customer{
		{name: "Burdock Creamery", lat: 52.8010, lon: -2.7160, needs: chilled, open: morning, phone: "01632 960114"},
		{name: "Tansy Delicatessen", lat: 52.8560, lon: -2.7240, kg: 110, cages: 1, empties: 1, needs: chilled},
		{name: "Barleycorn Bakery", lat: 52.7010, lon: -2.5170, kg: 180, cages: 1, open: morning},
		{name: "Wharfside Tea Rooms", lat: 52.6275, lon: -2.4850, kg: 70, cages: 1, empties: 1, needs: narrowStreets},
		{name: "Alderman's Hotel", lat: 52.7165, lon: -2.7790, kg: 520, cages: 4, empties: 3, needs: heavy, open: early,
			phone: "01632 960237", notes: "Use the loading bay behind the kitchen."},
		{name: "Campion College", lat: 52.7790, lon: -2.4270, kg: 680, cages: 4, empties: 4, needs: heavy, open: morning},
		{name: "Sorrel Park Hospital", lat: 52.7120, lon: -2.5110, kg: 740, cages: 5, empties: 5, needs: heavy,
			phone: "01632 960408", notes: "Sign in at the gatehouse."},
		{name: "Hawkweed Golf Club", lat: 52.6660, lon: -2.3720, kg: 390, cages: 3, empties: 2, needs: tailLift},
		{name: "Mercer's Row Bistro", lat: 52.7078, lon: -2.7530, kg: 120, cages: 1, empties: 1,
			needs: chilled | narrowStreets, open: notAtLunch, notes: "No deliveries over lunch."},
		{name: "Shut Lane Coffee", lat: 52.7090, lon: -2.7505, kg: 90, cages: 1, needs: narrowStreets, open: early},
		{name: "Coracle Inn", lat: 52.7040, lon: -2.7420, kg: 260, cages: 2, empties: 2, needs: narrowStreets},
		{name: "Woodruff Primary School", lat: 52.6640, lon: -2.7650, kg: 210, cages: 2, empties: 1, needs: chilled,
			open: early, phone: "01632 960751"},
		{name: "Stonecrop Farm Shop", lat: 52.6490, lon: -2.8900, kg: 240, cages: 2, empties: 2, needs: chilled},
		{name: "Drovers' Rest", lat: 52.6880, lon: -2.8250, kg: 150, cages: 1, empties: 1, open: notAtLunch},
		{name: "Celandine Care Home", lat: 52.7910, lon: -2.8530, kg: 230, cages: 2, empties: 2, needs: chilled},
		{name: "Bittern Garden Café", lat: 52.7590, lon: -2.8060, kg: 100, cages: 1, empties: 1},
		{name: "Airfield Canteen", lat: 52.7900, lon: -2.6560, kg: 280, cages: 2, empties: 1, open: morning},
		{name: "Legionary Arms", lat: 52.6740, lon: -2.6450, kg: 160, cages: 1, empties: 1, needs: chilled},
		{name: "Comfrey Stores", lat: 52.6330, lon: -2.6060, kg: 140, cages: 1, empties: 1},
		{name: "Priory Kitchen", lat: 52.5960, lon: -2.5570, kg: 190, cages: 2, empties: 1, needs: narrowStreets,
			open: notAtLunch},
		{name: "Tile Kiln Café", lat: 52.6130, lon: -2.4790, kg: 110, cages: 1, empties: 1},
		{name: "Forge Lane Nursery", lat: 52.6400, lon: -2.4480, kg: 80, cages: 1, open: early},
		{name: "Speedwell Leisure Centre", lat: 52.6960, lon: -2.4510, kg: 250, cages: 2, empties: 2},
		{name: "Old Canal Pantry", lat: 52.7690, lon: -2.3790, kg: 170, cages: 1, empties: 1, needs: narrowStreets},
		{name: "Vetch Mill Restaurant", lat: 52.7300, lon: -2.4050, kg: 130, cages: 1, empties: 1, open: notAtLunch},
		{name: "Moorhen Inn", lat: 52.7460, lon: -2.5980, kg: 200, cages: 2, empties: 1},
		{name: "Heather Hill Hostel", lat: 52.5380, lon: -2.8080, kg: 30, cages: 1, courier: 14},
		{name: "Mere View Kiosk", lat: 52.9070, lon: -2.8930, kg: 25, cages: 1, courier: 14},
		{name: "Cliff Railway Buffet", lat: 52.5340, lon: -2.4190, kg: 40, cages: 1, courier: 22},
		{name: "Lock Cottage B&B", lat: 52.7250, lon: -2.6700, kg: 20, cages: 1, courier: 14},
	}
}

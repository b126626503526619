package vrplib

import (
	"math"
	"slices"

	"milkrun/solver/vrp"
)

func (w writer) pickupAndDelivery() {
	shipmentAt := map[int]vrp.Shipment{}
	for _, shipment := range w.in.Shipments {
		shipmentAt[shipment.From], shipmentAt[shipment.To] = shipment, shipment
	}
	w.section("PICKUP_AND_DELIVERY_SECTION", func(i int, node vrp.Node) []float64 {
		earliest, latest := node.Hours()
		switch {
		case math.IsInf(latest, 1):
			latest = lkhNever
		case latest == lkhNever: // which would be read as no window
			latest = math.Nextafter(latest, 0)
		}
		switch shipment, paired := shipmentAt[i]; {
		case paired && shipment.From == i:
			return []float64{shipment.Amount[0], earliest, latest, node.Service, 0, w.id(shipment.To)}
		case paired:
			return []float64{-shipment.Amount[0], earliest, latest, node.Service, w.id(shipment.From), 0}
		}
		return []float64{0, earliest, latest, node.Service, node.Pickup, node.Delivery}
	})
}

func (w writer) nodeSections() {
	in := &w.in
	w.section("LINEHAUL_SECTION", func(_ int, node vrp.Node) []float64 { return w.kinds(node.Deliveries()) })
	w.section("BACKHAUL_SECTION", func(_ int, node vrp.Node) []float64 { return w.kinds(node.Pickups()) })
	if in.Features().Has(vrp.OptionalStops) {
		w.section("PRIZE_SECTION", func(_ int, node vrp.Node) []float64 { return []float64{node.SkipCost} })
	}
	if slices.ContainsFunc(in.Nodes[1:], func(node vrp.Node) bool { return node.Service > 0 }) {
		w.section("SERVICE_TIME_SECTION", func(_ int, node vrp.Node) []float64 { return []float64{node.Service} })
	}
	if in.HasWindows() {
		w.section("TIME_WINDOW_SECTION", func(_ int, node vrp.Node) []float64 {
			earliest, latest := node.Hours()
			return []float64{earliest, min(latest, vrp.MaxValue)}
		})
	}
}

// vehicleSections writes a row for each vehicle, in the sections that the fleet has need of.
func (w writer) vehicleSections() {
	if w.vehicles == nil {
		return
	}
	types, rules := w.in.VehicleTypes(), w.in.Features()
	section := func(key string, needed bool, values func(t vrp.VehicleType) []float64) {
		if !needed {
			return
		}
		w.line("%s_SECTION", key)
		for vehicle := 1; vehicle <= w.vehicles.Count(); vehicle++ {
			kind, _ := w.vehicles.Type(vehicle)
			w.numbers(append([]float64{float64(vehicle)}, values(types[kind])...))
		}
	}
	figures := func(key string, usual float64, value func(t vrp.VehicleType) float64) {
		needed := slices.ContainsFunc(types, func(t vrp.VehicleType) bool { return value(t) != usual })
		section("VEHICLES_"+key, needed, func(t vrp.VehicleType) []float64 { return []float64{value(t)} })
	}
	start := func(t vrp.VehicleType) []float64 { return []float64{float64(t.Start + 1)} }
	section("CAPACITY", true, func(t vrp.VehicleType) []float64 { return w.kinds(t.Capacity) })
	section("VEHICLES_DEPOT", w.in.Depots() > 1, start)
	section("VEHICLES_RELOAD_DEPOT", rules.Has(vrp.SeveralTrips), start)
	section("VEHICLES_ALLOWED_CLIENTS", rules.Has(vrp.SkillNeeds), w.allowedStops)
	figures("MAX_RELOADS", 0, func(t vrp.VehicleType) float64 { return float64(t.MaxTrips - 1) })
	figures("FIXED_COST", 0, func(t vrp.VehicleType) float64 { return t.FixedCost })
	figures("UNIT_DISTANCE_COST", 1, func(t vrp.VehicleType) float64 { return t.DistanceCost })
	figures("MAX_DISTANCE", vrp.MaxValue, func(t vrp.VehicleType) float64 { return min(t.LengthLimit(), vrp.MaxValue) })
	figures("MAX_DURATION", vrp.MaxValue, func(t vrp.VehicleType) float64 { return min(t.DurationLimit(), vrp.MaxValue) })
}

func (w writer) allowedStops(t vrp.VehicleType) (ids []float64) {
	for stop := 1; stop <= w.in.Stops(); stop++ {
		if t.Skills.Covers(w.in.Nodes[stop].Needs) {
			ids = append(ids, w.id(stop))
		}
	}
	return ids
}

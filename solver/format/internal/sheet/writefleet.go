package sheet

import (
	"slices"

	"milkrun/solver/vrp"
)

func (w *writer) vehicleColumns() []written {
	rows := upTo(len(w.Fleet))
	column := func(title string, value func(t *vrp.VehicleType) any) written {
		return optional(title, rows, func(k int) any { return value(&w.Fleet[k]) })
	}
	depot := func(k int) any { return map[bool]any{true: w.NodeName(w.DepotNode(k))}[w.Depots() > 1] }
	all := []written{
		column("Name", func(t *vrp.VehicleType) any { return t.Name }),
		column("Count", func(t *vrp.VehicleType) any {
			return map[bool]any{true: "any", false: t.Count}[t.Count == vrp.Unlimited]
		}),
	}
	all = append(all, w.perKind("Capacity", func(k, kind int) any {
		return map[bool]any{true: w.Fleet[k].Capacity[kind]}[w.Fleet[k].Capacity != vrp.Amounts{}]
	})...)
	all = append(all,
		column("Start depot", func(t *vrp.VehicleType) any { return depot(t.Start) }),
		column("End depot", func(t *vrp.VehicleType) any { return map[bool]any{true: depot(t.End)}[t.End != t.Start] }),
		column("Open route", func(t *vrp.VehicleType) any { return map[bool]any{true: "yes"}[t.Open] }))
	if slices.ContainsFunc(w.Fleet, func(t vrp.VehicleType) bool { return t.Shift != vrp.Always() }) {
		all = append(all, w.ends("Shift start", "Shift end", func(k int) *vrp.Window {
			return map[bool]*vrp.Window{true: &w.Fleet[k].Shift}[w.Fleet[k].Shift != vrp.Always()]
		})...)
	}
	all = append(all,
		column("Fixed cost", func(t *vrp.VehicleType) any { return unless(0, t.FixedCost) }),
		column("Distance cost", func(t *vrp.VehicleType) any { return unless(1, t.DistanceCost) }),
		column("Time cost (per min)", func(t *vrp.VehicleType) any { return unless(0, t.TimeCost) }),
		column("Max route length", func(t *vrp.VehicleType) any { return unless(0, t.MaxRouteLength) }),
		column("Max route duration (min)", func(t *vrp.VehicleType) any { return unless(0, t.MaxRouteDuration) }),
		column("Max stops", func(t *vrp.VehicleType) any { return unless(vrp.Unlimited, t.MaxStops) }),
		column("Max trips", func(t *vrp.VehicleType) any { return unless(1, t.MaxTrips) }),
		column("Reload time (min)", func(t *vrp.VehicleType) any { return unless(0, t.ReloadTime) }),
		column("Skills", func(t *vrp.VehicleType) any { return w.skillList(t.Skills) }),
		column("Drivers", func(t *vrp.VehicleType) any { return driverCell(t.DriverList()) }))
	if !slices.ContainsFunc(w.Fleet, func(t vrp.VehicleType) bool { return t.Break != nil }) {
		return all
	}
	all = append(all, column("Break duration (min)", func(t *vrp.VehicleType) any {
		if t.Break == nil {
			return nil
		}
		return t.Break.Duration
	}))
	return append(all, w.ends("Break earliest", "Break latest", func(k int) *vrp.Window {
		if w.Fleet[k].Break == nil {
			return nil
		}
		return &w.Fleet[k].Break.Window
	})...)
}

func (w *writer) shipmentColumns() []written {
	return append([]written{
		{"From", true, func(k int) any { return w.labels[w.Shipments[k].From] }},
		{"To", true, func(k int) any { return w.labels[w.Shipments[k].To] }},
	}, w.perKind("Amount", func(k, kind int) any { return w.Shipments[k].Amount[kind] })...)
}

// mostDetails leaves room for every other column.
const mostDetails = maxColumns / 2

func detailLabels(in *vrp.Instance) (labels []string) {
	for i := range in.NodeCount() {
		for _, detail := range in.Node(i).DetailList() {
			if len(labels) < mostDetails && !slices.Contains(labels, detail.Label) {
				labels = append(labels, detail.Label)
			}
		}
	}
	return labels
}

package export

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"milkrun/internal/limits"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// headline says in one sentence what the run established.
func (r *report) headline() string {
	condition := ""
	if r.LockedRoutes > 0 {
		condition = " with " + text.Count(r.LockedRoutes, "route") + " locked"
	}
	switch {
	case r.Status == vrp.Infeasible:
		return "No plan exists" + condition + "."
	case r.Cost == nil:
		return "No plan was found. One may still exist."
	}
	total := "Total length " + r.length(r.totalLength())
	if r.priced {
		total = fmt.Sprintf("Total cost %s and length %s", vrp.FormatNumber(r.totalCost()), r.length(r.totalLength()))
	}
	total += " with " + text.Count(len(r.Routes), "vehicle")
	if len(r.Unserved) > 0 {
		total += " and " + text.Count(len(r.Unserved), "stop") + " left out"
	}
	return total + ", " + r.quality(condition) + "."
}

func (r *report) quality(condition string) string {
	best := "shortest"
	switch {
	case r.misfits > 0:
		best = "best"
	case r.priced:
		best = "cheapest"
	}
	gap, known := r.Gap()
	switch {
	case r.Status == vrp.Optimal:
		return "proved " + best + condition
	case !known || r.misfits > 0 || gap > limits.TellingGap:
		return "not proved " + best
	}
	gap = max(0.01, math.Ceil(gap*100-1e-9)/100) // rounded up, so that "at most" stays true
	return fmt.Sprintf("at most %s%% above the %s possible%s", vrp.FormatNumber(gap), best, condition)
}

func (r *report) distanceKind() string {
	switch {
	case r.in.Roads:
		return "road distances"
	case r.in.Metric == vrp.Matrix:
		return "distances from a table"
	}
	return "straight-line distances"
}

func (r *report) length(value float64) string { return vrp.FormatNumber(value) + r.distanceUnit(" %s") }

func (r *report) duration(value float64) string { return vrp.FormatNumber(value) + r.timeUnit(" %s") }

// distanceUnit puts the unit of distance in a form such as " (%s)", or returns "" if there is none.
func (r *report) distanceUnit(form string) string {
	switch {
	case r.in.Metric == vrp.Haversine:
		return fmt.Sprintf(form, "km")
	case r.in.Unit == "":
		return ""
	}
	return fmt.Sprintf(form, r.in.Unit)
}

func (r *report) timeUnit(form string) string {
	if r.inMinutes {
		return fmt.Sprintf(form, "min")
	}
	return ""
}

// amounts writes "40 kg and 2 cages". It leaves out the kinds of which there is none.
func (r *report) amounts(all vrp.Amounts) string {
	var parts []string
	for kind := range r.in.Kinds() {
		if all[kind] != 0 {
			parts = append(parts, r.in.FormatAmount(kind, all[kind]))
		}
	}
	if parts == nil {
		return "0"
	}
	return text.List(parts)
}

// figures sums up a route in one line.
func (r *report) figures(d *day) string {
	of := func(limit float64) string {
		if limit == 0 {
			return ""
		}
		return " of " + vrp.FormatNumber(limit)
	}
	stops := text.Count(len(d.Stops), "stop")
	if len(d.Reloads) > 0 {
		stops += " on " + text.Count(len(d.Reloads)+1, "trip")
	}
	parts := []string{stops, "length " + r.length(d.Length) + of(d.vehicle.MaxRouteLength)}
	if r.timed {
		parts = append(parts, "takes "+r.duration(d.Duration)+of(d.vehicle.MaxRouteDuration))
	}
	var peaks []string
	for kind := range r.in.Kinds() {
		peaks = append(peaks, vrp.FormatNumber(d.peak[kind])+" of "+r.in.FormatAmount(kind, d.vehicle.Capacity[kind]))
	}
	parts = append(parts, "peak load "+text.List(peaks))
	if r.priced {
		parts = append(parts, "cost "+vrp.FormatNumber(d.Cost))
	}
	return strings.Join(parts, ", ")
}

// shipments says what a stop hands over for other stops, and gets from them.
func (r *report) shipments(stop int) string {
	var parts []string
	for _, shipment := range r.shipmentsAt[stop] {
		form, other := "%s for %s", shipment.To
		if shipment.To == stop {
			form, other = "%s from %s", shipment.From
		}
		if shipment.Amount != (vrp.Amounts{}) {
			parts = append(parts, fmt.Sprintf(form, r.amounts(shipment.Amount), r.in.NodeLabel(other)))
		}
	}
	return strings.Join(parts, "; ")
}

// whyLeftOut returns a sentence on a stop that is on no route.
func (r *report) whyLeftOut(stop int) string {
	if reason, found := r.leftOut[stop]; found {
		return reason
	}
	if r.isMisfit(stop) {
		return r.in.NodeLabel(stop) + " does not fit in this plan."
	}
	return fmt.Sprintf("%s is left out at a cost of %s.", r.in.NodeLabel(stop), vrp.FormatNumber(r.in.Nodes[stop].SkipCost))
}

// forDriver lists a node's texts that are not empty, under their labels.
func forDriver(node *vrp.Node) []vrp.Detail {
	all := append(fixedTexts(node), node.DetailList()...)
	return slices.DeleteFunc(all, func(detail vrp.Detail) bool { return detail.Text == "" })
}

func fixedTexts(node *vrp.Node) []vrp.Detail {
	return []vrp.Detail{
		{Label: "Order number", Text: node.Order}, {Label: "Address", Text: node.Address},
		{Label: "Phone", Text: node.Phone}, {Label: "Notes", Text: node.Notes},
	}
}

package revise

import (
	"strconv"
	"strings"

	"milkrun/internal/roster"
	"milkrun/solver/vrp"
)

// oldFleetCell leaves a cell blank where it has the default.
func (r *Revision) oldFleetCell(row int, column string) string {
	in, t := r.original, r.oldVehicle(row)
	if text, found := amountIn(column, "capacity", t.Capacity); found {
		return text
	}
	unless := func(value, blank float64) string {
		if value == blank {
			return ""
		}
		return writeNumber(value)
	}
	opening := func(window vrp.Window) string {
		if window.Earliest == 0 {
			return ""
		}
		return writeTime(window.Earliest, r.Clock)
	}
	cells := map[string]string{
		"name":               t.Name,
		"count":              unless(float64(t.Count), vrp.Unlimited),
		"drivers":            roster.JoinNames(t.DriverList()),
		"start":              strconv.Itoa(in.DepotNode(t.Start)),
		"shift_start":        opening(t.Shift),
		"shift_end":          writeTime(t.Shift.Latest, r.Clock),
		"max_route_length":   unless(t.MaxRouteLength, 0),
		"max_route_duration": unless(t.MaxRouteDuration, 0),
		"fixed_cost":         unless(t.FixedCost, 0),
		"distance_cost":      unless(t.DistanceCost, 1),
		"time_cost":          unless(t.TimeCost, 0),
		"max_stops":          unless(float64(t.MaxStops), vrp.Unlimited),
		"max_trips":          unless(float64(t.MaxTrips), 1),
		"reload_time":        unless(t.ReloadTime, 0),
		"skills":             strings.Join(in.SkillNames(t.Skills), ", "),
	}
	if t.Open {
		cells["end"] = "open"
	} else if t.End != t.Start {
		cells["end"] = strconv.Itoa(in.DepotNode(t.End))
	}
	if t.Break != nil {
		cells["break_duration"] = writeNumber(t.Break.Duration)
		cells["break_start"], cells["break_end"] = opening(t.Break.Window), writeTime(t.Break.Window.Latest, r.Clock)
	}
	return cells[column]
}

package templates

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"milkrun/solver/vrp"
	"milkrun/templates/ui"
)

// comparedRow is one figure or setting of every run.
type comparedRow struct {
	label string
	cells []comparedCell
}

// row marks the cells that differ from the base's.
func (c Comparison) row(label string, cell func(*side) comparedCell) comparedRow {
	row, base := comparedRow{label: label}, cell(c.base)
	for _, s := range c.sides {
		next := cell(s)
		next.differs = next.text != base.text
		if next.differs && next.value != nil && base.value != nil && s.unit() == c.base.unit() {
			unit := ""
			if next.distance != nil {
				unit = s.unit()
			}
			next.step = signedDistance(*next.value-*base.value, unit)
		}
		row.cells = append(row.cells, next)
	}
	return row
}

// planRow is row for a figure that only a run with a plan has.
func (c Comparison) planRow(label string, cell func(*side) comparedCell) comparedRow {
	return c.row(label, func(s *side) comparedCell {
		if !s.hasPlan() {
			return wordCell("–")
		}
		return cell(s)
	})
}

// fleetRow is row for a setting that each vehicle type has.
func (c Comparison) fleetRow(label string, cell func(*side, vrp.VehicleType) comparedCell) comparedRow {
	return c.row(label, func(s *side) comparedCell {
		first := cell(s, s.Instance.VehicleType(0))
		for _, vehicle := range s.Instance.VehicleTypes() {
			if cell(s, vehicle).text != first.text {
				return wordCell("By vehicle")
			}
		}
		return first
	})
}

func (c Comparison) anyRun(holds func(*side) bool) bool { return slices.ContainsFunc(c.sides, holds) }

func (c Comparison) resultRows() []comparedRow {
	rows := []comparedRow{c.row("Status", func(s *side) comparedCell {
		_, outcome := s.Outcome()
		return wordCell(outcome)
	})}
	if c.goal().priced {
		rows = append(rows, c.planRow("Total cost", func(s *side) comparedCell { return numberCell(*s.cost()) }))
	}
	if c.anyRun(func(s *side) bool { return len(s.Result.Unserved) > 0 }) {
		leftOut := func(s *side) comparedCell { return numberCell(float64(len(s.Result.Unserved))) }
		rows = append(rows, c.planRow("Stops left out", leftOut))
	}
	rows = append(rows,
		c.row("Total length", func(s *side) comparedCell { return s.distanceCell(s.length()) }),
		c.planRow("Relative deviation", c.deviation),
		c.row("Bound", (*side).boundCell),
		c.planRow("Vehicles used", func(s *side) comparedCell { return numberCell(float64(len(s.Result.Routes))) }))
	if c.anyRun(func(s *side) bool { return len(s.Instance.Fleet) > 1 }) {
		rows = append(rows, c.planRow("By type", func(s *side) comparedCell {
			return wordCell(cmp.Or(strings.Join(vehiclesUsed(s.Instance, s.Result.Routes), ", "), "–"))
		}))
	}
	rows = append(rows, c.planRow("Longest route", (*side).longestRouteCell))
	if c.anyRun(func(s *side) bool { return clockOf(s.Instance).shown }) {
		rows = append(rows, c.planRow("Longest day", func(s *side) comparedCell {
			return wordCell(ui.Duration(s.Instance, longestDay(s.Result.Routes)))
		}))
	}
	return append(rows,
		c.planRow("Peak load", (*side).peakLoadCell),
		c.row("Solving time", func(s *side) comparedCell { return s.solvingCell(ui.Seconds(s.Result.Seconds)) }))
}

func (c Comparison) settingRows() []comparedRow {
	rows := []comparedRow{
		c.row("Instance", func(s *side) comparedCell { return wordCell(s.InstanceName) }),
		c.row("Stops", func(s *side) comparedCell { return numberCell(float64(s.Instance.Stops())) }),
		c.fleetRow("Capacity", func(s *side, t vrp.VehicleType) comparedCell { return s.amountsCell(t.Capacity) }),
		c.row("Vehicles", func(s *side) comparedCell {
			atHand := vehiclesAtHand(s.Instance)
			return limitCell(atHand < vrp.Unlimited, numberCell(float64(atHand)))
		}),
		c.fleetRow("Route limit", func(s *side, t vrp.VehicleType) comparedCell {
			return limitCell(t.MaxRouteLength > 0, s.distanceCell(&t.MaxRouteLength))
		}),
		c.fleetRow("Duration limit", func(s *side, t vrp.VehicleType) comparedCell {
			return limitCell(t.MaxRouteDuration > 0, wordCell(ui.Duration(s.Instance, t.MaxRouteDuration)))
		}),
		c.row("Method", func(s *side) comparedCell { return wordCell(MethodName(s.Method)) }),
		c.row("Time limit", func(s *side) comparedCell { return s.solvingCell(ui.Seconds(s.TimeLimit.Seconds())) }),
	}
	// These seldom matter, so they are listed only where they differ.
	for _, row := range []comparedRow{
		c.row("Distances", func(s *side) comparedCell { return wordCell(ui.DistanceKind(s.Instance)) }),
		c.row("Locked routes", func(s *side) comparedCell { return wordCell(strconv.Itoa(s.LockedRoutes)) }),
		c.row("Seed", func(s *side) comparedCell { return wordCell(strconv.FormatInt(s.Seed, 10)) }),
	} {
		if slices.ContainsFunc(row.cells, func(cell comparedCell) bool { return cell.differs }) {
			rows = append(rows, row)
		}
	}
	return rows
}

// deviation is the RD from the best plan here of the same round. A plan of what fits is no rival.
func (c Comparison) deviation(s *side) comparedCell {
	whole := func(s *side) bool { return s.hasPlan() && misfits(s.Instance, s.Result.Unserved) == 0 }
	best, rivals := math.Inf(1), 0
	for _, other := range c.sides {
		if other.Family == s.Family && whole(other) {
			best, rivals = min(best, *other.Result.Cost), rivals+1
		}
	}
	if rivals < 2 || best == 0 || !whole(s) {
		return wordCell("–")
	}
	return wordCell(ui.Number(math.Round(1e4*(*s.Result.Cost-best)/best)/100) + "%")
}

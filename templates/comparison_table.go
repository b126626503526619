package templates

import (
	"math"
	"slices"
	"strconv"

	"github.com/a-h/templ"

	"milkrun/solver/vrp"
	"milkrun/templates/ui"
)

// comparedRow is one figure or setting of every run.
type comparedRow struct {
	label string
	cells []comparedCell
}

type comparedCell struct {
	text     string
	distance *float64 // shown instead of the text, so that it can turn into miles
	value    *float64 // set where the step from the base's is worth showing
	differs  bool
	step     templ.Component
}

func wordCell(text string) comparedCell { return comparedCell{text: text} }

func numberCell(value float64) comparedCell {
	return comparedCell{text: ui.Number(value), value: &value}
}

func (s *side) distanceCell(value *float64) comparedCell {
	if value == nil {
		return wordCell("–")
	}
	return comparedCell{text: ui.DistanceText(*value, s.unit()), distance: value, value: value}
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

func (c Comparison) resultRows() []comparedRow {
	return []comparedRow{
		c.row("Status", func(s *side) comparedCell {
			_, outcome := s.Outcome()
			return wordCell(outcome)
		}),
		c.row("Total length", func(s *side) comparedCell { return s.distanceCell(s.Result.Cost) }),
		c.planRow("Relative deviation", c.deviation),
		c.row("Bound", func(s *side) comparedCell { return s.distanceCell(s.Result.LowerBound) }),
		c.planRow("Vehicles used", func(s *side) comparedCell { return numberCell(float64(len(s.Result.Routes))) }),
		c.planRow("Longest route", func(s *side) comparedCell {
			return s.distanceCell(new(s.most(func(route vrp.Route) float64 { return route.Length })))
		}),
		c.planRow("Peak load", func(s *side) comparedCell { return numberCell(s.most(vrp.Route.PeakLoad)) }),
		c.row("Solving time", func(s *side) comparedCell { return s.solvingCell(ui.Seconds(s.Result.Seconds)) }),
	}
}

func (c Comparison) settingRows() []comparedRow {
	limit := func(value float64, cell comparedCell) comparedCell {
		if value == 0 {
			return wordCell("No limit")
		}
		return cell
	}
	rows := []comparedRow{
		c.row("Instance", func(s *side) comparedCell { return wordCell(s.InstanceName) }),
		c.row("Stops", func(s *side) comparedCell { return numberCell(float64(s.Instance.Stops())) }),
		c.row("Capacity", func(s *side) comparedCell { return numberCell(s.Instance.Capacity) }),
		c.row("Vehicles", func(s *side) comparedCell {
			return limit(float64(s.Instance.Vehicles), numberCell(float64(s.Instance.Vehicles)))
		}),
		c.row("Route limit", func(s *side) comparedCell {
			return limit(s.Instance.MaxRouteLength, s.distanceCell(&s.Instance.MaxRouteLength))
		}),
		c.row("Duration limit", func(s *side) comparedCell {
			return limit(s.Instance.MaxRouteDuration, wordCell(ui.Duration(s.Instance, s.Instance.MaxRouteDuration)))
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

// deviation is the RD from the shortest plan here of the same round.
func (c Comparison) deviation(s *side) comparedCell {
	shortest, rivals := math.Inf(1), 0
	for _, other := range c.sides {
		if other.Family == s.Family && other.hasPlan() {
			shortest, rivals = min(shortest, *other.Result.Cost), rivals+1
		}
	}
	if rivals < 2 || shortest == 0 {
		return wordCell("–")
	}
	return wordCell(ui.Number(math.Round(1e4*(*s.Result.Cost-shortest)/shortest)/100) + "%")
}

func (s *side) solvingCell(text string) comparedCell {
	if s.Method == manual {
		return wordCell("–")
	}
	return wordCell(text)
}

func (s *side) most(measure func(vrp.Route) float64) (most float64) {
	for _, route := range s.Result.Routes {
		most = max(most, measure(route))
	}
	return most
}

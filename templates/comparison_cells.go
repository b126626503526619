package templates

import (
	"slices"

	"github.com/a-h/templ"

	"milkrun/solver/vrp"
	"milkrun/templates/ui"
)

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

func limitCell(limited bool, cell comparedCell) comparedCell {
	if !limited {
		return wordCell("No limit")
	}
	return cell
}

func (s *side) distanceCell(value *float64) comparedCell {
	if value == nil {
		return wordCell("–")
	}
	return comparedCell{text: ui.DistanceText(*value, s.unit()), distance: value, value: value}
}

func (s *side) amountsCell(amounts vrp.Amounts) comparedCell {
	cell := wordCell(ui.AmountsText(s.Instance, amounts))
	if s.Instance.Kinds() == 1 {
		cell.value = &amounts[0]
	}
	return cell
}

func (s *side) solvingCell(text string) comparedCell {
	if s.Method == manual {
		return wordCell("–")
	}
	return wordCell(text)
}

func (s *side) boundCell() comparedCell {
	bound := s.bound()
	if bound != nil && s.goal().priced {
		return numberCell(*bound)
	}
	return s.distanceCell(bound)
}

func (s *side) longestRouteCell() comparedCell {
	longest := 0.0
	for _, route := range s.Result.Routes {
		longest = max(longest, route.Length)
	}
	return s.distanceCell(&longest)
}

func (s *side) peakLoadCell() comparedCell {
	in := s.Instance
	var peak vrp.Amounts
	for _, route := range s.Result.Routes {
		peak[0] = max(peak[0], route.PeakLoad())
		for kind, name := range in.LoadKinds {
			peak[kind] = slices.Max(append([]float64{peak[kind]}, route.LoadsByKind[name]...))
		}
		if len(route.Reloads) == 0 || in.Kinds() == 1 {
			continue
		}
		// A result holds only the first kind of load after a reload.
		for _, visit := range in.Visits(route.Planned()) {
			for kind, load := range visit.Load {
				peak[kind] = max(peak[kind], load)
			}
		}
	}
	return s.amountsCell(peak)
}

package templates

import (
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"time"

	"milkrun/solver/sweep"
	"milkrun/solver/vrp"
	"milkrun/templates/draw"
	"milkrun/templates/ui"
)

// SweepSummary is what a sweep varies.
type SweepSummary struct {
	ID, InstanceID string
	Setting        sweep.Setting
	Range          sweep.Range
	CreatedAt      time.Time
}

// SweepPage is a sweep with a run and a finding for each value, the smallest first. It has at least one.
type SweepPage struct {
	SweepSummary
	Instance *vrp.Instance
	Runs     []Run
	Curve    []sweep.Finding
	// Least is the smallest value that gives a plan, if a run without one has proved which, or else 0.
	Least float64
}

var settingNames = map[sweep.Setting]string{
	sweep.RouteLength: "Route limit", sweep.RouteDuration: "Duration limit", sweep.Vehicles: "Vehicles", sweep.Capacity: "Capacity",
}

// settingUnit is the unit of a setting's values after a space, or "".
func settingUnit(setting sweep.Setting, in *vrp.Instance) string {
	switch {
	case setting == sweep.RouteLength && ui.Unit(in) != "":
		return " " + ui.Unit(in)
	case setting == sweep.RouteDuration && ui.InMinutes(in):
		return " min"
	}
	return ""
}

func settingLabel(setting sweep.Setting, in *vrp.Instance) string {
	if unit := settingUnit(setting, in); unit != "" {
		return settingNames[setting] + " (" + unit[1:] + ")"
	}
	return settingNames[setting]
}

func (s SweepSummary) url() string { return "/sweeps/" + s.ID }

func (s SweepSummary) title(in *vrp.Instance) string {
	return fmt.Sprintf("%s from %s to %s%s", settingNames[s.Setting], ui.Number(s.Range.From), ui.Number(s.Range.To), settingUnit(s.Setting, in))
}

// held lists the settings that all the runs share.
func (p SweepPage) held() string {
	run := p.Runs[0]
	run.Overrides = p.Setting.With(run.Overrides, 0)
	return run.Settings()
}

// againURL leads to the form, filled in as for this sweep.
func (p SweepPage) againURL() string {
	text := func(value float64) []string { return []string{vrp.Override(value).String()} }
	return "/instances/" + p.InstanceID + "/sweep?" + url.Values{
		"run": {p.Runs[len(p.Runs)-1].ID}, "setting": {string(p.Setting)}, "seconds": text(p.Runs[0].TimeLimit.Seconds()),
		"from": text(p.Range.From), "to": text(p.Range.To), "step": text(p.Range.Step),
	}.Encode()
}

// phrase names a value in a sentence, such as "a route limit of 420 km".
func (p SweepPage) phrase(value float64) string {
	if p.Setting == sweep.Vehicles {
		return ui.Count(int(value), "vehicle")
	}
	return "a " + strings.ToLower(settingNames[p.Setting]) + " of " + ui.Number(value) + settingUnit(p.Setting, p.Instance)
}

func (p SweepPage) goal() goal { return goalOf(p.Instance) }

func (p SweepPage) costUnit() string { return p.goal().unit(ui.Unit(p.Instance)) }

func (p SweepPage) cost(cost float64) string { return ui.DistanceText(cost, p.costUnit()) }

// source is the run that has the plan or the proof of point k.
func (p SweepPage) source(k int) Run {
	if p.Curve[k].Source < 0 {
		return p.Runs[k]
	}
	return p.Runs[p.Curve[k].Source]
}

// outcome is point k's run with all that the sweep knows of its value.
func (p SweepPage) outcome(k int) Run {
	run, finding := p.Runs[k], p.Curve[k]
	if !run.Live() && run.State != "failed" {
		run.Status = finding.Status
	}
	return run
}

// disproved counts the points, from the first on, at which no plan exists.
func (p SweepPage) disproved() int {
	return len(p.Curve) - len(slices.DeleteFunc(slices.Clone(p.Curve), func(f sweep.Finding) bool { return f.Status == vrp.Infeasible }))
}

// findings says in words what the curve shows.
func (p SweepPage) findings() (lines []string) {
	if p.Least > 0 {
		lines = append(lines, "A plan needs "+p.phrase(p.Least)+" or more.")
	} else if count := p.disproved(); count > 0 {
		lines = append(lines, "No plan exists with "+p.phrase(p.Curve[count-1].Value)+" or less.")
	}
	first := slices.IndexFunc(p.Curve, func(f sweep.Finding) bool { return f.Cost != nil })
	if first < 0 {
		return append(lines, "None of these values gave a plan. Try larger ones, or loosen another rule.")
	}
	tightest := p.Curve[first]
	best := slices.MinFunc(p.Curve[first:], func(a, b sweep.Finding) int { return cmp.Compare(*a.Cost, *b.Cost) })
	lines = append(lines, fmt.Sprintf("With %s, the total %s is %s.",
		p.phrase(tightest.Value), p.goal().measure, p.cost(*tightest.Cost)))
	if saved := *tightest.Cost - *best.Cost; saved > vrp.Tolerance {
		lines = append(lines, fmt.Sprintf("With %s, it falls by %.1f%% to %s.", p.phrase(best.Value), 100*saved / *tightest.Cost, p.cost(*best.Cost)))
	} else {
		best = tightest
	}
	if best.Value < p.Curve[len(p.Curve)-1].Value {
		lines = append(lines, "No larger value here gave a "+p.goal().better+" plan.")
	}
	return lines
}

func (p SweepPage) chart() draw.Chart {
	goal := p.goal()
	total := "Total " + goal.measure
	cost := draw.Series{Name: total, Colour: 0}
	bound := draw.Series{Name: "Bound: no plan is " + goal.better, Colour: 1, Dashed: true}
	for k, finding := range p.Curve {
		if finding.Cost != nil {
			title := fmt.Sprintf("With %s: %s", p.phrase(finding.Value), p.cost(*finding.Cost))
			cost.Points = append(cost.Points, draw.Point{X: finding.Value, Y: *finding.Cost, Title: title, URL: p.source(k).URL()})
		}
		if finding.Cost != nil && finding.LowerBound != nil && *finding.LowerBound > 0 {
			bound.Points = append(bound.Points, draw.Point{X: finding.Value, Y: *finding.LowerBound})
		}
	}
	if slices.EqualFunc(cost.Points, bound.Points, func(a, b draw.Point) bool { return a.Y == b.Y }) {
		cost.Name, bound.Points = total+", proved "+goal.best+" at every point", nil
	}
	chart := draw.Chart{
		Label: total + " against " + strings.ToLower(settingNames[p.Setting]), Series: []draw.Series{bound, cost},
		XUnit: settingUnit(p.Setting, p.Instance), XTicks: p.ticks(), Tall: true,
	}
	// The proof holds for every smaller value too, so the band may begin before the first.
	if count := p.disproved(); count > 0 {
		chart.Bands = []draw.Band{{From: max(p.Curve[0].Value-p.Range.Step/2, 0), To: p.Curve[count-1].Value, Name: "No plan exists"}}
		if p.Setting != sweep.Vehicles {
			chart.Bands[0].To = max(chart.Bands[0].To, p.Least)
		}
	}
	return chart
}

// ticks picks as many of the values as a phone has room for, with the first and the last.
func (p SweepPage) ticks() (ticks []float64) {
	const most = 5
	last := len(p.Curve) - 1
	stride := last/most + 1
	for k := 0; k+stride <= last; k += stride {
		ticks = append(ticks, p.Curve[k].Value)
	}
	return append(ticks, p.Curve[last].Value)
}

// step returns how the cost changed from the point before, or 0.
func (p SweepPage) step(k int) float64 {
	if k == 0 || p.Curve[k].Cost == nil || p.Curve[k-1].Cost == nil || *p.Curve[k-1].Cost-*p.Curve[k].Cost <= vrp.Tolerance {
		return 0
	}
	return *p.Curve[k].Cost - *p.Curve[k-1].Cost
}

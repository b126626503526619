package templates

import (
	"cmp"
	"strconv"
	"strings"
	"time"

	"milkrun/internal/bidi"
	"milkrun/solver"
	"milkrun/solver/vrp"
	"milkrun/templates/ui"
)

// Run is what lists and headings show of a run.
type Run struct {
	ID, Name, Note           string
	InstanceID, InstanceName string
	Unit, ParentID           string
	Starred                  bool
	// Priced says that its cost need not be its length.
	Priced bool

	Method       solver.Method
	TimeLimit    time.Duration
	Seed         int64
	Overrides    vrp.Overrides
	LockedRoutes int

	State                 string // queued, running, done, cancelled or failed
	Stopping              bool
	Status                vrp.Status
	Cost, LowerBound, Gap *float64
	Length                *float64
	Vehicles, Unserved    int
	Seconds               float64
	Error                 string
	CreatedAt             time.Time
}

const manual solver.Method = "manual"

var methodNames = map[solver.Method]string{
	solver.Auto:           "Automatic",
	solver.Search:         "Search only",
	solver.Exact:          "Exact",
	solver.Flow:           "Flow MILP",
	solver.Paper:          "Paper's MILP",
	solver.Nearest:        "Nearest neighbour",
	solver.FisherJaikumar: "Fisher-Jaikumar",
	manual:                "Edited by hand",
}

// MethodName returns what pages call a method.
func MethodName(method solver.Method) string {
	return cmp.Or(methodNames[cmp.Or(method, solver.Auto)], string(method))
}

// Title is the run's name, or else its instance's.
func (r Run) Title() string { return bidi.Isolate(cmp.Or(r.Name, r.InstanceName, "Untitled")) }

// URL is the address of the run's page.
func (r Run) URL() string { return "/runs/" + r.ID }

// Live reports whether the run is still waiting or being solved.
func (r Run) Live() bool { return r.State == "queued" || r.State == "running" }

// Settings lists the method, the time limit and whatever else was chosen for the run.
func (r Run) Settings() string {
	parts := []string{MethodName(r.Method)}
	if r.Method != manual {
		parts = append(parts, "up to "+ui.Seconds(cmp.Or(r.TimeLimit, solver.DefaultTimeLimit).Seconds()))
	}
	parts = append(parts, r.rules()...)
	if r.Seed != 0 {
		parts = append(parts, "seed "+strconv.FormatInt(r.Seed, 10))
	}
	return strings.Join(parts, " · ")
}

// rules lists where the run departs from its instance.
func (r Run) rules() (parts []string) {
	add := func(value vrp.Override, none, some string) {
		if value == vrp.NoLimit {
			parts = append(parts, none)
		} else if value != 0 {
			parts = append(parts, some)
		}
	}
	o := r.Overrides
	add(o.Vehicles, "any number of vehicles", "at most "+ui.Count(int(min(o.Vehicles, vrp.MaxValue)), "vehicle"))
	add(o.Capacity, "any load", "capacity "+ui.Number(float64(o.Capacity)))
	add(o.MaxRouteLength, "no route limit", "route limit "+ui.DistanceText(float64(o.MaxRouteLength), r.Unit))
	add(o.MaxRouteDuration, "no duration limit", "duration limit "+ui.Number(float64(o.MaxRouteDuration)))
	parts = append(parts, timeOverrides(o)...)
	if o.WhatFits {
		parts = append(parts, "what fits")
	}
	if r.LockedRoutes > 0 {
		parts = append(parts, ui.Count(r.LockedRoutes, "route")+" locked")
	}
	return parts
}

func timeOverrides(o vrp.Overrides) (parts []string) {
	if o.Speed != 0 && o.Speed != vrp.NoLimit {
		parts = append(parts, "speed "+ui.Number(float64(o.Speed)))
	}
	if o.Margin.Given {
		parts = append(parts, "margin "+ui.Number(o.Margin.Value))
	}
	switch {
	case o.EvenWorkloads.Value:
		parts = append(parts, "even workloads")
	case o.LeaveEarly.Value:
		parts = append(parts, "leave early")
	case o.EvenWorkloads.Given || o.LeaveEarly.Given:
		parts = append(parts, "shortest day")
	}
	return parts
}

// Outcome says in a word or two how the run stands, with the tone for its badge.
func (r Run) Outcome() (ui.Tone, string) {
	locks := ""
	if r.LockedRoutes > 0 {
		locks = " with locks"
	}
	switch {
	case r.State == "queued":
		return ui.Neutral, "Waiting"
	case r.State == "running":
		return ui.Info, "Running"
	case r.State == "failed":
		return ui.Bad, "Failed"
	case r.Overrides.WhatFits && r.Unserved > 0:
		return ui.Warn, ui.Count(r.Unserved, "stop") + " left out"
	case r.Status == vrp.Optimal:
		return ui.Good, "Proved " + goalFor(r.Priced).best + locks
	case r.Status == vrp.Infeasible:
		return ui.Bad, "No plan exists" + locks
	case r.State == "cancelled":
		return ui.Neutral, "Stopped"
	case r.Status == vrp.Feasible:
		return ui.Info, "Plan found"
	default:
		return ui.Warn, "No plan found"
	}
}

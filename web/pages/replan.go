package pages

import (
	"cmp"
	"context"
	"slices"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/solver/replan"
	"milkrun/solver/vrp"
	"milkrun/templates"
	"milkrun/web/internal/handover"
	"milkrun/web/internal/service"
)

// followed is a run with the plan that the next one is to follow. That is nil if it has none.
type followed struct {
	run      service.Run
	previous vrp.Previous
}

func (h *handlers) follow(ctx context.Context, run service.Run) (found followed, err error) {
	if found.run = run; run.ID != "" {
		found.previous, err = h.service.PlanToFollow(ctx, run)
	}
	return found, err
}

func (w followed) view() templates.Following {
	view := templates.Following{Run: runView(w.run.Run), Locked: len(w.previous.Locked())}
	for _, route := range w.previous {
		view.Served += route.Served
	}
	return view
}

// carry returns what a run of an instance begins with, as a form asks for it, and names the locks
// that cannot hold.
func (w followed) carry(f form, usual vrp.Replan, match replan.Match, in *vrp.Instance) (input db.Input, released []string) {
	if w.previous == nil {
		return input, nil
	}
	kept := slices.Clone(w.previous)
	for k := range kept {
		if f.text("keep_served") == "false" {
			kept[k].Served = 0
		}
		kept[k].Locked = kept[k].Locked && f.text("keep_locks") != "false"
	}
	input.Replan = cmp.Or(vrp.Replan(f.text("replan")), usual)
	input.Previous, released = replan.Carry(kept, match, in)
	return input, released
}

func (w followed) match(in *vrp.Instance) replan.Match {
	return replan.MatchStops(w.run.Instance.StopKeys(), in.StopKeys())
}

// onVersion returns the first run of a version that has taken over the rules of the followed run.
func (w followed) onVersion(input db.Input) db.NewRun {
	overrides := vrp.Overrides{WhatFits: w.run.Overrides.WhatFits}
	return db.NewRun{ParentID: w.run.ID, Input: input, Settings: db.Settings{TimeLimit: w.run.TimeLimit, Overrides: overrides}}
}

// replanRun plans a run's own stops again, under its own rules. It keeps to the plan that the run
// kept to, so that moves do not add up, unless the drivers have been sent another.
func (h *handlers) replanRun(c echo.Context, run shownRun) error {
	ctx := c.Request().Context()
	f, err := readForm(c)
	if err != nil {
		return err
	}
	before, err := h.follow(ctx, run.Run)
	if err != nil {
		return err
	}
	next := db.NewRun{InstanceID: run.InstanceID, ParentID: run.ID, Settings: run.Settings}
	next.Method = methodForAnyRule(next.Method)
	dispatch, err := h.service.DispatchOf(ctx, run.Run)
	if err != nil {
		return err
	}
	if run.ParentID != "" && run.Result.Changes != nil && cmp.Or(dispatch.RunID, run.ParentID) == run.ParentID {
		next.ParentID = run.ParentID
		if before.previous, err = h.service.PlanFollowedBy(ctx, run.Run); err != nil {
			return err
		}
	}
	next.Input, _ = before.carry(f, vrp.FewMoves, before.match(run.Instance), run.Instance)
	id, err := h.service.QueueRun(ctx, next)
	if err != nil {
		return err
	}
	return redirect(c, "/runs/"+id)
}

// replanPanel is what stands under the heading of a run that has ended.
func (h *handlers) replanPanel(c echo.Context, run shownRun) (templ.Component, error) {
	ctx := c.Request().Context()
	input, err := h.service.DB.RunInput(ctx, run.ID)
	if err != nil {
		return nil, err
	}
	panel := templates.ReplanPanel{
		Run: runView(run.Run.Run), Instance: run.Instance, Result: run.Result, Asked: input.Replan, Previous: input.Previous,
	}
	if panel.ArrivalsBefore, err = h.arrivalsBefore(ctx, run.Run); err != nil {
		return nil, err
	}
	panel.OffersSetup, err = h.service.LacksSetup(ctx, run.InstanceID)
	return panel.Panel(), err
}

// arrivalsBefore returns the times of day of the plan that a run follows, by the run's stop numbers.
func (h *handlers) arrivalsBefore(ctx context.Context, run service.Run) (map[int]float64, error) {
	times := map[int]float64{}
	if run.ParentID == "" || run.Result.Changes == nil || !run.Instance.ClockTimes {
		return times, nil
	}
	parent, err := h.service.Run(ctx, run.ParentID)
	if err != nil || !parent.Instance.ClockTimes {
		return times, err
	}
	numbers := handover.Counterparts(parent.Instance, run.Instance)
	for stop, time := range templates.Arrivals(parent.Result.Routes) {
		if numbers[stop] != 0 {
			times[numbers[stop]] = time
		}
	}
	return times, nil
}

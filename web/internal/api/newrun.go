package api

import (
	"context"
	"math"
	"net/http"
	"slices"
	"time"

	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/solver"
	"milkrun/solver/format"
	"milkrun/solver/replan"
	"milkrun/solver/vrp"
	"milkrun/web/internal/problem"
	"milkrun/web/internal/service"
)

func (a api) createRun(c echo.Context) error {
	ctx := c.Request().Context()
	request, err := readRun(c)
	if err != nil {
		return err
	}
	if err := a.follow(ctx, &request); err != nil {
		return err
	}
	id, err := a.QueueRun(ctx, request.NewRun)
	if err != nil {
		return err
	}
	run, err := a.DB.Run(ctx, id)
	if err != nil {
		return err
	}
	c.Response().Header().Set(echo.HeaderLocation, prefix+"/runs/"+id)
	return c.JSON(http.StatusAccepted, newRunJSON(run))
}

// runRequest is a run as it is asked for.
type runRequest struct {
	db.NewRun
	start, locked planJSON
	served        []int // nil leaves them as the parent has them
}

func readRun(c echo.Context) (run runRequest, err error) {
	seconds := solver.DefaultTimeLimit.Seconds()
	keys := fields{
		"instance_id": &run.InstanceID, "parent_id": &run.ParentID, "name": &run.Name, "method": &run.Method,
		"time_limit_seconds": &seconds, "seed": &run.Seed, "what_fits": &run.Overrides.WhatFits,
		"start": &run.start, "locked": &run.locked, "replan": &run.Replan, "served": &run.served,
	}
	for key, override := range service.OverrideFields(&run.Overrides) {
		keys[key] = override
	}
	for key, setting := range service.SettingFields(&run.Overrides) {
		keys[key] = setting
	}
	switch err := keys.read(c); {
	case err != nil:
		return run, err
	case c.Request().URL.RawQuery != "":
		return run, problem.New(http.StatusBadRequest, "a run's settings go in the JSON body, not in the query")
	case run.InstanceID == "":
		return run, problem.New(http.StatusBadRequest, "instance_id: is required")
	case seconds <= 0:
		return run, problem.New(http.StatusBadRequest, "time_limit_seconds: must be above 0")
	case seconds > solver.MaxTimeLimit.Seconds():
		return run, problem.New(http.StatusBadRequest, "time_limit_seconds: %g is past the limit of one hour (3600 seconds) a run", seconds)
	}
	run.TimeLimit = time.Duration(math.Ceil(seconds * float64(time.Second)))
	return run, nil
}

// follow sets the plan that a run keeps to: its parent's, or else the one that it starts from.
func (a api) follow(ctx context.Context, request *runRequest) error {
	run, startsFromParent := &request.NewRun, request.start.Routes == nil && request.Replan == ""
	_, in, err := a.Instance(ctx, run.InstanceID)
	if err != nil {
		return err
	}
	start := request.start.in(in)
	run.FleetStart, run.FleetLocked = start.Plan(), request.locked.in(in).Plan()
	if err := a.Follow(ctx, run); err != nil {
		return err
	}
	if run.ParentID == "" {
		run.Previous, _ = replan.Carry(start, replan.SameStops(in), in)
	}
	if startsFromParent {
		run.FleetStart = run.Previous.Plan()
	}
	if request.served == nil {
		return nil
	}
	planned, served := map[int]bool{}, map[int]bool{}
	for _, stop := range slices.Concat(run.Previous.Plan().Stops()...) {
		planned[stop] = true
	}
	for _, stop := range request.served {
		if served[stop] = true; !planned[stop] {
			return problem.New(http.StatusBadRequest, "served: stop %d is on no route of the plan in parent_id or start", stop)
		}
	}
	run.Previous = run.Previous.WithServed(func(stop int) bool { return served[stop] })
	return nil
}

// planJSON reads routes as a list of lists, or out of a result.
type planJSON format.PlanFile

// in returns the routes, unlocked, in the numbers of an instance that may be a newer version of their list.
func (p *planJSON) in(in *vrp.Instance) vrp.Previous {
	routes := slices.Clone(p.Routes)
	for k := range routes {
		routes[k].Locked = false
	}
	if p.StopKeys != nil {
		routes, _ = replan.Carry(routes, replan.MatchStops(p.StopKeys, in.StopKeys()), in)
	}
	return routes
}

func (p *planJSON) UnmarshalJSON(data []byte) error {
	if text := string(data); text == "null" || text == "[]" {
		return nil
	}
	file, err := format.ReadPlanFile(data, nil)
	*p = planJSON(file)
	return err
}

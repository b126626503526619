package api

import (
	"math"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/solver"
	"milkrun/solver/format"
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
	if request.ParentID != "" && request.FleetStart == nil {
		if request.FleetStart, err = a.planOf(c, request.ParentID, request.InstanceID); err != nil {
			return err
		}
	}
	id, err := a.QueueRun(ctx, request)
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

func readRun(c echo.Context) (run db.NewRun, err error) {
	seconds := solver.DefaultTimeLimit.Seconds()
	keys := fields{
		"instance_id": &run.InstanceID, "parent_id": &run.ParentID, "name": &run.Name, "method": &run.Method,
		"time_limit_seconds": &seconds, "seed": &run.Seed, "what_fits": &run.Overrides.WhatFits,
		"start": (*planJSON)(&run.FleetStart), "locked": (*planJSON)(&run.FleetLocked),
	}
	for key, override := range service.OverrideFields(&run.Overrides) {
		keys[key] = override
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

// planOf returns the best plan of a run. Stops go by number, so it must be of the same instance.
func (a api) planOf(c echo.Context, runID, instanceID string) (vrp.FleetPlan, error) {
	parent, err := a.Run(c.Request().Context(), runID)
	if err == nil && parent.InstanceID != instanceID {
		err = problem.New(http.StatusBadRequest, "parent_id: that run is of another instance; give the routes to begin with in start")
	}
	return parent.Result.FleetPlan(), err
}

// planJSON reads routes as a list of lists, or out of a result.
type planJSON vrp.FleetPlan

func (p *planJSON) UnmarshalJSON(data []byte) error {
	if text := string(data); text == "null" || text == "[]" {
		return nil
	}
	plan, err := format.ReadFleetPlan(data, nil)
	*p = planJSON(plan)
	return err
}

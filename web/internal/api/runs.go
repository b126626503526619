package api

import (
	"cmp"
	"encoding/json"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/solver"
	"milkrun/solver/vrp"
	"milkrun/web/internal/service"
	"milkrun/web/internal/sse"
)

type runJSON struct {
	ID         string        `json:"id"`
	InstanceID string        `json:"instance_id"`
	ParentID   string        `json:"parent_id,omitempty"`
	Name       string        `json:"name,omitempty"`
	State      db.State      `json:"state"`
	Method     solver.Method `json:"method"`
	TimeLimit  float64       `json:"time_limit_seconds"`
	Seed       int64         `json:"seed"`
	vrp.Overrides
	Status     vrp.Status  `json:"status,omitempty"`
	Cost       *float64    `json:"cost,omitempty"`
	Length     *float64    `json:"length,omitempty"`
	Unserved   int         `json:"unserved_stops,omitempty"`
	LowerBound *float64    `json:"lower_bound,omitempty"`
	Gap        *float64    `json:"gap_percent,omitempty"`
	Error      string      `json:"error,omitempty"`
	HeldUp     string      `json:"held_up,omitempty"`
	CreatedAt  time.Time   `json:"created_at"`
	StartedAt  time.Time   `json:"started_at,omitzero"`
	FinishedAt time.Time   `json:"finished_at,omitzero"`
	Result     *vrp.Result `json:"result,omitempty"`
}

func newRunJSON(r db.Run) runJSON {
	return runJSON{
		ID: r.ID, InstanceID: r.InstanceID, ParentID: r.ParentID, Name: r.Name, State: r.State,
		Method: r.Method, TimeLimit: r.TimeLimit.Seconds(), Seed: r.Seed, Overrides: r.Overrides,
		Status: r.Status, Cost: r.Cost, Length: r.Length, Unserved: r.Unserved,
		LowerBound: r.LowerBound, Gap: r.Gap, Error: r.Error,
		CreatedAt: r.CreatedAt, StartedAt: r.StartedAt, FinishedAt: r.FinishedAt,
	}
}

func withResult(run service.Run) runJSON {
	answer := newRunJSON(run.Run)
	answer.HeldUp = run.Obstacle.String()
	if run.State.Ended() || run.Result.Cost != nil {
		answer.Result = &run.Result
	}
	return answer
}

func (a api) listRuns(c echo.Context) error {
	limit, offset, err := paging(c, "instance_id")
	if err != nil {
		return err
	}
	runs, err := a.DB.Runs(c.Request().Context(), c.QueryParam("instance_id"), limit, offset)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, echo.Map{"runs": each(runs, newRunJSON)})
}

func (a api) showRun(c echo.Context) error {
	run, err := a.Run(c.Request().Context(), c.Param("id"))
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, withResult(run))
}

func (a api) cancelRun(c echo.Context) error {
	if err := a.Cancel(c.Request().Context(), c.Param("id")); err != nil {
		return err
	}
	return a.showRun(c)
}

func (a api) streamRun(c echo.Context) error {
	return a.Watch(c.Request().Context(), c.Param("id"), func(run service.Run) error {
		data, err := json.Marshal(withResult(run))
		if err != nil {
			return err
		}
		if run.State.Ended() {
			return sse.Send(c, "end", data)
		}
		return sse.Send(c, "progress", data)
	})
}

func (a api) downloadRun(c echo.Context) error {
	ctx := c.Request().Context()
	values, err := query(c, []string{"format", "day"}, nil)
	if err != nil {
		return err
	}
	run, err := a.Run(ctx, c.Param("id"))
	if err != nil {
		return err
	}
	request := service.ExportRequest{Format: cmp.Or(values.Get("format"), "json"), Day: values.Get("day"), Marks: true}
	file, err := a.Export(ctx, run, request)
	if err != nil {
		return err
	}
	return file.Send(c)
}

package api

import (
	"cmp"
	"io"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"milkrun/internal/roster"
	"milkrun/solver/format"
	"milkrun/web/internal/problem"
	"milkrun/web/internal/service"
)

func (a api) setupRoutes(v1 *echo.Group) {
	v1.POST("/setups", func(c echo.Context) error { return a.saveSetup(c, "", http.StatusCreated) })
	v1.GET("/setups", a.listSetups)
	v1.GET("/setups/:id", a.showSetup)
	v1.PUT("/setups/:id", func(c echo.Context) error { return a.saveSetup(c, c.Param("id"), http.StatusOK) })
	v1.PATCH("/setups/:id", a.renameSetup)
	v1.DELETE("/setups/:id", deleting(a.DeleteSetup))
	v1.GET("/setups/:id/file", a.downloadSetup)
}

type setupJSON struct {
	ID        string    `json:"id"`
	Name      string    `json:"name"`
	Depots    int       `json:"depots"`
	Vehicles  []string  `json:"vehicles"`
	UpdatedAt time.Time `json:"updated_at"`
	format.Layout
}

func newSetupJSON(s service.Setup) setupJSON {
	return setupJSON{
		ID: s.ID, Name: s.Instance.Name, Depots: s.Instance.Depots(), UpdatedAt: s.UpdatedAt, Layout: s.Layout,
		Vehicles: each(roster.List(s.Instance), func(v roster.Vehicle) string { return v.Name }),
	}
}

// saveSetup replaces the set-up with an id, or adds one.
func (a api) saveSetup(c echo.Context, id string, status int) error {
	ctx := c.Request().Context()
	values, err := query(c, []string{"name", "instance_id", "run_id"}, nil)
	if err != nil {
		return err
	}
	setup, err := a.setupSent(c, values.Get("instance_id"), values.Get("run_id"))
	if err != nil {
		return err
	}
	name := setup.Instance.Name
	if id != "" {
		old, err := a.Setup(ctx, id)
		if err != nil {
			return err
		}
		name = old.Instance.Name
	}
	saved, err := a.SaveSetup(ctx, id, cmp.Or(values.Get("name"), name), setup)
	if err != nil {
		return err
	}
	c.Response().Header().Set(echo.HeaderLocation, prefix+"/setups/"+saved.ID)
	return c.JSON(status, newSetupJSON(saved))
}

// setupSent returns the set-up in the body, or that of an instance or a run.
func (a api) setupSent(c echo.Context, instanceID, runID string) (*format.Setup, error) {
	ctx := c.Request().Context()
	file, err := io.ReadAll(http.MaxBytesReader(c.Response().Writer, c.Request().Body, service.MaxSetupBytes))
	switch {
	case err != nil:
		return nil, unreadable(err)
	case len(file) > 0 && instanceID+runID == "":
		return service.ReadSetup(file)
	case len(file) > 0 || (instanceID == "") == (runID == ""):
		return nil, problem.New(http.StatusBadRequest, "give one of a set-up file as the body, instance_id and run_id")
	case runID == "":
		_, in, err := a.Instance(ctx, instanceID)
		if err != nil {
			return nil, err
		}
		return a.SetupOf(ctx, instanceID, in)
	}
	run, err := a.Run(ctx, runID)
	if err != nil {
		return nil, err
	}
	return a.SetupOf(ctx, run.InstanceID, run.Instance)
}

func (a api) listSetups(c echo.Context) error {
	limit, offset, err := paging(c)
	if err != nil {
		return err
	}
	setups, err := a.Setups(c.Request().Context())
	if err != nil {
		return err
	}
	setups = setups[min(offset, len(setups)):]
	return c.JSON(http.StatusOK, echo.Map{"setups": each(setups[:min(limit, len(setups))], newSetupJSON)})
}

func (a api) showSetup(c echo.Context) error {
	setup, err := a.Setup(c.Request().Context(), c.Param("id"))
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, newSetupJSON(setup))
}

func (a api) renameSetup(c echo.Context) error {
	ctx := c.Request().Context()
	var name string
	if err := (fields{"name": &name}).read(c); err != nil {
		return err
	}
	setup, err := a.Setup(ctx, c.Param("id"))
	if err != nil {
		return err
	}
	if setup, err = a.SaveSetup(ctx, setup.ID, name, setup.Setup); err != nil {
		return err
	}
	return c.JSON(http.StatusOK, newSetupJSON(setup))
}

func (a api) downloadSetup(c echo.Context) error {
	file, err := a.SetupFile(c.Request().Context(), c.Param("id"))
	if err != nil {
		return err
	}
	return file.Send(c)
}

package api

import (
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/solver/vrp"
)

type instanceJSON struct {
	ID        string       `json:"id"`
	ParentID  string       `json:"parent_id,omitempty"`
	Name      string       `json:"name"`
	Stops     int          `json:"stops"`
	Depots    int          `json:"depots"`
	Types     int          `json:"vehicle_types"`
	Capacity  float64      `json:"capacity"`
	Metric    vrp.Metric   `json:"metric"`
	Unit      string       `json:"unit,omitempty"`
	Roads     bool         `json:"roads"`
	CreatedAt time.Time    `json:"created_at"`
	Notes     []string     `json:"notes,omitempty"`
	Changes   *listChanges `json:"changes,omitempty"`
}

func newInstanceJSON(i db.Instance) instanceJSON {
	return instanceJSON{
		ID: i.ID, ParentID: i.ParentID, Name: i.Name, Stops: i.Stops, Capacity: i.Capacity,
		Depots: i.Depots, Types: i.VehicleTypes,
		Metric: i.Metric, Unit: i.Unit, Roads: i.Roads, CreatedAt: i.CreatedAt,
	}
}

func (a api) createInstance(c echo.Context) error {
	ctx := c.Request().Context()
	sent, err := a.readUpload(c)
	if err != nil {
		return err
	}
	stored, err := a.CreateFromList(ctx, sent.in, sent.origin, sent.layout)
	if err != nil {
		return err
	}
	answer := newInstanceJSON(stored)
	answer.Notes, answer.Changes = sent.origin.Notes, sent.changes
	c.Response().Header().Set(echo.HeaderLocation, prefix+"/instances/"+stored.ID)
	return c.JSON(http.StatusCreated, answer)
}

func (a api) listInstances(c echo.Context) error {
	limit, offset, err := paging(c)
	if err != nil {
		return err
	}
	instances, err := a.DB.Instances(c.Request().Context(), limit, offset)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, echo.Map{"instances": each(instances, newInstanceJSON)})
}

func (a api) showInstance(c echo.Context) error {
	ctx := c.Request().Context()
	stored, _, err := a.Instance(ctx, c.Param("id"))
	if err != nil {
		return err
	}
	answer := newInstanceJSON(stored)
	if answer.Notes, err = a.DB.InstanceNotes(ctx, stored.ID); err != nil {
		return err
	}
	return c.JSON(http.StatusOK, answer)
}

func (a api) downloadInstance(c echo.Context) error {
	file, err := a.InstanceFile(c.Request().Context(), c.Param("id"))
	if err != nil {
		return err
	}
	return file.Send(c)
}

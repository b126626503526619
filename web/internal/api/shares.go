package api

import (
	"errors"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/web/internal/problem"
)

type shareJSON struct {
	ID        string       `json:"id"`
	URL       string       `json:"url"`
	Kind      db.ShareKind `json:"kind"`
	RunIDs    []string     `json:"run_ids"`
	Route     int          `json:"route,omitempty"`
	Driver    string       `json:"driver,omitempty"`
	CreatedAt time.Time    `json:"created_at"`
	ExpiresAt time.Time    `json:"expires_at,omitzero"`
	Expired   bool         `json:"expired"`
}

func (a api) newShareJSON(c echo.Context, s db.Share) shareJSON {
	return shareJSON{
		ID: s.ID, URL: a.ShareURL(c.Request(), s), Kind: s.Kind(), RunIDs: s.RunIDs, Route: s.Route, Driver: s.Driver,
		CreatedAt: s.CreatedAt, ExpiresAt: s.ExpiresAt, Expired: s.Expired(),
	}
}

// expiry reads a time, or null for never.
type expiry time.Time

func (e *expiry) UnmarshalJSON(data []byte) error {
	var at time.Time
	if at.UnmarshalJSON(data) != nil || at.IsZero() && string(data) != "null" {
		return errors.New(`must be a time such as "2030-01-31T18:00:00Z", or null for never`)
	}
	*e = expiry(at.UTC())
	return nil
}

func (a api) createShare(c echo.Context) error {
	var route int
	var others []string
	var expiresAt expiry
	if err := (fields{"route": &route, "compare_with": &others, "expires_at": &expiresAt}).read(c); err != nil {
		return err
	}
	share, err := a.Share(c.Request().Context(), append([]string{c.Param("id")}, others...), route, time.Time(expiresAt))
	if err != nil {
		return err
	}
	return c.JSON(http.StatusCreated, a.newShareJSON(c, share))
}

// listShares lists the links to the run that the path names, or else all.
func (a api) listShares(c echo.Context) error {
	ctx, runID := c.Request().Context(), c.Param("id")
	limit, offset, err := paging(c)
	if err == nil && runID != "" {
		_, err = a.DB.Run(ctx, runID)
	}
	if err != nil {
		return problem.Missing(err, "run")
	}
	shares, err := a.DB.Shares(ctx, runID, limit, offset)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, echo.Map{"shares": each(shares, func(s db.Share) shareJSON { return a.newShareJSON(c, s) })})
}

func (a api) changeShare(c echo.Context) error {
	ctx := c.Request().Context()
	share, err := a.DB.Share(ctx, c.Param("id"))
	if err != nil {
		return problem.Missing(err, "link")
	}
	expiresAt := expiry(share.ExpiresAt)
	if err := (fields{"expires_at": &expiresAt}).read(c); err != nil {
		return err
	}
	if wanted := time.Time(expiresAt); !wanted.Equal(share.ExpiresAt) {
		if err := a.SetShareExpiry(ctx, share.ID, wanted); err != nil {
			return err
		}
		share.ExpiresAt = wanted
	}
	return c.JSON(http.StatusOK, a.newShareJSON(c, share))
}

package pages

import (
	"time"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"milkrun/web/internal/service"
	"milkrun/web/internal/sse"
)

const (
	figuresEvery = 200 * time.Millisecond
	// A browser takes longer to draw a larger map, so it gets one less often: every 4 s at 20,000 stops.
	mapEvery, mapEveryStop = 400 * time.Millisecond, 180 * time.Microsecond
)

// streamRun sends the changing parts of a run's page as "update" events, and the result as "end".
func (h *handlers) streamRun(c echo.Context, shown shownRun) error {
	ctx := c.Request().Context()
	send := func(event string, part templ.Component) error {
		if shown.shared { // the link may have been revoked meanwhile
			if _, err := h.service.OpenShare(ctx, c.Param("token")); err != nil {
				return err
			}
		}
		return h.html(c, part, func(html []byte) error { return sse.Send(c, event, html) })
	}
	var figuresDue, mapDue time.Time
	var drawn *float64
	return h.service.Watch(ctx, shown.ID, func(run service.Run) error {
		shown.Run = run
		if run.State.Ended() {
			page, err := h.wholePage(c, shown)
			if err != nil {
				return err
			}
			return send("end", page.Content(1))
		}
		now := time.Now()
		if now.Before(figuresDue) {
			return nil
		}
		page := shown.page()
		update := page.Update()
		if figuresDue = now.Add(figuresEvery); run.Cost != nil && (drawn == nil || *drawn != *run.Cost) && now.After(mapDue) {
			update, drawn = templ.Join(update, page.Map()), run.Cost
			mapDue = now.Add(mapEvery + mapEveryStop*time.Duration(run.Stops))
		}
		return send("update", update)
	})
}

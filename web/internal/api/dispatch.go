package api

import (
	"maps"
	"net/http"
	"slices"
	"strconv"
	"time"

	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/web/internal/problem"
	"milkrun/web/internal/service"
)

type dispatchJSON struct {
	Day     string           `json:"day"`
	Open    bool             `json:"open"`
	RunID   string           `json:"run_id"`
	Edition int              `json:"edition"`
	SentAt  time.Time        `json:"sent_at"`
	Links   []driverLinkJSON `json:"links"`
	Marks   []markJSON       `json:"marks"`
}

type driverLinkJSON struct {
	shareJSON
	Updates []updateJSON `json:"updates"`
}

type updateJSON struct {
	Edition int       `json:"edition"`
	SentAt  time.Time `json:"sent_at"`
	Changes []string  `json:"changes"`
}

type markJSON struct {
	Stop  int          `json:"stop"`
	Name  string       `json:"name"`
	Order string       `json:"order,omitempty"`
	State db.MarkState `json:"state"`
	Note  string       `json:"note,omitempty"`
	At    time.Time    `json:"marked_at"`
}

func (a api) sendRun(c echo.Context) error {
	ctx := c.Request().Context()
	var day string
	if err := (fields{"day": &day}).read(c); err != nil {
		return err
	}
	run, err := a.Run(ctx, c.Param("id"))
	if err != nil {
		return err
	}
	sent, err := a.Send(ctx, run, day)
	if err != nil {
		return err
	}
	marks, err := a.DB.Marks(ctx, sent.ID, run.InstanceID)
	if err != nil {
		return err
	}
	return a.answerDispatch(c, run, service.Dispatch{Dispatch: sent, Marks: marks})
}

func (a api) showDispatch(c echo.Context) error {
	ctx := c.Request().Context()
	run, err := a.Run(ctx, c.Param("id"))
	if err != nil {
		return err
	}
	dispatch, err := a.DispatchOf(ctx, run)
	if err != nil {
		return err
	}
	if dispatch.ID == "" {
		return problem.New(http.StatusNotFound, "no plan of these stops is with the drivers")
	}
	return a.answerDispatch(c, run, dispatch)
}

func (a api) answerDispatch(c echo.Context, run service.Run, d service.Dispatch) error {
	ctx := c.Request().Context()
	links, err := a.DB.DriverLinks(ctx, d.ID)
	if err != nil {
		return err
	}
	answer := dispatchJSON{
		Day: d.Day, Open: d.Open(), RunID: d.RunID, Edition: d.Edition, SentAt: d.SentAt,
		Links: make([]driverLinkJSON, len(links)),
	}
	for k, link := range links {
		updates, err := a.DB.RouteUpdates(ctx, link.ID)
		if err != nil {
			return err
		}
		answer.Links[k] = driverLinkJSON{shareJSON: a.newShareJSON(c, link), Updates: each(updates, newUpdateJSON)}
	}
	answer.Marks = each(slices.Sorted(maps.Keys(d.Marks)), func(stop int) markJSON {
		mark := d.Marks[stop]
		return markJSON{
			Stop: stop, Name: run.Instance.NodeName(stop), Order: run.Instance.Nodes[stop].Order,
			State: mark.State, Note: mark.Note, At: mark.At,
		}
	})
	return c.JSON(http.StatusOK, answer)
}

func newUpdateJSON(update db.RouteUpdate) updateJSON {
	changes := each(update.Changes, func(change db.RouteChange) string { return change.Text })
	return updateJSON{Edition: update.Edition, SentAt: update.SentAt, Changes: changes}
}

func (a api) markStop(c echo.Context) error {
	var mark service.NewMark
	if err := (fields{"state": &mark.State, "note": &mark.Note, "edition": &mark.Edition}).read(c); err != nil {
		return err
	}
	if mark.State == db.Unmarked {
		return problem.New(http.StatusBadRequest, "state: must be done or failed")
	}
	return a.storeMark(c, mark)
}

func (a api) unmarkStop(c echo.Context) error { return a.storeMark(c, service.NewMark{}) }

func (a api) storeMark(c echo.Context, mark service.NewMark) error {
	ctx := c.Request().Context()
	link, err := a.DB.Share(ctx, c.Param("id"))
	if err != nil {
		return problem.Missing(err, "link")
	}
	mark.Stop, _ = strconv.Atoi(c.Param("stop")) // 0 is on no route
	if err := a.Mark(ctx, link, mark); err != nil {
		return err
	}
	return c.NoContent(http.StatusNoContent)
}

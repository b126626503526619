package pages

import (
	"context"
	"errors"
	"net/http"
	"net/url"

	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/templates"
	"milkrun/templates/ui"
	"milkrun/web/internal/problem"
)

// deletionOf reads what is to be deleted: some runs, an instance or a group. It also returns the
// page to go on to.
func deletionOf(c echo.Context) (del db.Deletion, next string, err error) {
	f, err := readForm(c)
	switch {
	case err != nil:
		return del, "", err
	case f.text("instance") != "":
		return db.Deletion{InstanceID: f.text("instance")}, "/instances", nil
	case f.text("group") != "":
		return db.Deletion{GroupID: f.text("group")}, "/runs", nil
	case len(f.Values["run"]) > 0:
		return db.Deletion{RunIDs: f.Values["run"]}, "/runs", nil
	}
	return del, "", problem.New(http.StatusBadRequest, "tick the runs to delete first")
}

func (h *handlers) askToDelete(c echo.Context) error {
	ctx := c.Request().Context()
	del, next, err := deletionOf(c)
	if err != nil {
		return err
	}
	loss, err := h.service.DB.Loss(ctx, del)
	if err != nil {
		return err
	}
	view := templates.Deletion{
		Runs: loss.Runs, Starred: loss.Starred, Noted: loss.Noted, Unfinished: loss.Unfinished,
		Shares: loss.Shares, Groups: loss.Groups, Thinned: loss.Thinned, Versions: loss.Versions,
	}
	if err := h.nameDeletion(ctx, del, &view); err != nil {
		return err
	}
	return h.render(c, http.StatusOK, promptOf(c, next).Delete(view))
}

func (h *handlers) nameDeletion(ctx context.Context, del db.Deletion, view *templates.Deletion) error {
	const mostNamed = 5
	switch {
	case del.InstanceID != "":
		instance, err := h.service.DB.Instance(ctx, del.InstanceID)
		view.Subject, view.Fields, view.Owner = "the instance “"+instance.Name+"”", url.Values{"instance": {instance.ID}}, true
		return problem.Missing(err, "instance")
	case del.GroupID != "":
		group, err := h.service.DB.Group(ctx, del.GroupID)
		view.Subject, view.Fields, view.Owner, view.Groups = "this "+group.Kind, url.Values{"group": {group.ID}}, true, 0
		return problem.Missing(err, "sweep or study")
	case view.Runs == 0:
		return problem.Missing(db.ErrNotFound, "run")
	}
	view.Subject, view.Fields = ui.Count(view.Runs, "run"), url.Values{"run": del.RunIDs}
	for _, id := range del.RunIDs[:min(len(del.RunIDs), mostNamed)] {
		if run, err := h.service.DB.Run(ctx, id); err == nil {
			view.Named = append(view.Named, runView(run))
		} else if !errors.Is(err, db.ErrNotFound) {
			return err
		}
	}
	return nil
}

func (h *handlers) deleteForGood(c echo.Context) error {
	del, next, err := deletionOf(c)
	if err != nil {
		return err
	}
	if err := h.service.DB.Delete(c.Request().Context(), del); err != nil {
		return err
	}
	h.service.Wake()
	return redirect(c, promptOf(c, next).Back)
}

package pages

import (
	"context"
	"slices"

	"github.com/labstack/echo/v4"

	"milkrun/solver/vrp"
	"milkrun/templates"
	"milkrun/web/internal/service"
)

func (h *handlers) showNewerList(ctx context.Context, f form, list readList, page *templates.PreviewPage) error {
	before, err := h.follow(ctx, list.basis.onto.run)
	if err != nil {
		return err
	}
	newer := &templates.NewerList{Following: before.view(), Before: list.basis.onto.ruled, After: list.Instance}
	if page.Newer = newer; newer.After != nil {
		newer.Match = before.match(newer.After)
		page.Warnings = append(page.Warnings, h.service.LostTable(newer.Before, newer.After)...)
	}
	if newer.After != nil && newer.After.Metric == newer.Before.Metric { // or the locks would be tried on other distances
		_, newer.Released = before.carry(f, vrp.KeepOrder, newer.Match, newer.After)
	}
	return nil
}

// saveNewerList stores a list as the next version, and queues a run that follows the plan.
func (h *handlers) saveNewerList(c echo.Context, f form, list readList) error {
	ctx, onto := c.Request().Context(), list.basis.onto
	before, err := h.follow(ctx, onto.run)
	if err != nil {
		return err
	}
	in, notes, err := h.service.AsNewerList(ctx, onto.own, list.Instance)
	if err != nil {
		return err
	}
	origin := service.Origin{Source: "upload", ParentID: onto.instanceID, Notes: slices.Concat(list.Notes, list.Warnings, notes)}
	stored, err := h.service.CreateFromList(ctx, in, origin, list.layout)
	if err != nil {
		return err
	}
	input, _ := before.carry(f, vrp.KeepOrder, before.match(in), in)
	id, err := h.queueOnVersion(ctx, stored, before.onVersion(input))
	if err != nil {
		return err
	}
	if err := h.service.DB.DeleteDraft(ctx, c.Param("id")); err != nil {
		return err
	}
	return redirect(c, "/runs/"+id)
}

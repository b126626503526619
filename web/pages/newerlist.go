package pages

import (
	"slices"

	"github.com/labstack/echo/v4"

	"milkrun/solver/vrp"
	"milkrun/templates"
	"milkrun/web/internal/service"
)

func (h *handlers) showNewerList(f form, list readList, page *templates.PreviewPage) {
	before := list.basis.before
	newer := &templates.NewerList{Following: before.view(), Before: list.basis.onto.ruled, After: list.Instance}
	if page.Newer = newer; newer.After == nil {
		return
	}
	newer.Match = before.match(newer.After)
	page.Warnings = append(page.Warnings, h.service.LostTable(newer.Before, newer.After)...)
	input, released := before.carry(f, vrp.KeepOrder, newer.Match, newer.After)
	newer.Carried = input.Previous
	if newer.After.Metric == newer.Before.Metric { // or the locks were tried on other distances
		newer.Released = released
	}
}

// saveNewerList stores a list as the next version, and queues a run that follows the plan.
func (h *handlers) saveNewerList(c echo.Context, f form, list readList) error {
	ctx, onto, before := c.Request().Context(), list.basis.onto, list.basis.before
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

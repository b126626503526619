package pages

import (
	"cmp"
	"errors"
	"net/http"
	"net/url"
	"slices"

	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/internal/streets/geocode"
	"milkrun/solver/format"
	"milkrun/solver/vrp"
	"milkrun/templates"
	"milkrun/web/internal/problem"
	"milkrun/web/internal/service"
)

// A draft's address holds the answers and the typed fields. Each form that does not save leads back
// to such an address, so that neither a mistake nor a reload loses anything.
func (h *handlers) previewRoutes(e *echo.Echo) {
	e.GET("/drafts/:id", h.showPreview)
	e.POST("/drafts/:id", h.submitPreview)
}

func (h *handlers) openDraft(c echo.Context) (db.Draft, form, error) {
	draft, err := h.service.Draft(c.Request().Context(), c.Param("id"))
	if errors.Is(err, db.ErrNotFound) {
		err = problem.New(http.StatusNotFound, "this upload has been saved as an instance, or is more than a day old")
	}
	if err != nil {
		return draft, form{}, err
	}
	f, err := readForm(c)
	return draft, f, err
}

// pick returns the fields that are not blank and whose names are wanted.
func (f form) pick(wanted func(name string) bool) url.Values {
	picked := url.Values{}
	for name := range f.Values {
		if wanted(name) && f.text(name) != "" {
			picked.Set(name, f.text(name))
		}
	}
	return picked
}

func (f form) readerOptions() format.Options {
	options := format.Options{Overrides: f.overrides(), Choices: map[string]string{}}
	for key := range f.pick(format.IsChoice) {
		options.Choices[key] = f.text(key)
	}
	return options
}

// readList is a draft as it reads with the answers and fields of a form.
type readList struct {
	*format.Preview
	basis     listBasis
	layout    format.Layout
	addresses []geocode.Row
}

func (h *handlers) readDraft(c echo.Context, draft db.Draft, f form) (list readList, err error) {
	if list.basis, err = h.basisOf(c); err != nil {
		return list, err
	}
	options := f.readerOptions()
	options.Setup = list.basis.setup
	geocoder := h.service.Geocoder(c.Request().Context(), &options)
	if list.Preview, err = h.inspect(c, draft, options); err != nil {
		return list, err
	}
	list.layout, list.addresses = options.Layout(list.Preview), geocoder.Rows
	err = h.applyFields(c.Request().Context(), f, &list)
	return list, err
}

func (h *handlers) showPreview(c echo.Context) error {
	draft, f, err := h.openDraft(c)
	if err != nil {
		return err
	}
	list, err := h.readDraft(c, draft, f)
	if err != nil {
		return err
	}
	preview := list.Preview
	for _, fault := range preview.Faults {
		// A field is not at fault for being blank until someone has tried to save.
		if fault.Setting != "" && (f.text("save") != "" || f.text(fault.Setting) != "") {
			f.Mistakes[fault.Setting] = cmp.Or(f.Mistakes[fault.Setting], fault.Cause)
		}
	}
	page := templates.PreviewPage{
		Preview: preview, Action: "/drafts/" + c.Param("id") + "?" + f.pick(format.IsChoice).Encode(),
		FileName: draft.Name, TableName: draft.TableName, FleetName: draft.FleetName, DepotsName: draft.DepotsName,
		Swapped: cmp.Or(f.text("swap"), list.layout.Choices["swap"]) == "true", Form: f.Form, Addresses: list.addresses,
		CanMeasure: h.service.HasRoads() && preview.Coordinates == vrp.Geographic && draft.TableName == "" &&
			(preview.Instance == nil || h.canMeasure(preview.Instance)),
	}
	if draft.Name == pastedName {
		page.Cells = string(draft.File)
	}
	if err := h.showBasis(c.Request().Context(), f, list, &page); err != nil {
		return err
	}
	if wantsFragment(c) {
		return h.render(c, http.StatusOK, page.Update())
	}
	return h.render(c, http.StatusOK, page.Page())
}

func (h *handlers) submitPreview(c echo.Context) error {
	draft, f, err := h.openDraft(c)
	if err != nil {
		return err
	}
	id := c.Param("id")
	switch changed, err := h.changeFiles(c, f, &draft); {
	case err != nil:
		return err
	case changed:
		f.Values.Del("save")
		if id, err = h.service.DB.CreateDraft(c.Request().Context(), draft); err != nil {
			return err
		}
		if err := h.service.DB.DeleteDraft(c.Request().Context(), c.Param("id")); err != nil {
			return err
		}
	case f.text("save") != "":
		list, err := h.readDraft(c, draft, f)
		if err != nil {
			return err
		}
		if list.Instance != nil && f.valid() && list.basis.isNewerList() {
			return h.saveNewerList(c, f, list)
		} else if list.Instance != nil && f.valid() {
			return h.saveDraft(c, f, list)
		}
	}
	kept := f.pick(func(name string) bool { return name != "cells" && name != "remove" })
	return redirect(c, "/drafts/"+id+"?"+kept.Encode())
}

func (h *handlers) saveDraft(c echo.Context, f form, list readList) error {
	ctx, in := c.Request().Context(), list.Instance
	in.Name = cmp.Or(f.text("name"), in.Name)
	measure := f.text("roads") == "true" && h.canMeasure(in)
	if measure {
		in.Name += service.Unmeasured
	}
	if err := h.noteUse(ctx, f, list); err != nil {
		return err
	}
	origin := service.Origin{Source: "upload", Notes: slices.Concat(list.Notes, list.Warnings)}
	stored, err := h.service.CreateFromList(ctx, in, origin, list.layout)
	if err != nil {
		return err
	}
	if err := h.service.DB.DeleteDraft(ctx, c.Param("id")); err != nil {
		return err
	}
	plan := f.text("save") == "plan"
	if measure {
		return h.startMeasuring(c, stored.ID, plan)
	}
	if !plan {
		return redirect(c, "/instances/"+stored.ID)
	}
	id, err := h.service.QueueRun(ctx, db.NewRun{InstanceID: stored.ID})
	if err != nil {
		return err
	}
	return redirect(c, "/runs/"+id)
}

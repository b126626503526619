package pages

import (
	"errors"
	"io"
	"net/http"
	"slices"
	"strings"
	"sync"

	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/solver/format"
	"milkrun/templates"
	"milkrun/templates/ui"
	"milkrun/web/internal/problem"
	"milkrun/web/internal/service"
)

// pastedName stands for the file name of pasted cells.
const pastedName = "Pasted cells"

var templateFiles = sync.OnceValue(format.Templates)

func templateLink(file format.Template) ui.Link {
	return ui.Link{Text: file.Label, URL: "/templates/" + file.File}
}

func downloadTemplate(c echo.Context) error {
	for _, file := range templateFiles() {
		if file.File == c.Param("file") {
			return service.File{Name: file.File, ContentType: file.ContentType, Data: file.Data}.Send(c)
		}
	}
	return echo.ErrNotFound
}

// upload saves a file that needs no checking, previews one that can be put right, and refuses the rest.
func (h *handlers) upload(c echo.Context) error {
	f, err := readForm(c)
	if err != nil {
		return err
	}
	var draft db.Draft
	if draft.Name, draft.File, err = stopsSent(c, f); err != nil {
		return err
	}
	basis, err := h.basisOf(c)
	if err != nil {
		return err
	}
	preview, err := h.inspect(c, draft, format.Options{Setup: basis.setup})
	if err != nil {
		return err
	}
	hopeless := slices.ContainsFunc(preview.Faults, func(fault format.Fault) bool { return fault.Setting == "" }) &&
		len(preview.Columns)+len(preview.Choices) == 0
	clean := preview.Instance != nil && !preview.Spreadsheet && len(preview.Warnings) == 0
	switch {
	case hopeless:
		return h.refuseUpload(c, f, draft, basis, preview.Err())
	case clean && basis.setup == nil && !h.onStreets(preview.Instance):
		return h.saveInstance(c, preview.Instance, service.Origin{Source: "upload", Notes: preview.Notes})
	}
	query, err := h.draftQuery(c.Request().Context(), basis, preview)
	if err != nil {
		return err
	}
	id, err := h.service.DB.CreateDraft(c.Request().Context(), draft)
	if err != nil {
		return err
	}
	return redirect(c, "/drafts/"+id+query)
}

// refuseUpload says why a file gives no stops, unless that is because it is a set-up.
func (h *handlers) refuseUpload(c echo.Context, f form, draft db.Draft, basis listBasis, why error) error {
	if basis.isNewerList() {
		return problem.New(http.StatusBadRequest, "that list could not be read, and the plan is as it was: %w", why)
	}
	if _, err := service.ReadSetup(draft.File); err == nil {
		return h.addSetupFile(c, draft.Name, draft.File)
	}
	faults := viewsOf(strings.Split(why.Error(), "\n"), ui.Sentence)
	return h.showHome(c, http.StatusBadRequest, templates.HomePage{Faults: faults, Form: f.Form})
}

func (h *handlers) inspect(c echo.Context, draft db.Draft, options format.Options) (preview *format.Preview, err error) {
	options.Name, options.Distances = draft.Name, draft.TableFile
	options.Fleet, options.Depots = draft.FleetFile, draft.DepotsFile
	if options.Locate == nil {
		h.service.Geocoder(c.Request().Context(), &options)
	}
	err = h.service.ParseUpload(c.Request().Context(), draft.File, options, func() error {
		if preview = format.Inspect(draft.File, options); preview.Instance != nil {
			_, whyStraight := h.service.CanMeasure(preview.Instance)
			preview.Warnings = append(preview.Warnings, whyStraight...)
		}
		return nil
	})
	return preview, err
}

// stopsSent returns the field "file", or else the pasted "cells". The name is empty if neither came.
func stopsSent(c echo.Context, f form) (name string, content []byte, err error) {
	if name, content, err = fileSent(c, "file"); name == "" && err == nil && f.text("cells") != "" {
		return pastedName, []byte(f.Values.Get("cells")), nil
	}
	return name, content, err
}

// fileSent returns a file of a form that has been read. The name is empty if none was chosen.
func fileSent(c echo.Context, field string) (name string, content []byte, err error) {
	file, header, err := c.Request().FormFile(field)
	if errors.Is(err, http.ErrMissingFile) || errors.Is(err, http.ErrNotMultipart) {
		return "", nil, nil
	} else if err != nil {
		return "", nil, err
	}
	content, err = io.ReadAll(file)
	return header.Filename, content, errors.Join(err, file.Close())
}

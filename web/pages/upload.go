package pages

import (
	"errors"
	"io"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"milkrun/solver/format"
	"milkrun/templates"
	"milkrun/web/internal/service"
)

// pastedName stands for the file name of pasted cells.
const pastedName = "Pasted cells"

func (h *handlers) upload(c echo.Context) error {
	f, err := readForm(c)
	if err != nil {
		return err
	}
	name, file, err := stopsSent(c, f)
	if err != nil {
		return err
	}
	in, notes, err := h.service.Read(c.Request().Context(), file, format.Options{Name: name})
	if mistake := mistakeIn(err); mistake != "" {
		return h.showHome(c, http.StatusBadRequest, templates.HomePage{Faults: strings.Split(mistake, "\n"), Form: f.Form})
	} else if err != nil {
		return err
	}
	return h.saveInstance(c, in, service.Origin{Source: "upload", Notes: notes})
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

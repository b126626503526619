package pages

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/labstack/echo/v4"

	"milkrun/internal/roster"
	"milkrun/solver/format"
	"milkrun/templates"
	"milkrun/web/internal/problem"
	"milkrun/web/internal/service"
)

// maxSetupsOffered is how many other set-ups the preview links to.
const maxSetupsOffered = 6

// listBasis is what gives a list its depots, vehicles and rules: the set-up that the field "setup"
// names, the run that "onto" names, or else the list itself.
type listBasis struct {
	// setup is nil for a list that stands alone.
	setup   *format.Setup
	setupID string
	onto    start
	before  followed
}

// basisOf needs the form to have been read.
func (h *handlers) basisOf(c echo.Context) (basis listBasis, err error) {
	ctx := c.Request().Context()
	if id := c.FormValue("onto"); id != "" {
		run, err := h.service.DB.Run(ctx, id)
		if err != nil {
			return basis, problem.Missing(err, "run")
		}
		if basis.onto, err = h.startFrom(ctx, run.InstanceID, id, false); err != nil {
			return basis, err
		}
		if basis.before, err = h.follow(ctx, basis.onto.run); err != nil {
			return basis, err
		}
		basis.setup, err = h.service.SetupOf(ctx, run.InstanceID, basis.onto.ruled)
		return basis, err
	}
	if basis.setupID = c.FormValue("setup"); basis.setupID == "" {
		return basis, nil
	}
	saved, err := h.service.Setup(ctx, basis.setupID)
	basis.setup = saved.Setup
	return basis, err
}

func (b listBasis) isNewerList() bool { return b.onto.run.ID != "" }

// draftQuery returns the end of a new draft's address, which names its basis. A list that came with
// none, and that brings no vehicles, gets the set-up that knows its headers.
func (h *handlers) draftQuery(ctx context.Context, basis listBasis, preview *format.Preview) (query string, err error) {
	if basis.isNewerList() {
		return "?onto=" + basis.onto.run.ID, nil
	}
	if basis.setupID == "" && preview.FleetTypes == 0 {
		basis.setupID, err = h.service.SetupFor(ctx, format.Options{}.Layout(preview))
	}
	if basis.setupID == "" {
		return "", err
	}
	return "?setup=" + basis.setupID, nil
}

// applyFields makes the changes that the form beside the map asks for, but for the overrides.
func (h *handlers) applyFields(ctx context.Context, f form, list *readList) (err error) {
	in := list.Instance
	if in == nil {
		return nil
	}
	if before := list.basis.before; list.basis.isNewerList() {
		if f.text("keep_served") != "false" {
			service.KeepServed(list.Preview, before.run.Instance, before.previous)
		}
		return nil
	}
	if list.basis.setup == nil {
		if drivers := roster.SplitNames(f.text("drivers")); drivers != nil {
			in.Drivers = drivers
			return f.blame(problem.Invalid(in.Validate()))
		}
		return nil
	}
	if in.Name == pastedName {
		in.Name = list.basis.setup.Instance.Name
	}
	if in.Name, err = h.service.DayName(ctx, in.Name); err != nil {
		return err
	}
	list.Instance, _ = f.withoutVehiclesOff(in)
	return nil
}

// showBasis puts what a list is read with into its preview.
func (h *handlers) showBasis(ctx context.Context, f form, list readList, page *templates.PreviewPage) (err error) {
	basis := list.basis
	if basis.isNewerList() {
		h.showNewerList(f, list, page)
		page.Newer.SetupID, err = h.service.SetupFor(ctx, list.layout)
		return err
	}
	setups, err := h.service.Setups(ctx)
	if err != nil {
		return err
	}
	setups = slices.DeleteFunc(setups, func(setup service.Setup) bool { return setup.ID == basis.setupID })
	page.Setups = viewsOf(setups[:min(len(setups), maxSetupsOffered)], setupView)
	if basis.setup == nil {
		return nil
	}
	page.Day = &templates.DayList{Setup: templates.Setup{ID: basis.setupID, Setup: basis.setup}, NewLayout: list.hasNewLayout()}
	// One odd list must not keep the usual ones from being recognised.
	if len(basis.setup.Headers) > 0 && !basis.setup.Recognises(list.layout) {
		f.Values.Set("keep_layout", cmp.Or(f.text("keep_layout"), "false"))
	}
	return nil
}

func (list readList) hasNewLayout() bool {
	saved := list.basis.setup
	return len(list.layout.Headers) > 0 && (!saved.Recognises(list.layout) || !maps.Equal(saved.Choices, list.layout.Choices))
}

// noteUse makes a list's set-up the one last used, and lets it learn the list's columns if asked to.
func (h *handlers) noteUse(ctx context.Context, f form, list readList) error {
	basis := list.basis
	switch {
	case basis.setupID == "":
		return nil
	case f.text("keep_layout") != "true" || !list.hasNewLayout():
		return h.service.DB.UseSetup(ctx, basis.setupID)
	}
	in := basis.setup.Instance
	_, err := h.service.SaveSetup(ctx, basis.setupID, in.Name, &format.Setup{Instance: in, Layout: list.layout})
	return err
}

package pages

import (
	"net/http"
	"slices"

	"github.com/labstack/echo/v4"

	"milkrun/internal/bidi"
	"milkrun/internal/roster"
	"milkrun/solver/vrp"
	"milkrun/templates"
	"milkrun/web/internal/problem"
	"milkrun/web/internal/service"
)

// withoutVehiclesOff returns an instance without the vehicles whose boxes a form has cleared, and
// their names. It blames the form if none is left.
func (f form) withoutVehiclesOff(in *vrp.Instance) (left *vrp.Instance, off []string) {
	for _, vehicle := range roster.List(in) {
		if f.text(templates.OutField(vehicle)) == "false" {
			off = append(off, vehicle.Name)
		}
	}
	left, err := roster.Without(in, off)
	if err != nil {
		f.Mistakes[""] = "at least one vehicle must go out"
		return in, nil
	}
	return left, off
}

// takeVehiclesOff asks which vehicles of a plan stay in, and then re-plans a version without them.
func (h *handlers) takeVehiclesOff(c echo.Context, run shownRun) error {
	ctx := c.Request().Context()
	f, err := readForm(c)
	if err != nil {
		return err
	}
	from, err := h.startFrom(ctx, run.InstanceID, run.ID, false)
	if err != nil {
		return err
	}
	before, err := h.follow(ctx, run.Run)
	if err != nil {
		return err
	}
	question := templates.VehiclesOff{Following: before.view(), Instance: from.ruled, Previous: before.previous, Form: f.Form}
	prompt := promptOf(c, "/runs/"+run.ID)
	if c.Request().Method == http.MethodGet {
		return h.render(c, http.StatusOK, prompt.VehiclesOff(question))
	}

	left, off := f.withoutVehiclesOff(from.ruled)
	if k := slices.IndexFunc(off, question.UnderWay); k >= 0 {
		f.Mistakes[""] = bidi.Isolate(off[k]) + " has served stops already"
	} else if f.valid() && off == nil {
		f.Mistakes[""] = "clear the box of each vehicle that stays in"
	}
	if f.valid() {
		id, err := h.queueWithout(c, f, before, left, off)
		if err == nil {
			return redirect(c, "/runs/"+id)
		}
		if err := f.blame(err); err != nil {
			return err
		}
	}
	if wantsFragment(c) {
		return h.render(c, http.StatusBadRequest, question.Refusal())
	}
	return h.render(c, http.StatusBadRequest, prompt.VehiclesOff(question))
}

func (h *handlers) queueWithout(c echo.Context, f form, before followed, left *vrp.Instance, off []string) (runID string, err error) {
	ctx, parentID := c.Request().Context(), before.run.InstanceID
	notes, err := h.service.DB.InstanceNotes(ctx, parentID)
	if err != nil {
		return "", problem.Missing(err, "instance")
	}
	if left.Name, err = h.service.VersionName(ctx, left.Name); err != nil {
		return "", err
	}
	notes = append(notes, "Taken off: "+bidi.Join(off, ", "))
	stored, err := h.service.CreateInstance(ctx, left, service.Origin{Source: "edit", ParentID: parentID, Notes: notes})
	if err != nil {
		return "", err
	}
	// A lock would keep the route on the road, whoever drove it.
	for k, route := range before.previous {
		before.previous[k].Locked = route.Locked && !slices.Contains(off, route.Driver)
	}
	input, _ := before.carry(f, vrp.KeepOrder, before.match(left), left)
	return h.queueOnVersion(ctx, stored, before.onVersion(input))
}

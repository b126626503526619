package main

import (
	"context"
	"time"

	"github.com/spf13/cobra"

	"milkrun/internal/exports"
	"milkrun/internal/streets/basemap"
	"milkrun/solver/vrp"
)

// draw gives a run's map the routes' lines along the roads, and returns a context with the streets to
// draw under them. Both are only for looks, so a failure is only a note.
func (r *roads) draw(ctx context.Context, cmd *cobra.Command, run *exports.Run) context.Context {
	const patience = time.Minute
	in := run.Instance
	if in.Coordinates != vrp.Geographic || !r.any() {
		return ctx
	}
	fetching, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	source, err := r.source(cmd)
	run.Roads = make([][][2]float64, len(run.Result.Routes))
	for k := 0; k < len(run.Roads) && in.Roads && err == nil; k++ {
		run.Roads[k], err = source.Path(fetching, in, in.Path(run.Result.Routes[k].Planned()))
	}
	if err != nil {
		printNotes(cmd, exports.Map, []string{"Routes are drawn as straight lines: " + err.Error()})
	}
	if m := r.extract.opened; m != nil {
		return basemap.NewContext(ctx, m.Layers)
	}
	return ctx
}

package export

import (
	"fmt"
	"io"

	"milkrun/solver/format/internal/planfile"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// Sol writes a VRPLIB solution in PyVRP's dialect. Without a plan it has only a Status line.
func Sol(w io.Writer, in *vrp.Instance, result vrp.Result) error {
	last := fmt.Sprint("Status ", result.Status)
	if result.Cost != nil {
		last = "Cost " + text.Number(*result.Cost)
	}
	_, err := fmt.Fprintf(w, "%s%s\n", planfile.SolRoutes(in, result.FleetPlan()), last)
	return err
}

package export

import (
	"fmt"
	"io"
	"strings"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// Sol writes a VRPLIB solution. Without a plan it has only a Status line.
func Sol(w io.Writer, _ *vrp.Instance, result vrp.Result) error {
	var out strings.Builder
	for r, route := range result.Routes {
		fmt.Fprintf(&out, "Route #%d:", r+1)
		for _, stop := range route.Stops {
			fmt.Fprintf(&out, " %d", stop)
		}
		out.WriteString("\n")
	}
	if result.Cost != nil {
		fmt.Fprintf(&out, "Cost %s\n", text.Number(*result.Cost))
	} else {
		fmt.Fprintf(&out, "Status %s\n", result.Status)
	}
	_, err := io.WriteString(w, out.String())
	return err
}

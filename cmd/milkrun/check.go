package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"milkrun/internal/bidi"
	"milkrun/solver/vrp"
)

func checkCommand() *cobra.Command {
	var source reading
	var kind string
	cmd := &cobra.Command{
		Use:   "check INSTANCE PLAN",
		Short: "Check a plan against an instance",
		Long: `Measure a plan and list every rule that it breaks. PLAN is a JSON result, a list
such as [[1, 2], [3]], or a .sol file. One of the two files may be "-" for
standard input.

The exit code is 0 for a valid plan, 3 for any other, and 2 on bad input.`,
		Example: `  milkrun check round.json plan.json
  milkrun check round.json plan.sol --max-route-length 400 --format json
  echo '[[1, 2], [3]]' | milkrun check round.json -`,
		Args: arguments("the file of an instance", "the file of a plan"),
		RunE: func(cmd *cobra.Command, args []string) error {
			write, known := map[string]func(io.Writer, *vrp.Instance, vrp.Evaluation) error{
				"text": verdictText, "json": verdictJSON,
			}[kind]
			if !known {
				return badInput(fmt.Errorf("--format: %q is not text or json", kind))
			}
			in, err := source.instance(cmd, args[0])
			if err != nil {
				return err
			}
			plan, err := readPlan(cmd, args[1], in)
			if err != nil {
				return err
			}
			evaluation := evaluateByNumber(in, plan.in(cmd, in))
			if err := write(cmd.OutOrStdout(), in, evaluation); err != nil || evaluation.Valid() {
				return err
			}
			return errNoPlan
		},
	}
	source.addFlags(cmd)
	cmd.Flags().StringVar(&kind, "format", "text", "text or json")
	return cmd
}

func verdictJSON(w io.Writer, _ *vrp.Instance, evaluation vrp.Evaluation) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(struct {
		Valid bool `json:"valid"`
		vrp.Evaluation
	}{evaluation.Valid(), evaluation})
}

func verdictText(w io.Writer, in *vrp.Instance, evaluation vrp.Evaluation) error {
	verdict := "valid"
	if !evaluation.Valid() {
		verdict = "not valid"
	}
	lines := []string{
		fmt.Sprintf("The plan is %s. Its total length is %s.", verdict, vrp.FormatNumber(evaluation.Length)),
	}
	if costWord(in) == "cost" {
		lines[0] += fmt.Sprintf(" Its cost is %s.", vrp.FormatNumber(evaluation.Cost))
	}
	for _, violation := range evaluation.Violations {
		lines = append(lines, "  - "+violation.Message+".")
	}
	lines = append(lines, "")
	for _, route := range evaluation.Routes {
		lines = append(lines, describeRoute(in, route.Number, route))
	}
	var leftOut []string
	for _, stop := range evaluation.Unserved {
		if in.Nodes[stop].Optional {
			leftOut = append(leftOut, in.NodeLabel(stop))
		}
	}
	if len(leftOut) > 0 {
		lines = append(lines, "Left out: "+strings.Join(leftOut, ", "))
	}
	for k, line := range lines {
		lines[k] = printable(line)
	}
	_, err := fmt.Fprintln(w, strings.Join(lines, "\n"))
	return err
}

func describeRoute(in *vrp.Instance, number int, route vrp.Route) string {
	name := fmt.Sprintf("Route %d", number)
	who := []string{bidi.Isolate(route.Driver), bidi.Isolate(route.Vehicle)}
	if who = slices.DeleteFunc(who, func(text string) bool { return text == "" }); len(who) > 0 {
		name += " (" + strings.Join(who, ", ") + ")"
	}
	peaks, visits := make([]string, in.Kinds()), in.Visits(route.Planned())
	for kind := range peaks {
		fullest := slices.MaxFunc(visits, func(a, b vrp.Visit) int { return cmp.Compare(a.Load[kind], b.Load[kind]) })
		peaks[kind] = in.FormatAmount(kind, fullest.Load[kind])
	}
	parts := []string{"length " + vrp.FormatNumber(route.Length), "peak load " + strings.Join(peaks, " and ")}
	if len(route.Reloads) > 0 {
		parts = append(parts, fmt.Sprintf("%d trips", len(route.Reloads)+1))
	}
	if route.BreakAfter > 0 {
		parts = append(parts, "break at "+in.FormatTime(route.BreakTime))
	}
	if in.Features().Has(vrp.VehicleCosts) {
		parts = append(parts, "cost "+vrp.FormatNumber(route.Cost))
	}
	return name + ": " + strings.Join(parts, ", ")
}

package main

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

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
			write, known := map[string]func(io.Writer, vrp.Evaluation) error{"text": verdictText, "json": verdictJSON}[kind]
			if !known {
				return badInput(fmt.Errorf("--format: %q is not text or json", kind))
			}
			in, err := source.instance(cmd, args[0])
			if err != nil {
				return err
			}
			plan, err := readPlan(cmd, args[1])
			if err != nil {
				return err
			}
			evaluation := vrp.Evaluate(in, plan)
			if err := write(cmd.OutOrStdout(), evaluation); err != nil || evaluation.Valid() {
				return err
			}
			return errNoPlan
		},
	}
	source.addFlags(cmd)
	cmd.Flags().StringVar(&kind, "format", "text", "text or json")
	return cmd
}

func verdictJSON(w io.Writer, evaluation vrp.Evaluation) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(struct {
		Valid bool `json:"valid"`
		vrp.Evaluation
	}{evaluation.Valid(), evaluation})
}

func verdictText(w io.Writer, evaluation vrp.Evaluation) error {
	verdict := "valid"
	if !evaluation.Valid() {
		verdict = "not valid"
	}
	lines := []string{fmt.Sprintf("The plan is %s. Its total length is %s.", verdict, vrp.FormatNumber(evaluation.Cost))}
	for _, violation := range evaluation.Violations {
		lines = append(lines, "  - "+printable(violation.Message)+".")
	}
	lines = append(lines, "")
	for r, route := range evaluation.Routes {
		lines = append(lines, fmt.Sprintf("Route %d: length %s, peak load %s",
			r+1, vrp.FormatNumber(route.Length), vrp.FormatNumber(route.PeakLoad())))
	}
	_, err := fmt.Fprintln(w, strings.Join(lines, "\n"))
	return err
}

package main

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"milkrun/solver"
	"milkrun/solver/format"
	"milkrun/solver/milp"
	"milkrun/solver/vrp"
	"milkrun/templates"
)

// export holds the flags that say how solve writes its result.
type export struct {
	format string
	output output
}

func exportFormats() []string {
	var names []string
	for _, kind := range format.Kinds() {
		names = append(names, kind.Name)
	}
	return slices.Concat(names, []string{"svg"}, milp.Formats())
}

func (e *export) addFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&e.format, "format", "", choices(exportFormats())+" (default by the ending of --output, or text)")
	offerChoices(cmd, "format", exportFormats())
	e.output.addFlag(cmd)
}

// choose settles the format, and refuses an output that could not take the result.
func (e *export) choose(cmd *cobra.Command, inputs ...string) error {
	known := exportFormats()
	if e.format == "" {
		e.format = formatOf(e.output.path, known)
	}
	switch {
	case !slices.Contains(known, e.format):
		return badInput(fmt.Errorf("--format: %q is not %s", e.format, choices(known)))
	case e.format == "xlsx" && !e.output.isFile() && isTerminal(cmd.OutOrStdout()):
		return badInput(fmt.Errorf("--format: a terminal cannot show %s; add --output plan.%[1]s", e.format))
	}
	return e.output.check(inputs...)
}

// formatOf returns the known format that a path ends in, or else text.
func formatOf(path string, known []string) string {
	if ending := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")); slices.Contains(known, ending) {
		return ending
	}
	return "text"
}

func (e *export) check(in *vrp.Instance) error {
	if kind, err := format.LookupKind(e.format); err == nil {
		return kind.Check(in)
	}
	return nil
}

func (e *export) result(cmd *cobra.Command, in *vrp.Instance, result vrp.Result) error {
	return e.output.write(cmd, func(w io.Writer) error {
		if e.format == "svg" {
			// After Ctrl-C the command's context has ended, and the map is still wanted.
			return templates.MapFile(in, result).Render(context.WithoutCancel(cmd.Context()), w)
		}
		return format.Export(w, e.format, in, result)
	})
}

func (e *export) isModel() bool { return slices.Contains(milp.Formats(), e.format) }

// model writes the paper's model if that is the method, and else the flow model.
func (e *export) model(cmd *cobra.Command, in *vrp.Instance, method solver.Method) error {
	model := milp.FlowModel
	if method == solver.Paper {
		model = milp.PaperModel
	}
	if err := model.Check(in); err != nil {
		return badInput(fmt.Errorf("cannot write the model: %w", err))
	}
	return e.output.write(cmd, func(w io.Writer) error { return milp.Export(w, e.format, model, in) })
}

// withoutPlan repeats the reasons on standard error where the format has no room for them.
func (e *export) withoutPlan(cmd *cobra.Command, in *vrp.Instance, result vrp.Result) error {
	if e.format != "text" && e.format != "json" {
		if err := format.Export(cmd.ErrOrStderr(), "text", in, result); err != nil {
			return err
		}
	}
	return errNoPlan
}

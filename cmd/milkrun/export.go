package main

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"milkrun/internal/exports"
	"milkrun/solver"
	"milkrun/solver/format"
	"milkrun/solver/vrp"
)

// export holds the flags that say how solve writes its result.
type export struct {
	format string
	output output
	roads  *roads // for the map
}

func (e *export) addFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&e.format, "format", "", choices(exports.Names())+" (default by the ending of --output, or text)")
	offerChoices(cmd, "format", exports.Names())
	e.output.addFlag(cmd)
}

// choose settles the format, and refuses an output that could not take the result.
func (e *export) choose(cmd *cobra.Command, inputs ...string) error {
	known := exports.Names()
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

func (e *export) chosen() exports.Format {
	chosen, _ := exports.Lookup(e.format) // choose has refused any other
	return chosen
}

// check refuses a result that could not be written, before the work of solving.
func (e *export) check(in *vrp.Instance) error {
	if e.isModel() {
		return nil // it depends on the method, and model checks it
	}
	return e.chosen().Check(in, "")
}

func (e *export) result(cmd *cobra.Command, in *vrp.Instance, result vrp.Result) error {
	return e.write(cmd, exports.Run{Instance: in, Result: result})
}

func (e *export) isModel() bool { return e.chosen().IsModel }

// model writes the paper's model if that is the method, and else the flow model.
func (e *export) model(cmd *cobra.Command, in *vrp.Instance, method solver.Method) error {
	if err := e.chosen().Check(in, method); err != nil {
		return badInput(err)
	}
	return e.write(cmd, exports.Run{Instance: in, Method: method})
}

func (e *export) write(cmd *cobra.Command, run exports.Run) error {
	// After Ctrl-C the command's context has ended, and the file is still wanted.
	ctx := context.WithoutCancel(cmd.Context())
	if e.format == exports.Map {
		ctx = e.roads.draw(ctx, cmd, &run)
	}
	return e.output.write(cmd, func(w io.Writer) error { return e.chosen().Write(ctx, w, run) })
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

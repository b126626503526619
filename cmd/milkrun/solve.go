package main

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"milkrun/solver"
	"milkrun/solver/vrp"
)

type solveFlags struct {
	reading reading
	export  export
	opts    solver.Options
	start   starting
}

func solveCommand() *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Plan the routes for an instance",
		Long: `Plan the routes for the instance in FILE, or on standard input if FILE is "-".
Ctrl-C prints the best plan so far. The formats lp and mps write the MILP for
another solver, and solve nothing.

The exit code is 0 with a plan, 3 without one, 2 on bad input and 1 otherwise.`,
		Example: `  milkrun solve round.json
  milkrun solve stops.csv --capacity 30 --time-limit 1m --output plan.xlsx
  milkrun solve round.json --vehicles 3 --max-route-length 420 --format json
  milkrun solve round.json --start plan.json --lock 1,3
  milkrun solve newer.json --start plan.json --keep-order --served 1=4
  milkrun solve round.json --margin 15 --even-workloads
  milkrun solve round.json --vehicles 2 --what-fits
  milkrun solve round.json --method paper --format lp`,
		Args: arguments("the file of an instance"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	addSolverFlags(cmd, &f.opts)
	f.start.addFlags(cmd)
	f.reading.addFlags(cmd)
	f.export.addFlags(cmd)
	f.export.roads = &f.reading.roads
	return cmd
}

func (f *solveFlags) run(cmd *cobra.Command, path string) error {
	defer keepToCores(f.opts.Threads)()
	if err := f.export.choose(cmd, path, f.reading.distances, f.start.path); err != nil {
		return err
	}
	in, err := f.reading.instance(cmd, path)
	if err != nil {
		return err
	}
	if err := f.readStart(cmd, in); err != nil {
		return err
	}
	if err := cmp.Or(solver.Check(in, f.opts), f.export.check(in)); err != nil {
		return badInput(err)
	}
	if f.export.isModel() {
		return f.export.model(cmd, in, f.opts.Method)
	}
	result, failure := f.solve(cmd, in)
	if failure != nil && result.Cost == nil {
		return failure
	}
	err = errors.Join(failure, f.export.result(cmd, in, result))
	if err == nil && result.Cost == nil {
		return f.export.withoutPlan(cmd, in, result)
	}
	return err
}

func (f *solveFlags) solve(cmd *cobra.Command, in *vrp.Instance) (vrp.Result, error) {
	limit := f.opts.TimeLimit
	if limit == 0 && f.opts.Iterations == 0 {
		limit = solver.DefaultTimeLimit
	}
	bar := startProgress(cmd.ErrOrStderr(), limit)
	defer bar.stop()
	f.opts.Progress = func(progress solver.Progress) { bar.set(0, describeProgress(in, progress)) }
	return solver.Solve(cmd.Context(), in, f.opts)
}

func (f *solveFlags) readStart(cmd *cobra.Command, in *vrp.Instance) error {
	switch err := f.start.check(); {
	case err != nil:
		return badUsage(cmd, err)
	case f.start.path == "":
		return nil
	case f.export.isModel():
		return badUsage(cmd,
			fmt.Errorf("--format %s writes the whole model without solving it, and takes no --start", f.export.format))
	}
	return f.start.apply(cmd, in, &f.opts)
}

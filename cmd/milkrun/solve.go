package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"milkrun/solver"
	"milkrun/solver/vrp"
)

type solveFlags struct {
	reading reading
	export  export
	opts    solver.Options
	start   string
	lock    []int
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
  milkrun solve round.json --vehicles 2 --what-fits
  milkrun solve round.json --method paper --format lp`,
		Args: arguments("the file of an instance"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	addSolverFlags(cmd, &f.opts)
	cmd.Flags().StringVar(&f.start, "start", "", "begin from the `plan` in this JSON result or .sol file")
	cmd.Flags().IntSliceVar(&f.lock, "lock", nil, "keep these `routes` of --start as they are, such as 1,3")
	f.reading.addFlags(cmd)
	f.export.addFlags(cmd)
	f.export.roads = &f.reading.roads
	return cmd
}

func (f *solveFlags) run(cmd *cobra.Command, path string) error {
	defer keepToCores(f.opts.Threads)()
	if err := f.export.choose(cmd, path, f.reading.distances, f.start); err != nil {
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

func (f *solveFlags) readStart(cmd *cobra.Command, in *vrp.Instance) (err error) {
	if f.start == "" {
		if len(f.lock) > 0 {
			return badUsage(cmd, errors.New("--lock needs --start, the plan whose routes it keeps"))
		}
		return nil
	}
	if f.export.isModel() {
		return badUsage(cmd,
			fmt.Errorf("--format %s writes the whole model without solving it, and takes no --start", f.export.format))
	}
	if f.opts.FleetStart, err = readPlan(cmd, f.start, in); err != nil {
		return err
	}
	if evaluation := vrp.EvaluateFleet(in, f.opts.FleetStart); !evaluation.Valid() {
		cmd.PrintErrf("%s: note: the plan is not valid as it stands: %s\n", inputName(f.start),
			printable(evaluation.Violations[0].Message))
	}
	for _, route := range slices.Compact(slices.Sorted(slices.Values(f.lock))) {
		if route < 1 || route > len(f.opts.FleetStart) {
			return badInput(fmt.Errorf("--lock: there is no route %d; %s has routes 1 to %d",
				route, inputName(f.start), len(f.opts.FleetStart)))
		}
		f.opts.FleetLocked = append(f.opts.FleetLocked, f.opts.FleetStart[route-1])
	}
	return nil
}

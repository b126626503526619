package main

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"milkrun/cmd/milkrun/internal/bench"
	"milkrun/solver"
	"milkrun/solver/study"
	"milkrun/solver/vrp"
)

type benchFlags struct {
	reading   reading
	opts      solver.Options
	bestKnown string
	paper     bool
	format    string
	output    output
}

func benchCommand() *cobra.Command {
	var f benchFlags
	cmd := &cobra.Command{
		Use:   "bench {FILE... | --paper}",
		Short: "Compare plans with the best known, or rerun the paper's study",
		Long: `Solve each FILE in turn, and print its cost, its relative deviation (RD) from the
best known cost and its time, with the means. The time limit is for each run.
Ctrl-C prints the runs that are finished.

--paper reruns the paper's experiment instead: its two examples and twenty random
instances, by nearest, fisher-jaikumar, paper and auto. That takes a few minutes.`,
		Example: `  milkrun bench dethloff/*.vrpspd --best-known best-known.csv --time-limit 2.5s
  milkrun bench *.json --method search --threads 1 --format csv
  milkrun bench --paper --time-limit 2s`,
		Args: func(_ *cobra.Command, files []string) error {
			if f.paper == (len(files) > 0) {
				return errors.New("bench needs either files of instances or --paper")
			}
			return nil
		},
		RunE: f.run,
	}
	cmd.Flags().StringVar(&f.bestKnown, "best-known", "", "a CSV `file` with the columns file and best_known")
	cmd.Flags().BoolVar(&f.paper, "paper", false, "rerun the paper's study; --seed picks its random instances")
	addSolverFlags(cmd, &f.opts)
	cmd.Flags().StringVar(&f.format, "format", "", "text or csv (default by the ending of --output, or text)")
	f.output.addFlag(cmd)
	f.reading.addFlags(cmd)
	overrides := []string{"capacity", "vehicles", "max-route-length", "max-route-duration", "what-fits"}
	overrides = append(overrides, "speed", "margin", "leave-early", "even-workloads")
	for _, forFiles := range append(overrides, "best-known", "method") {
		cmd.MarkFlagsMutuallyExclusive("paper", forFiles)
	}
	return cmd
}

func (f *benchFlags) run(cmd *cobra.Command, files []string) error {
	defer keepToCores(f.opts.Threads)()
	if f.format = cmp.Or(f.format, formatOf(f.output.path, []string{"csv"})); f.format != "text" && f.format != "csv" {
		return badInput(fmt.Errorf("--format: %q is not text or csv", f.format))
	}
	if err := f.output.check(append([]string{f.bestKnown}, files...)...); err != nil {
		return err
	}
	measure := f.solveFiles
	if f.paper {
		measure = f.rerunStudy
	}
	sheet, failure := measure(cmd, files)
	if sheet == nil {
		return failure
	}
	if cmd.Context().Err() != nil {
		failure = errors.New("stopped early; the table has only the runs that were finished")
	}
	if f.format == "csv" {
		return errors.Join(failure, f.output.write(cmd, sheet.WriteCSV))
	}
	return errors.Join(failure, f.output.write(cmd, sheet.WriteText))
}

func (f *benchFlags) rerunStudy(cmd *cobra.Command, _ []string) (*bench.Sheet, error) {
	cases, err := study.Cases(f.opts.Seed)
	if err != nil {
		return nil, err
	}
	if err := solver.Check(cases[0].Instance, f.opts); err != nil {
		return nil, badInput(err)
	}
	bar := startProgress(cmd.ErrOrStderr(), 0)
	defer bar.stop()
	table, err := study.Run(cmd.Context(), cases, f.opts, func(done, total int, c study.Case, method solver.Method) {
		bar.set(float64(done)/float64(total), fmt.Sprintf("%d of %d: %s by %s", done+1, total, c.Name, method))
	})
	return new(bench.StudySheet(table)), err
}

func (f *benchFlags) solveFiles(cmd *cobra.Command, files []string) (*bench.Sheet, error) {
	runs, instances, err := f.readFiles(cmd, files)
	if err != nil {
		return nil, err
	}
	bar := startProgress(cmd.ErrOrStderr(), 0)
	defer bar.stop()
	for k, in := range instances {
		share := float64(k) / float64(len(files))
		title := fmt.Sprintf("%d of %d: %s", k+1, len(files), printable(filepath.Base(files[k])))
		bar.set(share, title)
		f.opts.Progress = func(progress solver.Progress) { bar.set(share, title+", "+describeProgress(in, progress)) }
		if runs[k].Result, err = solver.Solve(cmd.Context(), in, f.opts); err != nil || cmd.Context().Err() != nil {
			return new(bench.FilesSheet(runs[:k])),
				errors.Join(fmt.Errorf("the run on %s did not finish", files[k]), err)
		}
	}
	return new(bench.FilesSheet(runs)), nil
}

// readFiles reads everything first, so that a bad file is not found an hour into the benchmark.
func (f *benchFlags) readFiles(
	cmd *cobra.Command, files []string,
) (runs []bench.Run, instances []*vrp.Instance, err error) {
	var known bench.BestKnown
	if f.bestKnown != "" {
		data, err := readFile(cmd, f.bestKnown)
		if err != nil {
			return nil, nil, err
		}
		if known, err = bench.ReadBestKnown(data); err != nil {
			return nil, nil, badFile(f.bestKnown, err)
		}
	}
	for _, file := range files {
		in, err := f.reading.instance(cmd, file)
		if err != nil {
			return nil, nil, err
		}
		if err := solver.Check(in, f.opts); err != nil {
			return nil, nil, badFile(file, err)
		}
		best, err := known.Of(file)
		if err != nil {
			return nil, nil, badFile(f.bestKnown, err)
		}
		if best == nil && f.bestKnown != "" {
			cmd.PrintErrf("%s: note: %s has no cost for it\n", printable(file), f.bestKnown)
		}
		runs, instances = append(runs, bench.Run{File: file, Stops: in.Stops(), BestKnown: best}), append(instances, in)
	}
	return runs, instances, nil
}

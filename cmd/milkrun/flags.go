package main

import (
	"errors"
	"flag"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"milkrun/solver"
	"milkrun/solver/vrp"
)

type overrideFlag struct{ *vrp.Override }

func (overrideFlag) Type() string { return "number" }

// settingFlag shows a setting in the help as a flag of its type.
type settingFlag struct {
	flag.Value
	kind string
}

func (f settingFlag) Type() string { return f.kind }

// IsBoolFlag lets a switch stand without a value.
func (f settingFlag) IsBoolFlag() bool { return f.kind == "bool" }

// addTimeFlags adds the overrides that are about time.
func addTimeFlags(flags *pflag.FlagSet, o *vrp.Overrides) {
	flags.Var(overrideFlag{&o.Speed}, "speed", "in place of the file's; by the hour where places are latitudes and longitudes")
	flags.Var(settingFlag{&o.Margin, "number"}, "margin", "reach each stop this long before its window closes, in the file's unit of time")
	addSwitch := func(value flag.Value, name, usage string) {
		added := flags.VarPF(settingFlag{value, "bool"}, name, "", usage)
		added.NoOptDefVal, added.DefValue = "true", "false"
	}
	addSwitch(&o.LeaveEarly, "leave-early", "leave as early as is of use, and not for the shortest day")
	addSwitch(&o.EvenWorkloads, "even-workloads", "make the longest working day as short as it can be, then the cost")
}

// durationFlag is a span of time above 0. A bare number counts seconds.
type durationFlag struct{ value *time.Duration }

func (durationFlag) Type() string { return "time" }

func (f durationFlag) String() string {
	if *f.value == 0 {
		return ""
	}
	return f.value.String()
}

func (f durationFlag) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	value, err := time.ParseDuration(text)
	if err != nil || value <= 0 {
		return errors.New("it must be a time above 0, such as 500ms, 10s or 2m")
	}
	*f.value = value
	return nil
}

// addSolverFlags adds the flags of every command that solves.
func addSolverFlags(cmd *cobra.Command, opts *solver.Options) {
	flags := cmd.Flags()
	flags.StringVar((*string)(&opts.Method), "method", string(solver.Auto), choices(solver.Methods()))
	flags.Var(durationFlag{&opts.TimeLimit}, "time-limit", "for the whole solve, such as 500ms or 2m (default "+solver.DefaultTimeLimit.String()+")")
	flags.IntVar(&opts.Threads, "threads", 0, "how many cores to use (default all)")
	flags.Int64Var(&opts.Seed, "seed", 0, "picks the random choices")
	flags.IntVar(&opts.Iterations, "iterations", 0, "end the search after so many steps on each thread")
	offerChoices(cmd, "method", solver.Methods())
}

// keepToCores holds the garbage collector and the engine's compiler to --threads as well.
func keepToCores(threads int) (release func()) {
	if threads <= 0 || threads >= runtime.GOMAXPROCS(0) {
		return func() {}
	}
	runtime.GOMAXPROCS(threads)
	return runtime.SetDefaultGOMAXPROCS
}

// choices writes "a, b or c".
func choices[Name ~string](names []Name) string {
	words, last := asStrings(names), len(names)-1
	return strings.Join(words[:last], ", ") + " or " + words[last]
}

// offerChoices lets a shell complete the value of a flag.
func offerChoices[Name ~string](cmd *cobra.Command, flag string, names []Name) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(asStrings(names), cobra.ShellCompDirectiveNoFileComp)))
}

func asStrings[Name ~string](names []Name) []string {
	words := make([]string, len(names))
	for k, name := range names {
		words[k] = string(name)
	}
	return words
}

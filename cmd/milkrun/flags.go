package main

import (
	"errors"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"milkrun/solver"
	"milkrun/solver/vrp"
)

type overrideFlag struct{ *vrp.Override }

func (overrideFlag) Type() string { return "number" }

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

package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"milkrun/internal/roster"
	"milkrun/solver/format"
	"milkrun/solver/vrp"
)

// reading holds the flags of every command that reads an instance.
type reading struct {
	overrides vrp.Overrides
	distances string
	fleet     string
	depots    string
	depot     string
	setup     string
	off       []string
	choices   []string
	roads     roads
}

func (r *reading) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Var(overrideFlag{&r.overrides.Capacity}, "capacity", "what one vehicle holds, in place of the file's")
	flags.Var(overrideFlag{&r.overrides.Vehicles}, "vehicles", `the most routes a plan may have, or "none"`)
	flags.Var(overrideFlag{&r.overrides.MaxRouteLength}, "max-route-length", `the longest a route may be, or "none"`)
	flags.Var(overrideFlag{&r.overrides.MaxRouteDuration}, "max-route-duration", `the most time a route may take, or "none"`)
	flags.BoolVar(&r.overrides.WhatFits, "what-fits", false, "let any stop be left out, and serve as many as fit")
	addTimeFlags(flags, &r.overrides)
	flags.StringVar(&r.distances, "distances", "", "a CSV or XLSX `file` with a distance table, matched to the stops by name")
	flags.StringVar(&r.fleet, "fleet", "", "a CSV or XLSX `file` with the vehicles, and perhaps the depots, for a spreadsheet of stops")
	flags.StringVar(&r.depots, "depots", "", "a CSV or XLSX `file` with the depots, for a spreadsheet of stops")
	flags.StringVar(&r.depot, "depot", "", "where the depot of a spreadsheet is, as `LAT,LON` or an address")
	flags.StringVar(&r.setup, "setup", "", "a set-up `file`, whose depots, vehicles, rules and column choices go with the stops")
	flags.StringArrayVar(&r.off, "off", nil, "plan without a vehicle, given by its driver's `name` or its own")
	flags.StringArrayVar(&r.choices, "choose", nil,
		"settle what a spreadsheet leaves open, as `key=value`: column_D=delivery, decimal=comma, encoding=gbk")
	r.roads.addFlags(cmd)
}

// instance reads a file, or standard input for "-", and prints the reader's notes.
func (r *reading) instance(cmd *cobra.Command, path string) (*vrp.Instance, error) {
	opts, err := r.options(cmd, path)
	if err != nil {
		return nil, err
	}
	data, err := readFile(cmd, path)
	if err != nil {
		return nil, err
	}
	in, err := r.roads.read(cmd, path, data, opts)
	if err != nil {
		return nil, err
	}
	if in, err = roster.Without(in, r.off); err != nil {
		return nil, badInput(fmt.Errorf("--%w", err))
	}
	return in, nil
}

func (r *reading) options(cmd *cobra.Command, path string) (opts format.Options, err error) {
	opts = format.Options{Overrides: r.overrides, Choices: map[string]string{}}
	if path != standardStream {
		opts.Name = path
	}
	for _, choice := range r.choices {
		key, value, _ := strings.Cut(choice, "=")
		if value == "" {
			return opts, badInput(fmt.Errorf("--choose: %q is not key=value, such as decimal=comma", choice))
		}
		opts.Choices[key] = value
	}
	if r.depot != "" {
		opts.Choices["depot"] = r.depot
	}
	var failed [4]error
	opts.Distances, failed[0] = readSecondFile(cmd, r.distances)
	opts.Fleet, failed[1] = readSecondFile(cmd, r.fleet)
	opts.Depots, failed[2] = readSecondFile(cmd, r.depots)
	opts.Setup, failed[3] = readSetup(cmd, r.setup)
	return opts, cmp.Or(failed[:]...)
}

func readSetup(cmd *cobra.Command, path string) (*format.Setup, error) {
	data, err := readSecondFile(cmd, path)
	if data == nil || err != nil {
		return nil, err
	}
	setup, err := format.ReadSetup(data)
	return setup, badFile(path, err)
}

func readSecondFile(cmd *cobra.Command, path string) ([]byte, error) {
	if path == "" {
		return nil, nil
	}
	data, err := readFile(cmd, path)
	if err == nil && len(data) == 0 {
		err = badFile(path, errors.New("the file is empty"))
	}
	return data, err
}

var errNoStreets = errors.New("(--streets gives a street map)")

// withFlags words what a reader's faults ask for as flags.
func withFlags(err error) error {
	faults, joined := err.(interface{ Unwrap() []error })
	if !joined {
		return err
	}
	var lines, hints []error
	for _, line := range faults.Unwrap() {
		if answers, ok := errors.AsType[format.Answers](line); ok {
			hints = append(hints, fmt.Errorf("to settle this without editing the file, add %s", asFlags(answers)))
			continue
		}
		if fault, ok := errors.AsType[format.Fault](line); ok && fault.Setting == "capacity" {
			hints = append(hints, errors.New("(--capacity gives the capacity)"))
		}
		if strings.Contains(line.Error(), "needs a street map") && !slices.Contains(hints, errNoStreets) {
			hints = append(hints, errNoStreets)
		}
		lines = append(lines, line)
	}
	return errors.Join(append(lines, hints...)...)
}

func asFlags(answers format.Answers) string {
	flags := make([]string, len(answers))
	for i, answer := range answers {
		if place, isDepot := strings.CutPrefix(answer, "depot="); isDepot {
			flags[i] = "--depot " + place
		} else if strings.ContainsAny(answer, " &;()$*?<>|\\\"'`") {
			flags[i] = "--choose '" + strings.ReplaceAll(answer, "'", `'\''`) + "'"
		} else {
			flags[i] = "--choose " + answer
		}
	}
	return strings.Join(flags, " or ")
}

func printNotes(cmd *cobra.Command, file string, notes []string) {
	for _, note := range notes {
		cmd.PrintErrf("%s: note: %s\n", file, printable(note))
	}
}

package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"milkrun/solver/format"
	"milkrun/solver/vrp"
)

// reading holds the flags of every command that reads an instance.
type reading struct {
	overrides vrp.Overrides
	distances string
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
	flags.StringVar(&r.distances, "distances", "", "a CSV or XLSX `file` with a distance table, matched to the stops by name")
	flags.StringArrayVar(&r.choices, "choose", nil, "settle what a spreadsheet leaves open, as `key=value`: decimal=comma, swap=true, column_D=delivery")
	r.roads.addFlag(cmd)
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
	in, notes, err := format.Read(data, opts)
	if err != nil {
		return nil, badFile(path, withFlags(err))
	}
	printNotes(cmd, inputName(path), notes)
	return r.roads.measure(cmd, path, in)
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
	if r.distances != "" {
		if opts.Distances, err = readFile(cmd, r.distances); err == nil && len(opts.Distances) == 0 {
			err = badFile(r.distances, errors.New("the file is empty"))
		}
	}
	return opts, err
}

// withFlags adds the flags that give what a reader's faults ask for.
func withFlags(err error) error {
	var flags []string
	if strings.Contains("\n"+err.Error(), "\ncapacity: ") {
		flags = append(flags, "--capacity gives the capacity")
	}
	for word := range strings.FieldsFuncSeq(err.Error(), func(r rune) bool { return r == ' ' || r == '(' }) {
		if key, _, found := strings.Cut(word, "="); found && format.IsChoice(key) {
			flags = append(flags, "--choose key=value makes a choice")
			break
		}
	}
	if flags == nil {
		return err
	}
	return fmt.Errorf("%w\n(%s)", err, strings.Join(flags, "; "))
}

func printNotes(cmd *cobra.Command, file string, notes []string) {
	for _, note := range notes {
		cmd.PrintErrf("%s: note: %s\n", file, printable(note))
	}
}

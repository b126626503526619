package main

import (
	"github.com/spf13/cobra"

	"milkrun/solver/format"
	"milkrun/solver/vrp"
)

// reading holds the flags of every command that reads an instance.
type reading struct {
	overrides vrp.Overrides
}

func (r *reading) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Var(overrideFlag{&r.overrides.Capacity}, "capacity", "what one vehicle holds, in place of the file's")
	flags.Var(overrideFlag{&r.overrides.Vehicles}, "vehicles", `the most routes a plan may have, or "none"`)
	flags.Var(overrideFlag{&r.overrides.MaxRouteLength}, "max-route-length", `the longest a route may be, or "none"`)
	flags.Var(overrideFlag{&r.overrides.MaxRouteDuration}, "max-route-duration", `the most time a route may take, or "none"`)
}

// instance reads a file, or standard input for "-", and prints the reader's notes.
func (r *reading) instance(cmd *cobra.Command, path string) (*vrp.Instance, error) {
	data, err := readFile(cmd, path)
	if err != nil {
		return nil, err
	}
	opts := format.Options{Overrides: r.overrides}
	if path != standardStream {
		opts.Name = path
	}
	in, notes, err := format.Read(data, opts)
	if err != nil {
		return nil, badFile(path, err)
	}
	for _, note := range notes {
		cmd.PrintErrf("%s: note: %s\n", inputName(path), printable(note))
	}
	return in, nil
}

package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"
)

const (
	exitFailure  = 1
	exitBadInput = 2
	exitNoPlan   = 3
)

// errNoPlan ends a command whose output already says that there is no valid plan.
var errNoPlan = errors.New("no valid plan")

// errNeedsLook ends a command whose output already says which addresses are in doubt.
var errNeedsLook = errors.New("some addresses need a look")

type inputError struct{ error }

func (e inputError) Unwrap() error { return e.error }

// badInput marks an error as the fault of a flag or a file. It passes nil through.
func badInput(err error) error {
	if err == nil {
		return nil
	}
	return inputError{err}
}

func badUsage(cmd *cobra.Command, err error) error {
	return badInput(fmt.Errorf("%s\nRun '%s --help' for usage and examples", strings.TrimSpace(err.Error()), cmd.CommandPath()))
}

// arguments accepts exactly the named arguments, and names the one that is missing.
func arguments(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return fmt.Errorf("%s needs %s", cmd.Name(), strings.Join(names[len(args):], " and "))
		case len(args) > len(names):
			return fmt.Errorf("%s did not expect the argument %q", cmd.Name(), args[len(names)])
		}
		return nil
	}
}

// report prints an error and returns its exit code.
func report(stderr io.Writer, err error) int {
	switch {
	case err == nil:
		return 0
	case errors.Is(err, errNoPlan), errors.Is(err, errNeedsLook):
		return exitNoPlan
	}
	lines := strings.Split(err.Error(), "\n")
	for k, line := range lines {
		lines[k] = printable(line)
	}
	_, _ = fmt.Fprintln(stderr, "milkrun:", strings.Join(lines, "\n"))
	if errors.As(err, &inputError{}) {
		return exitBadInput
	}
	return exitFailure
}

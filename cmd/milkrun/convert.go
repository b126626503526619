package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"milkrun/solver/format"
)

var (
	instanceFormats = []string{"json", "csv", "xlsx", "lkh", "vrplib"}
	// formatEndings are the endings that differ from their format's name.
	formatEndings = map[string]string{"vrpspd": "lkh", "vrp": "vrplib"}
)

type convertFlags struct {
	reading reading
	format  string
	options format.WriteOptions
}

func convertCommand() *cobra.Command {
	var f convertFlags
	cmd := &cobra.Command{
		Use:   "convert IN OUT",
		Short: "Write an instance in another format",
		Long: `Read IN, in any supported format, and write it as OUT's ending says: .json, .csv,
.xlsx, .vrpspd (LKH-3) or .vrp (VRPLIB, as PyVRP reads it). Either may be "-"
for standard input or output.

A conversion that would lose a rule names it and writes nothing, unless
--allow-loss is given.`,
		Example: `  milkrun convert stops.xlsx round.json --capacity 30
  milkrun convert stops.csv round.json --capacity 30 --osrm http://localhost:5000
  milkrun convert round.json - --format vrplib`,
		Args: arguments("the file to read", "the file to write"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0], output{path: args[1]}) },
	}
	cmd.Flags().StringVar(&f.format, "format", "", choices(instanceFormats)+" (default by the ending of OUT)")
	offerChoices(cmd, "format", instanceFormats)
	cmd.Flags().BoolVar(&f.options.AllowLoss, "allow-loss", false, "write the file even if its format cannot hold a rule")
	f.reading.addFlags(cmd)
	return cmd
}

func (f *convertFlags) run(cmd *cobra.Command, path string, out output) error {
	kind, err := f.kind(cmd, out)
	if err != nil {
		return badInput(err)
	}
	if err := out.check(path, f.reading.distances); err != nil {
		return err
	}
	in, err := f.reading.instance(cmd, path)
	if err != nil {
		return err
	}
	var file bytes.Buffer
	notes, err := format.Write(&file, kind, in, f.options)
	if errors.Is(err, format.ErrLoss) {
		err = fmt.Errorf("%w\nNothing was written; --allow-loss writes the file without that rule", err)
	}
	if err != nil {
		return badFile(path, err)
	}
	printNotes(cmd, kind, notes)
	return out.write(cmd, func(w io.Writer) error {
		_, err := file.WriteTo(w)
		return err
	})
}

func (f *convertFlags) kind(cmd *cobra.Command, out output) (string, error) {
	ending := strings.ToLower(strings.TrimPrefix(filepath.Ext(out.path), "."))
	kind := cmp.Or(f.format, formatEndings[ending], ending)
	switch {
	case kind == "" && !out.isFile():
		return "json", nil
	case kind == "xlsx" && !out.isFile() && isTerminal(cmd.OutOrStdout()):
		return "", errors.New("a terminal cannot show xlsx; name a file to write")
	case slices.Contains(instanceFormats, kind):
		return kind, nil
	case f.format != "":
		return "", fmt.Errorf("--format: %q is not %s", kind, choices(instanceFormats))
	}
	return "", fmt.Errorf("%s: end the name in .json, .csv, .xlsx, .vrpspd or .vrp, or give --format", out.path)
}

package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"milkrun/internal/streets/geocode"
	"milkrun/solver/road"
)

var locateFormats = []string{"text", "json"}

type locateFlags struct {
	reading reading
	format  string
	output  output
}

func locateCommand() *cobra.Command {
	var f locateFlags
	cmd := &cobra.Command{
		Use:   "locate LIST",
		Short: "Find the places of a list's addresses",
		Long: `Look up each address of a CSV or XLSX list in an OpenStreetMap extract, and say how
sure its place is: house, street (the number is estimated), doubtful or none.

It exits with 3 if any address is doubtful or not found.`,
		Example: `  milkrun locate stops.csv --streets town.osm.pbf
  milkrun locate stops.xlsx --streets town.osm.pbf --format json`,
		Args: arguments("the file of a list"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	f.reading.roads.extract.addFlag(cmd)
	cmd.Flags().StringArrayVar(&f.reading.choices, "choose", nil, "settle what the list leaves open, as `key=value`: column_B=address")
	cmd.Flags().StringVar(&f.format, "format", "", choices(locateFormats)+" (default by the ending of --output, or text)")
	offerChoices(cmd, "format", locateFormats)
	f.output.addFlag(cmd)
	return cmd
}

func (f *locateFlags) run(cmd *cobra.Command, path string) error {
	streets := &f.reading.roads.extract
	if f.format = cmp.Or(f.format, formatOf(f.output.path, locateFormats)); !slices.Contains(locateFormats, f.format) {
		return badInput(fmt.Errorf("--format: %q is not %s", f.format, choices(locateFormats)))
	}
	if err := streets.settle(cmd); err != nil {
		return err
	}
	if streets.path == "" {
		return badUsage(cmd, errors.New("locate needs an OpenStreetMap extract; name one with --streets or MILKRUN_STREETS"))
	}
	if err := f.output.check(path, streets.path); err != nil {
		return err
	}
	rows, err := f.locate(cmd, path)
	if err != nil {
		return err
	}
	err = f.output.write(cmd, func(w io.Writer) error {
		if f.format == "text" {
			return writeLocated(w, rows)
		}
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(rows)
	})
	if err == nil && slices.ContainsFunc(rows, geocode.Row.NeedsLook) {
		return errNeedsLook
	}
	return err
}

func (f *locateFlags) locate(cmd *cobra.Command, path string) ([]geocode.Row, error) {
	opts, err := f.reading.options(cmd, path)
	if err != nil {
		return nil, err
	}
	data, err := readFile(cmd, path)
	if err != nil {
		return nil, err
	}
	geocoder := f.reading.roads.extract.geocoder(cmd)
	err = geocoder.LocateFile(data, opts)
	return geocoder.Rows, cmp.Or(geocoder.Err, badFile(path, withFlags(err)))
}

func writeLocated(w io.Writer, rows []geocode.Row) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	_, _ = fmt.Fprintln(table, "Row\tMatch\tLatitude\tLongitude\tAddress\tOn the map") // Flush reports a failure
	open := 0
	for _, row := range rows {
		number, place, remark := "-", "\t", row.Found()
		if row.Number > 0 {
			number = strconv.Itoa(row.Number)
		}
		if lon, lat, found := row.Place(); found {
			place = fmt.Sprintf("%.6f\t%.6f", lat, lon)
		}
		switch {
		case row.Source == geocode.FromFile:
			remark = "The coordinates are the file's."
		case row.Note != "" && remark != "":
			remark += ". " + row.Note
		default:
			remark += row.Note
		}
		if row.NeedsLook() {
			open++
		}
		_, _ = fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\n", number, row.Match, place, printable(row.Address), printable(remark))
	}
	_, _ = fmt.Fprintf(table, "\nTo be looked at: %d of %d. Addresses %s.\n", open, len(rows), road.Credit)
	return table.Flush()
}

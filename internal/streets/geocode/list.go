package geocode

import (
	"cmp"
	"errors"
	"slices"

	"milkrun/solver/format"
)

// LocateFile fills Rows from a spreadsheet, which needs nothing but its addresses. An error is the
// file's fault unless it is also Err.
func (g *Geocoder) LocateFile(data []byte, opts format.Options) error {
	opts.Locate = g.Locate
	preview := format.Inspect(data, opts)
	switch {
	case g.Err != nil:
		return g.Err
	case slices.ContainsFunc(g.Rows, func(row Row) bool { return row.Source != "" }):
		return nil
	case len(g.Rows) > 0:
		return errors.New(`no column holds addresses; head one "Address", or name it with a choice such as column_B=address`)
	}
	return cmp.Or(preview.Err(), errors.New("the file is not a list of addresses; send a CSV or XLSX file with a header"))
}

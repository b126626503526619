// Package geocode places the rows of a list: by their own coordinates, else by a place that someone
// gave for the address, else by the street map.
package geocode

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"milkrun/internal/streets/address"
	"milkrun/internal/streets/earth"
	"milkrun/solver/format"
)

// Geocoder places one list.
type Geocoder struct {
	// Index is asked only if a row needs it, since opening a map takes time.
	Index func() (*address.Index, error)
	// Remembered, which may be nil, returns the places that were given under any of some address.Keys.
	Remembered func(keys []string) (map[string]earth.Point, error)

	// Rows is what Locate found, and Err why it could not look.
	Rows []Row
	Err  error
}

// Locate is a format.Options.Locate.
func (g *Geocoder) Locate(list []format.Address) {
	g.Rows = make([]Row, len(list))
	for i, entry := range list {
		g.Rows[i] = rowOf(entry)
	}
	if g.Err = g.lookUp(); g.Err != nil {
		for i := range list {
			list[i].Cause = g.Err.Error()
		}
		return
	}
	preferNear(g.Rows)
	for i, row := range g.Rows {
		if row.Source != FromFile && row.Address != "" {
			row.fill(&list[i])
		}
	}
}

// LocateOne places a single address.
func (g *Geocoder) LocateOne(text string) (Row, error) {
	g.Locate([]format.Address{{Text: text}})
	return g.Rows[0], g.Err
}

func rowOf(entry format.Address) Row {
	row := Row{Sheet: entry.Sheet, Number: entry.Row, Name: entry.Name, Address: entry.Text}
	switch {
	case entry.Placed:
		row.Source, row.Result = FromFile, certain(entry.Text, earth.At(entry.X, entry.Y))
	case entry.Text == "":
		row.Result = address.Result{Match: address.None, Note: "The row has no address."}
	}
	return row
}

func certain(label string, at earth.Point) address.Result {
	return address.Result{Match: address.House, Candidates: []address.Candidate{{Label: label, At: at}}}
}

func (g *Geocoder) lookUp() (err error) {
	var open []*Row
	var keys []string
	for i := range g.Rows {
		if row := &g.Rows[i]; row.Match == "" {
			open, keys = append(open, row), append(keys, address.Key(row.Address))
		}
	}
	if len(open) == 0 {
		return nil
	}
	var remembered map[string]earth.Point
	if g.Remembered != nil {
		if remembered, err = g.Remembered(keys); err != nil {
			return err
		}
	}
	index, err := g.Index()
	if err != nil {
		return err
	}
	for i, row := range open {
		if at, found := remembered[keys[i]]; found {
			row.Source, row.Result = FromMemory, certain(row.Address, at)
		} else {
			row.Source, row.Result = FromMap, index.Locate(row.Address)
		}
	}
	return nil
}

// preferNear orders the candidates that fit an address equally well by their distance from the list's
// certain rows. The row stays doubtful.
func preferNear(rows []Row) {
	const enough = 200
	var sure []earth.Point
	for _, row := range rows {
		if !row.NeedsLook() && len(sure) < enough {
			sure = append(sure, row.Candidates[0].At)
		}
	}
	distance := func(c address.Candidate) (sum float64) {
		for _, at := range sure {
			sum += math.Sqrt(c.At.Metres(at)) // the root favours a cluster over the middle between two
		}
		return sum
	}
	for _, row := range rows {
		slices.SortStableFunc(row.Candidates[:row.Tied], func(a, b address.Candidate) int {
			return cmp.Compare(distance(a), distance(b))
		})
	}
}

func (r Row) fill(entry *format.Address) {
	entry.X, entry.Y, entry.Placed = r.Place()
	switch entry.Cause = r.Cause(); {
	case r.Source == FromMemory:
		entry.Remark = "Placed where the address was put before"
	case r.Match == address.OnStreet:
		entry.Remark = "Placed by an estimate along the street, since the map lacks the number"
	}
}

const notFound = "is not on the street map; correct it, or give its coordinates"

// IsNotFound reports whether a cause is that of an address that the map lacks.
func IsNotFound(cause string) bool { return strings.HasSuffix(cause, notFound) }

// Cause says why a row needs a look, as a reader's fault does. It is empty if it needs none.
func (r Row) Cause() string {
	switch r.Match {
	case address.None:
		return fmt.Sprintf(`the address "%.100s" %s`, r.Address, notFound)
	case address.Doubtful:
		return fmt.Sprintf(`the address "%.100s" is in doubt, and the best guess is "%s". %s`,
			r.Address, r.Candidates[0].Label, r.Note)
	default:
		return ""
	}
}

package revise

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"milkrun/solver/vrp"
)

// Cell returns what stands in a cell: what was typed there, or else the old value.
func (r *Revision) Cell(row int, column string) string {
	if text, typed := r.changes.Cells[row][column]; typed {
		return text
	}
	if r.Added(row) {
		return ""
	}
	node := r.original.Nodes[row]
	opens, closes := node.Hours()
	switch column {
	case "name":
		return node.Name
	case "x":
		return writeNumber(node.X)
	case "y":
		return writeNumber(node.Y)
	case "delivery":
		return writeNumber(node.Delivery)
	case "pickup":
		return writeNumber(node.Pickup)
	case "service":
		return writeNumber(node.Service)
	case "opens":
		if node.Window != nil {
			return writeTime(opens, r.clock)
		}
	case "closes":
		if !math.IsInf(closes, 1) {
			return writeTime(closes, r.clock)
		}
	}
	return ""
}

// read takes in what was typed in a row.
func (r *Revision) read(k int) {
	if len(r.changes.Cells[k]) == 0 && !r.Added(k) {
		return
	}
	row := &r.rows[k]
	if name, typed := r.changes.Cells[k]["name"]; typed {
		row.Name = cmp.Or(strings.Join(strings.Fields(name), " "), r.unnamed(k))
	}
	if !r.Tabled {
		r.readPlace(k)
	} else if r.Added(k) {
		r.readNeighbour(k)
		// Drivers navigate by a real place, so the neighbour's will not do.
		if r.original.Coordinates == vrp.Geographic {
			r.readPlace(k)
		}
	}
	if k > 0 {
		r.take(k, "delivery", &row.Delivery, readAmount)
		r.take(k, "pickup", &row.Pickup, readAmount)
		r.take(k, "service", &row.Service, readAmount)
	}
	r.readWindow(k)
}

// unnamed returns the name of a row whose name was left blank.
func (r *Revision) unnamed(k int) string {
	if r.Added(k) || r.original.Nodes[k].Name == "" {
		return r.rows[k].Name
	}
	return ""
}

// take reads a cell into a value, if something was typed in it or its row is new.
func (r *Revision) take(k int, column string, value *float64, read func(string) (float64, error)) {
	if text, typed := r.changes.Cells[k][column]; typed || r.Added(k) {
		if number, err := read(strings.TrimSpace(text)); err != nil {
			r.Faults = append(r.Faults, Fault{k, column, err.Error()})
		} else {
			*value = number
		}
	}
}

func (r *Revision) readPlace(k int) {
	if r.Added(k) && r.Cell(k, "x") == "" && r.Cell(k, "y") == "" {
		fault := Fault{k, "place", "pick its place on the map, or type it"}
		if r.Tabled {
			fault = Fault{k, "y", "type its latitude and longitude, which the driver is sent to"}
		}
		r.Faults = append(r.Faults, fault)
		return
	}
	mostX, mostY := vrp.MaxValue, vrp.MaxValue
	if r.original.Coordinates == vrp.Geographic {
		mostX, mostY = 180, 90
	}
	r.take(k, "x", &r.rows[k].X, func(text string) (float64, error) { return readNumber(text, -mostX, mostX) })
	r.take(k, "y", &r.rows[k].Y, func(text string) (float64, error) { return readNumber(text, -mostY, mostY) })
}

func (r *Revision) readNeighbour(k int) {
	row := &r.rows[k]
	near, err := strconv.Atoi(r.Cell(k, "near"))
	if err != nil || near < 0 || near >= len(r.original.Nodes) {
		r.Faults = append(r.Faults, Fault{k, "near", "choose the stop that it lies next to"})
		return
	}
	row.near, row.X, row.Y = near, r.original.Nodes[near].X, r.original.Nodes[near].Y
	if r.original.Distances != nil {
		r.take(k, "beyond", &row.beyond, readAmount)
	}
}

func (r *Revision) readWindow(k int) {
	opens, closes := r.rows[k].Hours()
	timeOr := func(blank float64) func(string) (float64, error) {
		return func(text string) (float64, error) {
			if text == "" {
				return blank, nil
			}
			return readTime(text, r.clock)
		}
	}
	r.take(k, "opens", &opens, timeOr(0))
	r.take(k, "closes", &closes, timeOr(math.Inf(1)))
	switch {
	case closes < opens:
		r.Faults = append(r.Faults, Fault{k, "closes", "that is before it opens"})
	case opens == 0 && math.IsInf(closes, 1):
		r.rows[k].Window = nil
	default:
		r.rows[k].Window = &vrp.Window{Earliest: opens, Latest: closes}
	}
}

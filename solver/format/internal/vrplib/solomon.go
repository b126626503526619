package vrplib

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

var (
	solomonColumns = []string{"number", "x", "y", "demand", "ready time", "due date", "service time"}
	liLimColumns   = append(slices.Clone(solomonColumns), "pick-up node", "delivery node")
)

// table reads either format: some lines on the vehicles, then a row for the depot and each stop.
func (r *reader) table(source string) error {
	columns, inHead := solomonColumns, true
	if r.Format == "lilim" {
		columns = liLimColumns
	}
	var head []entry
	var values [][]float64
	for row := range (entry{key: "customers", value: source, line: 1}).rows() {
		switch {
		case inHead:
			head = append(head, entry{key: "vehicles", value: row.value, line: row.line})
			inHead = r.Format == "solomon" && !isCustomerHeading(row) || r.Format == "lilim" && !isFigures(row)
		case isEnd(row):
		case len(values) > vrp.MaxStops:
			return row.errorf("past the limit of %d stops", vrp.MaxStops)
		default:
			figures, err := r.tableRow(row, columns)
			if err != nil {
				return err
			}
			values = append(values, figures)
		}
	}
	if len(values) < 2 {
		return errors.New("there are no stops; an instance needs a depot and at least one stop")
	}
	if err := r.tableHead(head); err != nil {
		return err
	}
	return r.tableNodes(values)
}

func (r *reader) tableRow(row entry, columns []string) (figures []float64, err error) {
	words := row.words(len(columns))
	if len(words) != len(columns) {
		return nil, row.errorf("expected %d values (%s), found %s", len(columns), strings.Join(columns, ", "), text.Quote(row.value))
	}
	figures = make([]float64, len(columns))
	for k, column := range columns {
		parse := row.amount
		if column == "x" || column == "y" || column == "due date" || column == "demand" && r.Format == "lilim" {
			parse = row.number
		}
		if figures[k], err = parse(words[k]); err != nil {
			return nil, fmt.Errorf("%w (%s)", err, column)
		}
	}
	id, whole := wholeNumber(words[0])
	if _, repeated := r.byID[id]; repeated || !whole {
		return nil, row.errorf("%s is not a new whole number (number)", text.Quote(words[0]))
	}
	if r.byID == nil {
		r.byID = map[int]int{}
	}
	r.byID[id], r.ids = len(r.ids), append(r.ids, id)
	return figures, nil
}

// tableHead reads the name, and the number of vehicles, their capacity and their speed.
func (r *reader) tableHead(head []entry) error {
	titles := len(head) - 1
	if r.Format == "solomon" {
		titles = slices.IndexFunc(head, func(row entry) bool {
			return isVehicleHeading(row) || isCustomerHeading(row) || strings.EqualFold(row.value, "CUSTOMER")
		})
	}
	if titles > 0 {
		r.in.Name, head = strings.Clone(head[0].value), head[titles:]
	}
	var figures []float64
	for _, row := range head {
		for _, word := range slices.DeleteFunc(row.words(len(liLimColumns)), func(word string) bool { return !isNumber(word) }) {
			figure, err := row.amount(word)
			if err != nil {
				return err
			}
			if figures = append(figures, figure); len(figures) == 1 && (figure < 1 || figure != math.Trunc(figure)) {
				return row.errorf("%s is not a number of vehicles", text.Quote(word))
			}
		}
	}
	switch {
	case len(figures) == 0:
		return nil
	case len(figures) == 1, len(figures) > 2 && r.Format == "solomon":
		return fmt.Errorf("vehicles: expected their number and their capacity, and found %s", text.Count(len(figures), "figure"))
	case len(figures) == 3 && figures[2] != 1:
		r.in.Speed = figures[2]
	}
	r.in.Vehicles, r.in.Capacity = int(figures[0]), figures[1]
	return nil
}

func (r *reader) tableNodes(values [][]float64) error {
	r.size, r.in.Coordinates = len(values), vrp.Planar
	for _, v := range values {
		node := vrp.Node{X: v[1], Y: v[2], Window: &vrp.Window{Earliest: v[4], Latest: v[5]}, Service: v[6]}
		if r.Format == "solomon" {
			node.Delivery = v[3]
		}
		r.in.Nodes = append(r.in.Nodes, node)
	}
	r.note("A plan minimises its length. Published results for this format often put the fewest vehicles first.")
	if r.Format == "solomon" {
		return nil
	}
	return r.pair(func(i int) [3]float64 { return [3]float64{values[i][3], values[i][7], values[i][8]} })
}

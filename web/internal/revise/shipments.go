package revise

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"milkrun/solver/vrp"
)

func (r *Revision) oldShipmentCell(row int, column string) string {
	shipment := r.original.Shipments[row]
	switch column {
	case "from":
		return r.StopLabel(shipment.From)
	case "to":
		return r.StopLabel(shipment.To)
	}
	text, _ := amountIn(column, "amount", shipment.Amount)
	return text
}

// StopLabel returns what stands for a stop in a shipment: its name, with its row if others share it.
func (r *Revision) StopLabel(row int) string {
	if len(r.rowsNamed(r.Name(row))) > 1 {
		return r.Name(row) + " #" + strconv.Itoa(row)
	}
	return r.Name(row)
}

// rowsNamed returns the stops of a name that are kept.
func (r *Revision) rowsNamed(name string) []int {
	if r.stopsNamed == nil {
		r.stopsNamed = map[string][]int{}
		for _, k := range r.Nodes.kept() {
			if key := strings.ToLower(oneLine(r.Name(k))); !r.rows[k].depot {
				r.stopsNamed[key] = append(r.stopsNamed[key], k)
			}
		}
	}
	return r.stopsNamed[strings.ToLower(oneLine(name))]
}

var numberedStop = regexp.MustCompile(`(?:^|#)(\d+)$`)

// readStop returns the row of a stop that is given by its name, its label or its number.
func (r *Revision) readStop(text string) (int, error) {
	rows := r.rowsNamed(text)
	if len(rows) == 1 {
		return rows[0], nil
	}
	if match := numberedStop.FindStringSubmatch(text); match != nil {
		if k, err := strconv.Atoi(match[1]); err == nil && k < len(r.rows) && !r.rows[k].depot {
			return k, nil
		}
	}
	switch {
	case text == "":
		return 0, errors.New("type the name of a stop")
	case len(rows) > 1:
		return 0, fmt.Errorf("%d stops have that name; type “%s” or “%s”", len(rows), r.StopLabel(rows[0]), r.StopLabel(rows[1]))
	}
	return 0, fmt.Errorf("no stop is called “%s”", text)
}

// readShipments sets the shipments. One that is at fault is left out.
func (r *Revision) readShipments() {
	g := r.Shipments
	r.Instance.Shipments = nil
	leaving := map[int][]int{}
	var edited []int
	ends := make([]vrp.Shipment, g.Rows())
	for _, row := range g.kept() {
		shipment, whole := r.readShipment(row)
		if !whole {
			continue
		}
		r.Instance.Shipments = append(r.Instance.Shipments, shipment)
		ends[row], leaving[shipment.From] = shipment, append(leaving[shipment.From], shipment.To)
		if g.typed(row, "from") || g.typed(row, "to") {
			edited = append(edited, row)
		}
	}
	// The original had no cycle, so any cycle runs through an edited shipment.
	for _, row := range edited {
		from, to := ends[row].From, ends[row].To
		if from == to {
			g.fault(row, "to", "that is the stop that it comes from")
			return
		}
		if leadsTo(leaving, to, from, map[int]bool{}) {
			g.fault(row, "to", "other shipments need %s before %s, so neither can come first",
				r.Instance.NodeLabel(to), r.Instance.NodeLabel(from))
			return
		}
	}
}

// readShipment returns a shipment in the new numbers, and whether it has both of its stops.
func (r *Revision) readShipment(row int) (shipment vrp.Shipment, whole bool) {
	g := r.Shipments
	if !g.added(row) {
		shipment = r.original.Shipments[row]
	}
	number := func(column string, stop int) int {
		take(g, row, column, &stop, r.readStop)
		if r.Numbers[stop] == Gone {
			g.fault(row, column, "%s is removed; remove this shipment too, or name another stop", r.Name(stop))
		}
		return r.Numbers[stop]
	}
	shipment.From, shipment.To = number("from", shipment.From), number("to", shipment.To)
	shipment.Amount = r.takeAmounts(g, row, "amount", r.keptAmounts(shipment.Amount))
	return shipment, shipment.From > 0 && shipment.To > 0
}

func leadsTo(leaving map[int][]int, from, goal int, seen map[int]bool) bool {
	if from == goal {
		return true
	}
	seen[from] = true
	for _, next := range leaving[from] {
		if !seen[next] && leadsTo(leaving, next, goal, seen) {
			return true
		}
	}
	return false
}

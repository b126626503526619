package revise

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"milkrun/solver/vrp"
)

func (r *Revision) oldNodeCell(row int, column string) string {
	node := r.original.Node(row)
	windows := node.Windows()
	switch column {
	case "name":
		return node.Name
	case "x":
		return writeNumber(node.X)
	case "y":
		return writeNumber(node.Y)
	case "service":
		return writeNumber(node.Service)
	case "opens", "closes":
		if len(windows) == 0 {
			return ""
		} else if column == "opens" {
			return writeTime(windows[0].Earliest, r.Clock)
		}
		return writeTime(windows[0].Latest, r.Clock)
	case "windows":
		return writeWindows(windows[min(len(windows), 1):], r.Clock)
	case "needs":
		return strings.Join(r.original.SkillNames(node.Needs), ", ")
	case "skip_cost":
		if !node.Optional {
			return ""
		}
		return writeNumber(node.SkipCost)
	}
	if text, found := textColumns(node)[column]; found {
		return *text
	}
	if k := detailIndex(column); k >= 0 && k < len(node.DetailList()) {
		return node.DetailList()[k].Text
	}
	if text, found := amountIn(column, "delivery", node.Deliveries()); found {
		return text
	}
	text, _ := amountIn(column, "pickup", node.Pickups())
	return text
}

func textColumns(node *vrp.Node) map[string]*string {
	return map[string]*string{"address": &node.Address, "phone": &node.Phone, "notes": &node.Notes, "order": &node.Order}
}

// detailIndex returns which of a node's details a column holds, or -1.
func detailIndex(column string) int {
	digits, found := strings.CutPrefix(column, "detail-")
	if k, err := strconv.Atoi(digits); found && err == nil {
		return k
	}
	return -1
}

// read takes in what was typed in a row.
func (r *Revision) read(k int) {
	g, row := r.Nodes, &r.rows[k]
	if !g.rowChanged(k) {
		return
	}
	if g.typed(k, "name") {
		row.Name = cmp.Or(oneLine(g.Cell(k, "name")), r.unnamed(k))
	}
	if !r.Tabled {
		r.readPlace(k)
	} else if g.added(k) {
		r.readNeighbour(k)
		// Drivers navigate by a real place, so the neighbour's will not do.
		if r.original.Coordinates == vrp.Geographic {
			r.readPlace(k)
		}
	}
	if !row.depot {
		r.readOrder(k)
	}
	r.readWindows(k)
	r.readTexts(k)
}

// unnamed returns the name of a row whose name was left blank.
func (r *Revision) unnamed(k int) string {
	if r.Nodes.added(k) || r.original.Node(k).Name == "" {
		return r.rows[k].Name
	}
	return ""
}

// readOrder takes in what only a stop has.
func (r *Revision) readOrder(k int) {
	g, row := r.Nodes, &r.rows[k]
	row.SetDeliveries(r.takeAmounts(g, k, "delivery", row.Deliveries()))
	row.SetPickups(r.takeAmounts(g, k, "pickup", row.Pickups()))
	take(g, k, "service", &row.Service, readAmount)
	take(g, k, "needs", &row.Needs, r.readSkills)
	take(g, k, "skip_cost", &row.SkipCost, func(text string) (float64, error) {
		cost, err := readAmount(text)
		if err == nil {
			row.Optional = text != ""
		}
		return cost, err
	})
}

func (r *Revision) readTexts(k int) {
	g, node := r.Nodes, &r.rows[k].Node
	for column, text := range textColumns(node) {
		take(g, k, column, text, readText)
	}
	details := slices.Clone(node.DetailList())
	for d := range details {
		take(g, k, "detail-"+strconv.Itoa(d), &details[d].Text, readText)
	}
	node.Details = nil
	details = slices.DeleteFunc(details, func(detail vrp.Detail) bool { return detail.Text == "" })
	if len(details) > 0 {
		node.Details = &details
	}
}

func (r *Revision) readPlace(k int) {
	g := r.Nodes
	if g.added(k) && g.Cell(k, "x") == "" && g.Cell(k, "y") == "" {
		if r.Tabled {
			g.fault(k, "y", "type its latitude and longitude, which the driver is sent to")
		} else {
			g.fault(k, "place", "pick its place on the map, or type it")
		}
		return
	}
	mostX, mostY := vrp.MaxValue, vrp.MaxValue
	if r.original.Coordinates == vrp.Geographic {
		mostX, mostY = 180, 90
	}
	take(g, k, "x", &r.rows[k].X, func(text string) (float64, error) { return readNumber(text, -mostX, mostX) })
	take(g, k, "y", &r.rows[k].Y, func(text string) (float64, error) { return readNumber(text, -mostY, mostY) })
}

func (r *Revision) readNeighbour(k int) {
	row := &r.rows[k]
	near, err := strconv.Atoi(r.Nodes.Cell(k, "near"))
	if err != nil || near < 0 || near >= r.original.NodeCount() {
		r.Nodes.fault(k, "near", "choose the stop that it lies next to")
		return
	}
	row.near, row.X, row.Y = near, r.original.Node(near).X, r.original.Node(near).Y
	if r.original.Distances != nil {
		take(r.Nodes, k, "beyond", &row.beyond, readAmount)
	}
}

func (r *Revision) readWindows(k int) {
	g, row := r.Nodes, &r.rows[k]
	first, later := vrp.Always(), row.Windows()
	if len(later) > 0 {
		first, later = later[0], later[1:]
	}
	first = r.takeWindow(g, k, "opens", "closes", first)
	if !row.depot {
		take(g, k, "windows", &later, func(text string) ([]vrp.Window, error) { return readWindows(text, r.Clock) })
	}
	if first != vrp.Always() {
		later = append([]vrp.Window{first}, later...)
	}
	if len(later) > vrp.MaxWindows {
		g.fault(k, "windows", "a stop has at most %d windows", vrp.MaxWindows)
		return
	}
	row.SetWindows(later)
}

// takeWindow reads a window from two cells, of which a blank one sets no limit.
func (r *Revision) takeWindow(g *Grid, row int, from, until string, old vrp.Window) vrp.Window {
	window := old
	take(g, row, from, &window.Earliest, timeOr(vrp.Always().Earliest, r.Clock))
	take(g, row, until, &window.Latest, timeOr(vrp.Always().Latest, r.Clock))
	if window.Latest >= window.Earliest {
		return window
	}
	if g == r.Nodes {
		g.fault(row, until, "that is before it opens")
	} else {
		g.fault(row, until, "that is before it begins")
	}
	return old
}

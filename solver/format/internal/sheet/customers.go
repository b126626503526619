package sheet

import (
	"slices"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/text"
)

// customers is a sheet that has places and no amounts, in which a sheet of orders is looked up.
type customers struct {
	*tab
	rows []grid.Row
}

// joinCustomers widens each sheet of orders that has no places by the row of each order's customer.
func joinCustomers(tabs []*tab) {
	isList := func(t *tab, sited bool) bool {
		return t.schema == columns.Stops && t.header.hasSites() == sited && t.header.has(columns.AmountRoles...) != sited &&
			!mentions(t.Name, "vehicles", "vehicle")
	}
	at := slices.IndexFunc(tabs, func(t *tab) bool { return isList(t, true) })
	if at < 0 || !slices.ContainsFunc(tabs, func(t *tab) bool { return isList(t, false) }) {
		return
	}
	all, cells := customers{tab: tabs[at]}, 0
	for row, err := range all.From(all.header.row.Number + 1).Rows {
		if cells += len(row.Cells); err != nil || cells > maxCells {
			return
		}
		row.Cells = slices.Clone(row.Cells)
		all.rows = append(all.rows, row)
	}
	for _, t := range tabs {
		if isList(t, false) {
			all.join(t)
		}
	}
}

// keys returns the columns whose headers say that they name a customer.
func (t *tab) keys() (keys []int) {
	for _, cell := range t.header.row.Cells[:min(len(t.header.row.Cells), maxColumns)] {
		if len(keys) < 4 && columns.Stops.Describe(cell.Text).Is(columns.Name, columns.ID) {
			keys = append(keys, cell.Column)
		}
	}
	return keys
}

// match finds the two columns under which the first orders name the most customers, and most of them do.
func (c customers) match(orders *tab) (own, theirs int, byKey map[string]*grid.Row) {
	sample := orders.head[min(len(orders.header.above)+1, len(orders.head)):]
	most := len(sample) / 2
	for _, column := range c.keys() {
		index := map[string]*grid.Row{}
		for i, row := range c.rows {
			key := nameKey(display(row.At(column)))
			if _, repeated := index[key]; repeated || key == "" {
				index[key] = nil
			} else {
				index[key] = &c.rows[i]
			}
		}
		for _, candidate := range orders.keys() {
			missing := func(row grid.Row) bool { return index[nameKey(display(row.At(candidate)))] == nil }
			if found := len(slices.DeleteFunc(slices.Clone(sample), missing)); found > most {
				most, own, theirs, byKey = found, candidate, column, index
			}
		}
	}
	return own, theirs, byKey
}

func (c customers) join(orders *tab) {
	own, theirs, byKey := c.match(orders)
	if byKey == nil {
		return
	}
	titles := orders.header.row
	first := titles.Cells[len(titles.Cells)-1].Column + 1
	widened := func(row, customer grid.Row) grid.Row {
		row.Cells = slices.DeleteFunc(slices.Clone(row.Cells), func(cell grid.Cell) bool { return cell.Column >= first })
		for _, cell := range customer.Cells {
			if cell.Column != theirs {
				cell.Column, cell.Merged = cell.Column+first, false
				row.Cells = append(row.Cells, cell)
			}
		}
		return row
	}
	listed := orders.Rows
	orders.Rows = func(yield func(grid.Row, error) bool) {
		last, used := 0, map[*grid.Row]bool{}
		for row, err := range listed {
			if customer := byKey[nameKey(display(row.At(own)))]; row.Number == titles.Number {
				row = widened(row, c.header.row)
			} else if customer != nil && row.Number > titles.Number {
				row, used[customer] = widened(row, *customer), true
			}
			if last = row.Number; !yield(row, err) || err != nil {
				return
			}
		}
		for i, depot := range c.rows { // a depot has no order
			if !used[&c.rows[i]] && slices.ContainsFunc(depot.Cells, func(cell grid.Cell) bool { return isDepotName(cell.Text) }) {
				if last++; !yield(widened(grid.Row{Number: last}.Set(own, display(depot.At(theirs))), depot), nil) {
					return
				}
			}
		}
	}
	orders.head, _ = orders.Head(grid.HeadRows) // the reading of the rows reports any error
	orders.header = findHeader(orders.head, columns.Stops)
	orders.joined = "Each order was looked up on the sheet " + text.Quote(c.Name) + " by column " + grid.Letter(own) +
		". That sheet's columns follow from " + grid.Letter(first) + " on."
}

package sheet

import (
	"slices"
	"strings"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// setting is a figure for the whole instance, from a column of the stops or a line above them.
type setting struct {
	grid.Cell
	column *columns.Column
	at     place
}

var settingRoles = []columns.Role{
	columns.Capacity, columns.Vehicles, columns.MaxLength, columns.MaxDuration, columns.Speed, columns.Metric, columns.Title,
	columns.Margin, columns.LeaveEarly, columns.EvenWorkloads, columns.Drivers,
}

// findSettings looks in the columns first. An override stands in for whatever the sheet says.
func (r *reader) findSettings() {
	given := r.opts.Overrides
	overridden := map[columns.Role]vrp.Override{
		columns.Capacity: given.Capacity, columns.Vehicles: given.Vehicles,
		columns.MaxLength: given.MaxRouteLength, columns.MaxDuration: given.MaxRouteDuration,
	}
	r.takeSetupSettings(overridden)
	for _, c := range r.orders.columns.With(settingRoles...) {
		if overridden[c.Role] == 0 {
			r.findInColumn(c)
		}
	}
	for _, row := range r.orders.header.above {
		for i, cell := range row.Cells {
			name, value, _ := strings.Cut(cell.Text, ":")
			found := grid.Cell{Text: strings.TrimSpace(value), Column: cell.Column}
			if found.Text == "" && i+1 < len(row.Cells) {
				found = row.Cells[i+1]
			}
			c := describeSetting(name, found)
			if c != nil && c.Is(columns.Drivers) { // the commas between their names also part the cells
				found.Text = namesFrom(row, found)
			}
			if c != nil && overridden[c.Role] == 0 && !slices.ContainsFunc(r.settings, func(s setting) bool { return s.rivals(c) }) {
				r.note("Row %d gives the %s: %s.", row.Number, strings.ReplaceAll(string(c.Role), "_", " "), text.Short(display(found)))
				r.settings = append(r.settings, setting{found, c, place{r.orders.sheet.Name, row.Number, found.Column + 1, name}})
			}
		}
	}
}

// namesFrom joins a cell and those after it, up to the next setting.
func namesFrom(row grid.Row, first grid.Cell) string {
	names, next := first.Text, first.Column+1
	for ; row.At(next).Text != "" && !strings.Contains(row.At(next).Text, ":"); next++ {
		names += ", " + row.At(next).Text
	}
	return names
}

func describeSetting(name string, value grid.Cell) *columns.Column {
	if value.Text == "" || name == "" || name[0] <= '9' {
		return nil
	}
	c := columns.Stops.DescribeWith(name, value)
	if ofVehicle := columns.Fleet.DescribeWith(name, value); ofVehicle.Is(columns.Capacity) && ofVehicle.Says("max", "payload") {
		c = ofVehicle
	}
	inWords := c.Is(columns.Title, columns.Metric, columns.LeaveEarly, columns.EvenWorkloads, columns.Drivers)
	isSetting := c.Is(settingRoles...) || c.Is(columns.Service) && c.Certainty == columns.Sure && c.Says("time", "duration", "minutes") && !c.Says("load")
	if isFigure := value.Text[0] <= '9'; !isSetting || !c.Exact() || !inWords && !isFigure || isFigure && c.Is(columns.Drivers) {
		return nil
	}
	return c
}

func (s setting) rivals(c *columns.Column) bool {
	return s.column.Role == c.Role && (!c.Is(columns.Capacity) || len(columns.Held(columns.Set{s.column, c})) == 1)
}

// findInColumn takes a setting from the depot's row, or from every row that has it if they are alike.
func (r *reader) findInColumn(c *columns.Column) {
	var found setting
	for _, e := range r.orders.entries {
		switch cell := e.in(c); {
		case cell.Text == "" || parse.IsBlank(cell) && !c.Is(columns.Title):
		case found.Text == "":
			found = setting{cell, c, e.under(c)}
		case cell.Text != found.Text && (r.vehicles != nil || c.Is(columns.Drivers)):
			c.Role, c.Warning = columns.Ignore, "it differs from row to row"
			return
		case cell.Text != found.Text:
			r.ask(e.under(c), r.orders.key(c),
				"it differs from row %d; give it once, mark the column as not used, or add a list of vehicles", found.at.row)
			r.settings = append(r.settings, found)
			return
		}
	}
	if at := slices.IndexFunc(r.settings, func(s setting) bool { return s.rivals(c) }); at >= 0 && found.Text != "" {
		c.Role, c.Doubt = columns.Ignore, "it means the same as column "+r.settings[at].column.String()
	} else if found.Text != "" {
		r.settings = append(r.settings, found)
	}
}

func (r *reader) setting(role columns.Role) *setting {
	if at := slices.IndexFunc(r.settings, func(s setting) bool { return s.column.Is(role) }); at >= 0 {
		return &r.settings[at]
	}
	return nil
}

package sheet

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/preview"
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
			if c != nil && overridden[c.Role] == 0 && !slices.ContainsFunc(r.settings, func(s setting) bool { return s.rivals(c) }) {
				r.note("Row %d gives the %s: %s.", row.Number, strings.ReplaceAll(string(c.Role), "_", " "), text.Short(display(found)))
				r.settings = append(r.settings, setting{found, c, place{r.orders.sheet.Name, row.Number, found.Column + 1, name}})
			}
		}
	}
}

func describeSetting(name string, value grid.Cell) *columns.Column {
	if value.Text == "" || name == "" || name[0] <= '9' {
		return nil
	}
	c := columns.Stops.DescribeWith(name, value)
	if !c.Is(settingRoles...) || !c.Exact() || !c.Is(columns.Title, columns.Metric) && value.Text[0] > '9' {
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
		case cell.Text != found.Text && r.vehicles != nil:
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

func (r *reader) readSettings() {
	var capacities vrp.Amounts
	l := r.orders
	for _, s := range r.settings {
		value, ok := 0.0, false
		switch s.column.Role {
		case columns.Capacity:
			value, ok = r.amount(l, s.column, s.Cell, s.at)
			capacities[s.column.KindIndex] = value
			ok = ok && len(r.kinds) == 1
		case columns.Vehicles:
			r.in.Vehicles = l.numbers.count(s.Cell, s.at, 1, vrp.Unlimited)
		case columns.MaxLength:
			value, ok = r.length(l, s, &r.in.MaxRouteLength, "The longest route")
		case columns.MaxDuration:
			value, ok = l.numbers.duration(s.Cell, s.column.Unit, s.at)
			r.in.MaxRouteDuration = value
		case columns.Speed:
			value, ok = r.readSpeed(s)
		case columns.Title:
			r.in.Name = cleanName(s.Text)
		}
		if ok && value == 0 {
			r.fault(s.at, "it must be above 0; leave it blank for none")
		}
	}
	r.in.SetCapacities(capacities)
	if r.setting(columns.Capacity) == nil && r.opts.Overrides.Capacity == 0 {
		r.requireCapacity()
	}
}

// requireCapacity asks for the one figure, unless the vehicles have a column for it.
func (r *reader) requireCapacity() {
	if r.vehicles == nil || !r.vehicles.has(columns.Capacity) {
		r.Faults = append(r.Faults, preview.Fault{Setting: "capacity", Cause: "the file does not say what one vehicle holds; give the capacity"})
		return
	}
	for k, e := range r.vehicles.entries {
		if k < len(r.in.Fleet) && !e.shifted && !slices.ContainsFunc(e.list.columns.With(columns.Capacity), func(c *columns.Column) bool { return !parse.IsBlank(e.in(c)) }) {
			r.fault(e.at(columns.Capacity), "it is blank; say what the vehicle holds")
		}
	}
}

// length reads a limit into its place, to be turned into the instance's unit later.
func (r *reader) length(l *list, s setting, into *float64, what string) (value float64, ok bool) {
	figure, unit := parse.SplitUnit(s.Cell)
	if !isLength(unit) {
		figure, unit = s.Cell, s.column.Unit
	}
	if *into, ok = l.numbers.amount(figure, s.at); unit != "" {
		r.limitUnits = append(r.limitUnits, limitUnit{into, unit, s.column.Is(columns.DistanceCost), what})
	}
	return *into, ok
}

// readSpeed turns a speed with a unit into km/h.
func (r *reader) readSpeed(s setting) (value float64, ok bool) {
	figure, unit := parse.SplitUnit(s.Cell)
	if parse.Measures(unit) != parse.Speed {
		figure, unit = s.Cell, ""
	}
	value, ok = r.orders.numbers.amount(figure, s.at)
	if r.in.Speed, unit = value, cmp.Or(unit, s.column.Unit); unit == "" {
		return value, ok
	}
	if r.in.Speed = parse.Convert(value, unit, "kph"); unit != "kph" {
		r.note("The speed was turned from %s into km/h.", unit)
	}
	r.speedInKPH = true
	return value, ok
}

// count reads a whole number within limits.
func (n *numbers) count(cell grid.Cell, at place, least, most int) int {
	value, ok := n.amount(cell, at)
	switch {
	case !ok:
	case value != math.Trunc(value):
		n.fault(at, "%s is not a whole number", text.Number(value))
	case value < float64(least):
		n.fault(at, "it must be above 0; leave it blank for none")
	case value > float64(most):
		n.fault(at, "%s is past the limit of %d", text.Number(value), most)
	default:
		return int(value)
	}
	return least
}

package sheet

import (
	"math"
	"strings"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/preview"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// readSettings reads the capacity and the limits. An override stands in for whatever the sheet says.
func (r *reader) readSettings() {
	var vehicles float64
	given := r.opts.Overrides
	for _, setting := range []struct {
		role     role
		override vrp.Override
		value    *float64
	}{
		{roleCapacity, given.Capacity, &r.in.Capacity},
		{roleVehicles, given.Vehicles, &vehicles},
		{roleMaxLength, given.MaxRouteLength, &r.in.MaxRouteLength},
		{roleMaxDuration, given.MaxRouteDuration, &r.in.MaxRouteDuration},
		{roleSpeed, 0, &r.in.Speed},
	} {
		if setting.override != 0 {
			continue
		}
		cell, at := r.setting(setting.role)
		switch {
		case !isBlank(cell):
			*setting.value = r.settingValue(setting.role, cell, at)
		case setting.role == roleCapacity:
			r.Faults = append(r.Faults, preview.Fault{Setting: "capacity", Cause: "the file does not say what one vehicle holds; give the capacity"})
		}
	}
	r.in.Vehicles = int(vehicles)
	title, _ := r.setting(roleTitle)
	r.in.Name = cleanName(title.Text)
}

func (r *reader) settingValue(role role, cell grid.Cell, at place) (value float64) {
	var ok bool
	if role == roleMaxDuration {
		value, ok = r.numbers.duration(cell, unitOf(at.header), at)
	} else {
		value, ok = r.numbers.amount(cell, at)
	}
	switch unit := unitOf(at.header); {
	case ok && value == 0:
		r.fault(at, "it must be above 0; leave it blank for none")
	case role == roleVehicles && value != math.Trunc(value):
		r.fault(at, "%s is not a whole number", text.Number(value))
	case role == roleMaxLength && kmPer[unit] > 0:
		r.limitUnit = unit
	}
	return value
}

// setting finds a setting in a column, on the depot's row or alike on every row that has it, or
// else beside its name above the header.
func (r *reader) setting(role role) (found grid.Cell, at place) {
	for _, s := range r.stops {
		switch cell := r.cell(s, role); {
		case cell.Text == "" || s.shifted || isBlank(cell) && role != roleTitle:
		case found.Text == "":
			found, at = cell, r.at(s, role)
		case cell.Text != found.Text:
			r.fault(r.at(s, role), "it differs from row %d, and all vehicles are alike; give it once, or mark the column as not used (%s%s=ignore)",
				at.row, keyColumn, grid.Letter(cell.Column))
			return found, at
		}
	}
	if found.Text != "" {
		return found, at
	}
	for _, row := range r.header.above {
		name, value, _ := strings.Cut(row.Cells[0].Text, ":")
		if found = (grid.Cell{Text: strings.TrimSpace(value), Column: row.Cells[0].Column}); found.Text == "" && len(row.Cells) > 1 {
			found = row.Cells[1]
		}
		if matchHeader(name).role == role && found.Text != "" && (role == roleTitle || role == roleMetric || found.Text[0] <= '9') {
			r.note("Row %d gives the %s: %s.", row.Number, strings.ReplaceAll(string(role), "_", " "), text.Short(display(found)))
			return found, place{sheet: r.sheet.Name, row: row.Number, column: found.Column + 1, header: name}
		}
	}
	return grid.Cell{}, place{}
}

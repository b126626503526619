package export

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"milkrun/internal/roadtable"
	"milkrun/solver/format/internal/grid"
	"milkrun/solver/vrp"
)

// CSV writes a row for each visit, depots and breaks too, and then for each stop that is left out.
func CSV(w io.Writer, in *vrp.Instance, result vrp.Result, work Workday) error {
	r := newReport(in, result)
	c := r.visitColumns(work)
	rows := c.table(append(slices.Concat(each(r.days, (*day).lines)...), r.leftOutLines()...))
	if in.Roads && len(rows) > 1 { // in a column, since a line of its own would be read as a visit
		for i := range rows {
			rows[i] = append(rows[i], nil)
		}
		last := len(rows[0]) - 1
		rows[0][last], rows[1][last] = grid.Heading("Source of distances"), roadtable.Credit
	}
	return grid.WriteCSV(w, isASCII(rows), grid.Table{Rows: slices.Values(rows)})
}

func isASCII(rows [][]any) bool {
	wide := func(cell any) bool {
		words, _ := cell.(string)
		heading, _ := cell.(grid.Heading)
		return strings.ContainsFunc(words+string(heading), func(c rune) bool { return c > unicode.MaxASCII })
	}
	return !slices.ContainsFunc(rows, func(row []any) bool { return slices.ContainsFunc(row, wide) })
}

// XLSX writes a summary, a sheet for each route, and one for the stops that are left out.
func XLSX(w io.Writer, in *vrp.Instance, result vrp.Result, work Workday) error {
	r := newReport(in, result)
	tables := []grid.Table{{Name: "Summary", Rows: slices.Values(r.summary())}}
	visits := r.visitColumns(work)
	if len(in.Fleet) == 0 && !r.isForDrivers(work) {
		visits = visits[1:] // the sheet's name says which route it is
	}
	for _, d := range r.days {
		tables = append(tables, grid.Table{Name: fmt.Sprint("Route ", d.number), Rows: slices.Values(visits.table(d.lines()))})
	}
	if len(r.Unserved) > 0 {
		tables = append(tables, grid.Table{Name: "Left out", Rows: slices.Values(r.leftOutTable())})
	}
	return grid.WriteXLSX(w, tables...)
}

func (r *report) summary() [][]any {
	rows := [][]any{{grid.Heading(cmp.Or(r.in.Name, "Plan"))}, {r.headline()}, {}, {"Status", string(r.Status)}}
	add := func(cells ...any) { rows = append(rows, cells) }
	unit, costUnit := r.distanceUnit(" (%s)"), ""
	if !r.priced {
		costUnit = unit
	} else if r.Cost != nil {
		add("Total cost", rounded(r.totalCost()))
	}
	if r.Cost != nil {
		add("Total length"+unit, rounded(r.totalLength()))
	}
	if bound, known := r.bound(); known {
		add("Lower bound"+costUnit, rounded(bound))
	}
	add("Stops", r.in.Stops())
	if len(r.Unserved) > 0 {
		add("Left out", len(r.Unserved))
	}
	for kind := 0; kind < r.in.Kinds() && len(r.in.Fleet) == 0; kind++ {
		add(withKind(r.in, "Capacity", kind), r.in.Capacities()[kind])
	}
	add("Measured by", r.distanceKind())
	if r.in.Roads {
		rows[len(rows)-1] = append(rows[len(rows)-1], roadtable.Credit)
	}
	add()
	if len(r.days) > 0 {
		rows = append(rows, r.routeTable()...)
	}
	for _, reason := range r.Reasons {
		add(reason.Message)
	}
	for _, fix := range r.Fixes {
		add(fix.Message)
	}
	return rows
}

func (r *report) routeTable() [][]any {
	var c columns[*day]
	in, rules, minutes := r.in, r.in.Features(), r.timeUnit(" (%s)")
	c.add("Route", func(d *day) any { return fmt.Sprint("Route ", d.number) })
	c.addIf(len(in.Fleet) > 0, "Vehicle", func(d *day) any { return d.vehicle.Name })
	c.addIf(r.hasDrivers(), "Driver", func(d *day) any { return d.Driver })
	c.add("Stops", func(d *day) any { return len(d.Stops) })
	c.add("Length"+r.distanceUnit(" (%s)"), func(d *day) any { return rounded(d.Length) })
	c.add("Duration"+minutes, func(d *day) any { return rounded(d.Duration) })
	c.addAmounts(in, "Delivered", func(d *day) *vrp.Amounts { return &d.delivered })
	c.addAmounts(in, "Picked up", func(d *day) *vrp.Amounts { return &d.pickedUp })
	c.addAmounts(in, "Peak load", func(d *day) *vrp.Amounts { return &d.peak })
	if len(in.Fleet) > 0 {
		c.addAmounts(in, "Capacity", func(d *day) *vrp.Amounts { return &d.vehicle.Capacity })
	}
	c.addIf(r.priced, "Cost", func(d *day) any { return rounded(d.Cost) })
	c.addIf(r.waits(), "Waiting"+minutes, func(d *day) any { return rounded(d.waiting) })
	c.addIf(rules.Has(vrp.SeveralTrips), "Trips", func(d *day) any { return len(d.Reloads) + 1 })
	c.addIf(rules.Has(vrp.Breaks), r.timeTitle("Break"), func(d *day) any {
		if d.BreakAfter == 0 {
			return nil
		}
		return r.timeCell(d.BreakTime)
	})
	if rules.Has(vrp.SeveralDepots | vrp.OpenRoutes) {
		c.add("From", func(d *day) any { return in.NodeName(d.visits[0].Node) })
		c.add("To", func(d *day) any { return in.NodeName(d.visits[len(d.visits)-1].Node) })
	}
	if in.ClockTimes && (r.hasDrivers() || len(r.labels()) > 0) {
		c.add("Out", func(d *day) any { return r.timeCell(d.visits[0].Start) })
		c.add("Back", func(d *day) any { return r.timeCell(d.visits[len(d.visits)-1].End) })
	}
	return c.table(r.days)
}

func (r *report) leftOutTable() [][]any {
	var c columns[line]
	c.add("Stop", r.stopNumber)
	c.add("Name", func(l line) any { return r.in.NodeName(l.Node) })
	c.add("Why", func(l line) any { return r.whyLeftOut(l.Node) })
	c.addIf(r.misfits < len(r.Unserved), "Skip cost", func(l line) any {
		if r.isMisfit(l.Node) {
			return nil
		}
		return r.in.Nodes[l.Node].SkipCost
	})
	c.addAmounts(r.in, "Delivery", func(l line) *vrp.Amounts { return &l.delivery })
	c.addAmounts(r.in, "Pickup", func(l line) *vrp.Amounts { return &l.pickup })
	r.addPlace(&c)
	r.addTexts(&c)
	return c.table(r.leftOutLines())
}

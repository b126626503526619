package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"time"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/preview"
	"milkrun/solver/format/internal/text"
)

// How many cells of a column, and rows of each kind, a preview shows.
const (
	samplesShown    = 3
	faultyRowsShown = 100
	cleanRowsShown  = 20
)

// show fills in the preview's columns, points and rows.
func (r *reader) show() {
	l := r.orders
	if l == nil {
		return
	}
	for _, other := range r.lists()[1:] {
		other.offerColumns()
	}
	for _, c := range l.columns {
		shown := preview.Column{
			Letter: grid.Letter(c.Index), Header: text.Short(c.Title), Role: string(c.Answer()), Key: l.key(c),
			HeaderKey: l.headerKey(c), Chosen: c.Chosen, Unsure: c.Doubt != "" && len(c.Samples) > 0,
		}
		for _, cell := range c.Samples[:min(len(c.Samples), samplesShown)] {
			shown.Samples = append(shown.Samples, text.Short(display(cell)))
		}
		r.Columns = append(r.Columns, shown)
	}
	r.showPoints()
	if r.opts.Rows && len(l.columns) > 0 {
		r.showRows()
	}
}

func (r *reader) showPoints() {
	add := func(e *entry, name string, depot bool) {
		point := preview.Point{Name: cmp.Or(e.Name, name), X: e.X, Y: e.Y, Depot: depot, Faulty: r.faulty[rowOf{e.list.sheet.Name, e.row.Number}]}
		if e.list == r.orders {
			point.Row = e.row.Number
		}
		if e.placed {
			r.Points = append(r.Points, point)
		}
	}
	if len(r.depots) > 0 {
		add(r.depots[0], r.depotName(0), true)
	}
	for i, e := range r.stops {
		add(e, fmt.Sprint("Stop ", i+1), false)
	}
	for k := 1; k < len(r.depots); k++ {
		add(r.depots[k], r.depotName(k), true)
	}
	r.MarkFar()
}

// showRows lists the rows at fault, those that are far off, corrected or left out, and some others.
func (r *reader) showRows() {
	l := r.orders
	faults, wanted := map[int][]preview.Fault{}, map[int]bool{}
	for _, fault := range r.Faults {
		if fault.Sheet == l.sheet.Name && fault.Row > l.header.row.Number {
			faults[fault.Row] = append(faults[fault.Row], fault)
		}
	}
	for _, point := range r.Points {
		wanted[point.Row] = point.Far
	}
	isEntry := map[int]bool{}
	for _, e := range l.entries {
		isEntry[e.row.Number] = true
	}
	first, _ := strconv.Atoi(r.choices[keyShowFrom])
	corrections := l.corrections()
	var faulty, others []preview.Row
	clean := 0
	for _, row := range l.rows {
		touched := wanted[row.Number] || l.leavesOut(row.Number) || corrections.cells[row.Number] != nil
		switch listed := row.Number >= first && (isEntry[row.Number] || len(isEntry) == 0); {
		case faults[row.Number] != nil:
			if len(faulty) < faultyRowsShown {
				faulty = append(faulty, l.showRow(row, faults[row.Number], corrections))
			}
		case listed && clean == cleanRowsShown && r.NextRow == 0 && !touched:
			r.NextRow = row.Number
		case listed && clean < cleanRowsShown, touched && len(others) < faultyRowsShown:
			others = append(others, l.showRow(row, nil, corrections))
			if listed && clean < cleanRowsShown {
				clean++
			}
		}
	}
	r.Rows = slices.Concat(faulty, others)
}

func (l *list) showRow(row grid.Row, faults []preview.Fault, corrected corrections) preview.Row {
	shown := preview.Row{Number: row.Number, Faults: faults, Corrected: corrected.letters(row.Number), LeftOut: l.leavesOut(row.Number)}
	for _, c := range l.columns {
		shown.Cells = append(shown.Cells, text.OneLine(display(row.At(c.Index))))
	}
	return shown
}

// display writes a cell much as its spreadsheet shows it.
func display(cell grid.Cell) string {
	const lastDate = 2958465 // the last day of the year 9999
	if cell.Kind == grid.Text {
		return cell.Text
	}
	value, ok := text.ParseNumber(cell.Text)
	switch {
	case !ok:
		return cell.Text
	case cell.Kind == grid.Number || value < 0 || value > lastDate:
		tidied, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', 15, 64), 64)
		return text.Number(tidied)
	case value < parse.FirstDate:
		return text.Clock(parse.FromDays(value))
	}
	date := time.Date(1899, time.December, 30+int(value), 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
	if minutes := parse.FromDays(value - float64(int(value))); minutes > 0 {
		return date + " " + text.Clock(minutes)
	}
	return date
}

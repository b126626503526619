package sheet

import (
	"strconv"
	"time"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/preview"
	"milkrun/solver/format/internal/text"
)

// How many rows of each kind a preview shows.
const (
	faultyRowsShown = 100
	cleanRowsShown  = 20
)

// show fills in the preview's columns, points and rows.
func (r *reader) show() {
	for _, c := range r.columns {
		shown := preview.Column{Letter: grid.Letter(c.index), Header: text.Short(c.title), Role: string(c.role)}
		shown.Key = keyColumn + shown.Letter
		for _, cell := range c.samples {
			shown.Samples = append(shown.Samples, text.Short(display(cell)))
		}
		r.Columns = append(r.Columns, shown)
	}
	for i, s := range r.stops {
		if s.placed {
			r.Points = append(r.Points, preview.Point{
				Name: r.in.NodeName(i), Row: s.row.Number, X: s.X, Y: s.Y, Depot: i == 0, Faulty: r.faulty[rowOf{r.sheet.Name, s.row.Number}],
			})
		}
	}
	r.MarkFar()
	if r.opts.Rows && len(r.columns) > 0 {
		r.showRows()
	}
}

// showRows reads the sheet again, since only the cells with a role were kept.
func (r *reader) showRows() {
	faults, isStop := map[int][]preview.Fault{}, map[int]bool{}
	for _, fault := range r.Faults {
		if fault.Sheet == r.sheet.Name && fault.Row > r.header.row.Number && len(faults) < faultyRowsShown {
			faults[fault.Row] = append(faults[fault.Row], fault)
		}
	}
	for _, s := range r.stops {
		isStop[s.row.Number] = true
	}
	var clean []preview.Row
	for row, err := range r.sheet.From(r.header.row.Number + 1).Rows {
		if err != nil || len(r.Rows) == len(faults) && len(clean) == cleanRowsShown {
			break
		}
		switch {
		case faults[row.Number] != nil:
			r.Rows = append(r.Rows, r.showRow(row, faults[row.Number]))
		case len(clean) < cleanRowsShown && (isStop[row.Number] || len(isStop) == 0) && !r.faulty[rowOf{r.sheet.Name, row.Number}]:
			clean = append(clean, r.showRow(row, nil))
		}
	}
	r.Rows = append(r.Rows, clean...)
}

func (r *reader) showRow(row grid.Row, faults []preview.Fault) preview.Row {
	shown := preview.Row{Number: row.Number, Faults: faults}
	for _, c := range r.columns {
		shown.Cells = append(shown.Cells, text.Short(display(row.At(c.index))))
	}
	return shown
}

// display writes a cell much as its spreadsheet shows it.
func display(cell grid.Cell) string {
	const lastDate = 2958465 // the last day of the year 9999
	value, ok := text.ParseNumber(cell.Text)
	switch {
	case !ok || cell.Kind == grid.Text:
		return cell.Text
	case cell.Kind == grid.Number || value < 0 || value > lastDate:
		tidied, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', 15, 64), 64)
		return text.Number(tidied)
	case value < firstDate:
		return text.Clock(fromDays(value))
	}
	day := time.Date(1899, time.December, 30+int(value), 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
	if minutes := fromDays(value - float64(int(value))); minutes > 0 {
		return day + " " + text.Clock(minutes)
	}
	return day
}

package sheet

import (
	"cmp"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/preview"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/format/internal/vocab"
)

// open returns the sheets of a file, or nil after a fault. A CSV file's sheet takes the name given.
func (r *report) open(data []byte, name string) []grid.Sheet {
	if grid.IsZip(data) {
		sheets, err := grid.Workbook(data)
		if err != nil {
			r.fault(place{sheet: name}, "%v", err)
		}
		return sheets
	}
	source, err := text.DecodeAs(data, r.choices[keyEncoding])
	if err != nil {
		r.fault(place{sheet: name}, "%v", err)
		return nil
	}
	return r.openText(source, name)
}

func (r *report) openText(source text.Decoded, name string) []grid.Sheet {
	for _, note := range source.Notes {
		r.note("%s", note)
	}
	if source.CodePage != "" {
		choice := preview.Choice{Key: keyEncoding, Label: "Encoding", Value: source.CodePage}
		listed := false
		for _, page := range text.CodePages {
			choice.Options = append(choice.Options, preview.Option{Value: page.Name, Label: page.Label})
			listed = listed || page.Name == source.CodePage
		}
		if !listed {
			choice.Options = append(choice.Options, preview.Option{Value: source.CodePage, Label: source.CodePage})
		}
		r.offer(choice)
	}
	whole := grid.CSV(source.Text, headerScore)
	if whole.Name = name; name == secondFile {
		return []grid.Sheet{whole}
	}
	return sections(whole)
}

// sections parts a CSV file into the lists that stand below one another, each under a row with only
// its title, such as "Vehicles". A distance table is the last of them.
func sections(whole grid.Sheet) (sheets []grid.Sheet) {
	const most = 8
	current, filled := whole, 0
	var title grid.Row
	for row, err := range whole.Rows {
		if err != nil || len(sheets) == most || filled > maxRows || filled > 2 && opensSquare(row) {
			break // the reading of the rows reports any error
		}
		if title.Number > 0 && len(row.Cells) > 1 && !hasNumber(row) {
			if filled > 1 {
				sheets = append(sheets, current.Before(title.Number))
			}
			current, filled = whole.From(row.Number), 0
			current.Name = cmp.Or(title.Cells[0].Text, whole.Name)
		}
		filled++
		title = grid.Row{}
		if len(row.Cells) == 1 && isTitle(row.Cells[0].Text, current.Name != whole.Name) {
			title = grid.Row{Number: row.Number, Cells: []grid.Cell{row.Cells[0]}}
		}
	}
	return append(sheets, current)
}

func isTitle(cell string, belowAnother bool) bool {
	word := vocab.Of(cell)
	return word.Has("vehicles", "depots", "warehouse", "shipments") || belowAnother && word.Has("party", "order", "delivery")
}

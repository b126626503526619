package sheet

import (
	"slices"
	"strings"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/vrp"
)

// text returns a cell as a line of text. Only a name's formula must have its value.
func (e *entry) text(c *columns.Column) string {
	cell := e.in(c)
	if parse.IsNull(cell) && !c.Is(columns.Name) {
		return ""
	}
	if cell.Kind != grid.Uncalculated {
		return cleanName(display(cell))
	}
	if c == e.list.nameColumn() {
		e.list.fault(e.under(c), "%s", parse.NotANumber(cell))
	}
	return ""
}

// readTexts keeps what the driver needs to know.
func (l *list) readTexts() {
	streets := l.columns.With(columns.Address, columns.Street, columns.House)
	towns := l.columns.With(columns.Postcode, columns.Town)
	phones, notes, kept := l.columns.With(columns.Phone), l.columns.With(columns.Notes), l.columns.With(columns.Keep)
	for _, e := range l.entries {
		e.Address = joined(", ", e.street(streets), e.join(" ", towns), e.text(l.holders[columns.Country]))
		e.Phone, e.Notes, e.Order = e.join(" / ", phones), e.join("; ", notes), e.text(l.holders[columns.Order])
		var details []vrp.Detail
		for _, c := range kept {
			if text := e.text(c); text != "" {
				details = append(details, vrp.Detail{Label: c.Label(), Text: text})
			}
		}
		if details != nil {
			e.Details = &details
		}
	}
}

// street keeps a number and its street in the order of their columns, since countries differ.
func (e *entry) street(parts columns.Set) (line string) {
	separator := ", "
	for _, c := range parts {
		if c.Is(columns.House) {
			separator = " "
		}
		if part := e.text(c); part != "" {
			line, separator = joined(separator, line, part), ", "
			if c.Is(columns.House) && line == part {
				separator = " "
			}
		}
	}
	return line
}

func (e *entry) join(separator string, set columns.Set) (line string) {
	for _, c := range set {
		line = joined(separator, line, e.text(c))
	}
	return line
}

func joined(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), separator)
}

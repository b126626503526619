package sheet

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/preview"
	"milkrun/solver/format/internal/vocab"
)

// judgeColumns gives each column a role, by its header and a sample of its cells.
func (l *list) judgeColumns() {
	const sampled = 200
	cells := map[int][]grid.Cell{}
	admits := func(column int) bool {
		_, known := cells[column]
		return known || len(cells) < maxColumns && (l.header.row.Width == 0 || column < l.header.row.Width)
	}
	for _, cell := range l.header.row.Cells {
		if admits(cell.Column) {
			cells[cell.Column] = nil
		}
	}
	for i, row := range l.rows {
		if isRule(row) || l.leavesOut(row.Number) || isTotalLabel(row.Cells[0].Text) && i > 1 {
			continue
		}
		for _, cell := range row.Cells {
			// The first cells, and then some from all the way down.
			if admits(cell.Column) && !parse.IsBlank(cell) && (len(cells[cell.Column]) < sampled/2 || i%(1+2*len(l.rows)/sampled) == 0) {
				cells[cell.Column] = append(cells[cell.Column], cell)
			}
		}
	}
	var sources []columns.Source
	var titles []string
	for _, index := range slices.Sorted(maps.Keys(cells)) {
		c := &columns.Column{Index: index, Title: cleanName(l.header.title(index, l.schema)), Samples: cells[index]}
		sources = append(sources, columns.Source{Column: c, Unit: strings.Trim(l.units.At(index).Text, "()[]-=_")})
		l.columns, titles = append(l.columns, c), append(titles, c.Title)
	}
	for i, c := range l.columns {
		sources[i].Chosen = cmp.Or(l.choices[l.key(c)], l.choices[l.headerKey(c)])
	}
	l.spoken = vocab.Spoken(titles)
	l.columns = l.schema.Judge(sources, l.spoken)
	l.findHolders()
}

func (l *list) findHolders() {
	l.holders = map[columns.Role]*columns.Column{}
	for _, c := range slices.Backward(l.columns) {
		l.holders[c.Role] = c
	}
	delete(l.holders, columns.Ignore)
}

// key returns the key of the choice that gives a column its role.
func (l *list) key(c *columns.Column) string {
	return listKeys[l.schema] + keyColumn + grid.Letter(c.Index)
}

// headerKey is a key that holds wherever the column stands. It is empty unless the header is its own.
func (l *list) headerKey(c *columns.Column) string {
	own := slug(c.Title)
	alike := func(other *columns.Column) bool { return other != c && slug(other.Title) == own }
	if own == "" || l.schema != columns.Stops || slices.ContainsFunc(l.columns, alike) {
		return ""
	}
	return keyHeader + own
}

// reportColumns asks about the columns in doubt, and names those that are not used.
func (l *list) reportColumns() {
	var unused sample
	for _, c := range l.columns {
		switch {
		case len(c.Samples) == 0:
		case c.Doubt != "":
			l.askAbout(c)
		case c.Warning != "" && !c.Is(columns.Ignore):
			l.warn("Check column %s: %s.", l.about(c), c.Warning)
		case c.Warning != "":
			l.warn("Column %s is not used: %s.", l.about(c), c.Warning)
		case c.SeveralDays() && l.schema == columns.Stops:
			l.warn("Column %s has more than one day, and all its rows are planned together.", c)
		case c.Is(columns.Ignore) && (l.schema != columns.Fleet || !c.Flags() || c.Chosen):
			unused.add(l.about(c))
		}
	}
	if unused.count > 0 {
		l.note("Not used: column %s.", unused)
	}
	if l.schema == columns.Stops {
		l.noteUnmatchedHeaders()
	}
	for _, pair := range [][2]columns.Role{{columns.Lat, columns.Lon}, {columns.Lon, columns.Lat}, {columns.X, columns.Y}, {columns.Y, columns.X}} {
		if l.has(pair[0]) && !l.has(pair[1]) {
			l.fault(l.placeIn(l.header.row.Number, l.holders[pair[0]]), "there is no %s column to go with it", pair[1])
		}
	}
}

func (l *list) askAbout(c *columns.Column) {
	at, guess := l.placeIn(l.header.row.Number, c), l.schema.Label(c.Answer())
	l.ask(at, l.key(c), "%s; the best guess is %q, so confirm that or choose what it means", c.Doubt, guess)
	l.guessed[place{sheet: at.sheet, column: at.column}] = true
}

// offerColumns lists the questions about a list that the preview has no table for.
func (l *list) offerColumns() {
	for _, c := range l.columns {
		choice := preview.Choice{Key: l.key(c), Label: "Column " + l.about(c), Options: l.schema.Options()}
		switch {
		case c.Chosen:
			choice.Value = string(c.Answer())
		case c.Doubt != "" && len(c.Samples) > 0:
			choice.Guess = string(c.Answer())
		default:
			continue
		}
		l.offer(choice)
	}
}

func (l *list) noteUnmatchedHeaders() {
	var unmatched sample
	for _, key := range slices.Sorted(maps.Keys(l.choices)) {
		header, byHeader := strings.CutPrefix(key, keyHeader)
		if byHeader && !slices.ContainsFunc(l.columns, func(c *columns.Column) bool { return l.headerKey(c) == key }) {
			unmatched.add(`"` + strings.ReplaceAll(header, "_", " ") + `"`)
		}
	}
	if unmatched.count > 0 {
		l.note("A meaning was chosen for %s, and no one column has that header.", unmatched)
	}
}

func (l *list) checkAmountColumns() {
	switch {
	case l.has(columns.Load), l.has(columns.Delivery) && l.has(columns.Pickup), l.has(columns.OrderType) && l.has(columns.AmountRoles...):
	case l.has(columns.Delivery):
		l.note("There is no pick-up column, so nothing is picked up.")
	case l.has(columns.Pickup):
		l.note("There is no delivery column, so nothing is delivered.")
	default:
		l.warn("There is no delivery or pick-up column, so every amount is 0.")
	}
	var read sample
	for _, c := range l.columns {
		if c.Inferred() && c.Doubt == "" && len(c.Samples) > 0 {
			read.add(c.String() + " as " + l.schema.Label(c.Answer()))
		}
	}
	if read.count > 0 {
		l.note("Read by its values and neighbours: column %s.", read)
	}
}

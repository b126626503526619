package sheet

import (
	"math"
	"slices"
	"strings"
	"sync"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/vocab"
)

// sums holds the running totals of the rows kept so far, for each column that a total adds up.
type sums map[*columns.Column][]float64

// skipTotals removes totals, subtotals and remarks. A row with a place of its own stays, so a filling
// station named Total is still a stop.
func (l *list) skipTotals() {
	var totals, headings, remarks sample
	running, kept := sums{}, l.entries[:0]
	for _, c := range l.columns.With(slices.Concat(columns.AmountRoles, []columns.Role{columns.Lat, columns.X, columns.Count})...) {
		running[c] = []float64{0}
	}
	lastKept, direction, enclosed := l.header.row.Number, columns.Role(""), false
	for i, e := range l.entries {
		switch e.heading = direction; {
		case e.shifted:
			kept = append(kept, e)
		case e.isTotal(running, kept, i == len(l.entries)-1):
			totals.add(e)
		case e.isRemark() && l.schema == columns.Stops && directionOfTitle(e.ownCells()[0].Text) != "":
			direction = directionOfTitle(e.ownCells()[0].Text)
			headings.add(e)
		case e.isRemark() && e.isHeading():
			// Headings such as "Route 2" that came first enclose those of a direction, and end them.
			if enclosed = enclosed || direction == ""; enclosed {
				direction = ""
			}
			headings.add(e)
		case e.row.Number > lastKept+1 && e.isRemark():
			remarks.add(e)
		default:
			kept, lastKept = append(kept, e), e.row.Number
			for c, upTo := range running {
				running[c] = append(upTo, upTo[len(upTo)-1]+e.figure(c))
			}
		}
	}
	l.entries = kept
	if totals.count > 0 {
		l.note("Skipped as totals: %s.", totals)
	}
	if headings.count > 0 {
		l.note("Skipped as headings or footers: %s.", headings)
	}
	if remarks.count > 0 {
		l.warn("Skipped, with no place and no amount: %s.", remarks)
	}
}

func (e *entry) figure(c *columns.Column) float64 {
	figure, _ := parse.SplitUnit(e.in(c))
	return parse.ReadNumber(figure).Likely()
}

// addUp reports whether a row's figure under some role is the sum of all the rows above, or of the
// last two or more.
func (s sums) addUp(e *entry, roles ...columns.Role) bool {
	const longestGroup = 1000
	for c, upTo := range s {
		figure, last := e.figure(c), len(upTo)-1
		if figure == 0 || last < 2 || !c.Is(roles...) {
			continue
		}
		matches := func(before float64) bool { return math.Abs(upTo[last]-before-figure) <= 1e-3*math.Abs(figure) }
		if matches(0) || slices.ContainsFunc(upTo[max(last-longestGroup, 0):last-1], matches) {
			return true
		}
	}
	return false
}

func (e *entry) isTotal(running sums, above []*entry, last bool) bool {
	l := e.list
	sited := e.hasPlace() || e.fills(columns.AddressRoles...) && !isTotalLabel(e.cell(columns.Address).Text)
	addsUp := func() bool { return running.addUp(e, columns.AmountRoles...) }
	if sited && len(above) > 0 && e.totalsGroupOf(above[len(above)-1]) && addsUp() {
		return true
	}
	if sited && !mayBeTotal(e) || vocab.Of(e.cell(columns.Depot).Text).Has("party", "depot") {
		return false
	}
	named := isTotalLabel(e.label) || slices.ContainsFunc(e.row.Cells, func(cell grid.Cell) bool {
		return (!sited || cell.Column == e.row.Cells[0].Column || l.isPlace(cell.Column)) && isTotalLabel(cell.Text)
	})
	hasSites := l.has(columns.PlaceRoles...) || l.has(columns.Address, columns.Street)
	switch {
	case named && sited:
		labelled := slices.ContainsFunc(columns.PlaceRoles, func(role columns.Role) bool { return isTotalLabel(e.cell(role).Text) })
		nowhere := e.cell(columns.Lat).Text == "0" && e.cell(columns.Lon).Text == "0"
		return labelled || addsUp() && (nowhere || running.addUp(e, columns.Lat, columns.X) || !l.has(columns.PlaceRoles...))
	case named:
		return hasSites || addsUp() || last
	case sited:
		return false
	case e.Name == "" && hasSites && addsUp():
		return true
	}
	group, isSubtotal := subtotalOf(e.label)
	if !isSubtotal || len(above) == 0 {
		return false
	}
	namesGroup := slices.ContainsFunc(above[len(above)-1].row.Cells, func(cell grid.Cell) bool { return vocab.Fold(cell.Text) == group })
	repeatsLast := slices.ContainsFunc(l.columns.With(columns.AmountRoles...), func(c *columns.Column) bool {
		return e.figure(c) != 0 && e.figure(c) == above[len(above)-1].figure(c)
	})
	return namesGroup || addsUp() || hasSites && repeatsLast
}

// totalsGroupOf reports whether a row is named as "Alder subtotal" is below "Alder".
func (e *entry) totalsGroupOf(above *entry) bool {
	rest := strings.Replace(e.Name, above.Name, "", 1)
	return above.Name != "" && rest != e.Name && vocab.Of(rest).Has("total")
}

// mayBeTotal spares the rows of a long list a closer look.
func mayBeTotal(e *entry) bool {
	return isTotalLabel(e.label) || e.row.Cells[0].Text != e.label && isTotalLabel(e.row.Cells[0].Text) ||
		slices.ContainsFunc(columns.PlaceRoles, func(role columns.Role) bool { return isTotalLabel(e.cell(role).Text) })
}

func (l *list) isPlace(column int) bool {
	return slices.ContainsFunc(l.columns, func(c *columns.Column) bool { return c.Index == column && c.Is(columns.PlaceRoles...) })
}

// totalOpenings holds the first letter, and the first two, of each word for a total. They rule out most
// names of a long list at little cost.
var totalOpenings = sync.OnceValue(func() map[string]bool {
	openings := map[string]bool{"": true}
	for _, word := range vocab.Words("total") {
		openings[word[:1]], openings[word[:2]] = true, true
	}
	return openings
})

// isTotalLabel accepts "Total:" and "Total (7 stops)", but not "Total Garage".
func isTotalLabel(label string) bool {
	if len(label) < len("sum") || label[0] <= '9' || !totalOpenings()[vocab.Fold(label[:2])] {
		return false
	}
	first := strings.FieldsFunc(label, func(r rune) bool { return r < 'A' })
	if len(first) == 0 || !vocab.Of(first[0]).Has("total") && !vocab.Of(label).Has("total") {
		return false
	}
	return !slices.ContainsFunc(bare(label), func(term vocab.Term) bool {
		return term.Word[0] > '9' && !term.Has("total", "filler", "party", "order", "delivery", "amount", "weight", "route", "date")
	})
}

// subtotalOf returns the folded name of the group in "Alder Total" or "Summe Alder".
func subtotalOf(label string) (group string, ok bool) {
	words := strings.Fields(label)
	if len(words) < 2 {
		return "", false
	}
	if vocab.Of(words[0]).Has("total") {
		return vocab.Fold(strings.Join(words[1:], "")), true
	}
	return vocab.Fold(strings.Join(words[:len(words)-1], "")), vocab.Of(words[len(words)-1]).Has("total")
}

// isRemark reports whether a row is a lone line of text, such as a heading or a footnote. Right
// below a stop, it is more likely a stop that was not filled in.
func (e *entry) isRemark() bool {
	if e.Name != "" && e.ownsPlace() {
		return false
	}
	l, cells := e.list, e.ownCells()
	hasSites := l.has(columns.PlaceRoles...) || l.has(columns.Address, columns.Street) || l.schema == columns.Fleet
	if len(cells) != 1 || !hasSites || isDepotName(e.Name) || e.fills(columns.AddressRoles...) {
		return false
	}
	return e.Name != "" || cells[0].Column == l.columns[0].Index && !strings.ContainsAny(cells[0].Text[:1], "-0123456789")
}

// isHeading reports whether a remark is one such as "Route 2", "Morning:" or "Page 1 of 3".
func (e *entry) isHeading() bool {
	line := e.ownCells()[0].Text
	terms := vocab.Terms(line)
	if len(terms) == 0 || strings.HasSuffix(line, ":") {
		return len(terms) > 0
	}
	named := slices.ContainsFunc(terms[1:], func(term vocab.Term) bool { return term.Concepts == nil && term.Word[0] > '9' && len(term.Word) > 1 })
	return terms[0].Has("route", "vehicle", "driver", "date", "morning", "afternoon", "page") && (!named || strings.Contains(line, ":"))
}

package sheet

import (
	"cmp"
	"maps"
	"slices"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/format/internal/vocab"
)

// directions says of each row whether it is a delivery or a pick-up.
type directions struct {
	column *columns.Column
	words  map[string]columns.Role // what each of its cells says
	typed  bool                    // some row has a direction
	mixed  bool                    // not all of those are deliveries, so a row without one is in doubt
}

func (l *list) findDirections() (d directions) {
	for _, c := range []*columns.Column{l.holders[columns.OrderType], l.holders[columns.Depot]} {
		if c == nil {
			continue
		}
		if found := l.directionsIn(c); found.typed || d.column == nil {
			if d = found; d.typed {
				return d
			}
		}
	}
	if flag := cmp.Or(l.holders[columns.IsDelivery], l.holders[columns.IsPickup]); flag != nil {
		return directions{column: flag, typed: true, mixed: true}
	}
	return d
}

func (l *list) directionsIn(c *columns.Column) directions {
	d := directions{column: c, words: map[string]columns.Role{}}
	amounts := l.columns.With(columns.AmountRoles...)
	var words []string
	for _, e := range l.entries {
		word := e.in(c).Text
		// The D of a row without amounts may stand for the depot, beside C for customer.
		idle := len(word) == 1 && !slices.ContainsFunc(amounts, func(amount *columns.Column) bool { return e.figure(amount) != 0 })
		if _, seen := d.words[word]; !seen && !idle {
			d.words[word], words = columns.Direction(word), append(words, word)
		}
	}
	maps.Copy(d.words, c.Letters(words))
	d.addSides()
	for _, direction := range d.words {
		d.typed = d.typed || direction != ""
		d.mixed = d.mixed || direction != "" && (direction != columns.Delivery || c.Is(columns.OrderType) && l.has(columns.Load))
	}
	return d
}

// addSides reads words that only lean one way, as seen from the depot, if both ways occur.
func (d directions) addSides() {
	sides, found := map[string]columns.Role{}, map[columns.Role]bool{}
	for word, direction := range d.words {
		if direction == "" {
			direction = columns.Leaning(word)
		}
		sides[word], found[direction] = direction, true
	}
	if found[columns.Delivery] && found[columns.Pickup] {
		maps.Copy(d.words, sides)
	}
}

// isUnknown reports whether a row has a word where a direction is expected, and the word is none.
func (d directions) isUnknown(e *entry) bool {
	cell := e.in(d.column)
	if parse.IsBlank(cell) {
		return false
	}
	return d.column.Is(columns.OrderType) && d.column.Certainty == columns.Sure || d.typed && !vocab.Of(cell.Text).Has("party", "depot")
}

// directionOfTitle returns Delivery or Pickup for a line such as "Collections, 2 March", or nothing.
func directionOfTitle(line string) columns.Role {
	other := func(term vocab.Term) bool {
		ofDate := term.Word[0] <= '9' || vocab.Month(term.Word) > 0
		return !ofDate && !term.Has("delivery", "pickup", "back", "filler", "order", "product", "morning", "afternoon", "oclock")
	}
	delivers, collects := mentions(line, "delivery"), mentions(line, "pickup", "back")
	if delivers == collects || slices.ContainsFunc(vocab.Terms(line), other) {
		return ""
	}
	return map[bool]columns.Role{true: columns.Delivery, false: columns.Pickup}[delivers]
}

// doubtDeliveries asks before it takes plain amounts for deliveries under a title that speaks of pick-ups.
func (l *list) doubtDeliveries() {
	titles := []string{l.title}
	for _, row := range l.header.above {
		if len(row.Cells) == 1 {
			titles = append(titles, row.Cells[0].Text)
		}
	}
	says := func(concept string) int {
		return slices.IndexFunc(titles, func(title string) bool { return mentions(title, concept) })
	}
	at, headed := says("pickup"), slices.ContainsFunc(l.entries, func(e *entry) bool { return e.heading != "" })
	if at < 0 || says("delivery") >= 0 && !headed || l.has(columns.Delivery, columns.Pickup) || l.findDirections().typed {
		return
	}
	if headed { // the title is the first of the headings
		for _, e := range l.entries {
			e.heading = cmp.Or(e.heading, directionOfTitle(titles[len(titles)-1]))
		}
		return
	}
	for _, c := range l.columns.With(columns.Load) {
		if !c.Chosen {
			c.Role, c.Doubt = columns.Pickup, "it does not say which way the amounts go, and the list is headed "+text.Quote(titles[at])
		}
	}
	l.findHolders()
}

// of returns Delivery, Pickup, Both, or nothing.
func (d directions) of(e *entry) columns.Role {
	if d.words != nil || d.column == nil {
		return cmp.Or(d.words[e.in(d.column).Text], e.heading)
	}
	isDelivery, isPickup := e.list.holders[columns.IsDelivery], e.list.holders[columns.IsPickup]
	delivers, collects := e.says(isDelivery), e.says(isPickup)
	switch {
	case delivers && collects:
		return columns.Both
	case delivers, isDelivery == nil && !collects:
		return columns.Delivery
	case collects, isPickup == nil:
		return columns.Pickup
	}
	return ""
}

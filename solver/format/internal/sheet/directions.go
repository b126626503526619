package sheet

import (
	"cmp"
	"maps"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/parse"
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
	// A letter is read in the languages that know all the letters: C is "collect" beside D, and
	// "consegna" beside R.
	fitting := ^vocab.Languages(0)
	for _, e := range l.entries {
		word := e.in(c).Text
		if _, seen := d.words[word]; !seen {
			d.words[word] = columns.Direction(word)
			if known := vocab.LanguagesOf(word, "delivery.letter") | vocab.LanguagesOf(word, "pickup.letter"); known != 0 {
				fitting &= known
			}
		}
	}
	fitting = cmp.Or(fitting&l.spoken, fitting, ^vocab.Languages(0))
	d.addSides()
	for word, direction := range d.words {
		delivers, collects := vocab.LanguagesOf(word, "delivery.letter")&fitting != 0, vocab.LanguagesOf(word, "pickup.letter")&fitting != 0
		english := vocab.Fold(word) == "d" || vocab.Fold(word) == "p"
		if delivers != collects && (english || c.Is(columns.OrderType)) {
			direction = map[bool]columns.Role{true: columns.Delivery, false: columns.Pickup}[delivers]
		}
		d.words[word] = direction
		d.typed = d.typed || direction != ""
		d.mixed = d.mixed || direction != "" && (direction != columns.Delivery || c.Is(columns.OrderType) && l.has(columns.Load))
	}
	return d
}

// addSides reads "out" beside "in", and "full" beside "empty", as seen from the depot.
func (d directions) addSides() {
	sides, found := map[string]columns.Role{}, map[columns.Role]bool{}
	for word, direction := range d.words {
		switch concepts := vocab.Of(word); {
		case direction != "":
		case concepts.Has("out"):
			direction = columns.Delivery
		case concepts.Has("in", "spent"):
			direction = columns.Pickup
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

// of returns Delivery, Pickup, Both, or nothing.
func (d directions) of(e *entry) columns.Role {
	if d.words != nil || d.column == nil {
		return d.words[e.in(d.column).Text]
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

package sheet

import (
	"math"
	"slices"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/format/internal/vocab"
	"milkrun/solver/vrp"
)

// coordinate reads a decimal number or, for a real place, an angle such as 50°51'01"N.
func (e *entry) coordinate(c coordinate, kind vrp.Coordinates, positive, negative string) (value float64, ok bool) {
	l, at := e.list, e.under(c.column)
	if parse.IsBlank(c.Cell) {
		l.fault(at, "it is blank, and a place needs both coordinates")
		return 0, false
	}
	if kind == vrp.Planar {
		return l.numbers.value(c.Cell, at)
	}
	angle, ok := parse.ReadAngle(c.Cell)
	if !ok {
		l.fault(at, "%s", parse.NotANumber(c.Cell))
		return 0, false
	}
	if angle.Side == "" {
		if angle.Degrees > 0 && c.column != nil && c.column.Says(negative) && l.sideOf(c.column, positive, negative) == negative {
			l.note("Column %s counts to the %s, so its degrees were made negative.", l.about(c.column), negative)
			return -angle.Degrees, true
		}
		return angle.Degrees, true
	}
	switch side := l.side(angle.Side, positive, negative, at); {
	case side == "":
		return 0, false
	case side == positive && angle.Degrees < 0:
		l.fault(at, "%s is negative, and yet to the %s", text.Quote(c.Text), side)
		return 0, false
	case side == negative:
		return -math.Abs(angle.Degrees), true
	}
	return angle.Degrees, true
}

// sideOf returns the hemisphere that a header names, or nothing if it names both.
func (l *list) sideOf(c *columns.Column, positive, negative string) string {
	terms := slices.DeleteFunc(vocab.Terms(c.Title), func(term vocab.Term) bool { return !term.Has(positive, negative) })
	switch {
	case !c.Says(positive):
		return negative
	case len(terms) != 1:
		return ""
	}
	if _, known := l.sides[c]; !known {
		l.sides[c] = l.side(terms[0].Word, positive, negative, l.placeIn(l.header.row.Number, c))
	}
	return l.sides[c]
}

// side settles O, which is east in German and Dutch and west in the Romance languages.
func (l *list) side(word, positive, negative string, at place) string {
	as := func(side string) vocab.Languages { return vocab.LanguagesOf(word, side) }
	switch {
	case as(positive)|as(negative) == 0:
		l.fault(at, "with %s it is not an angle to the %s or %s", text.Quote(word), positive, negative)
		return ""
	case as(negative) == 0:
		return positive
	case as(positive) == 0:
		return negative
	}
	assumed := ""
	if east, west := as(positive)&l.spoken != 0, as(negative)&l.spoken != 0; east != west {
		assumed = map[bool]string{true: positive, false: negative}[east]
	}
	side := l.answer(keyLetterO, assumed)
	if side == "" {
		l.ask(at, keyLetterO, "O is east in some languages and west in others; say which")
	} else {
		l.note("O in a longitude was read as %s.", side)
	}
	return side
}

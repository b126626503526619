package sheet

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/format/internal/vocab"
)

// bare returns the terms of a title, without anything in brackets.
func bare(title string) []vocab.Term {
	all := vocab.Terms(title)
	if outside := slices.DeleteFunc(slices.Clone(all), func(term vocab.Term) bool { return term.Bracketed }); len(outside) > 0 {
		return outside
	}
	return all
}

func mentions(title string, concepts ...string) bool {
	return slices.ContainsFunc(vocab.Terms(title), func(term vocab.Term) bool { return term.Has(concepts...) })
}

// unitOf returns the last unit of time or distance that a title names.
func unitOf(title string) string {
	for _, term := range slices.Backward(vocab.Terms(title)) {
		if unit := term.Under("unit"); isLength(unit) || parse.Measures(unit) == parse.Time {
			return unit
		}
	}
	return ""
}

func isLength(unit string) bool { return parse.Measures(unit) == parse.Length }

// slug writes a header for a key: "kegs_out".
func slug(title string) string {
	if len(title) > vocab.Longest {
		return ""
	}
	return strings.Join(strings.FieldsFunc(vocab.Plain(title), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), "_")
}

// cleanName puts a name on one line with single spaces, and its accents in their usual form.
func cleanName(name string) string {
	if name == "" {
		return ""
	}
	return strings.Clone(norm.NFC.String(strings.Join(strings.Fields(text.OneLine(name)), " ")))
}

// nameKey is what two spellings of one name share.
func nameKey(name string) string {
	return strings.ToLower(strings.ReplaceAll(cleanName(name), "’", "'"))
}

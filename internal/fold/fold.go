// Package fold makes text fit for searches that pass over case and accents.
package fold

import (
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// Text drops case and accents, and invisible marks such as those that come with a copied name.
func Text(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Mn, unicode.Bidi_Control) {
			return -1
		}
		return r
	}, norm.NFKD.String(cases.Fold().String(text)))
}

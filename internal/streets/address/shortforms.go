package address

import (
	"slices"
	"strings"
)

// No table has every country's short forms. So one that the table lacks may stand for a word that many
// of the map's own street names have.

func (k *keyTables) findCommonWords() {
	const many, shortest = 5, 4 // streets, and letters
	for text, streets := range k.byWord {
		if len(streets) >= many && len(text) >= shortest {
			k.commonWords = append(k.commonWords, text)
		}
	}
	slices.Sort(k.commonWords)
}

// inFull returns a name as it is, and then with an unknown short form at either end written out.
func (k *keyTables) inFull(name []word) [][]word {
	names := [][]word{name}
	for _, end := range []int{0, len(name) - 1} {
		short := name[end]
		if len(name) == 1 || !short.looksShort() || k.byWord[short.text] != nil {
			continue
		}
		for _, long := range k.commonWords {
			if abbreviates(short.text, long) {
				longer := slices.Clone(name)
				longer[end] = word{text: long, spelled: long, before: short.before, literal: true}
				names = append(names, longer)
			}
		}
	}
	return names
}

// looksShort leaves out the table's short forms, whose meanings are known: Ct is never Crescent.
func (w word) looksShort() bool {
	if w.numeric || w.isLetter() || abbreviations[w.text] != nil {
		return false
	}
	return w.dotted || strings.Trim(w.text[1:], "bcdfghjklmnpqrstvwxz") == ""
}

// abbreviates reports whether a text begins as a word does, and has some more of its letters in order.
func abbreviates(short, long string) bool {
	if len(short) >= len(long) || short[0] != long[0] {
		return false
	}
	for _, letter := range short {
		_, rest, found := strings.Cut(long, string(letter))
		if !found {
			return false
		}
		long = rest
	}
	return true
}

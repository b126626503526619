// Package bidi keeps users' text in right-to-left scripts from reordering the text around it. Left
// alone, "A → B" of two Hebrew names is shown as "B → A", and a figure after one jumps in front of it.
// See Unicode Standard Annex #9, the bidirectional algorithm.
package bidi

import (
	"strings"
	"unicode"

	classes "golang.org/x/text/unicode/bidi"
)

const (
	firstStrongIsolate    = "\u2068"
	popDirectionalIsolate = "\u2069"
)

// Isolate returns text that can stand in a sentence, a list or a row of figures. Text with nothing
// right-to-left in it is returned as it is. Any other is put between two invisible characters that
// make it one neutral unit, so use this for what people read and never for data.
func Isolate(text string) string {
	if !strings.ContainsFunc(text, reorders) {
		return text
	}
	return firstStrongIsolate + strings.Map(confine, text) + popDirectionalIsolate
}

// Join isolates each of some texts, and joins them.
func Join(texts []string, separator string) string { return strings.Join(Each(texts), separator) }

// Each returns a list with each text isolated.
func Each(texts []string) []string {
	isolated := make([]string, len(texts))
	for k, text := range texts {
		isolated[k] = Isolate(text)
	}
	return isolated
}

func reorders(r rune) bool {
	if r <= unicode.MaxLatin1 {
		return false
	}
	class := classOf(r)
	return class == classes.R || class == classes.AL || class == classes.AN || steers(class)
}

// confine takes out what would end the isolate early, or outlast it.
func confine(r rune) rune {
	switch class := classOf(r); {
	case steers(class):
		return -1
	case class == classes.B:
		return ' '
	}
	return r
}

func steers(class classes.Class) bool {
	switch class {
	case classes.LRO, classes.RLO, classes.LRE, classes.RLE, classes.PDF,
		classes.LRI, classes.RLI, classes.FSI, classes.PDI:
		return true
	default:
		return false
	}
}

func classOf(r rune) classes.Class {
	properties, _ := classes.LookupRune(r)
	return properties.Class()
}

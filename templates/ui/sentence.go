package ui

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Sentence gives an error's text a capital and a full stop. A key such as max_route_length or
// stops[2] at its start is left as it is written in the file.
func Sentence(text string) string {
	if text == "" {
		return ""
	}
	if word, _, _ := strings.Cut(text, " "); !strings.ContainsAny(word, "_[.") {
		first, size := utf8.DecodeRuneInString(text)
		text = string(unicode.ToUpper(first)) + text[size:]
	}
	if !strings.ContainsAny(text[len(text)-1:], ".?!") {
		text += "."
	}
	return text
}

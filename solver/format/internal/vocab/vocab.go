// Package vocab knows the words of order lists in seven languages. Each file in languages/ has lines
// of the form "concept: word word two-words". A word may stand for several concepts, as "van" does,
// and the caller settles which by the words and values around it.
package vocab

import (
	"embed"
	"slices"
	"strings"
	"sync"
)

//go:embed languages/*.txt
var files embed.FS

// Languages is a set of languages, with a bit for each file.
type Languages uint8

// Concepts are what a word can stand for, such as "delivery" or "unit.kg".
type Concepts []string

// Has reports whether any of the wanted concepts is among them.
func (c Concepts) Has(wanted ...string) bool {
	return slices.ContainsFunc(c, func(concept string) bool { return slices.Contains(wanted, concept) })
}

// Under returns the first member of a family of concepts: "kg" for the family "unit".
func (c Concepts) Under(family string) string {
	for _, concept := range c {
		if head, member, found := strings.Cut(concept, "."); found && head == family {
			return member
		}
	}
	return ""
}

type entry struct {
	concepts  Concepts
	languages []Languages // in which it stands for each concept
}

func (e entry) spokenIn() (in Languages) {
	for _, languages := range e.languages {
		in |= languages
	}
	return in
}

// dictionary holds each word as Fold writes it.
var dictionary = sync.OnceValue(func() map[string]entry {
	known := map[string]entry{}
	tables, _ := files.ReadDir("languages") // embedded, so it cannot fail
	for i, table := range tables {
		content, _ := files.ReadFile("languages/" + table.Name())
		for line := range strings.Lines(string(content)) {
			concept, list, found := strings.Cut(line, ":")
			if !found || strings.HasPrefix(line, "#") || concept == monthsLine {
				continue
			}
			for word := range strings.FieldsSeq(list) {
				define(known, Fold(word), concept, 1<<i)
				if plain := withoutUmlauts.Replace(word); plain != word {
					define(known, Fold(plain), concept, 1<<i)
				}
			}
		}
	}
	return known
})

var withoutUmlauts = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue")

func define(known map[string]entry, word, concept string, language Languages) {
	e := known[word]
	if at := slices.Index(e.concepts, concept); at >= 0 {
		e.languages[at] |= language
		return
	}
	known[word] = entry{append(e.concepts, concept), append(e.languages, language)}
}

// Of returns what a whole cell stands for, such as "Pick-up" or "ja".
func Of(cell string) Concepts { return dictionary()[Fold(cell)].concepts }

// LanguagesOf returns the languages in which a word stands for a concept.
func LanguagesOf(word, concept string) Languages {
	e := dictionary()[Fold(word)]
	if at := slices.Index(e.concepts, concept); at >= 0 {
		return e.languages[at]
	}
	return 0
}

// In leaves a word of several languages the meanings that it has in those spoken, or else in English.
// So "charge" is a load in a French list and money in an English one.
func (t Term) In(spoken Languages) Term {
	e := dictionary()[t.Word]
	isEnglish := func(in Languages) bool { return in&English() != 0 }
	if spoken == 0 || len(e.concepts) < 2 || len(t.Word) <= 2 && slices.ContainsFunc(e.languages, isEnglish) {
		return t // "to" and "y" stand in lists of any language
	}
	for _, wanted := range []Languages{spoken, English()} {
		var kept Concepts
		for i, concept := range e.concepts {
			if e.languages[i]&wanted != 0 {
				kept = append(kept, concept)
			}
		}
		if kept != nil {
			t.Concepts = kept
			break
		}
	}
	return t
}

// English returns the set that holds only that language.
func English() Languages { return LanguagesOf("delivery", "delivery") }

// Spoken returns the languages that know the most words of some headers. English counts only if no
// other language shows, since its words stand in the lists of every country.
func Spoken(headers []string) (spoken Languages) {
	english := English()
	var votes [8]int
	for _, header := range headers {
		for _, term := range Terms(header) {
			in := dictionary()[term.Word].spokenIn()
			for i := range votes {
				if in&english == 0 && in&(1<<i) != 0 && len(term.Word) > 2 {
					votes[i]++
				}
			}
		}
	}
	most := slices.Max(votes[:])
	if most == 0 {
		return english
	}
	for i, count := range votes {
		if count == most {
			spoken |= 1 << i
		}
	}
	return spoken
}

// Words returns the words that stand for any of some concepts, in order.
func Words(concepts ...string) (list []string) {
	for word, e := range dictionary() {
		if e.concepts.Has(concepts...) {
			list = append(list, word)
		}
	}
	slices.Sort(list)
	return list
}

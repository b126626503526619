package vocab

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Longest is the length past which a cell is a sentence, and not a header or a keyword.
const Longest = 120

// Term is a word or a set phrase of a header. An unknown word has no concepts.
type Term struct {
	Word string
	Concepts
	Bracketed bool
}

// Plain writes text in lower case and without accents.
func Plain(written string) string { return strings.ToLower(unaccented(written)) }

func unaccented(written string) string {
	if !strings.ContainsFunc(written, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return written
	}
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, norm.NFKD.String(strings.ReplaceAll(written, "ß", "ss")))
}

func partsWords(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }

// Fold leaves only the letters and digits of a header or keyword, as Plain writes them.
func Fold(written string) string {
	if len(written) > Longest {
		return ""
	}
	return strings.Join(strings.FieldsFunc(Plain(written), partsWords), "")
}

var symbols = strings.NewReplacer(
	"#", " nr ", "N°", " nr ", "n°", " nr ", "Nº", " nr ", "nº", " nr ", "N.º", " nr ", "n.º", " nr ", "№", " nr ",
	"€", " eur ", "$", " usd ", "£", " gbp ", "%", " percent ")

// Terms splits a header at spaces, punctuation, changes of case and digits. It joins set phrases such
// as "pick up", and parts compounds such as "Liefermenge".
func Terms(header string) (terms []Term) {
	if len(header) > Longest {
		return nil
	}
	words := split(unaccented(symbols.Replace(header)))
	for len(words) > 0 {
		phrase, used := longestPhrase(words)
		if used > 0 {
			terms = append(terms, phrase)
		} else {
			terms = append(terms, compound(words[0])...)
		}
		words = words[max(used, 1):]
	}
	return terms
}

func split(header string) (words []Term) {
	letters := []rune(header)
	start, depth := 0, 0
	cut := func(end, next int) {
		if end > start {
			words = append(words, Term{Word: strings.ToLower(string(letters[start:end])), Bracketed: depth > 0})
		}
		start = next
	}
	for i, letter := range letters {
		switch {
		case i > start && strings.ContainsRune("'’", letter) && string(letters[i+1:]) == "s": // "Kilo's" has no seconds
			cut(i, len(letters))
			return words
		case partsWords(letter):
			cut(i, i+1)
			if strings.ContainsRune("([{", letter) {
				depth++
			} else if strings.ContainsRune(")]}", letter) {
				depth--
			}
		case i > start && startsWord(letters, i):
			cut(i, i)
		}
	}
	cut(len(letters), 0)
	return words
}

// startsWord finds the joints in "dropQty", "GPSLat" and "window2".
func startsWord(letters []rune, i int) bool {
	before, letter := letters[i-1], letters[i]
	if unicode.IsDigit(before) != unicode.IsDigit(letter) {
		return true
	}
	opensWord := i+2 < len(letters) && unicode.IsLower(letters[i+1]) && unicode.IsLower(letters[i+2])
	return unicode.IsUpper(letter) && (unicode.IsLower(before) || opensWord)
}

func longestPhrase(words []Term) (phrase Term, used int) {
	const longest = 4
	joined := ""
	for i, word := range words[:min(len(words), longest)] {
		if word.Bracketed != words[0].Bracketed || i > 0 && word.Word == "s" { // "duration_s" is no plural
			break
		}
		joined += word.Word
		if e, known := dictionary()[joined]; known {
			phrase, used = Term{joined, e.concepts, word.Bracketed}, i+1
		}
	}
	return phrase, used
}

// compound parts a word into known ones. Failing that, a long known word at either end counts, or a
// short one for a time or an amount at the end, and the rest stays unknown.
func compound(word Term) []Term {
	const shortestAlone, shortestHead, mostParts = 6, 4, 4
	if word.Concepts = inflected(word.Word); word.Concepts != nil {
		return []Term{word}
	}
	parts := segments(word.Word, mostParts, ^Languages(0), false) // "Arbeitsende" has no English "send"
	if parts == nil {
		parts = segments(word.Word, mostParts, ^Languages(0), true)
	}
	for i := 1; parts == nil && i <= len(word.Word)-shortestHead; i++ {
		start, end := word.Word[:len(word.Word)-i], word.Word[i:]
		long := len(end) >= shortestAlone
		if long && isKnown(end) || i >= shortestHead && dictionary()[end].concepts.Has("time", "duration", "amount") {
			parts = []string{word.Word[:i] + "-", end}
		} else if long && isKnown(start) {
			parts = []string{start, "-" + word.Word[len(start):]}
		}
	}
	if parts == nil {
		return []Term{word}
	}
	terms := make([]Term, len(parts))
	for i, part := range parts {
		terms[i] = Term{part, dictionary()[part].concepts, word.Bracketed}
	}
	return terms
}

func isKnown(word string) bool { return len(dictionary()[word].concepts) > 0 }

var (
	joints     = []string{"", "s", "n", "e", "en", "es"} // between the parts of a compound, or of a plural
	shortParts = []string{"id", "nr", "no", "kg", "x", "y", "tw", "is", "to", "ab", "de", "di", "or"}
)

// segments returns the known words that make up a word, longest first, or nil. Unless they may be
// mixed, they share one of some languages.
func segments(word string, most int, languages Languages, mixed bool) []string {
	for end := len(word); end > 0 && most > 0; end-- {
		part := word[:end]
		shared := languages & dictionary()[part].spokenIn()
		if mixed && isKnown(part) {
			shared = languages
		}
		if shared == 0 || end < 3 && !slices.Contains(shortParts, part) {
			continue
		}
		for _, joint := range joints {
			rest, joined := strings.CutPrefix(word[end:], joint)
			if !joined || joint != "" && end < 4 {
				continue
			}
			if rest == "" {
				return []string{part}
			}
			if others := segments(rest, most-1, shared, mixed); others != nil {
				return append([]string{part}, others...)
			}
		}
	}
	return nil
}

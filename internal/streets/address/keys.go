package address

import "strings"

// Key returns what is left of an address when case, accents and punctuation are taken away.
func Key(text string) string { return keyOf(split(text)) }

// keyOf runs words together, so that spaces and hyphens make no difference except between numbers.
func keyOf(words []word) (key string) {
	for _, w := range words {
		key = extended(key, w.text)
	}
	return key
}

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

func extended(key, text string) string {
	if key != "" && text != "" && isDigit(key[len(key)-1]) && isDigit(text[0]) {
		return key + " " + text
	}
	return key + text
}

// keysOf returns the keys of all that some words may stand for. The first is of the words as they are.
// With bare, it leaves out particles such as "de", and puts a Cyrillic type of street first.
func keysOf(words []word, bare bool) []string {
	const most = 48
	keys := []string{""}
	for _, w := range words {
		if bare && particles[w.text] && len(words) > 1 {
			continue
		}
		var longer []string
		for _, meaning := range w.meanings() {
			for _, key := range keys {
				if bare && movableTypes[meaning] {
					longer = append(longer, meaning+key)
				} else {
					longer = append(longer, extended(key, meaning))
				}
			}
		}
		keys = longer[:min(len(longer), most)]
	}
	return keys
}

// meanings returns the word itself, and then what it may be short for.
func (w word) meanings() []string {
	if w.literal {
		return []string{w.text}
	}
	meanings := append([]string{w.text}, abbreviations[w.text]...)
	stems := []string{w.text}
	if w.umlaut {
		meanings, stems = append(meanings, w.spelled), append(stems, w.spelled)
	}
	for _, ending := range endings {
		for _, text := range stems {
			stem, found := strings.CutSuffix(text, ending.short)
			if !found || len(stem) < 2 || ending.needsDot && !w.dotted {
				continue
			}
			for _, long := range ending.long {
				meanings = append(meanings, stem+long)
			}
		}
	}
	return meanings
}

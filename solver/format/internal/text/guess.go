package text

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// guessCodePage keeps to Windows-1252 unless the words look wrong in it and clearly better in another.
func guessCodePage(content string) CodePage {
	const margin = 0.15
	words := foreignWords(content)
	best := CodePages[0]
	bestScore := best.plausibility(words) + margin
	for _, page := range CodePages[1:] {
		if score := page.plausibility(words); score > bestScore {
			best, bestScore = page, score
		}
	}
	return best
}

// foreignWords returns the first words that are not UTF-8. No second byte of a pair is below '0'.
func foreignWords(content string) (words []string) {
	const enough, longest = 400, 200
	for word := range strings.FieldsFuncSeq(content, func(r rune) bool { return r < '0' || r == ';' }) {
		if word = word[:min(len(word), longest)]; !utf8.ValidString(word) && !slices.Contains(words, word) {
			if words = append(words, word); len(words) == enough {
				break
			}
		}
	}
	return words
}

// plausibility is about the share of the characters beyond ASCII that look right in a code page.
func (p CodePage) plausibility(words []string) float64 {
	var sum, count float64
	for _, word := range words {
		if p.common != nil {
			for i := 0; i < len(word); i++ {
				if word[i] >= utf8.RuneSelf {
					sum, count = sum+p.pairScore(word, i), count+1
					i++
				}
			}
			continue
		}
		letters := []rune(" " + p.decode(word) + "  ")
		for i, letter := range letters {
			if letter >= utf8.RuneSelf {
				sum, count = sum+p.letterScore(letters[i-1], letter, letters[i+1], letters[i+2]), count+1
			}
		}
	}
	return sum / max(count, 1)
}

func (p CodePage) pairScore(word string, at int) float64 {
	if at+1 == len(word) {
		return -1
	}
	letter, size := utf8.DecodeRuneInString(p.decode(word[at : at+2]))
	inLatinWord := at > 0 && word[at+1] < utf8.RuneSelf && strings.IndexFunc(word, func(r rune) bool { return r >= utf8.RuneSelf }) == at
	switch {
	case letter == utf8.RuneError || size < 3:
		return -1
	case !p.common(word[at], word[at+1]) || inLatinWord:
		return 0
	}
	return 0.97 // so that an alphabet whose every letter fits comes first
}

func (p CodePage) letterScore(before, letter, after, afterNext rune) float64 {
	isLatin := func(r rune) bool { return unicode.Is(unicode.Latin, r) }
	accented := func(r rune) bool { return r >= utf8.RuneSelf && isLatin(r) }
	inWord := unicode.IsLetter(before) && unicode.IsLetter(after)
	switch {
	case strings.ContainsRune("’´–—\u00A0", letter), strings.ContainsRune("°ºª€£«»“”„‘…®™²³½·№", letter) && !inWord:
		return 1
	case !unicode.IsLetter(letter):
		return -1
	case unicode.IsUpper(letter) && unicode.IsLower(before):
		return -1
	case unicode.IsLetter(before) && isLatin(before) != isLatin(letter), unicode.IsLetter(after) && isLatin(after) != isLatin(letter):
		return -1
	case accented(letter) && accented(after) && (accented(before) || accented(afterNext)):
		return 0
	case strings.ContainsRune("ךםןףץς", letter) && unicode.IsLetter(after): // these only end a word
		return -1
	case letter == 'þ' && unicode.IsLetter(before): // it begins Icelandic words, and is the byte of the Turkish ş
		return 0.3
	case strings.ContainsRune(p.usual, unicode.ToLower(letter)):
		return 1
	}
	return 0.3
}

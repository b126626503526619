package address

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// word is a run of letters or of digits, in lower case and without accents.
type word struct {
	text    string
	spelled string // with ä as ae and the like
	numeric bool
	ordinal bool // as 112th, whose text is 112
	dotted  bool // a full stop follows
	before  rune // what parts it from the word before: 0 for nothing, or one of " ,-/#"
	umlaut  bool
	glued   bool // only a full stop parts it from the word before
	literal bool // it is short for nothing
}

var plainLetters = map[rune]string{
	'ß': "ss", 'æ': "ae", 'œ': "oe", 'ø': "o", 'ł': "l", 'đ': "d", 'ð': "d", 'þ': "th", 'ı': "i", 'ς': "σ", 'ħ': "h",
}

var spelledLetters = map[rune]string{'ä': "ae", 'ö': "oe", 'ü': "ue", 'å': "aa", 'ø': "oe"}

func plain(r rune) string {
	if r < unicode.MaxASCII {
		return string(r)
	}
	if text, special := plainLetters[r]; special {
		return text
	}
	return strings.Map(func(part rune) rune {
		if unicode.Is(unicode.Mn, part) {
			return -1
		}
		return part
	}, norm.NFKD.String(string(r)))
}

// split cuts a text into words.
func split(text string) (words []word) {
	gap, open, last := ',', false, ' '
	for _, r := range norm.NFC.String(strings.ToLower(text)) {
		digit := r >= '0' && r <= '9'
		switch {
		case strings.ContainsRune("'’`´ʼ·\u00ad\u200b\ufeff", r) || unicode.Is(unicode.Mn, r):
		case digit || (unicode.IsLetter(r) || unicode.IsMark(r)) && r != 'º' && r != 'ª':
			if !open || words[len(words)-1].numeric != digit {
				words, gap, open = append(words, word{numeric: digit, before: gap, glued: last == '.'}), 0, true
			}
			words[len(words)-1].add(r)
		default:
			if open && r == '.' {
				words[len(words)-1].dotted = true
			}
			gap, open = widerGap(gap, r), false
		}
		last = r
	}
	return joinContractions(joinOrdinals(words))
}

// joinContractions makes one word of a short form with a full stop inside, such as C.so or N.W.
func joinContractions(words []word) []word {
	for i := 1; i < len(words); i++ {
		first := &words[i-1]
		if whole := first.text + words[i].text; words[i].glued && first.dotted && abbreviations[whole] != nil {
			first.text, first.spelled = whole, whole
			words = slices.Delete(words, i, i+1)
		}
	}
	return words
}

func (w *word) add(r rune) {
	letters := plain(r)
	spelled, special := spelledLetters[r]
	if !special {
		spelled = letters
	}
	w.text, w.spelled, w.umlaut = w.text+letters, w.spelled+spelled, w.umlaut || special
}

func hasUmlauts(words []word) bool {
	return slices.ContainsFunc(words, func(w word) bool { return w.umlaut })
}

func spelledOut(words []word) []word {
	words = slices.Clone(words)
	for i := range words {
		words[i].text, words[i].umlaut = words[i].spelled, false
	}
	return words
}

func widerGap(gap, r rune) rune {
	switch {
	case gap == ',' || strings.ContainsRune(",;\n\t|()、，", r):
		return ','
	case unicode.Is(unicode.Pd, r):
		return '-'
	case r == '/' || r == '#':
		return r
	case gap == 0:
		return ' '
	}
	return gap
}

func joinOrdinals(words []word) []word {
	for i := 1; i < len(words); i++ {
		if words[i-1].numeric && words[i].before == 0 && ordinalEndings[words[i].text] {
			words[i-1].ordinal = true
			words = slices.Delete(words, i, i+1)
		}
	}
	return words
}

package address

import (
	"math/bits"
	"slices"
	"strings"
)

// spelling is a street's key, with a bit for each letter in it, which rules out most keys at once.
type spelling struct {
	key     string
	letters uint64
}

func lettersOf(key []rune) (letters uint64) {
	for _, r := range key {
		letters |= 1 << (r % 64)
	}
	return letters
}

func (k *keyTables) addSpelling(key string) {
	runes := []rune(key)
	for len(k.spellings) <= len(runes) {
		k.spellings = append(k.spellings, nil)
	}
	k.spellings[len(runes)] = append(k.spellings[len(runes)], spelling{key, lettersOf(runes)})
}

// misspelled returns the streets whose keys differ from one by a slip or two, with the count of slips.
// Digits must agree: 112th Avenue is no misspelling of 113th.
func (k *keyTables) misspelled(key string, found map[int32]int) {
	typed := []rune(key)
	most := min(len(typed)/4, 2)
	if len([]rune(withoutType(key))) < leastForTwoSlips {
		most = min(most, 1)
	}
	letters := lettersOf(typed)
	for length := len(typed) - most; most > 0 && length <= len(typed)+most && length < len(k.spellings); length++ {
		for _, s := range k.spellings[length] {
			if bits.OnesCount64(letters&^s.letters) > most || bits.OnesCount64(s.letters&^letters) > most {
				continue
			}
			slips := editDistance(typed, []rune(s.key), most)
			if slips > most || digitsOf(key) != digitsOf(s.key) {
				continue
			}
			for _, street := range k.streets[s.key] {
				if known, seen := found[street]; !seen || slips < known {
					found[street] = slips
				}
			}
		}
	}
}

// withOrdinalMended returns the words once for each number whose letters are a slip away from making it
// an English ordinal, as in "112ht Avenue".
func withOrdinalMended(words []word) (versions [][]word) {
	for i := 1; i < len(words)-1; i++ {
		if !words[i-1].isFigure() || words[i].before != 0 {
			continue
		}
		near := func(ending string) bool { return editDistance([]rune(words[i].text), []rune(ending), 1) <= 1 }
		if slices.ContainsFunc([]string{"st", "nd", "rd", "th"}, near) {
			mended := slices.Delete(slices.Clone(words), i, i+1)
			mended[i-1].ordinal = true
			versions = append(versions, mended)
		}
	}
	return versions
}

// leastForTwoSlips is the letters that a name needs beside its type. Ringstraße is no Hangstraße.
const leastForTwoSlips = 7

// withoutType cuts the longest word such as "street" off either end of a key.
func withoutType(key string) string {
	shortest := key
	for _, long := range longForms() {
		for _, rest := range [...]string{strings.TrimPrefix(key, long), strings.TrimSuffix(key, long)} {
			if len(rest) < len(shortest) {
				shortest = rest
			}
		}
	}
	return shortest
}

func digitsOf(key string) string {
	return strings.Map(func(r rune) rune {
		if r < '0' || r > '9' {
			return -1
		}
		return r
	}, key)
}

// editDistance counts the letters that are added, lost, changed or swapped with a neighbour. Past
// most, it only says so.
func editDistance(a, b []rune, most int) int {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	switch {
	case len(a) == 0 || len(b) == 0:
		return len(a) + len(b)
	case most == 0:
		return 1
	}
	least := min(editDistance(a[1:], b[1:], most-1), editDistance(a[1:], b, most-1), editDistance(a, b[1:], most-1))
	if len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0] {
		least = min(least, editDistance(a[2:], b[2:], most-1))
	}
	return 1 + least
}

// shortened returns the streets whose names have all the words, or begin with those that end in a full
// stop: "Via G. Verdi" and "Verdi" for Via Giuseppe Verdi.
func (x *Index) shortened(words []word) (streets []int32) {
	const tooCommon = 200
	var fewest []int32
	for _, w := range words {
		if with := x.keys.byWord[w.text]; len(w.text) > 2 && len(with) > 0 && (fewest == nil || len(with) < len(fewest)) {
			fewest = with
		}
	}
	if len(fewest) > tooCommon {
		return nil
	}
	for _, street := range fewest {
		name := split(x.Streets[street].Name)
		lacks := func(w word) bool {
			meanings := w.meanings()
			return !particles[w.text] && !slices.ContainsFunc(name, func(part word) bool {
				return slices.Contains(meanings, part.text) || (w.dotted || w.isLetter()) && strings.HasPrefix(part.text, w.text)
			})
		}
		if len(name) <= len(words)+3 && !slices.ContainsFunc(words, lacks) {
			streets = append(streets, street)
		}
	}
	return streets
}

package text

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"

	"milkrun/internal/bidi"
	"milkrun/solver/vrp"
)

const longestQuote = 48

// Quote returns users' text for a message: quoted, on one line, and cut short if it is long.
func Quote(word string) string { return bidi.Isolate(strconv.Quote(shorten(word))) }

func shorten(word string) string {
	letters := 0
	for i := range word {
		if letters++; letters > longestQuote {
			return word[:i] + "…"
		}
	}
	return word
}

// OneLine replaces line breaks and other control characters, which would break up a line of a file
// or steer a terminal, with spaces.
func OneLine(words string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.In(r, unicode.Zl, unicode.Zp) {
			return ' '
		}
		return r
	}, words)
}

// Nearest returns the known word that is most like the given one, and how many edits apart they
// are. A word that holds the other, as "longitude" holds "lon", counts as two edits away at most.
func Nearest(word string, known []string) (nearest string, edits int) {
	word = strings.ToLower(shorten(word))
	best := -1.0
	for _, candidate := range known {
		lower := strings.ToLower(candidate)
		distance := levenshtein.ComputeDistance(word, lower)
		score := float64(distance)
		if min(len(word), len(lower)) >= 3 && (strings.Contains(word, lower) || strings.Contains(lower, word)) {
			distance = min(distance, 2)
			score = float64(distance) + score/100
		}
		if best < 0 || score < best {
			nearest, edits, best = candidate, distance, score
		}
	}
	return nearest, edits
}

// Count writes "1 stop" or "3 stops".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// List writes "a, b and c", and counts the items that a sentence has no room for.
func List(items []string) string {
	const room = 8
	switch n := len(items); {
	case n <= 1:
		return strings.Join(items, "")
	case n > room+1:
		return fmt.Sprintf("%s and %d more", strings.Join(items[:room], ", "), n-room)
	default:
		return strings.Join(items[:n-1], ", ") + " and " + items[n-1]
	}
}

// Short returns users' text for a message as it is, but on one line and cut short if it is long.
func Short(words string) string { return OneLine(shorten(words)) }

// Name is Short for a sentence, whose order a right-to-left script must not change.
func Name(words string) string { return bidi.Isolate(Short(words)) }

// ASCII reports whether all the text in an instance is plain ASCII.
func ASCII(in *vrp.Instance) bool {
	all := slices.Concat([]string{in.Name}, in.LoadKinds, in.Skills)
	for _, t := range in.Fleet {
		all = append(all, t.Name)
	}
	for i := range in.NodeCount() {
		node := in.Node(i)
		all = append(all, node.Name+node.Address+node.Phone+node.Notes+node.Order)
		for _, detail := range node.DetailList() {
			all = append(all, detail.Label, detail.Text)
		}
	}
	return !strings.ContainsFunc(strings.Join(all, ""), func(r rune) bool { return r > unicode.MaxASCII })
}

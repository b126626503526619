package jsonscan

import (
	"fmt"
	"slices"
	"strings"

	"milkrun/solver/format/internal/text"
)

// Place is a line and a key, kept for a fault that shows only once the whole document is read.
type Place struct {
	at   int
	path []step
}

// Here returns the current place.
func (s *Scanner) Here() Place { return Place{s.at, slices.Clone(s.path)} }

// Failf records an error at the current line and key, unless there is one already.
func (s *Scanner) Failf(format string, args ...any) { s.FailAt(Place{s.at, s.path}, format, args...) }

// FailAt is Failf for an earlier place.
func (s *Scanner) FailAt(place Place, format string, args ...any) {
	if s.err != nil {
		return
	}
	var words strings.Builder
	fmt.Fprintf(&words, "line %d", 1+strings.Count(s.source[:place.at], "\n"))
	for i, step := range place.path[:min(len(place.path), 6)] {
		switch {
		case step.position == 0:
			words.WriteString(", " + strings.Trim(text.Quote(step.key), `"`))
		case i > 0 && place.path[i-1].position == 0:
			fmt.Fprintf(&words, " item %d", step.position)
		default:
			fmt.Fprintf(&words, ", item %d", step.position)
		}
	}
	s.err = fmt.Errorf("%s: %s", words.String(), fmt.Sprintf(format, args...))
}

// Err returns the first error so far.
func (s *Scanner) Err() error { return s.err }

// UnknownKey records that the current key is not one of those known. It suggests one that is much
// like it, and else lists them.
func (s *Scanner) UnknownKey(key string, known []string) {
	if nearest, found := Resembles(key, known); found || len(known) == 1 {
		s.Failf("unknown key %s; did you mean %q?", text.Quote(key), nearest)
		return
	}
	s.Failf("unknown key %s; the keys here are %s", text.Quote(key), strings.Join(known, ", "))
}

// Resembles returns the known word nearest to a word, and whether at least half of the two agrees.
func Resembles(word string, known []string) (nearest string, found bool) {
	nearest, edits := text.Nearest(word, known)
	return nearest, nearest != "" && 2*edits <= max(len(word), len(nearest))
}

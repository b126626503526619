// Package jsonscan walks a JSON document for a reader that knows what it expects. It differs from
// encoding/json where an instance file needs it to: every error has a line and a key, a repeated
// key is refused, null is never read as 0, and a list is cut off at its limit before it is stored.
package jsonscan

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"milkrun/solver/format/internal/text"
)

const (
	maxDepth = 32
	maxKeys  = 256
)

// Scanner reads one document. After the first error every read returns a zero value and every loop
// ends, so a reader checks once, with Finish.
type Scanner struct {
	source string
	at     int
	path   []step
	err    error
}

// step is a key of an object, or else a position in a list, counted from 1.
type step struct {
	key      string
	position int
}

// New returns a scanner at the start of source.
func New(source string) *Scanner { return &Scanner{source: source} }

// Finish returns the first error, or one for anything that follows the document.
func (s *Scanner) Finish() error {
	if s.Peek() != 0 {
		s.Failf("there is more after the end of the JSON: %s", s.found())
	}
	return s.err
}

// Peek returns the first byte of the next value, or 0 at the end or after an error.
func (s *Scanner) Peek() byte {
	for ; s.err == nil && s.at < len(s.source); s.at++ {
		if c := s.source[s.at]; c != ' ' && c != '\n' && c != '\t' && c != '\r' {
			return c
		}
	}
	return 0
}

func (s *Scanner) take(c byte) bool {
	if s.Peek() != c {
		return false
	}
	s.at++
	return true
}

// word returns the number or literal that starts here, without moving past it.
func (s *Scanner) word() string {
	if s.Peek() == 0 {
		return ""
	}
	end := s.at
	for end < len(s.source) && !endsWord[s.source[end]] {
		end++
	}
	return s.source[s.at:end]
}

var endsWord = [256]bool{
	' ': true, '\n': true, '\t': true, '\r': true, ',': true, ':': true, '"': true,
	'[': true, ']': true, '{': true, '}': true,
}

func (s *Scanner) expected(what string) {
	if s.Peek() == 0 {
		s.Failf("the file ends where %s should follow; it may have been cut short", what)
		return
	}
	s.Failf("expected %s, found %s", what, s.found())
}

// found describes what stands at the current position.
func (s *Scanner) found() string {
	switch first, _ := utf8.DecodeRuneInString(s.source[s.at:]); first {
	case '{':
		return "an object"
	case '[':
		return "a list"
	case '"':
		quoted, _, _ := strings.Cut(s.source[s.at+1:], `"`)
		return "the text " + text.Quote(quoted)
	case '/', '#':
		return "a comment, which JSON does not allow"
	case '\'', '“', '”', '„', '‘':
		return fmt.Sprintf(`the quote %c; JSON takes only straight double quotes (")`, first)
	case ',', ':', ']', '}':
		return text.Quote(string(first))
	}
	return text.Quote(s.word())
}

// Contains reports whether the document has some text anywhere.
func (s *Scanner) Contains(words string) bool { return strings.Contains(s.source, words) }

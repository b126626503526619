package jsonscan

import (
	"encoding/json"
	"math"
	"strings"

	"milkrun/solver/format/internal/text"
)

// Null moves past a null, and reports whether there was one.
func (s *Scanner) Null() bool {
	if s.Peek() != 'n' || s.word() != "null" {
		return false
	}
	s.at += len("null")
	return true
}

// Bool reads true or false.
func (s *Scanner) Bool() bool {
	word := s.word()
	if word != "true" && word != "false" {
		s.expected("true or false")
		return false
	}
	s.at += len(word)
	return word == "true"
}

// Number reads a finite number.
func (s *Scanner) Number() float64 {
	word := s.word()
	value, ok := text.ParseNumber(word)
	if !ok {
		s.expected("a finite number")
		return 0
	}
	s.at += len(word)
	return value
}

// Amount reads a number that is not negative.
func (s *Scanner) Amount() float64 {
	value := s.Number()
	if value < 0 {
		s.Failf("%g is negative", value)
	}
	return value
}

// Positive reads a number above 0. The advice follows the error for a 0.
func (s *Scanner) Positive(advice string) float64 {
	value := s.Amount()
	if value == 0 {
		s.Failf("must be above 0%s", advice)
	}
	return value
}

// Int reads a whole number.
func (s *Scanner) Int() int {
	value := s.Number()
	if value != math.Trunc(value) || math.Abs(value) > 1e12 {
		s.Failf("%g is not a whole number of at most 12 digits", value)
		return 0
	}
	return int(value)
}

// Text reads a string.
func (s *Scanner) Text() string { return strings.Clone(s.quoted()) }

// Label reads a name, which may be written as a number.
func (s *Scanner) Label() string {
	if first := s.Peek(); first < '0' || first > '9' {
		return s.Text()
	}
	word := s.word()
	s.Number()
	return strings.Clone(word)
}

// ID reads a name by which things are matched. As numbers, 7.0 and 7 are the same one.
func (s *Scanner) ID() string {
	isText, label := s.Peek() == '"', s.Label()
	if whole, zeros, _ := strings.Cut(label, "."); !isText && strings.Trim(zeros, "0") == "" {
		return whole
	}
	return label
}

// quoted reads a string, which may share the memory of the whole source.
func (s *Scanner) quoted() string {
	if s.Peek() != '"' {
		s.expected("text in double quotes")
		return ""
	}
	start, escaped := s.at, false
	for end := start + 1; end < len(s.source) && s.source[end] != '\n'; end++ {
		switch s.source[end] {
		case '\\':
			escaped = true
			end++
		case '"':
			s.at = end + 1
			value := s.source[start+1 : end]
			if escaped && json.Unmarshal([]byte(s.source[start:s.at]), &value) != nil {
				s.Failf(`the text %s has a bad escape; write a backslash as \\`, text.Quote(value))
			}
			return value
		}
	}
	s.Failf("a quote is never closed; the file may have been cut short")
	return ""
}

// Skip moves past a value of any kind.
func (s *Scanner) Skip() {
	switch s.Peek() {
	case '{':
		for range s.Object() {
			s.Skip()
		}
	case '[':
		for range s.List() {
			s.Skip()
		}
	case '"':
		s.quoted()
	case 't', 'f':
		s.Bool()
	default:
		if !s.Null() {
			s.Number()
		}
	}
}

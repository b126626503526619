package jsonscan

import (
	"iter"
	"slices"

	"milkrun/solver/vrp"
)

// Object yields each key of an object. The loop's body must read or skip the value. A key whose
// value is null counts as absent.
func (s *Scanner) Object() iter.Seq[string] {
	return func(yield func(string) bool) {
		seen := make([]string, 0, 8)
		for more := s.open('{', '}', "an object in { }"); more; more = s.next('}') {
			key := s.quoted()
			s.path = append(s.path, step{key: key})
			switch {
			case slices.Contains(seen, key):
				s.Failf("the key is given twice; keep one")
			case len(seen) == maxKeys:
				s.Failf("the object is past the limit of %d keys", maxKeys)
			case !s.take(':'):
				s.expected(`":"`)
			}
			seen = append(seen, key)
			if s.err != nil || !s.Null() && !yield(key) {
				return
			}
			s.path = s.path[:len(s.path)-1]
		}
	}
}

// List yields the index of each item of a list. The loop's body must read or skip the item.
func (s *Scanner) List() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, more := 0, s.open('[', ']', "a list in [ ]"); more; i, more = i+1, s.next(']') {
			s.path = append(s.path, step{position: i + 1})
			if !yield(i) {
				return
			}
			s.path = s.path[:len(s.path)-1]
		}
	}
}

// ListUpTo is List for at most limit items, which are of the given sort, such as "stops".
func (s *Scanner) ListUpTo(limit int, items string) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range s.List() {
			if i == limit {
				s.Failf("past the limit of %d %s", limit, items)
			}
			if s.err != nil || !yield(i) {
				return
			}
		}
	}
}

// open moves into an object or a list, and reports whether it has a first member.
func (s *Scanner) open(opening, closing byte, what string) bool {
	if len(s.path) >= maxDepth {
		s.Failf("the JSON is nested past the limit of %d levels", maxDepth)
	}
	if !s.take(opening) {
		s.expected(what)
		return false
	}
	return !s.take(closing)
}

// next moves to the next member, and reports whether there is one.
func (s *Scanner) next(closing byte) bool {
	if !s.take(',') {
		if !s.take(closing) {
			s.expected(`"," or "` + string(closing) + `"`)
		}
		return false
	}
	if s.Peek() == closing {
		s.Failf("JSON allows no comma before %q", string(closing))
	}
	return s.err == nil
}

// Matrix reads a list of rows of distances or times. Whether it is square is left to the caller.
func (s *Scanner) Matrix() [][]float64 {
	rows, width := [][]float64{}, 0
	for i := range s.List() {
		row := make([]float64, 0, width)
		for j := range s.List() {
			if max(i, j) >= vrp.MaxMatrixStops+vrp.MaxDepots {
				s.Failf("the table is past the limit of %d stops with a matrix", vrp.MaxMatrixStops)
			}
			if first := s.Peek(); first == 'n' && s.word() == "null" || first == '-' && s.word() == "-1" {
				s.Failf("%s is not a distance or a time; for a trip with no road, write a huge number such as 999999999", s.word())
			}
			row = append(row, s.Amount())
		}
		if len(row) == 0 {
			s.Failf("the row is empty")
		}
		rows, width = append(rows, row), len(row)
	}
	return rows
}

// Pair reads a list of exactly two items, such as "[earliest, latest]", each with read.
func (s *Scanner) Pair(form string, read func(second bool) float64) (pair [2]float64) {
	count := 0
	for i := range s.List() {
		if count++; count > len(pair) {
			s.Failf("expected only two values, %s", form)
			break
		}
		pair[i] = read(i == 1)
	}
	if count < len(pair) {
		s.Failf("expected two values, %s", form)
	}
	return pair
}

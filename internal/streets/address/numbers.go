package address

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// houseNumber is a number in one spelling: "34 B" is 34b, and "88-01" is 88-1.
type houseNumber struct {
	keys []string // the whole, and each of a list such as 1;3
	// order places it along its street. With two parts, as in 115-42, the first counts in thousands.
	order int
	odd   bool
}

func numberOf(words []word) houseNumber {
	var key strings.Builder
	var figures []int
	for i, w := range words {
		text := w.text
		if w.numeric {
			figure, _ := strconv.Atoi(text[:min(len(text), 6)]) // they are digits
			figures, text = append(figures, figure), cmp.Or(strings.TrimLeft(text, "0"), "0")
			if i > 0 && words[i-1].numeric {
				key.WriteByte('-')
			}
		}
		key.WriteString(text)
	}
	n := houseNumber{keys: []string{key.String()}}
	if len(figures) == 0 {
		return n
	}
	const longestRange = 20
	n.order, n.odd = 1000*figures[0], figures[0]%2 == 1
	if len(figures) == 2 && len(words) >= 2 && words[1].before == '-' {
		if span := figures[1] - figures[0]; span <= 0 || span > longestRange || span%2 == 1 {
			n.order, n.odd = n.order+min(figures[1], 999), figures[1]%2 == 1
		}
	}
	return n
}

// mapNumber reads a house number of the map.
func mapNumber(text string) houseNumber {
	parts := strings.FieldsFunc(text, func(r rune) bool { return r == ';' || r == ',' || r == '+' })
	if len(parts) == 0 {
		return houseNumber{}
	}
	n := numberOf(split(parts[0]))
	if len(parts) > 1 {
		n.keys = append(n.keys, numberOf(split(text)).keys[0])
		for _, part := range parts[1:] {
			n.keys = append(n.keys, numberOf(split(part)).keys[0])
		}
	}
	return n
}

func (w word) isFigure() bool { return w.numeric && !w.ordinal && len(w.text) <= 6 }

func (w word) isLetter() bool { return !w.numeric && len([]rune(w.text)) == 1 }

// continuesNumber reports whether word i belongs to the house number before it.
func continuesNumber(words []word, i int) bool {
	w := words[i]
	switch {
	case w.before == ',' || w.before == '#':
		return false
	case w.numeric:
		fraction := i+1 < len(words) && words[i+1].before == '/' && len(w.text) == 1 && words[i-1].numeric
		return w.isFigure() && (w.before != ' ' && len(w.text) <= max(len(words[i-1].text)+1, 3) || fraction)
	case w.before == 0:
		return len(w.text) <= 3 || numberEndings[w.text]
	}
	// The D of D-52062 belongs to the postcode.
	country := i+1 < len(words) && words[i+1].before == '-' && len(words[i+1].text) >= 4
	return w.isLetter() && !country || numberEndings[w.text]
}

// span is the words from one position up to another.
type span struct{ from, to int }

func (s span) empty() bool { return s.from == s.to }

// numberAfter returns the house number that follows position i.
func numberAfter(words []word, i int) (number span) {
	if i+1 < len(words) && numberMarks[words[i].text] {
		i++
	}
	if i >= len(words) || !words[i].isFigure() {
		return span{}
	}
	end := i + 1
	for end < len(words) && end < i+5 && continuesNumber(words, end) {
		end++
	}
	return span{i, end}
}

// numberBefore returns the house number that ends at position end.
func numberBefore(words []word, end int) (number span) {
	for start := max(end-5, 0); start < end; start++ {
		whole := words[start].isFigure() && (start == 0 || !words[start-1].numeric || !continuesNumber(words, start))
		for i := start + 1; whole && i < end; i++ {
			whole = continuesNumber(words, i)
		}
		if whole {
			return span{start, end}
		}
	}
	return span{}
}

// written returns a number for a label.
func written(words []word) string {
	var text strings.Builder
	for i, w := range words {
		if i > 0 && w.before != 0 && !w.isLetter() {
			text.WriteRune(w.before)
		}
		text.WriteString(w.text)
	}
	return text.String()
}

func (n houseNumber) is(typed houseNumber) bool {
	return len(typed.keys) > 0 && slices.Contains(n.keys, typed.keys[0])
}

package grid

import (
	"fmt"
	"regexp"
	"strings"
)

// HeadRows is how far down a sheet its header may stand, blank rows not counted.
const HeadRows = 50

var separatorLine = regexp.MustCompile(`(?i)^"?sep=([[:ascii:]])"?[,;\t ]*\n`)

// CSV returns separated text as a sheet. Without a sep= line, the separator is the one that gives
// the row most like a header, as judged by the caller, and then the one that splits the most rows.
func CSV(source string, likeHeader func(Row) int) Sheet {
	if declared := separatorLine.FindStringSubmatch(source); declared != nil && declared[1] != `"` && declared[1] != "\n" {
		return separated(source[len(declared[0])-1:], declared[1][0])
	}
	best, bestScore := separated(source, ','), 0
	for _, separator := range []byte("\t;|,") { // the comma last, since it also stands in numbers
		sheet, header, split := separated(source, separator), 0, 0
		head, err := sheet.Head(HeadRows)
		for _, row := range head {
			if row.Width > 1 {
				header, split = max(header, likeHeader(row)), split+1
			}
		}
		if err != nil && split == 0 {
			continue
		}
		if score := header*(HeadRows+1) + split; score > bestScore {
			best, bestScore = sheet, score
		}
	}
	return best
}

func separated(source string, separator byte) Sheet {
	return Sheet{Separator: separator, Rows: func(yield func(Row, error) bool) {
		lines := splitter{rest: source, separator: separator}
		var blanks blankRun
		for row := (Row{Number: 1}); lines.rest != ""; row.Number++ {
			err := lines.next(&row)
			if err == nil {
				err = blanks.follow(row)
			}
			if err != nil {
				yield(Row{}, err)
				return
			}
			if len(row.Cells) > 0 && !yield(row, nil) {
				return
			}
		}
	}}
}

// splitter differs from encoding/csv in taking stray quotes as text while still refusing a quote
// that would swallow the rows below it, and in stopping at MaxColumns.
type splitter struct {
	rest      string
	separator byte
}

func (s *splitter) next(row *Row) error {
	row.Cells, row.Width = row.Cells[:0], 0
	for more := true; more; row.Width++ {
		if row.Width == MaxColumns {
			return tooWide(row.Number)
		}
		field, end, closed := s.field()
		if !closed {
			return fmt.Errorf("row %d, column %s: a quote is opened and never closed", row.Number, Letter(row.Width))
		}
		more = end < len(s.rest) && s.rest[end] == s.separator
		s.rest = s.rest[min(end+1, len(s.rest)):]
		if field = unguard(tidy(field)); field != "" {
			row.Cells = append(row.Cells, Cell{Text: field, Column: row.Width})
		}
	}
	return nil
}

// field returns the first field and where its separator or line end stands.
func (s *splitter) field() (field string, end int, closed bool) {
	if start := s.skipSpaces(0); start < len(s.rest) && s.rest[start] == '"' {
		quote := closingQuote(s.rest, start+1)
		if quote < 0 {
			return "", 0, false
		}
		inside := s.rest[start+1 : quote]
		if end = s.skipSpaces(quote + 1); s.endsField(end) {
			return strings.ReplaceAll(inside, `""`, `"`), end, true
		}
		if strings.Contains(inside, "\n") {
			return "", 0, false
		}
	}
	for !s.endsField(end) {
		end++
	}
	return s.rest[:end], end, true
}

func (s *splitter) endsField(at int) bool {
	return at == len(s.rest) || s.rest[at] == s.separator || s.rest[at] == '\n'
}

func (s *splitter) skipSpaces(at int) int {
	for !s.endsField(at) && (s.rest[at] == ' ' || s.rest[at] == '\t') {
		at++
	}
	return at
}

func closingQuote(source string, from int) int {
	for {
		next := strings.IndexByte(source[from:], '"')
		if next < 0 {
			return -1
		}
		if from += next + 1; from == len(source) || source[from] != '"' {
			return from - 1
		}
		from++
	}
}

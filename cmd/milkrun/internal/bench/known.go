// Package bench measures a method on a set of files against their best known costs, and lays out
// that table and the paper's study as text or CSV.
package bench

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// BestKnown holds the best known cost of each file. The zero value knows none.
type BestKnown struct{ entries []entry }

type entry struct {
	parts []string // of the path
	cost  float64
	line  int
}

// ReadBestKnown reads a table whose header has the columns "file" and "best_known" among any others.
func ReadBestKnown(data []byte) (BestKnown, error) {
	data, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	if err != nil {
		return BestKnown{}, err
	}
	table := csv.NewReader(bytes.NewReader(bytes.TrimRight(newlines(data), " \t\n\x1a")))
	table.Comma = separator(data)
	header, err := table.Read()
	if err != nil && !errors.Is(err, io.EOF) {
		return BestKnown{}, err
	}
	file, cost := column(header, "file", "instance", "name"), column(header, "bestknown", "bks", "cost")
	if file < 0 || cost < 0 {
		return BestKnown{}, errors.New(`line 1: the header needs the columns "file" and "best_known"`)
	}
	var known BestKnown
	for {
		cells, err := table.Read()
		if errors.Is(err, io.EOF) {
			return known, nil
		} else if err != nil {
			return BestKnown{}, err
		}
		line, _ := table.FieldPos(0)
		if err := known.add(line, strings.TrimSpace(cells[file]), strings.TrimSpace(cells[cost])); err != nil {
			return BestKnown{}, fmt.Errorf("line %d: %w", line, err)
		}
	}
}

func (b *BestKnown) add(line int, file, text string) error {
	if text == "" {
		return nil
	}
	// A comma before three digits could be either kind of mark, so it stays an error.
	if whole, decimals, found := strings.Cut(text, ","); found && len(decimals) != 3 {
		text = whole + "." + decimals
	}
	cost, err := strconv.ParseFloat(text, 64)
	if err != nil || !(cost >= 0) || math.IsInf(cost, 1) {
		return fmt.Errorf("%.40q is not a cost such as 813 or 466.77", text)
	}
	b.entries = append(b.entries, entry{parts(file), cost, line})
	return nil
}

// Of returns the cost on the row whose path shares the longest ending with the file's, or nil. The
// row may leave off the extension.
func (b BestKnown) Of(file string) (*float64, error) {
	if absolute, err := filepath.Abs(file); err == nil {
		file = absolute
	}
	var best, rival *entry
	own, longest := parts(file), 1
	for k := range b.entries {
		switch e, shared := &b.entries[k], sharedEnding(own, b.entries[k].parts); {
		case shared > longest || shared == longest && best == nil:
			best, rival, longest = e, nil, shared
		case shared == longest && e.cost != best.cost:
			rival = e
		}
	}
	switch {
	case rival != nil:
		return nil, fmt.Errorf("lines %d and %d both match %s, with different costs", best.line, rival.line, filepath.Base(file))
	case best == nil:
		return nil, nil
	}
	return &best.cost, nil
}

// parts lists a path's name, then its folders from the inside out.
func parts(file string) []string {
	list := strings.Split(strings.ReplaceAll(file, `\`, "/"), "/")
	slices.Reverse(list)
	return list
}

func sharedEnding(file, row []string) (shared int) {
	if row[0] != file[0] && row[0] != strings.TrimSuffix(file[0], path.Ext(file[0])) {
		return 0
	}
	for shared = 1; shared < min(len(file), len(row)) && file[shared] == row[shared]; {
		shared++
	}
	return shared
}

func newlines(data []byte) []byte {
	return bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
}

func separator(data []byte) rune {
	if at := bytes.IndexAny(data, ",;\t"); at >= 0 {
		return rune(data[at])
	}
	return ','
}

// column returns the index of the first of the names that the header has, or -1.
func column(header []string, names ...string) int {
	plain := strings.NewReplacer(" ", "", "_", "", "-", "")
	for _, name := range names {
		if k := slices.IndexFunc(header, func(cell string) bool { return strings.EqualFold(plain.Replace(cell), name) }); k >= 0 {
			return k
		}
	}
	return -1
}

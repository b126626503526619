package grid

import (
	"encoding/xml"
	"errors"
	"fmt"
	"iter"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// sheetReader follows the XML of one sheet.
type sheetReader struct {
	book           *workbook
	row            Row
	column         int
	cell           xml.StartElement
	inRow, formula bool
	value          cellText
	blanks         blankRun
	outline        outline
	merged         mergedCells
}

func (b *workbook) rows(part string) iter.Seq2[Row, error] {
	skim := sync.OnceValue(func() outline { return b.outlineOf(part) })
	return func(yield func(Row, error) bool) {
		reader := sheetReader{book: b, outline: skim(), merged: mergedCells{}}
		for token, err := range b.tokens(part) {
			complete := false
			if err == nil {
				complete, err = reader.follow(token)
			}
			if err != nil {
				yield(Row{}, err)
				return
			}
			if complete && !yield(reader.row, nil) {
				return
			}
		}
	}
}

// follow reports whether the token completes a row that is not blank.
func (r *sheetReader) follow(token xml.Token) (complete bool, err error) {
	r.value.follow(token)
	switch token := token.(type) {
	case xml.StartElement:
		return false, r.open(token)
	case xml.EndElement:
		switch token.Name.Local {
		case "c":
			return false, r.closeCell()
		case "row":
			if !r.inRow {
				return false, damaged(errors.New("a row ends twice"))
			}
			if r.inRow = false; len(r.row.Cells) > 0 {
				r.merged.fill(&r.row, r.outline.merges[r.row.Number])
				calculate(r.row)
			}
			return len(r.row.Cells) > 0, r.blanks.follow(r.row)
		}
	}
	return false, nil
}

// open takes a row or cell without a reference to follow the one before it.
func (r *sheetReader) open(element xml.StartElement) error {
	switch element.Name.Local {
	case "row":
		r.inRow = true
		number, _ := strconv.ParseInt(attribute(element, "r"), 10, 32)
		hidden, _ := strconv.ParseBool(attribute(element, "hidden"))
		r.row, r.column = Row{Number: max(int(number), r.row.Number+1), Cells: r.row.Cells[:0], Hidden: hidden}, -1
	case "c":
		column := ColumnOf(attribute(element, "r"))
		if column >= 0 && column <= r.column {
			return damaged(fmt.Errorf("the cells of row %d are out of order", r.row.Number))
		}
		r.cell, r.column, r.formula, r.value = element, max(column, r.column+1), false, cellText{text: r.value.text[:0]}
		if r.column >= MaxColumns {
			return tooWide(r.row.Number)
		}
	case "f":
		r.formula = true
	}
	return nil
}

func (r *sheetReader) closeCell() error {
	if r.cell.Name.Local == "" || r.column < 0 {
		return damaged(errors.New("a cell ends and never began"))
	}
	cell := Cell{Text: r.value.take(), Column: r.column}
	// Some programs store 0 for every formula, and leave the rest to whoever opens the workbook.
	standIn := cell.Text == "0" && r.book.stale && !r.outline.computed
	switch kind := attribute(r.cell, "t"); {
	case r.formula && (standIn || cell.Text == "" && (kind != "str" || !r.value.present)):
		cell.Text, cell.Kind = tidy("="+string(r.value.formula)), Uncalculated
	case cell.Text == "":
	case kind == "s":
		var known bool
		if cell.Text, known = r.book.sharedString(cell.Text); !known {
			return damaged(fmt.Errorf("the text of cell %s%d is missing", Letter(r.column), r.row.Number))
		}
	case kind == "b":
		cell.Text = strings.ToUpper(strconv.FormatBool(cell.Text != "0"))
	case kind == "d":
		readISO(&cell)
	case kind == "" || kind == "n":
		cell.Kind = Number
		if style, _ := strconv.Atoi(attribute(r.cell, "s")); style >= 0 && style < len(r.book.styles) {
			r.book.styles[style].apply(&cell)
		}
	}
	if cell.Text != "" {
		r.row.Cells = append(r.row.Cells, cell)
	}
	r.cell, r.formula = xml.StartElement{}, false
	return nil
}

// cellText gathers a cell's value, which may come in several runs, without any phonetic guide.
type cellText struct {
	text, formula                        []byte
	inside, inFormula, phonetic, present bool
}

func (c *cellText) follow(token xml.Token) {
	switch token := token.(type) {
	case xml.StartElement:
		c.inside = token.Name.Local == "t" || token.Name.Local == "v"
		c.inFormula = token.Name.Local == "f"
		c.present = c.present || c.inside
		c.phonetic = c.phonetic || token.Name.Local == "rPh"
	case xml.EndElement:
		c.inside, c.inFormula, c.phonetic = false, false, c.phonetic && token.Name.Local != "rPh"
	case xml.CharData:
		if c.inside && !c.phonetic {
			c.text = append(c.text, token...)
		} else if c.inFormula {
			c.formula = append(c.formula[:0], token...)
		}
	}
}

var escaped = regexp.MustCompile(`_x[[:xdigit:]]{4}_`)

func (c *cellText) take() string {
	value := string(c.text)
	c.text = c.text[:0]
	if strings.Contains(value, "_x") {
		value = escaped.ReplaceAllStringFunc(value, func(code string) string {
			letter, _ := strconv.ParseInt(code[2:6], 16, 32)
			return string(rune(letter))
		})
	}
	return tidy(value)
}

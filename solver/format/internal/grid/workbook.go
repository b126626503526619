package grid

import (
	"encoding/xml"
	"errors"
	"fmt"
	"path"
	"strconv"
	"strings"
)

const maxSheets = 256

type workbook struct {
	archive
	text   strings.Builder // every shared string, end to end
	ends   []int32         // of each in text
	styles []style
	// stale is set if the workbook asks to be calculated when it is opened.
	stale bool
}

type relation struct{ kind, part string }

// Workbook returns the sheets of an .xlsx file, in the order of their tabs.
func Workbook(data []byte) ([]Sheet, error) {
	parts, err := openArchive(data)
	if err != nil {
		return nil, err
	}
	book := &workbook{archive: parts}
	main, err := book.mainPart()
	if err != nil {
		return nil, err
	}
	related, err := book.relations(main)
	if err != nil {
		return nil, err
	}
	err = errors.Join(book.readStrings(partOfKind(related, "sharedStrings")), book.readStyles(partOfKind(related, "styles")))
	if err != nil {
		return nil, err
	}
	return book.sheets(main, related)
}

func (b *workbook) mainPart() (string, error) {
	related, err := b.relations("/")
	main := partOfKind(related, "officeDocument")
	switch {
	case err != nil:
		return "", err
	case b.archive["/content.xml"] != nil:
		return "", errors.New("the file is an OpenDocument file (.ods); save it as .xlsx or CSV")
	case b.archive[main] == nil || path.Base(main) != "workbook.xml":
		return "", errors.New("the file is a zip archive but not an .xlsx workbook; unpack it, or save it as .xlsx or CSV")
	}
	return main, nil
}

// relations returns the parts that a part refers to, by their ids.
func (b *workbook) relations(part string) (map[string]relation, error) {
	folder, file := path.Split(part)
	related := map[string]relation{}
	return related, b.elements(folder+"_rels/"+file+".rels", func(e xml.StartElement) {
		target := attribute(e, "Target")
		if !strings.HasPrefix(target, "/") {
			target = folder + target
		}
		if e.Name.Local == "Relationship" && len(related) < maxParts {
			related[attribute(e, "Id")] = relation{kind: path.Base(attribute(e, "Type")), part: partName(target)}
		}
	})
}

func partOfKind(related map[string]relation, kind string) (part string) {
	for _, r := range related {
		if r.kind == kind {
			part = max(part, r.part)
		}
	}
	return part
}

func (b *workbook) sheets(main string, related map[string]relation) (sheets []Sheet, err error) {
	listed, missing := map[string]bool{}, false
	err = b.elements(main, func(e xml.StartElement) {
		if e.Name.Local == "calcPr" {
			b.stale, _ = strconv.ParseBool(attribute(e, "fullCalcOnLoad"))
		}
		target := related[attribute(e, "id")]
		if e.Name.Local != "sheet" || target.kind != "worksheet" || listed[target.part] {
			return
		}
		listed[target.part], missing = true, missing || b.archive[target.part] == nil
		hidden := strings.HasSuffix(strings.ToLower(attribute(e, "state")), "hidden")
		sheets = append(sheets, Sheet{Name: attribute(e, "name"), Hidden: hidden, Rows: b.rows(target.part)})
	})
	switch {
	case err != nil:
		return nil, err
	case missing || len(sheets) == 0:
		return nil, damaged(errors.New("a sheet is missing"))
	case len(sheets) > maxSheets:
		return nil, fmt.Errorf("the workbook is past the limit of %d sheets", maxSheets)
	}
	return sheets, nil
}

func (b *workbook) readStrings(part string) error {
	var value cellText
	for token, err := range b.tokens(part) {
		if err != nil {
			return err
		}
		value.follow(token)
		if end, closes := token.(xml.EndElement); closes && end.Name.Local == "si" {
			b.text.WriteString(value.take())
			b.ends = append(b.ends, int32(b.text.Len())) //nolint:gosec // at most MaxUnpacked
		}
	}
	return nil
}

func (b *workbook) sharedString(index string) (string, bool) {
	i, err := strconv.Atoi(index)
	if err != nil || i < 0 || i >= len(b.ends) {
		return "", false
	}
	start := int32(0)
	if i > 0 {
		start = b.ends[i-1]
	}
	return b.text.String()[start:b.ends[i]], true
}

package grid

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"iter"
	"path"
	"strings"

	"milkrun/solver/format/internal/text"
)

const (
	// MaxUnpacked is the most that a workbook may unpack to.
	MaxUnpacked = 64 << 20
	maxDepth    = 64
	maxParts    = 20000
	// maxTag bounds one tag or run of text, which the XML decoder holds whole. A cell has 32,767
	// characters at most.
	maxTag = 1 << 20
)

// IsZip reports whether data starts as a workbook does.
func IsZip(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("PK\x05\x06"))
}

// archive holds the parts of a workbook by their names in lower case.
type archive map[string]*zip.File

// openArchive can trust the declared sizes, since archive/zip fails on a part that passes its own.
func openArchive(data []byte) (archive, error) {
	if bytes.Count(data, []byte("PK\x01\x02")) > maxParts {
		return nil, fmt.Errorf("the workbook is past the limit of %d parts", maxParts)
	}
	packed, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, damaged(err)
	}
	parts, total := archive{}, uint64(0)
	for _, file := range packed.File {
		if total += min(file.UncompressedSize64, MaxUnpacked+1); total > MaxUnpacked {
			return nil, fmt.Errorf("the workbook unpacks to more than the limit of %d MB", MaxUnpacked>>20)
		}
		parts[partName(file.Name)] = file
	}
	return parts, nil
}

func partName(name string) string {
	return strings.ToLower(path.Clean("/" + strings.ReplaceAll(name, `\`, "/")))
}

func damaged(cause error) error {
	return fmt.Errorf("the workbook is damaged or was cut short (%.100s); save it again as .xlsx", text.OneLine(cause.Error()))
}

// tokens yields the XML of a part, and nothing for a part that is missing.
func (a archive) tokens(name string) iter.Seq2[xml.Token, error] {
	return func(yield func(xml.Token, error) bool) {
		if a[name] == nil {
			return
		}
		part, err := a[name].Open()
		if err != nil {
			yield(nil, damaged(err))
			return
		}
		defer func() { _ = part.Close() }()
		limited := &io.LimitedReader{R: part}
		decoder, depth := xml.NewDecoder(limited), 0
		for {
			limited.N = maxTag
			token, err := decoder.RawToken()
			switch token.(type) {
			case xml.StartElement:
				depth++
			case xml.EndElement:
				depth--
			}
			switch {
			case limited.N == 0:
				yield(nil, fmt.Errorf("the workbook has a cell or tag past the limit of %d MB", maxTag>>20))
			case depth > maxDepth:
				yield(nil, fmt.Errorf("the workbook is nested past the limit of %d levels", maxDepth))
			case errors.Is(err, io.EOF) && depth == 0:
			case err != nil:
				yield(nil, damaged(err))
			case yield(token, nil):
				continue
			}
			return
		}
	}
}

// elements calls visit with each opening tag of a part.
func (a archive) elements(name string, visit func(xml.StartElement)) error {
	for token, err := range a.tokens(name) {
		if err != nil {
			return err
		}
		if element, opens := token.(xml.StartElement); opens {
			visit(element)
		}
	}
	return nil
}

func attribute(element xml.StartElement, name string) string {
	for _, attr := range element.Attr {
		if attr.Name.Local == name {
			return attr.Value
		}
	}
	return ""
}

package format_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"reflect"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/xuri/excelize/v2"

	"milkrun/solver/format"
	"milkrun/solver/vrp"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// with returns options with a capacity of 30 and choices written as key=value.
func with(choices ...string) format.Options {
	opts := format.Options{Overrides: vrp.Overrides{Capacity: 30}, Choices: map[string]string{}}
	for _, choice := range choices {
		key, value, _ := strings.Cut(choice, "=")
		opts.Choices[key] = value
	}
	return opts
}

func read(t *testing.T, file string, opts format.Options) (in *vrp.Instance, notes string) {
	t.Helper()
	in, list, err := format.Read([]byte(file), opts)
	if err != nil {
		t.Fatal(err)
	}
	return in, strings.Join(list, "\n")
}

func refused(t *testing.T, file string, opts format.Options, wants ...string) {
	t.Helper()
	in, _, err := format.Read([]byte(file), opts)
	if in != nil || err == nil {
		t.Fatalf("read as %+v, want an error with %q", in, wants)
	}
	mentions(t, err.Error(), wants...)
}

func mentions(t *testing.T, text string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(text, want) {
			t.Errorf("%q is missing from:\n%s", want, text)
		}
	}
}

func same(t *testing.T, want, got any) {
	t.Helper()
	if reflect.DeepEqual(want, got) { // far quicker, which fuzzing needs
		return
	}
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(1e-11, 0)); diff != "" {
		t.Fatalf("(-want +got)\n%s", diff)
	}
}

type tab struct {
	name string
	rows [][]any
}

// formatted is a number with one of Excel's number formats.
type formatted struct {
	value float64
	code  string
}

// workbook builds a file with excelize, which shares no code with the reader.
func workbook(tabs ...tab) string {
	book := excelize.NewFile()
	must(0, book.SetSheetName("Sheet1", tabs[0].name))
	for _, sheet := range tabs {
		must(book.NewSheet(sheet.name))
		for r, row := range sheet.rows {
			for c, value := range row {
				cell := must(excelize.CoordinatesToCellName(c+1, r+1))
				if f, ok := value.(formatted); ok {
					value = f.value
					must(0, book.SetCellStyle(sheet.name, cell, cell, must(book.NewStyle(&excelize.Style{CustomNumFmt: &f.code}))))
				}
				must(0, book.SetCellValue(sheet.name, cell, value))
			}
		}
	}
	return must(book.WriteToBuffer()).String()
}

// handMade packs the XML of a sheet's rows, and of shared strings, as the least that is a workbook.
func handMade(rows, sharedStrings string) string {
	const relations = `<Relationships><Relationship Id="1" Type="x/%s" Target="%s"/>%s</Relationships>`
	return zipped(
		"_rels/.rels", fmt.Sprintf(relations, "officeDocument", "xl/workbook.xml", ""),
		"xl/_rels/workbook.xml.rels", fmt.Sprintf(relations, "worksheet", "/xl/a.xml", `<Relationship Id="2" Type="x/sharedStrings" Target="b.xml"/>`),
		"xl/workbook.xml", `<workbook><sheets><sheet name="Stops" r:id="1"/></sheets></workbook>`,
		"xl/a.xml", "<worksheet><sheetData>"+rows+"</sheetData></worksheet>",
		"xl/b.xml", "<sst>"+sharedStrings+"</sst>",
	)
}

func zipped(namesAndContents ...string) string {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for i := 0; i < len(namesAndContents); i += 2 {
		must(io.WriteString(must(archive.Create(namesAndContents[i])), namesAndContents[i+1]))
	}
	must(0, archive.Close())
	return file.String()
}

// xmlRow writes cells as inline text, or as they are if they are XML already.
func xmlRow(cells ...string) string {
	for i, cell := range cells {
		if !strings.HasPrefix(cell, "<") {
			cells[i] = `<c t="inlineStr"><is><t>` + cell + `</t></is></c>`
		}
	}
	return "<row>" + strings.Join(cells, "") + "</row>"
}

func written(kind string, in *vrp.Instance) string {
	var file strings.Builder
	must(format.Write(&file, kind, in, format.WriteOptions{}))
	return file.String()
}

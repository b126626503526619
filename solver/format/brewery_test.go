package format_test

import (
	_ "embed"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"milkrun/solver/internal/vrptest"
)

//go:embed testdata/brewery.csv
var brewery string

// eachRow rewrites the cells of every row of the brewery's list. Row 0 is the header.
func eachRow(separator string, change func(row int, cells []string) []string) string {
	var lines []string
	for i, line := range strings.Split(strings.TrimSpace(brewery), "\n") {
		lines = append(lines, strings.Join(change(i, strings.Split(line, ",")), separator))
	}
	return strings.Join(lines, "\n") + "\n"
}

func replaced(oldAndNew ...string) string { return strings.NewReplacer(oldAndNew...).Replace(brewery) }

func headed(header string) string { return replaced("name,lat,lon,delivery,pickup", header) }

func savedAsText() map[string]string {
	const depot = "Depot,50.8503,4.3517,0,0\n"
	german, tabs := replaced(",", ";", ".", ","), replaced(",", "\t")
	return map[string]string{
		"clean":              brewery,
		"byte-order mark":    "\uFEFF" + brewery,
		"UTF-16 with tabs":   must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(tabs)),
		"UTF-16 big-endian":  must(unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String(brewery)),
		"UTF-16 unmarked":    must(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewEncoder().String(brewery)),
		"Windows-1252":       must(charmap.Windows1252.NewEncoder().String(german)),
		"decomposed accents": norm.NFD.String(brewery),
		"CRLF":               replaced("\n", "\r\n"),
		"CR":                 replaced("\n", "\r"),
		"semicolons":         replaced(",", ";"),
		"bars":               replaced(",", " | "),
		"decimal comma":      german,
		"quoted commas":      `"` + strings.TrimSuffix(replaced(",", `","`, ".", ",", "\n", "\"\n\""), `"`),
		"pasted":             strings.TrimSpace(strings.ReplaceAll(tabs, ".", ",")),
		"code fence":         "```csv\n" + brewery + "```\n",
		"sep line":           "\uFEFFsep=;\r\n" + german,
		"odd sep line":       "sep=~\n" + replaced(",", "~"),
		"title":              "Kegs, Tuesday, week 12\nPrinted by: Sam, at 9\n\n" + german,
		"blank rows":         replaced("\n", "\n\n,,,,\n"),
		"blank columns":      eachRow(",", func(_ int, c []string) []string { return []string{"", c[0], "", c[1], c[2], c[3], c[4], ""} }),
		"totals":             brewery + "Total (7 stops),,,59,59.5\n",
		"totals of all":      brewery + "Total,406.8175,34.8061,59,59.5\n",
		"unlabelled totals":  brewery + ",,,59,59.5\n",
		"label beside sums":  brewery + ",,Total:,59,59.5\n",
		"footnote":           brewery + "\nPrices exclude VAT\n",
		"filled-down zeros":  brewery + ",,,0,0\n,,,0,0\n",
		"header twice":       replaced("Riverside", "name,lat,lon,delivery,pickup\nRiverside"),
		"row of units":       replaced("pickup\n", "pickup\n,deg,deg,kegs,kegs\n"),
		"two-row header":     headed("Name,Place,,Delivery,Pickup\n,Lat,Lon,Amount,Amount"),
		"stray spaces":       replaced(",", " ,\u00a0", "Old Mill", "Old  Mill", "Northgate", "Northgate\x00"),
		"numbers as text":    replaced(",12,", `,="12",`, ",14\n", ",\" 14.0\"\n", ",15,", ",15 kegs,"),
		"compass":            replaced("50.8712,4.4021", "50.8712° N,E 4.4021"),
		"extra columns": eachRow(",", func(row int, c []string) []string {
			return append(c, [...]string{"Fax,Status,Delivery date", "0475123456,\"ring; \"\"twice\"\",\nplease\",2024-05-01"}[min(row, 1)])
		}),
		"reversed columns":  eachRow(",", func(_ int, c []string) []string { slices.Reverse(c); return c }),
		"one place column":  eachRow(";", func(_ int, c []string) []string { return []string{c[0], c[1] + ", " + c[2], c[3], c[4]} }),
		"vendor's headers":  headed("Location name,Latitude (y),Longitude (x),Delivery amount,Pickup amount"),
		"units in headers":  headed(" ALIAS ,LAT [deg],Lng,delivery_kg,Pick-up (kegs)"),
		"German headers":    headed("Kunde,Breitengrad,Längengrad,Lieferung,Abholung"),
		"depot last":        replaced(depot, "") + "Depot,50.8503,4.3517,,\n",
		"depot, no amounts": replaced(depot, "Depot,50.8503,4.3517\n"),
		"depot with dashes": replaced(",0,0", ",-,-"),
	}
}

func savedAsWorkbooks() map[string]string {
	var numbers, texts, messy [][]any
	var formulas string
	for i, line := range strings.Split(strings.TrimSpace(brewery), "\n") {
		cells := strings.Split(line, ",")
		numbers, texts = append(numbers, nil), append(texts, nil)
		for k, cell := range cells {
			texts[i] = append(texts[i], strings.ReplaceAll(cell, ".", ","))
			if value, err := strconv.ParseFloat(cell, 64); err == nil {
				numbers[i] = append(numbers[i], formatted{value, `#,##0 "days";[Red]-0`})
				cells[k] = fmt.Sprintf("<c><f>Orders!A%d</f><v>%s</v></c>", i+1, cell)
			} else {
				numbers[i] = append(numbers[i], cell)
			}
		}
		messy, formulas = append(messy, append([]any{nil}, numbers[i]...), nil), formulas+xmlRow(cells...)
	}
	messy = slices.Concat([][]any{{"Tuesday's round"}, nil}, messy, [][]any{{"Total", nil, nil, nil, 59, 59.5}})
	return map[string]string{
		"workbook":         workbook(tab{"Stops", numbers}),
		"workbook of text": workbook(tab{"Stops", texts}),
		"messy workbook":   workbook(tab{"Read me", [][]any{{"Fill in the next sheet"}}}, tab{"Round", messy}, tab{"Empty", nil}),
		"formulas":         handMade(formulas, ""),
		"rich text": handMade(strings.Replace(formulas, `<c t="inlineStr"><is><t>Old Mill</t></is></c>`, `<c t="s"><v>0</v></c>`, 1),
			`<si><r><t>Old</t></r><r><t>_x000D_Mill</t></r><rPh><t>oorudo</t></rPh></si>`),
	}
}

func TestBreweryIsTheSameHoweverItIsSaved(t *testing.T) {
	clean, notes := read(t, brewery, with())
	if cost := vrptest.Optimum(clean); math.Abs(cost-43.895012) > 5e-7 || clean.Unit != "km" || notes != "" {
		t.Fatalf("the shortest plan is %f %s, with notes %q", cost, clean.Unit, notes)
	}
	for _, files := range []map[string]string{savedAsText(), savedAsWorkbooks()} {
		for name, file := range files {
			t.Run(name, func(t *testing.T) {
				in, _ := read(t, file, with())
				same(t, clean, in)
			})
		}
	}
}

func TestWhatIsSkippedOrAssumedIsSaid(t *testing.T) {
	saved := savedAsText()
	for file, want := range map[string]string{
		saved["Windows-1252"]:                       "Windows-1252",
		saved["totals"]:                             "Skipped as totals: row 10",
		saved["footnote"]:                           "row 11 (Prices exclude VAT)",
		saved["extra columns"]:                      "Not used: column F (Fax), G (Status) and H (Delivery date)",
		savedAsWorkbooks()["messy workbook"]:        `Not used: sheet "Read me"`,
		replaced("Depot", "Yard"):                   "taken to be row 2 (Yard)",
		replaced("50.8124,4.381", "4.381,50.8124"):  "Old Mill (row 4, 6725 km away). The two coordinates look swapped",
		strings.TrimSuffix(brewery, ",13\n"):        "row 9 (Northgate). Check that the file was not cut short",
		brewery + "Old Mill,50.8124,4.381,0,3\n":    "kept as a stop of its own: row 10",
		headed("name,y,x,delivery,pickup"):          "x and y look like degrees",
		"name,x,y,delivery\nDepot,0,0,0\nA,1,1,5":   "nothing is picked up",
		"name,x,y,demand\nDepot,0,0,0\nA,1,1,5":     "Column D (demand) was read as deliveries",
		"name;x;y;drop\nDepot;0;0,5;0\nA;1;1;1,250": `"1,250" in row 3 is 1.25`,
		handMade(xmlRow("x", "y", "drop")+xmlRow("0", "0")+strings.Replace(xmlRow("1", "1", "1"), "<row", `<row hidden="1"`, 1), ""): "Hidden or filtered out, and read all the same: row 3",
	} {
		_, notes := read(t, file, with())
		mentions(t, notes, want)
	}
}

func TestAStopNamedTotalIsKept(t *testing.T) {
	in, _ := read(t, brewery+"Total,50.82,4.33,59,59.5\n", with())
	same(t, "Total", in.Nodes[8].Name)
}

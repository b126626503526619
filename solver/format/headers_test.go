package format_test

import (
	"os"
	"slices"
	"strings"
	"testing"
)

// usualHeaders are those of a name, a latitude, a longitude and an amount, which show a list's language.
//
//nolint:misspell // not all of it is English
var usualHeaders = map[string][]string{
	"en": {"Customer", "Latitude", "Longitude", "Quantity"},
	"de": {"Kunde", "Breitengrad", "Längengrad", "Menge"},
	"fr": {"Client", "Latitude", "Longitude", "Quantité"},
	"nl": {"Klant", "Breedtegraad", "Lengtegraad", "Aantal"},
	"es": {"Cliente", "Latitud", "Longitud", "Cantidad"},
	"pt": {"Cliente", "Latitude", "Longitude", "Quantidade"},
	"it": {"Cliente", "Latitudine", "Longitudine", "Quantità"},
}

// trial returns the columns of a list of three stops that tries some words, and how its second stop
// must be read. Each column is a header and the cells of the depot and the stops.
func trial(language, kind string, words []string) (columns [][]string, want string) {
	usual := usualHeaders[language]
	column := func(header string, cells ...string) []string { return append([]string{header, ""}, cells...) }
	names := []string{usual[0], "Depot", "Alder", "Birch", "Cedar"}
	lat, lon := []string{usual[1], "50.85", "50.81", "50.87", "50.83"}, []string{usual[2], "4.35", "4.38", "4.40", "4.31"}
	amounts, first, last := column(usual[3], "5", "12", "7"), words[0], words[len(words)-1]
	beside := func(more ...[]string) [][]string { return append([][]string{names, lat, lon, amounts}, more...) }
	switch kind {
	case "delivery":
		return [][]string{names, lat, lon, column(first, "5", "12", "7")}, "12 out"
	case "amounts":
		return [][]string{names, lat, lon, column(first, "5", "12", "7"), column(last, "2", "9", "4")}, "12 out, 9 back"
	case "pickup":
		return beside(column(first, "2", "9", "4")), "12 out, 9 back"
	case "type":
		return beside(column(first, words[1], last, words[1])), "12 back"
	case "ends":
		return beside(column(first, "08:00", "09:30", "13:00"), column(last, "12:00", "11:00", "17:00")), "12 out, 09:30-11:00"
	case "end":
		return beside(column(first, "12:00", "11:00", "17:00")), "12 out, 00:00-11:00"
	case "window":
		return beside(column(first, "08:00-12:00", "09:30-11:00", "13:00-17:00")), "12 out, 09:30-11:00"
	case "service":
		return beside(column(first, "10", "15", "5")), "12 out, 15 min"
	case "number":
		return beside(column(first, "48211", "48213", "48290")), "12 out"
	case "lone number":
		return [][]string{names, lat, lon, column(first, "48211", "48213", "48290")}, ""
	case "phone":
		return beside(column(first, "07700 900123", "07700 900456", "0117 496 0100")), "12 out"
	case "money":
		return beside(column(first, "42.50", "18.00", "7.25")), "12 out"
	case "place":
		lat[0], lon[0] = first, last
		return beside(), "12 out"
	case "place cell":
		return [][]string{names, {"Location", "50.85, 4.35", "50.81, 4.38", first, "50.83, 4.31"}, amounts}, "12 out"
	case "window cell":
		return beside(column("Time window", "", first, "")), strings.TrimSuffix("12 out, "+last, ", ")
	case "service cell":
		return beside(column("Service time", "", first, "")), "12 out, " + last + " min"
	}
	panic("unknown kind " + kind)
}

func asRows(columns [][]string) (file string) {
	for row := range columns[0] {
		var cells []string
		for _, column := range columns {
			cells = append(cells, column[row])
		}
		file += strings.Join(cells, "\t") + "\n"
	}
	return file
}

// A line of testdata/headers.txt has a language, a kind of trial, and cases whose words are parted by bars.
func TestHeadersAndCellsInEachLanguage(t *testing.T) {
	lines := slices.DeleteFunc(strings.Split(string(must(os.ReadFile("testdata/headers.txt"))), "\n"), func(line string) bool { return line == "" })
	for _, line := range lines {
		title, cases, _ := strings.Cut(line, ": ")
		language, kind, _ := strings.Cut(title, " ")
		for words := range strings.SplitSeq(cases, " ; ") {
			t.Run(title+" "+words, func(t *testing.T) {
				columns, want := trial(language, kind, strings.Split(words, "|"))
				in, _ := read(t, asRows(columns), with())
				stop := in.Nodes[2]
				same(t, want+" at 50.87 4.4", rulesOf(stop)+" at "+rounded(stop.Y)+" "+rounded(stop.X))
			})
		}
	}
}

package address

import (
	"strings"
	"testing"

	"milkrun/internal/streets/earth"
	"milkrun/internal/streets/extract"
	"milkrun/internal/streets/streetstest"
)

// sample has a house for each line, as street|number|postcode|town, each 1 km east of the last.
const sample = `
Blücherstraße|34b|52062|Aachen
Trierer Straße|116-118|52078|Aachen
Landstrasse|7|9490|Vaduz
Landstrasse|7|9494|Schaan
Landstrasse|9|9494|Schaan
112th Avenue|115-42||
113th Avenue|88-01|11411|
North Main Street|100|21208|Pikesville
Saint Mary's Road|5||Pikesville
Park Place|3||
Park Plaza|3||
Rue de l'Église|12 bis|75011|Paris
Via Giuseppe Garibaldi|8||Milano
Rua de Santa Catarina|1;3|4000-447|Porto
Długa|12/14||Gdańsk
Prinsengracht|263|1016 GV|Amsterdam
Høyeveien|2||
улица Ленина|5||
Höf|4||
Bär|1||
Bar|2||
Calle Mayor|20||Madrid
High Street|12|SW1A 1AA|London
Corso Genova|21||
Austraße|7||
E Street|3||
Hangstraße|5||
Oak Esplanade|1||
Elm Esplanade|1||
Ash Esplanade|1||
Fir Esplanade|1||
Yew Esplanade|1||
Forster Straße|6||
Försterstraße|6||`

func sampleIndex() (*Index, []earth.Point) {
	source := &extract.Extract{Regions: []string{"Maryland", "DE"}}
	var places []earth.Point
	for i, line := range strings.Split(strings.TrimSpace(sample), "\n") {
		parts, at := strings.Split(line, "|"), streetstest.At(1000*float64(i), 0)
		source.Houses = append(source.Houses, extract.House{Street: parts[0], Number: parts[1], Postcode: parts[2], Town: parts[3], At: at})
		places = append(places, at)
	}
	source.Streets = []extract.Street{{Name: "Prinsengracht", Aliases: []string{"Canal du Prince"}, Line: places[15:16]}}
	return Build(source), places
}

func TestAddressesAsPeopleTypeThem(t *testing.T) {
	index, places := sampleIndex()
	for _, c := range []struct {
		match Match
		line  int
		texts []string
	}{
		{House, 0, []string{
			"Blücherstraße 34b", "BLUECHERSTRASSE 34 B, Aachen", "blucherstr.34b", "34b Blücher-Str., D-52062 Aachen, Germany",
			"Blu\u0308cherstr 34b\n52062 Aachen", "Bäckerei Meier, Blücherstr. 34b, Aachen", "Aachen, Blücherstr. Nr. 34b, 2. OG",
		}},
		{OnStreet, 0, []string{"Blücherstraße 34", "Blücherstraße, 52062 Aachen"}},
		{Doubtful, 0, []string{
			"Blücherstraße 34b, Berlin", "Blücherstraße 34b, 10961", "Blücherstraße 34b, Vaduz", "Alte Blücherstraße 34b",
			"Blüchrestraße 34b", "Blücherstrae 34b", "Berlin, Blücherstraße 34b", "Blücherstraße 34b, 52078 Aachen",
		}},
		{House, 1, []string{"Triererstr. 116 - 118", "Trierer Str 116–118 52078 Aachen"}},
		{House, 3, []string{"Landstr. 7, Schaan", "Landstrasse 7, FL-9494"}},
		{House, 4, []string{"Landstrasse 9"}},
		{Doubtful, 2, []string{"Landstrasse 7"}},
		{OnStreet, 2, []string{"Landstrasse 9, Vaduz"}},
		{House, 5, []string{"115-42 112th Ave", "115-42 112 AVE., NY", "115-42 112th Avenue Apt 4"}},
		{Doubtful, 5, []string{"115-42 112ht Avenue", "115-42 112tth Ave", "115-42 112t Avenue", "112 Avenue de Belgique"}},
		{House, 6, []string{"88-1 113th Av, 11411"}},
		{OnStreet, 6, []string{"115-42 113th Ave"}},
		{House, 7, []string{"100 N Main St", "100 N. Main St. #4, Pikesville, Maryland 21208-1234, USA"}},
		{Doubtful, 7, []string{"100 Main Street"}},
		{House, 8, []string{"5 St Marys Rd", "5 St. Mary’s Road"}},
		{Doubtful, 8, []string{"5 W St Marys Rd", "5 St Marys Rd NW"}},
		{House, 10, []string{"3 Park Plaza"}},
		{Doubtful, 9, []string{"3 Park Pl"}},
		{House, 11, []string{"12bis, r. de l'eglise, 75011 PARIS", "12 bis rue de l Eglise"}},
		{House, 12, []string{"V. Giuseppe Garibaldi, 8"}},
		{Doubtful, 12, []string{"Via G. Garibaldi 8", "via garibaldi 8, Milano"}},
		{House, 13, []string{"R. Santa Catarina nº 3, 4000-447 Porto", "Rua de Sta. Catarina 1, 2º Esq"}},
		{House, 14, []string{"ul. Dluga 12/14, Gdansk"}},
		{House, 15, []string{"Prinsengr. 263, 1016GV Amsterdam", "Canal du Prince 263"}},
		{House, 16, []string{"Hoyevn. 2", "Hoeyeveien 2"}},
		{House, 17, []string{"Ленина ул., д. 5"}},
		{House, 18, []string{"Hof 4", "Hoef 4"}},
		{Doubtful, 18, []string{"Hof 3"}},
		{House, 19, []string{"Bär 1"}},
		{House, 21, []string{"C/ Mayor, 20, Madrid"}},
		{House, 22, []string{"Flat 3, 12 High St, London SW1A 1AA"}},
		{Doubtful, 22, []string{"Flat High Street 12", "14 J High St", "14, Old Mill, High Street, London"}},
		{House, 23, []string{"C.so Genova, 21"}},
		{House, 24, []string{"Austr. 7"}},
		{House, 25, []string{"3 E St"}},
		{Doubtful, 26, []string{"Hagnstr. 5"}},
		{House, 27, []string{"1 Oak Espl.", "1 OAK ESP."}},
		{Doubtful, 32, []string{"FORSTERSTR 6"}},
		{House, 33, []string{"Försterstr 6", "Foersterstr 6"}},
		{None, 0, []string{"Ringstr 5", "1 Oak Est."}},
		{None, 0, []string{"", "12", "Aachen", "3 114th Avenue", "Nowhere Lane 3", "?!", strings.Repeat("a b ", 500)}},
	} {
		for _, text := range c.texts {
			got := index.Locate(text)
			if got.Match != c.match || c.match != None && got.Candidates[0].At != places[c.line] || (got.Note == "") != (c.match == House) {
				t.Errorf("%.50q: %+v, want %s at line %d", text, got, c.match, c.line)
			}
		}
	}
	for _, text := range []string{"Bar 1", "3 East Street"} {
		if got := index.Locate(text); got.Match == House {
			t.Errorf("%s is taken for another street's house: %+v", text, got)
		}
	}
}

func TestAMissingNumberLiesBetweenItsNeighbours(t *testing.T) {
	house := func(number string, east, north float64) extract.House {
		return extract.House{Street: "Mill Road", Number: number, At: streetstest.At(east, north)}
	}
	index := Build(&extract.Extract{Houses: []extract.House{
		house("1", 0, 10), house("9", 80, 10), house("4", 200, -10), house("8", 300, -10),
	}})
	for text, want := range map[string]earth.Point{
		"Mill Road 3": streetstest.At(20, 10), "Mill Road 6": streetstest.At(250, -10), "Mill Road 31": streetstest.At(80, 10),
	} {
		if got := index.Locate(text); got.Match != OnStreet || got.Candidates[0].At.Metres(want) > 1 {
			t.Errorf("%s: %+v, want %v", text, got, want)
		}
	}
}

func TestABoundaryNamesTheTownOfHousesThatLackOne(t *testing.T) {
	town := func(name string, west float64) extract.District {
		at := func(east, north float64) earth.Point { return streetstest.At(west+east, north) }
		ring := []earth.Point{at(0, -500), at(1000, -500), at(1000, 500), at(0, 500), at(0, -500)}
		return extract.District{Names: []string{name}, Municipal: true, Rings: [][]earth.Point{ring}}
	}
	index := Build(&extract.Extract{
		Districts: []extract.District{town("Ashby", 0), town("Barton", 1000)},
		Houses: []extract.House{
			{Street: "Mill Road", Number: "1", At: streetstest.At(900, 0)}, {Street: "Mill Road", Number: "1", At: streetstest.At(1100, 0)},
		},
	})
	if got := index.Locate("1 Mill Road, Barton"); got.Match != House || got.Candidates[0].Label != "Mill Road 1, Barton" {
		t.Errorf("with the town: %+v", got)
	}
	if got := index.Locate("1 Mill Road"); got.Match != Doubtful || len(got.Candidates) != 2 {
		t.Errorf("without the town: %+v", got)
	}
}

func FuzzLocate(f *testing.F) {
	index, _ := sampleIndex()
	f.Add("Flat 3, 12 High St, London SW1A 1AA")
	f.Add("12bis, r. de l'eglise 1/2 D-52062")
	f.Fuzz(func(t *testing.T, text string) {
		if got := index.Locate(text); (got.Match == None) != (len(got.Candidates) == 0) {
			t.Errorf("%q: %+v", text, got)
		}
	})
}

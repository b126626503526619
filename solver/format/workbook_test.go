package format_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"

	"milkrun/solver/format"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/vrp"
)

func stopRules(in *vrp.Instance) (rules []string) {
	for _, node := range in.Nodes[1:] {
		rules = append(rules, node.Name+": "+rulesOf(node))
	}
	return rules
}

func TestADateAndTimeAtMidnightInAWorkbook(t *testing.T) {
	at := func(days float64) formatted { return formatted{46083 + days, "dd/mm/yyyy hh:mm"} }
	head := [][]any{{"Name", "Lat", "Lon", "Qty", "From", "To"}, {"Depot", 50, 4}}
	in, _ := read(t, workbook(tab{"S", append(head, []any{"A", 50.1, 4.1, 1, at(0), at(0.25)})}), with())
	same(t, []string{"A: 1 out, 00:00-06:00"}, stopRules(in))
	in, _ = read(t, workbook(tab{"S", append(head, []any{"A", 50.1, 4.1, 1, at(0.75), at(1)}, []any{"B", 50.2, 4.1, 1, at(0), at(1)})}), with())
	same(t, []string{"A: 1 out, 18:00-24:00", "B: 1 out, 00:00-24:00"}, stopRules(in))
}

func TestTimesAndDurationsOfAStrictWorkbook(t *testing.T) {
	iso := func(value string) string { return `<c t="d"><v>` + value + `</v></c>` }
	in, _ := read(t, handMade(xmlRow("Name", "Lat", "Lon", "Qty", "Service", "From", "To")+xmlRow("Depot", "50", "4")+
		xmlRow("A", "50.1", "4.1", "1", iso("PT0H11M0.000S"), iso("08:30:00.000"), iso("PT26H0M0.000S")), ""), with())
	same(t, []string{"A: 1 out, 08:30-26:00, 11 min"}, stopRules(in))
}

func TestMergedCellsAndFormulasWithoutValues(t *testing.T) {
	book := must(excelize.OpenReader(strings.NewReader(workbook(tab{"S", [][]any{
		{"Kunde", "Breite", "Länge", "Kisten je Palette", "Lieferung", "Zeitfenster"},
		{"Depot", 50, 4}, {"Adler", 50.1, 4.1, 6, nil, "8-12"}, {nil, nil, nil, 4}, {"Summe"},
	}}))))
	for _, column := range []string{"A", "B", "C", "F"} {
		must(0, book.MergeCell("S", column+"3", column+"4"))
	}
	must(0, errors.Join(book.SetCellFormula("S", "E3", "D3*2"), book.SetCellFormula("S", "E4", "SUM(D4:D4)+1"), book.SetCellFormula("S", "E5", "SUM(E3:E4)")))
	in, _ := read(t, must(book.WriteToBuffer()).String(), with("column_D=ignore"))
	same(t, []string{"Adler: 12 out, 08:00-12:00", "Adler: 5 out, 08:00-12:00"}, stopRules(in))
}

func TestOrdersOnALaterSheet(t *testing.T) {
	cover := tab{"Read me", [][]any{{"Week 10"}, {"Prepared by", "Sam"}}}
	customers := tab{"Klanten", [][]any{
		{"Klantnr", "Naam", "Lat", "Lon", "Open van", "Open tot"},
		{1, "Depot", 52, 5}, {7, "De Zon", 52.1, 5.1, "09:00", "12:00"}, {8, "De Maan", 52.2, 5.2}, {9, "De Ster", 52.3, 5.3},
	}}
	orders := tab{"Orders", [][]any{{"Ordernr", "Klantnr", "Kratten"}, {501, 9, 4}, {502, 7, 6}}}
	in, notes := read(t, workbook(cover, customers, orders), with())
	same(t, []string{"De Ster: 4 out", "De Zon: 6 out, 09:00-12:00"}, stopRules(in))
	same(t, []float64{52, 52.3}, []float64{in.Nodes[0].Y, in.Nodes[1].Y})
	mentions(t, notes, `looked up on the sheet "Klanten" by column B`)

	orders.rows = append(orders.rows, []any{503, 77, 1})
	refused(t, workbook(customers, orders), with(), "row 4", "the coordinates are blank")

	orders.rows = [][]any{{"Ordernr", "Kratten"}, {501, 4}}
	_, notes = read(t, workbook(customers, orders), with())
	mentions(t, notes, `The sheet "Orders" lists stops too`)
}

func TestCodePagesAreGuessed(t *testing.T) {
	for page, names := range map[encoding.Encoding]string{
		charmap.Windows1252:   "Café Müller,Añejo,São João",
		charmap.ISO8859_1:     "Þórshöfn,Hafnarfjörður,Mývatn Búðin",
		charmap.Windows1250:   "Żabka Łódź,Piekarnia Świętokrzyska,Kraków Główny",
		charmap.Windows1251:   "Пекарня,Магазин у дома,Аптека",
		charmap.Windows1253:   "Φούρνος,Καφενείο,Ταβέρνα",
		charmap.Windows1254:   "Şişli Fırını,Beşiktaş Bakkalı,Çiğdem",
		japanese.ShiftJIS:     "佐藤商店,さくら食堂,東京駅前店",
		simplifiedchinese.GBK: "北京饭店,人民路超市,东方书店",
		korean.EUCKR:          "서울식당,김밥천국,우리마트",
	} {
		file := places + "drop" + depot + "\n" + strings.ReplaceAll(names, ",", ",50.1,4.1,1\n") + ",50.1,4.1,1"
		in, _ := read(t, must(page.NewEncoder().String(file)), with())
		same(t, names, in.Nodes[1].Name+","+in.Nodes[2].Name+","+in.Nodes[3].Name)
	}
}

func TestASpreadsheetKeepsEveryRuleOfAFleet(t *testing.T) {
	for kind, rounds := range map[string]uint64{"csv": 150, "xlsx": 25} {
		kept := uint64(0)
		for seed := range rounds {
			in := vrptest.RandomFleet(seed, 5)
			in.Margin, in.LeaveEarly, in.EvenWorkloads = float64(seed%3), seed%4 == 1, seed%4 == 2
			if drivers := [][]string{nil, {"Ann"}, {"Lee, Jo"}, {"12"}, {"Ann", "Lee, Jo"}}[seed%5]; in.Fleet != nil && seed%2 == 0 {
				in.Fleet[0].SetDrivers(drivers)
			} else {
				in.Drivers = drivers
			}
			var file strings.Builder
			if _, err := format.Write(&file, kind, in, format.WriteOptions{}); errors.Is(err, format.ErrLoss) {
				continue
			}
			got, _ := read(t, file.String(), format.Options{})
			same(t, in.Drivers, got.Drivers)
			same(t, [3]any{in.Margin, in.LeaveEarly, in.EvenWorkloads}, [3]any{got.Margin, got.LeaveEarly, got.EvenWorkloads})
			want, _ := read(t, written("json", in), format.Options{}) // any reader takes some zeros in a table for no road
			same(t, rulesByName(want), rulesByName(got))
			kept++
		}
		if kept < rounds*3/4 {
			t.Errorf("%s: only %d of %d instances could be written", kind, kept, rounds)
		}
	}
}

// rulesByName lists the rules of an instance, without the order in which its skills are numbered.
func rulesByName(in *vrp.Instance) (rules []any) {
	names := func(skills vrp.SkillSet) map[string]bool {
		set := map[string]bool{}
		for _, name := range in.SkillNames(skills) {
			set[name] = true
		}
		return set
	}
	for i := range in.NodeCount() {
		node := *in.Node(i)
		needs := names(node.Needs)
		if node.Name, node.Needs = in.NodeName(i), 0; in.Coordinates == vrp.NoCoordinates {
			node.X, node.Y = 0, 0
		}
		rules = append(rules, node, needs, in.Distance(0, i))
	}
	for _, vehicle := range in.VehicleTypes() {
		skills := names(vehicle.Skills)
		vehicle.Skills = 0
		rules = append(rules, vehicle, skills)
	}
	return append(rules, in.Shipments, in.Vehicles, in.Durations, in.Pace())
}

func TestDriversThatACellCannotHoldAreNamedAsLost(t *testing.T) {
	in, _ := read(t, "Drivers: Ann, Bob\nSafety margin: 10 min\nLeave early: yes\n"+brewery, with())
	same(t, []any{[]string{"Ann", "Bob"}, 10.0, true}, []any{in.Drivers, in.Margin, in.LeaveEarly})
	in.Drivers = []string{"Ann; Bob"}
	if _, err := format.Write(&strings.Builder{}, "csv", in, format.WriteOptions{}); !errors.Is(err, format.ErrLoss) {
		t.Errorf("got %v", err)
	}
}

func TestASecondFileWithOnlyAHeaderIsRefused(t *testing.T) {
	opts := with()
	opts.Fleet = []byte("Name,Count,Capacity\n")
	refused(t, brewery, opts, `"vehicles file": it has a header and no rows`)
}

func TestASheetNamedForPickupsIsAskedAbout(t *testing.T) {
	file := workbook(asTab("Collections", "Name,Lat,Lon,Bins\nDepot,51,-1,\nAlder,51.1,-1.1,5"))
	refused(t, file, with(), `headed "Collections"`, "column_D=pickup")
	in, _ := read(t, file, with("column_D=load"))
	same(t, []string{"Alder: 5 out"}, stopRules(in))
}

// BenchmarkReadOrderList reads 20,000 rows as a dispatcher keeps them, with words in most cells.
func BenchmarkReadOrderList(b *testing.B) {
	var list strings.Builder
	list.WriteString("Order no,Customer,Street,Town,Phone,Lat,Lon,Job type,Weight (kg),Delivery slot,Unload mins,Notes,Status\n,Depot,,,,51,-1\n")
	for i := range 20000 {
		fmt.Fprintf(&list, "A%d,Café %d (North),%d Mill Lane,Bath,0117 496 %04d,%.5f,%.5f,%s,%d kg,%d:%02d-5pm,%d min,Gate code %d,Open\n",
			i, i, i%200, i%10000, 51+float64(i/200)/1000, -1+float64(i%200)/1000, []string{"Drop-off", "Collection"}[i%2], 1+i%29, 7+i%5, i%60, 5+i%9, i)
	}
	for _, file := range [][2]string{{"csv", list.String()}, {"xlsx", workbook(asTab("Orders", list.String()))}} {
		b.Run(file[0], func(b *testing.B) {
			for b.Loop() {
				if _, _, err := format.Read([]byte(file[1]), with()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

package bench

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

func TestBestKnownAsPeopleSaveIt(t *testing.T) {
	const clean = "file,best_known\nsalhi/CMT1X.vrpspd,466.77\nsalhi/CMT11X.vrpspd,833.92\n"
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	for _, table := range []string{
		clean, utf16, "\uFEFF" + clean,
		strings.ReplaceAll(clean, "\n", "\r\n"),
		strings.ReplaceAll(clean, "\n", "\r"),
		strings.ReplaceAll(clean, ",", "\t"),
		strings.ReplaceAll(clean, "/", `\`),
		"Best known; Instance\n466,77; CMT1X\n;\n",
	} {
		known, err := ReadBestKnown([]byte(table))
		if err != nil {
			t.Errorf("%q: %v", table, err)
		}
		if cost, err := known.Of("/sets/salhi/CMT1X.vrpspd"); err != nil || cost == nil || *cost != 466.77 {
			t.Errorf("%q: got %v, %v", table, cost, err)
		}
		if cost, err := known.Of("T1X.vrpspd"); err != nil || cost != nil {
			t.Errorf("%q: another file got %v, %v", table, cost, err)
		}
	}
}

func TestBestKnownNeverGuesses(t *testing.T) {
	for table, want := range map[string]string{
		"":                                    "the header needs",
		"file,gap\na,1\n":                     "the header needs",
		"file,best_known\na,466,77\n":         "line 2",
		"file;best_known\na;1,234\n":          `line 2: "1,234" is not a cost`,
		"file,best_known\na,NaN\n":            `line 2: "NaN" is not a cost`,
		"file,best_known\nx/a,1\ny/a.vrp,2\n": "lines 2 and 3 both match a.vrp",
	} {
		known, err := ReadBestKnown([]byte(table))
		if err == nil {
			_, err = known.Of("z/a.vrp")
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", table, err, want)
		}
	}
}

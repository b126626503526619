package sheet

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"milkrun/solver/format/internal/text"
)

// longestHeader is the length past which a cell is a sentence and not a header or a keyword.
const longestHeader = 80

var (
	bracketed = regexp.MustCompile(`[(\[{][^)\]}]*[)\]}]`)

	// units maps the words for a unit of time or distance to its symbol.
	units = bySymbol(map[string]string{
		"s":   "s sec secs second seconds sek sekunden secondes seconden segundos",
		"min": "min mins minute minutes minuten minutos minuti",
		"h":   "h hr hrs hour hours std stunden heures uur horas",
		"km":  "km kilometre kilometres kilometer kilometers",
		"m":   "m metre metres meter meters",
		"mi":  "mi mile miles",
	})
	minutesPer = map[string]float64{"": 1, "min": 1, "m": 1, "s": 1.0 / 60, "h": 60, "day": text.MinutesPerDay}
	kmPer      = map[string]float64{"km": 1, "m": 0.001, "mi": 1.609344}

	// measures are the words that may stand beside a header or a number without changing its role.
	measures = strings.Fields(`amount amounts quantity qty load weight volume size demand total menge in of
		kg kgs t lb lbs l litres liters m3 unit units pcs pieces items kegs crates pallets boxes parcels cases bags
		deg degree degrees decimal dd wgs84 n e hh mm ss`)
)

func bySymbol(spellings map[string]string) map[string]string {
	symbols := map[string]string{}
	for symbol, list := range spellings {
		for word := range strings.FieldsSeq(list) {
			symbols[word] = symbol
		}
	}
	return symbols
}

// words splits a header or keyword into words in lower case, without accents.
func words(header string) []string {
	if header == "" || len(header) > longestHeader {
		return nil
	}
	plain := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(header))
	return strings.FieldsFunc(strings.ReplaceAll(plain, "ß", "ss"), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// fold leaves only the letters and digits of a header or keyword.
func fold(header string) string { return strings.Join(words(header), "") }

func isMeasure(word string) bool { return units[word] != "" || slices.Contains(measures, word) }

// bare returns the words of a header, without anything in brackets.
func bare(header string) []string {
	if len(header) > longestHeader {
		return nil
	}
	if !strings.ContainsAny(header, "([{") {
		return words(header)
	}
	if outside := words(bracketed.ReplaceAllString(header, " ")); len(outside) > 0 {
		return outside
	}
	return words(header)
}

// matchHeader ignores case, accents, punctuation and units.
func matchHeader(header string) match {
	all := bare(header)
	if found, known := headers[strings.Join(all, "")]; known {
		return found
	}
	if found, known := headers[strings.Join(slices.DeleteFunc(slices.Clone(all), isMeasure), "")]; known {
		return found
	}
	if len(all) == 2 && isMeasure(all[1]) && headers[all[0]].role == roleLoad { // as in "Load kg"
		return headers[all[0]]
	}
	return match{role: roleIgnore}
}

// unitOf returns the symbol of the last unit of time or distance that a header names.
func unitOf(header string) string {
	for _, word := range slices.Backward(words(header)) {
		if word == "mm" || word == "ss" { // h:mm is how a time is written, not its unit
			return ""
		}
		if units[word] != "" {
			return units[word]
		}
	}
	return ""
}

// among reports whether a keyword is in a list of folded words with a space between each.
func among(keyword, list string) bool {
	for word := range strings.FieldsSeq(list) {
		if word == keyword {
			return true
		}
	}
	return false
}

// cleanName puts a name on one line with single spaces, and its accents in their usual form.
func cleanName(name string) string {
	return strings.Clone(norm.NFC.String(strings.Join(strings.Fields(text.OneLine(name)), " ")))
}

// nameKey is what two spellings of one name share.
func nameKey(name string) string {
	return strings.ToLower(strings.ReplaceAll(cleanName(name), "’", "'"))
}

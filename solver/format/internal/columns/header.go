package columns

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/vocab"
)

// header is the words of a column's title. Beside its own concepts, a word has those of its families:
// "measure" for any word of amount, and "goods", "minutes", "length", "pace", "mmss" and "digits".
// A word for "number" that stands for an amount is "counted" too.
type header []vocab.Term

var unitFamilies = map[string]string{
	parse.Weight: "measure", parse.Volume: "measure", parse.Time: "minutes", parse.Length: "length", parse.Speed: "pace",
}

func readHeader(title string) header { return readHeaderIn(title, 0) }

func readHeaderIn(title string, spoken vocab.Languages) header {
	h := header(vocab.Terms(title))
	for i := range h {
		term := &h[i]
		*term = term.In(spoken)
		add := func(families ...string) { term.Concepts = append(slices.Clip(term.Concepts), families...) }
		switch family := unitFamilies[parse.Measures(term.Under("unit"))]; {
		case strings.Trim(term.Word, "0123456789") == "":
			term.Concepts = vocab.Concepts{"digits"}
		case family != "":
			add(family)
		case term.Under("goods") != "":
			add("goods", "measure")
		case term.Has("amount", "weight", "volume"):
			add("measure")
		case term.Has("spent"):
			add("back")
		case term.Has("clock.mmss"):
			add("mmss", "minutes")
		}
	}
	for i := range h {
		h.readInContext(i, spoken)
	}
	return h
}

// readInContext settles a short word by the words around it.
func (h header) readInContext(i int, spoken vocab.Languages) {
	term, last := &h[i], i == len(h)-1
	switch {
	case term.Has("number", "tally") && h[i+1:].has("goods", "vehicles", "moved"), // "No. pallets", but not "Pallet no."
		term.Has("tally") && !term.Has("name"):
		term.Concepts = vocab.Concepts{"amount", "measure", "counted"}
	case term.Has("number") && term.Has("filler") && (last || i == 0): // "no" is an article only within a Portuguese header
		term.Concepts = vocab.Concepts{"number"}
	case term.Has("in", "coming") && term.Has("filler") && (term.Bracketed || !last && !h[i+1].Bracketed): // as in "Weight in kg"
		term.Concepts = vocab.Concepts{"filler"}
	case term.Has("returnable"): // laundry comes back, unless the header says "Laundry out"
		if term.Concepts = (vocab.Concepts{"spent", "back"}); h.has("out", "in", "delivery") {
			term.Concepts = vocab.Concepts{"product"}
		}
	case term.Has("from", "to") && h[:i].has("time", "minutes") && h[i+1:].unbracketed().has("unload", "load", "service", "party"):
		term.Concepts = vocab.Concepts{"filler"} // "Minutes to unload" ends no window
	case i > 0 && h[i-1].Has("digits") && term.Under("unit") != "" && h.has("goods"): // "25 kg bags" counts bags
		term.Concepts = vocab.Concepts{"filler"}
	case i == 0 && !last && (term.Word == "t" || term.Word == "h"): // "T. descarga" is no weight in tonnes
		term.Concepts = vocab.Concepts{"time"}
	case term.Has("filler") && term.Has("measure") && !last && !term.Bracketed: // nor is the French l' a litre
		term.Concepts = vocab.Concepts{"filler"}
	case last && term.Under("suffix") != "" && (h.has("weight") || i > 0 && vocab.LanguagesOf(term.Word, "suffix.t")&spoken != 0 && !h.has("time", "window")):
		term.Concepts = vocab.Concepts{"unit." + term.Under("suffix"), "measure"}
	}
}

func (h header) has(concepts ...string) bool {
	return slices.ContainsFunc(h, func(term vocab.Term) bool { return term.Has(concepts...) })
}

func (h header) unbracketed() header {
	return slices.DeleteFunc(slices.Clone(h), func(term vocab.Term) bool { return term.Bracketed })
}

// unit returns the last unit that the header names, of those that measure what is wanted.
func (h header) unit(measures ...string) string {
	for _, term := range slices.Backward(h) {
		if unit := term.Under("unit"); slices.Contains(measures, parse.Measures(unit)) {
			return unit
		}
	}
	return ""
}

// multiple returns the 100 of "Weight (100 kg)", or 1.
func (h header) multiple() float64 {
	for i, term := range h[:max(len(h)-1, 0)] {
		if slices.Contains([]string{"10", "100", "1000"}, term.Word) && term.Bracketed && h[i+1].Has("measure") && !h.has("max") {
			return math.Pow10(len(term.Word) - 1)
		}
	}
	return 1
}

// slot returns which of a stop's windows a header names, counted from 1, or 0.
func (h header) slot() int {
	for _, term := range h {
		switch number, err := strconv.Atoi(term.Word); {
		case err == nil && number >= 1 && number <= 9:
			return number
		case term.Has("first"):
			return 1
		case term.Has("second") || term.Word == "second" && h[0].Word == "second":
			return 2
		}
	}
	return 0
}

var bracketed = regexp.MustCompile(`[(\[{（]([^)\]}）]*)[)\]}）]`)

// kind returns the kind of load that a header names.
func (h header) kind(title string) (k Kind) {
	for _, term := range h {
		switch goods := term.Under("goods"); {
		case len(term.Concepts) == 0, term.Bracketed && !term.Has("measure", "filler", "total", "load"):
			k.Qualifier += term.Word
		case goods != "" && k.Base == "":
			k.Base, k.Name = goods, term.Word
		case term.Has("payload") && h.has("goods"): // a payload may be in pallets
		case term.Has("weight"):
			k.Base, k.Name = parse.Weight, term.Word
		case term.Has("volume"):
			k.Base, k.Name = parse.Volume, term.Word
		}
	}
	if unit := h.unit(parse.Weight, parse.Volume); unit != "" {
		k.Base, k.Name = parse.Measures(unit), unit
	}
	if inside := bracketed.FindStringSubmatch(title); inside != nil && k != (Kind{}) {
		k.Name = strings.TrimSpace(inside[1])
	} else if k.Qualifier != "" {
		k.Name = strings.TrimSpace(k.Qualifier + " " + k.Name)
	}
	return k
}

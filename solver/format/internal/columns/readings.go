package columns

import (
	"slices"
	"sync"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/format/internal/vocab"
)

// meets lets a small word such as "de" count only at the end: "Horário de", but not "Hora de entrega".
func (h header) meets(need []string) bool {
	for i, term := range h {
		ends := !slices.ContainsFunc(h[i+1:], func(t vocab.Term) bool { return !t.Bracketed && !t.Has("digits") })
		if term.Has(need...) && (ends || !term.Has("filler") || !term.Has("from", "to")) {
			return true
		}
	}
	return false
}

// reading is a role that a header's words allow.
type reading struct {
	role      Role
	certainty Certainty
	exact     bool // no word was unknown
}

func (h header) match(r rule) (found reading, ok bool) {
	for _, need := range r.needs {
		if !h.meets(need) {
			return found, false
		}
	}
	found = reading{r.role, r.certainty, true}
	for _, term := range h {
		switch {
		case len(term.Concepts) == 0:
			found.exact = found.exact && term.Bracketed
		case !term.Has(r.allows...):
			return found, false
		case term.Has("other") && !term.Has("filler"): // as "Breite" is both a latitude and a width
			found.certainty = min(found.certainty, Likely)
		}
	}
	switch {
	case found.exact:
	case r.strict:
		found.certainty = Doubtful
	default:
		found.certainty = min(found.certainty, Likely)
	}
	return found, true
}

// readings lists the roles that a header allows: first with all its words, then without the brackets.
func (h header) readings(schema *Schema) (found []reading) {
	if h.has("kept") {
		return []reading{{Keep, Sure, true}}
	}
	if !slices.ContainsFunc(h, func(term vocab.Term) bool { return len(term.Concepts) > 0 && !term.Has("digits") }) {
		return nil
	}
	forms := []header{h}
	if outside := h.unbracketed(); len(outside) < len(h) && !h.has("money") {
		forms = append(forms, outside)
	}
	for _, form := range forms {
		for _, r := range schema.rules {
			if match, ok := form.match(r); ok {
				found = append(found, match)
			}
		}
	}
	return found
}

var worthMending = sync.OnceValue(func() []string {
	const shortest = 6
	words := vocab.Words("delivery", "pickup", "lat", "lon", "service", "window", "weight", "amount", "capacity")
	return slices.DeleteFunc(words, func(word string) bool { return len(word) < shortest })
})

// mended returns the header with a misspelt word put right, or nil.
func (h header) mended() header {
	for i, term := range h {
		if len(term.Concepts) > 0 || len(term.Word) < 5 {
			continue
		}
		if nearest, edits := text.Nearest(term.Word, worthMending()); edits == 1 || edits == 2 && len(term.Word) > 6 {
			return slices.Concat(h[:i], readHeader(nearest), h[i+1:])
		}
	}
	return nil
}

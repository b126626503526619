package parse

import (
	"regexp"
	"strings"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/vocab"
)

// Span is a window as it was written.
type Span struct {
	From, To  Moment
	PartOfDay bool // it was a word such as "morning"
	Closed    bool // it gives hours without service, as "except 12-1" does
}

var (
	dashes = strings.NewReplacer("–", "-", "—", "-", "−", "-", "‐", "-", "~", "-", "〜", "-", "→", "-", "=>", "-", "...", "-", "..", "-",
		"≤", "<", "≥", ">", "(+1)", "")
	interval   = regexp.MustCompile(`^\[([\d:]+)[,;] ?([\d:]+)\]$`)
	shortHalf  = regexp.MustCompile(`(\d[ap])( ?-|$)`)
	hyphenated = regexp.MustCompile(`[a-z]+ ?[-/] ?[a-z]+`)
	timeToken  = regexp.MustCompile(`(?:` + datePattern + `(?:t\d\d:[\d:.]+(?:z|[-+]\d\d:?\d\d)?|,? +))?` +
		`(?:\d{1,5}(?:[:.hu]\d\d(?::\d\d)?)?(?: ?(?:[ap]\.? ?m\b\.?|(?:uhr|uur|hrs|h|u|noon)\b))?)?`)
)

// ReadWindows reads one or more windows, such as "1-5pm", "before noon" or "8:00-12:00, 14:00-17:00".
// It returns none for words such as "any time". A word that it does not know fails the whole cell,
// since it might be "closed".
func ReadWindows(cell grid.Cell) (spans []Span, ok bool) {
	if cell.Kind != grid.Text || len(cell.Text) > 2*vocab.Longest {
		return nil, false
	}
	written := dashes.Replace(usualForm(cell.Text))
	if vocab.Of(written).Has("anytime") || written == "24/7" || written == "24h" {
		return nil, true
	}
	if written != "" && written[0] == '[' {
		written = interval.ReplaceAllString(written, "$1-$2")
	}
	if from, to, found := strings.Cut(written, "-"); found {
		opens, hasStart := ReadMoment(grid.Cell{Text: strings.TrimSpace(from)})
		closes, hasEnd := ReadMoment(grid.Cell{Text: strings.TrimSpace(to)})
		if hasStart && hasEnd {
			return []Span{{From: opens, To: closes}}, true
		}
	}
	written = hyphenated.ReplaceAllStringFunc(shortHalf.ReplaceAllString(written, "${1}m$2"), joinIfKnown)
	var p phrase
	done := 0
	for _, at := range timeToken.FindAllStringIndex(written, -1) {
		if at[0] == at[1] {
			continue
		}
		p.words(written[done:at[0]])
		moment, ok := ReadMoment(grid.Cell{Text: written[at[0]:at[1]]})
		p.failed = p.failed || !ok
		p.time(moment)
		done = at[1]
	}
	p.words(written[done:])
	p.endClause()
	return p.spans, !p.failed && !p.closed && len(p.spans) > 0
}

// joinIfKnown keeps the hyphen of "meio-dia" or "mon-fri" from being taken for a range of times.
func joinIfKnown(words string) string {
	if vocab.Of(words) == nil {
		return words
	}
	return strings.NewReplacer("-", " ", "/", " ").Replace(words)
}

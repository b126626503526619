package parse

import (
	"regexp"
	"strings"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/format/internal/vocab"
)

// Span is a window as it was written.
type Span struct {
	From, To  Moment
	PartOfDay bool // it was a word such as "morning"
}

var (
	dashes    = strings.NewReplacer("–", "-", "—", "-", "−", "-", "~", "-", "〜", "-", "→", "-", "...", "-", "..", "-")
	shortHalf = regexp.MustCompile(`(\d[ap])( ?-|$)`)
	timeToken = regexp.MustCompile(`(?:` + datePattern + `(?:t\d\d:[\d:.]+(?:z|[-+]\d\d:?\d\d)?|,? +))?` +
		`(?:\d{1,5}(?:[:.hu]\d\d(?::\d\d)?)?(?: ?(?:[ap]\.? ?m\b\.?|(?:uhr|uur|hrs|h|u|noon)\b))?)?`)
)

// ReadWindows reads one or more windows, such as "1-5pm", "before noon" or "8:00-12:00, 14:00-17:00".
// It returns none for words such as "any time". A word that it does not know fails the whole cell,
// since it might be "closed".
func ReadWindows(cell grid.Cell) (spans []Span, ok bool) {
	if cell.Kind != grid.Text || len(cell.Text) > 2*vocab.Longest {
		return nil, false
	}
	written := dashes.Replace(vocab.Plain(cell.Text))
	if vocab.Of(written).Has("anytime") || written == "24/7" || written == "24h" {
		return nil, true
	}
	if from, to, found := strings.Cut(written, "-"); found {
		opens, hasStart := ReadMoment(grid.Cell{Text: strings.TrimSpace(from)})
		closes, hasEnd := ReadMoment(grid.Cell{Text: strings.TrimSpace(to)})
		if hasStart && hasEnd {
			return []Span{{From: opens, To: closes}}, true
		}
	}
	written = shortHalf.ReplaceAllString(written, "${1}m$2")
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
	p.finish()
	return p.spans, !p.failed && len(p.spans) > 0 && (p.partsOfDay == 0 || p.partsOfDay == len(p.spans))
}

// role is what the words before a time make of it.
type role int

const (
	bare role = iota
	opening
	closing
)

// phrase follows the words and times of one cell.
type phrase struct {
	spans      []Span
	current    Span
	next       role
	led        bool // a word such as "after" led to current.From, so it may stand alone
	between    bool // the next "and" leads to the end
	partsOfDay int
	failed     bool
}

var gapToken = regexp.MustCompile(`[-,;/&+|<>\n]|[^-,;/&+|<>\n]+`)

func (p *phrase) words(gap string) {
	// A hyphen between letters, as in "après-midi", is no range.
	if whole := vocab.Of(gap); whole.Has("morning", "afternoon") && !strings.ContainsAny(gap, ",;/&+") {
		p.word(whole)
		return
	}
	for _, token := range gapToken.FindAllString(gap, -1) {
		switch token {
		case "-", "<":
			p.expect(closing)
		case ">":
			p.expect(opening)
		case "/":
			if p.current.From.Dated() { // an interval of ISO 8601
				p.expect(closing)
			} else {
				p.finish()
			}
		case ",", ";", "&", "+", "|", "\n":
			p.finish()
		default:
			p.failed = p.failed || len(token) > vocab.Longest
			for _, term := range vocab.Terms(token) {
				p.word(term.Concepts)
			}
		}
	}
}

func (p *phrase) word(concepts vocab.Concepts) {
	const noon = 12 * 60
	clock := func(minutes float64) Moment { return Moment{Clock: true, Minutes: minutes, Padded: true} }
	opens, closes := concepts.Has("from", "earliest"), concepts.Has("to", "latest")
	switch {
	case concepts.Has("noon"):
		p.time(clock(noon))
	case concepts.Has("midnight"):
		p.time(clock(0))
	case concepts.Has("morning"):
		p.spans, p.partsOfDay = append(p.spans, Span{clock(0), clock(noon), true}), p.partsOfDay+1
	case concepts.Has("afternoon"):
		p.spans, p.partsOfDay = append(p.spans, Span{clock(noon), clock(text.MinutesPerDay), true}), p.partsOfDay+1
	case concepts.Has("between"):
		p.expect(opening)
		p.between = true
	case concepts.Has("and") && p.between && p.current.From.Given():
		p.expect(closing)
	case concepts.Has("and"):
		p.finish()
	case closes && (!opens || p.current.From.Given()):
		p.expect(closing)
	case opens:
		p.expect(opening)
	case !concepts.Has("oclock", "opens", "delivery", "pickup"):
		p.failed = true
	}
}

// expect lets the first of several words decide, as in "antes de las 12".
func (p *phrase) expect(next role) {
	if p.next == bare {
		p.next = next
	}
}

func (p *phrase) time(moment Moment) {
	next := p.next
	if next == closing {
		p.current.To = moment
		p.finish()
		return
	}
	if p.current.From.Given() {
		p.finish()
	}
	p.current.From, p.led, p.next = moment, next == opening, bare
}

func (p *phrase) finish() {
	span, last := p.current, len(p.spans)-1
	switch {
	case !span.From.Given() && !span.To.Given():
	case !span.To.Given() && !p.led && p.next != closing:
		p.failed = true // a time alone could be either end
	case last >= 0 && !span.From.Given() && !p.spans[last].To.Given() && p.spans[last].From.roughly() < span.To.roughly():
		p.spans[last].To = span.To // "after 9 and before 12"
	case last >= 0 && !span.To.Given() && !p.spans[last].From.Given() && span.From.roughly() < p.spans[last].To.roughly():
		p.spans[last].From = span.From
	default:
		p.spans = append(p.spans, span)
	}
	p.current, p.next, p.led, p.between = Span{}, bare, false, false
}

// roughly is enough to put two moments of one cell in order.
func (m Moment) roughly() float64 {
	if m.Clock {
		return m.Minutes
	}
	plain := ReadNumber(m.Plain).Likely()
	if plain > 24 {
		plain /= 100
	}
	return plain * 60
}

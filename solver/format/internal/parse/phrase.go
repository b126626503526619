package parse

import (
	"regexp"
	"slices"
	"strings"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/format/internal/vocab"
)

const noon = 12 * 60

// role is what the words before a time make of it.
type role int

const (
	bare role = iota
	opening
	closing
)

// phrase follows the words and times of one cell. Commas and "and" part it into clauses.
type phrase struct {
	spans   []Span
	current Span
	next    role
	led     bool // a word such as "after" goes with current.From, so it may stand alone
	between bool // the next "and" leads to the end
	closed  bool // the next span gives hours without service
	failed  bool

	clause     int      // where its spans begin
	timed      bool     // it has a time
	partsOfDay []string // that it names
}

var gapToken = regexp.MustCompile(`[-,;/&+|<>\n]|[^-,;/&+|<>\n]+`)

var partsOfDay = []string{"morning", "afternoon", "evening"}

func (p *phrase) words(gap string) {
	// The dash in "Morning - 8-11" is no range.
	if whole := vocab.Of(gap); whole.Has(partsOfDay...) && !strings.ContainsAny(gap, ",;/&+") {
		p.word(whole)
		return
	}
	for _, token := range gapToken.FindAllString(gap, -1) {
		switch token {
		case "-":
			if p.closed && !p.timed || p.endedRange() { // "8h/12h - 14h/18h"
				continue
			}
			p.expect(closing)
		case "<":
			p.expect(closing)
		case ">":
			p.expect(map[bool]role{true: closing, false: opening}[p.startsRange()])
		case "/":
			if p.startsRange() && p.current.From.Clock { // as in French, and in ISO 8601
				p.expect(closing)
			} else {
				p.endClause()
			}
		case ",", ";", "&", "+", "|", "\n":
			p.led = p.led || token == "+"
			p.endClause()
		default:
			p.failed = p.failed || len(token) > vocab.Longest
			for _, term := range vocab.Terms(token) {
				p.word(term.Concepts)
			}
		}
	}
}

// startsRange reports whether the last time needs an end to make sense.
func (p *phrase) startsRange() bool { return p.current.From.Given() && !p.led }

// endedRange reports whether the last time was the end of a window that has a start.
func (p *phrase) endedRange() bool {
	return len(p.spans) > p.clause && !p.current.From.Given() && p.spans[len(p.spans)-1].From.Given()
}

func clockAt(minutes float64) Moment { return Moment{Clock: true, Minutes: minutes, Padded: true} }

func (p *phrase) word(concepts vocab.Concepts) {
	opens, closes := concepts.Has("from", "earliest"), concepts.Has("to", "latest")
	part := slices.IndexFunc(partsOfDay, func(part string) bool { return concepts.Has(part) })
	switch {
	case concepts.Has("noon"):
		p.time(clockAt(noon))
	case concepts.Has("midnight"):
		p.time(clockAt(0))
	case part >= 0:
		p.failed = p.failed || p.next != bare // "late morning" has no hours
		p.partsOfDay = slices.Compact(append(p.partsOfDay, partsOfDay[part]))
	case concepts.Has("closed", "except"), concepts.Has("break") && len(p.spans) > 0:
		p.failed = p.failed || p.next != bare // "before lunch" has no hours
		if !p.closed {
			p.endClause()
		}
		p.closed = true
	case concepts.Has("closes") && p.next == closing && p.current.From.Given(): // "9 until close"
	case concepts.Has("next-day") && p.endedRange():
	case concepts.Has("at") && !p.current.From.Given() && p.next == bare: // "à 10h" is at ten, and not by ten
	case concepts.Has("between"):
		p.expect(opening)
		p.between = true
	case concepts.Has("onwards"):
		p.led = true
	case concepts.Has("and") && p.between && p.current.From.Given():
		p.expect(closing)
	case concepts.Has("and") && p.next != bare: // the "o" of "até o meio-dia" is an article
	case concepts.Has("and"):
		p.endClause()
	case closes && (!opens || p.current.From.Given()):
		p.expect(closing)
	case opens:
		p.expect(opening)
	case !concepts.Has("oclock", "opens", "delivery", "pickup", "workdays"):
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
	if p.timed = true; next == closing {
		p.current.To = moment
		p.endSpan()
		return
	}
	if p.current.From.Given() {
		p.endSpan()
	}
	p.current.From, p.led, p.next = moment, next == opening, bare
}

func (p *phrase) endSpan() {
	span, last := p.current, len(p.spans)-1
	switch {
	case !span.From.Given() && !span.To.Given():
	case !span.To.Given() && !p.led && p.next != closing:
		p.failed = true // a time alone could be either end
	case p.closed:
		span.Closed, p.closed = true, false
		p.spans = append(p.spans, span)
	case last >= 0 && p.spans[last].Closed:
		p.failed = true // it may be open or closed
	case last >= 0 && !span.From.Given() && !p.spans[last].To.Given() && p.spans[last].From.roughly() < span.To.roughly():
		p.spans[last].To = span.To // "after 9 and before 12"
	case last >= 0 && !span.From.Given() && !p.spans[last].From.Given():
		p.failed = true // two ends and no start
	case last >= 0 && !span.To.Given() && !p.spans[last].From.Given() && span.From.roughly() < p.spans[last].To.roughly() &&
		(span.From.Padded || span.From.Meridiem || span.From.roughly() >= noon/2): // not "before 10 or after 2"
		p.spans[last].From = span.From
	default:
		p.spans = append(p.spans, span)
	}
	p.current, p.next, p.led, p.between = Span{}, bare, false, false
}

// endClause makes a window of a part of the day that stands alone. Beside times, it stands for am or pm.
func (p *phrase) endClause() {
	p.endSpan()
	switch part := strings.Join(p.partsOfDay, " "); {
	case part == "":
	case p.timed && len(p.partsOfDay) == 1:
		for i := range p.spans[p.clause:] {
			p.spans[p.clause+i].setHalf(part != "morning")
		}
	case p.timed:
	case part == "morning":
		p.addPartOfDay(0, noon)
	case part == "afternoon":
		p.addPartOfDay(noon, text.MinutesPerDay)
	default:
		p.failed = true
	}
	p.clause, p.timed, p.partsOfDay = len(p.spans), false, nil
}

func (p *phrase) addPartOfDay(from, to float64) {
	p.spans = append(p.spans, Span{From: clockAt(from), To: clockAt(to), PartOfDay: true, Closed: p.closed})
	p.closed = false
}

// setHalf marks the last time of a span, from which the first takes its half as in "1-5pm".
func (s *Span) setHalf(afternoon bool) {
	last := &s.To
	if !last.Given() {
		last = &s.From
	}
	minutes := last.roughly()
	switch {
	case last.Meridiem || last.Dated() || minutes >= noon || minutes == 0:
	case afternoon && minutes+noon > s.From.roughly():
		*last = Moment{Clock: true, Minutes: minutes + noon, Meridiem: true}
	case !afternoon && minutes >= s.From.roughly():
		*last = Moment{Clock: true, Minutes: minutes, Meridiem: true}
	}
}

// roughly takes a bare number for a clock time, which is enough to put two moments of one cell in order.
func (m Moment) roughly() float64 {
	if m.Clock {
		return m.Minutes
	}
	minutes, _ := DigitsAsClock(ReadNumber(m.Plain).Likely())
	return minutes
}

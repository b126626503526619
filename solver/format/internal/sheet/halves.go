package sheet

import (
	"math"
	"slices"

	"milkrun/solver/format/internal/text"
)

// dawn is the hour before which a time without am or pm is more likely in the afternoon.
const dawn = 5 * hour

// vague reports whether a time could be on the 12-hour clock, and does not say which half it is in.
func (e end) vague() bool {
	return e.Clock && !e.Meridiem && !e.Padded && !e.Dated() && e.Minutes >= hour && e.Minutes < halfDay+hour
}

// clocks is what the times of a sheet show of the clock that it uses.
type clocks struct{ twelve, twentyFour, earlyAM bool }

func (c *clocks) see(e end) {
	c.twelve = c.twelve || e.Meridiem
	c.earlyAM = c.earlyAM || e.Meridiem && e.Minutes >= hour && e.Minutes <= dawn
	c.twentyFour = c.twentyFour ||
		e.Clock && !e.Meridiem && (e.Minutes >= halfDay+hour && e.Minutes < day || e.Padded && e.Minutes >= hour && e.Minutes < 10*hour)
}

// settleHalves shares the pm of "1-5pm", and reads "9-5" and "2-4" as people mean them.
func (t *timetable) settleHalves() {
	var seen clocks
	var small []*span
	for i, s := range t.spans {
		if s.open || s.from.invalid || s.to.invalid {
			continue
		}
		seen.see(s.from)
		seen.see(s.to)
		// People who write 12am after a time in the morning often mean noon.
		midnight := s.to.Meridiem && s.to.Minutes == 0 && s.from.Minutes > 0 && s.from.Minutes < halfDay
		switch {
		case midnight && s.sharesHalf():
			t.fault(s.at(s.to), "12am could mean noon or midnight here; write noon or midnight")
		case midnight:
			t.warn("12am as the end of a window was read as midnight. Write 12pm if noon is meant.")
		case s.sharesHalf():
			s.shareHalf()
		case s.endsInAfternoon():
			t.note("An end without am or pm that lies before its start was read as the afternoon, as in 9-5.")
			s.to.Minutes, seen.twelve = s.to.Minutes+halfDay, true
		case !s.inSmallHours():
		case i > 0 && s.follows(t.spans[i-1]):
			s.moveToAfternoon()
		default:
			small = append(small, s)
		}
	}
	if small != nil && t.halfOf(small, seen) == "pm" {
		for _, s := range small {
			s.moveToAfternoon()
		}
	}
}

// sharesHalf lets the pm of "01:00-05:00 PM" reach the start, but not that of "06:00-8:00 PM".
func (s *span) sharesHalf() bool {
	from, hourOfEnd := s.from, math.Mod(s.to.Minutes, halfDay)/hour
	alike := !from.Padded || s.to.Padded || hourOfEnd >= 10
	return from.inRange && s.to.Meridiem && from.Clock && !from.Meridiem && from.Minutes >= hour && from.Minutes < halfDay+hour && alike
}

func (s *span) shareHalf() {
	closes := s.to.Minutes
	if closes == 0 {
		closes = day
	}
	opens := math.Mod(s.from.Minutes, halfDay)
	if opens+halfDay < closes || opens > closes {
		opens += halfDay
	}
	s.from.Minutes = opens
}

func (s *span) endsInAfternoon() bool {
	opens, closes := s.from.Minutes, s.to.Minutes
	return s.from.Clock && s.to.vague() && closes < opens && closes+halfDay > opens && (s.from.Meridiem || opens < halfDay+hour)
}

// inSmallHours reports whether a window such as "2-4" or "by 3" would do as well twelve hours later.
func (s *span) inSmallHours() bool {
	opens, closes := s.from.Minutes, s.to.Minutes
	if !s.from.Given() {
		return s.to.vague() && closes < dawn+2*hour
	}
	fits := !s.to.Given() || s.to.vague() && closes >= opens && closes <= 9*hour || s.to.Meridiem && closes > opens+halfDay
	return s.from.vague() && opens < dawn+hour && fits
}

// follows finds the afternoon of "8-12, 2-6".
func (s *span) follows(before *span) bool {
	ended := before.to.Minutes
	return s.owner == before.owner && s.from.Given() && ended > s.from.Minutes && ended <= s.from.Minutes+halfDay
}

func (s *span) moveToAfternoon() {
	for _, e := range []*end{&s.from, &s.to} {
		if e.vague() {
			e.Minutes += halfDay
		}
	}
}

// halfOf goes by the other times of the sheet, and asks where those do not tell.
func (t *timetable) halfOf(small []*span, seen clocks) string {
	some := func(holds func(*span) bool) bool { return slices.ContainsFunc(small, holds) }
	opens := t.earliestStart(small)
	unreachable := some(func(s *span) bool { return s.to.Minutes <= opens })
	beforeDawn := func(s *span) bool { return s.from.Minutes < dawn && (s.from.Given() || s.to.Minutes <= dawn) }
	loose := some(func(s *span) bool { return s.from.Plain.Text != "" || !s.from.Given() || !s.to.Given() })
	first := small[0].from
	if !first.Given() {
		first = small[0].to
	}
	example := text.Quote(display(small[0].owner.in(first.column)))
	switch {
	case t.choices[keySmallHours] != "":
		return t.answer(keySmallHours, "")
	case seen.twelve && !seen.twentyFour && !seen.earlyAM && (unreachable || !some(func(s *span) bool { return !beforeDawn(s) })):
		t.warn("Times such as %s were read as the afternoon, since the list uses the 12-hour clock.", example)
		return t.answer(keySmallHours, "pm")
	case unreachable, !seen.twentyFour && (seen.twelve || loose):
		t.ask(small[0].at(first), keySmallHours, "%s could be in the afternoon or in the early morning; add am or pm, or say which", example)
		return t.answerOr(keySmallHours, "pm")
	case some(beforeDawn) && (first.inRange || !seen.twentyFour):
		t.warn("Times such as %s were read as the early morning. Add pm if the afternoon is meant.", example)
	}
	return t.answer(keySmallHours, "am")
}

// earliestStart returns when a round by day can begin, or 0 if that is not known.
func (t *timetable) earliestStart(doubted []*span) float64 {
	opens := math.Inf(1)
	for _, s := range t.spans {
		if s.bounding && !s.open && slices.Contains(doubted, s) {
			return 0
		} else if s.bounding && !s.open {
			opens = min(opens, s.from.Minutes)
		}
	}
	if opens >= halfDay {
		return 0
	}
	return opens
}

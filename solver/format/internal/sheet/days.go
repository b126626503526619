package sheet

import (
	"math"
	"slices"

	"milkrun/solver/format/internal/text"
)

const (
	hour    = 60
	halfDay = 12 * hour
	day     = text.MinutesPerDay
)

// settleDates counts dated times from midnight of the first day, in the time zone of the first.
func (t *timetable) settleDates() {
	var dated []*end
	var zone *end
	for _, s := range t.spans {
		if s.from.Dated() && s.to.Clock && !s.to.Dated() {
			s.to.Days = s.from.Days
		}
		for _, e := range []*end{&s.from, &s.to} {
			if e.Zoned && zone == nil {
				zone = e
				t.note("The times are kept in the zone in which the first is written, UTC%+g.", e.Offset/hour)
			}
			if e.Zoned {
				e.Minutes += zone.Offset - e.Offset
			}
			if e.Dated() {
				dated = append(dated, e)
			} else if e.Minutes < 0 {
				e.Minutes += day
			}
		}
	}
	if dated == nil {
		return
	}
	order := dateOrder(dated)
	first := math.Inf(1)
	for _, e := range dated {
		e.Minutes += float64(e.Days[order]) * day
		first = min(first, e.Minutes)
	}
	for _, e := range dated {
		e.Minutes = math.Round((e.Minutes-math.Floor(first/day)*day)*60) / 60
	}
	t.note("The windows have a date, which was left out: a plan covers one day.")
	t.checkOneDay()
}

// dateOrder takes 03/02 for the third of February or the second of March, whichever keeps all closest.
func dateOrder(dated []*end) int {
	var spread [2]int
	for order := range spread {
		first, last := math.MaxInt, 0
		for _, e := range dated {
			first, last = min(first, e.Days[order]), max(last, e.Days[order])
		}
		spread[order] = last - first // a date that this order cannot read is day 0, far from the rest
		if first == 0 {
			spread[order] = math.MaxInt
		}
	}
	if spread[1] < spread[0] {
		return 1
	}
	return 0
}

// checkOneDay allows a round that goes on past midnight, but not the orders of another day.
func (t *timetable) checkOneDay() {
	const longestGap = 8 * hour
	reached := 0.0
	for _, s := range t.spans {
		for _, e := range []end{s.from, s.to} {
			if e.Dated() && (e.Minutes < day || s.from.Dated() && s.from.Minutes < day) {
				reached = max(reached, e.Minutes)
			}
		}
	}
	for _, s := range t.spans {
		opening := s.from
		if !opening.Dated() {
			opening = s.to
		}
		tooLate := opening.Minutes >= day && opening.Minutes > min(reached+longestGap, day+halfDay)
		switch {
		case !opening.Dated():
		case tooLate || s.to.Dated() && s.to.Minutes-opening.Minutes > day:
			blamed := s.to
			if tooLate {
				blamed = opening
			}
			t.fault(s.at(blamed), "its date differs from the windows before it, and a plan covers one day; remove the dates, or keep one day's rows")
		case s.to.Dated() && s.to.Minutes > day:
			t.note("Times after midnight count on from 24:00.")
		}
	}
}

// settleNights moves what lies past midnight to the next.
func (t *timetable) settleNights() {
	for _, s := range t.spans {
		if !s.open && !s.from.invalid && !s.to.invalid {
			t.settleOrder(s)
		}
	}
	if !slices.ContainsFunc(t.spans, func(s *span) bool { return s.wrapped }) && !t.setupPassesMidnight() {
		return
	}
	t.note("Times after midnight count on from 24:00.")
	if begins, ends := t.night(); ends > 0 {
		for _, s := range t.spans {
			early := s.from.Minutes < ends && (s.to.Minutes < begins || !s.to.Given())
			if early && !s.open && !s.from.Dated() && !s.to.Dated() {
				s.from.Minutes, s.to.Minutes = s.from.Minutes+day*ifGiven(s.from), s.to.Minutes+day
			}
		}
	}
}

func ifGiven(e end) float64 {
	if e.Given() {
		return 1
	}
	return 0
}

// night returns when a round through the night begins, and the hour before which a time is on its
// second day. That hour is 0 for a round by day.
func (t *timetable) night() (begins, ends float64) {
	const morning, evening = 9 * hour, 16 * hour
	begins, early, daytime := math.Inf(1), false, false
	for _, s := range t.spans {
		if s.bounding && !s.open {
			begins, ends = min(begins, s.from.Minutes), max(ends, s.to.Minutes-day)
		}
		early = early || s.to.Minutes <= morning && !s.open
		daytime = daytime || s.to.Minutes > morning && s.from.Minutes < evening && s.to.Given()
	}
	if begins < day {
		return begins, min(ends, begins)
	}
	if !early || daytime {
		return 0, 0
	}
	switch t.answerOr(keyNight, "next") {
	case "next":
		return halfDay, halfDay
	case "":
		t.ask(t.orders.placeIn(0, nil), keyNight,
			"some windows pass midnight, and others are in the early hours; say whether those come before or after, or give the depot's hours")
	}
	return 0, 0
}

func (t *timetable) settleOrder(s *span) {
	opens, closes := s.from.Minutes, s.to.Minutes
	switch {
	case closes >= opens:
	case closes == 0 && t.in.ClockTimes && opens <= day:
		s.to.Minutes = day
	case s.from.Clock && s.to.Clock && opens >= halfDay && opens < day && closes+day-opens <= halfDay:
		s.to.Minutes, s.wrapped = closes+day, true
	default:
		t.fault(s.at(s.to), "the window closes at %s, before it opens at %s; for two at night write 26:00", t.in.FormatTime(closes), t.in.FormatTime(opens))
	}
}

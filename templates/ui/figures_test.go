package ui

import (
	"testing"

	"milkrun/solver/vrp"
)

func TestFiguresAreWrittenForPeople(t *testing.T) {
	minutes := &vrp.Instance{ClockTimes: true}
	for _, c := range [][2]string{
		{Number(9999.5), "9999.5"},
		{Number(-123456.789), "-123\u202f456.79"},
		{Number(1e6), "1\u202f000\u202f000"},
		{Count(1, "stop"), "1 stop"},
		// A gap is never rounded down, and never to nothing.
		{Gap(1.21), "1.3%"},
		{Gap(1.2), "1.2%"},
		{Gap(1e-12), "0.01%"},
		{Gap(0), "0%"},
		{Seconds(0.0004), "0.01 s"},
		{Seconds(59.7), "1 min"},
		{Seconds(90), "1 min 30 s"},
		{Duration(minutes, 59.7), "1 h 00 min"},
		{Duration(&vrp.Instance{}, 59.7), "59.7"},
		{Sentence("édith is out of reach"), "Édith is out of reach."},
		{Sentence("stops[2].x: not a number"), "stops[2].x: not a number."},
		{Sentence(`did you mean "capacity"?`), `Did you mean "capacity"?`},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

package main

import (
	"strings"
	"testing"
)

const (
	morningList = `{"capacity": 10, "drivers": ["Ann", "Bob", "Cat"], "vehicles": 3, "depot": {"x": 0, "y": 0}, "stops": [
		{"name": "Bell", "x": 10, "y": 0, "delivery": 4}, {"name": "Swan", "x": 11, "y": 1, "delivery": 4},
		{"name": "Crown", "x": -10, "y": 0, "delivery": 4}, {"name": "Plough", "x": -11, "y": 1, "delivery": 3}]}`
	// The Swan has grown and the George is new.
	noonList = `{"capacity": 10, "drivers": ["Ann", "Bob", "Cat"], "vehicles": 3, "depot": {"x": 0, "y": 0}, "stops": [
		{"name": "George", "x": -12, "y": 3, "delivery": 1}, {"name": "Plough", "x": -11, "y": 1, "delivery": 3},
		{"name": "Crown", "x": -10, "y": 0, "delivery": 4}, {"name": "Swan", "x": 11, "y": 1, "delivery": 9},
		{"name": "Bell", "x": 10, "y": 0, "delivery": 4}]}`
)

func TestAPlanIsCarriedToANewerList(t *testing.T) {
	inFolder(t, map[string]string{"morning.json": morningList, "noon.json": noonList, "first.json": "[[3, 4], [1, 2]]"})
	run := func(line string) commandOutcome {
		return milkrun(t.Context(), "", strings.Fields(line+" --threads 1 --iterations 200")...)
	}
	run("solve morning.json --start first.json --lock 1,2 -o locked.json").want(t, 0)
	run("solve noon.json --start locked.json --keep-order --served 2=1 --lock none").want(t, 0,
		"new: George.", "changed: Swan.", "George joins route 1.", "Swan moves from route 2 to route 3.", "Depot → Bell → Depot")
	run("solve noon.json --start locked.json --keep-order").want(t, 0, "Route 2 is no longer locked: it carries 13", "Crown → Plough → Depot")
	run("solve noon.json --start locked.json --lock 2").want(t, exitBadInput, "carries 13")

	run("solve morning.json --start first.json --served 2=2 -o served.json").want(t, 0)
	run("solve noon.json --start served.json").want(t, exitBadInput, "--served none lets them go", "since route 2 carries 13")
	run("solve noon.json --start served.json --served none --few-moves").want(t, 0, "Bob", "best fresh plan")

	for flags, want := range map[string]string{
		"--keep-order": "needs --start", "--start first.json --keep-order --few-moves": "give one",
		"--start first.json --served 1=3": "has only 2 stops", "--start first.json --served 1": "such as 1=4",
		"--start first.json --lock Ann": "not the number of a route", "--leave-early --even-workloads": "leave_early",
		"--even-workloads --method nearest": "does not know even workloads", "--even-workloads --format lp": "does not know even workloads",
	} {
		run("solve morning.json "+flags).want(t, exitBadInput, want)
	}
}

func TestTimesAreShownWithWhatTheyRestOn(t *testing.T) {
	inFolder(t, map[string]string{"cafe.json": `{"capacity": 1, "speed": 60, "depot": {"lat": 0, "lon": 1, "window": ["07:30", "18:00"]}, "stops": [
		{"name": "Café", "lat": 0, "lon": 1.1799, "window": ["07:00", "09:30"]}, {"name": "Inn", "lat": 0, "lon": 1.1799, "window": ["11:00", "12:00"]}]}`})
	run := func(flags string) commandOutcome {
		return milkrun(t.Context(), "", strings.Fields("solve cafe.json "+flags)...)
	}
	run("").want(t, 0, "speed of 60 km an hour", "Depot (09:10) → Café (09:30) → Inn (11:00, after a wait of 90 min)")
	run("--margin 15 --speed 30").want(t, 0, "speed of 30 km", "15 min or more before", "Depot (08:35) → Café (09:15)")
	run("--leave-early").want(t, 0, "Depot (07:30) → Café (07:50)")
	run("--margin 120").want(t, exitNoPlan, "closing 120 min sooner, which is the safety margin")
	if got := run("--margin 15 --max-route-length 5"); got.code != exitNoPlan || strings.Contains(got.stdout, "margin") {
		t.Errorf("the margin is not the cause: %+v", got)
	}
	run("--even-workloads --vehicles 2").want(t, 0, "The longest day is 40.01 min. It is proved", "(50%) shorter")
}

package main

import (
	"strings"
	"testing"
)

const oneVanTwoTrips = `{
	"depot": {"x": 0, "y": 0},
	"fleet": [{"name": "Van", "count": 1, "capacity": {"kg": 10, "cages": 2}, "fixed_cost": 5, "max_trips": 2}],
	"stops": [
		{"name": "Inn", "x": 1, "y": 0, "delivery": {"kg": 9}},
		{"name": "Mill", "x": 2, "y": 0, "delivery": {"kg": 8, "cages": 1}},
		{"name": "Quarry", "x": 9, "y": 0, "delivery": {"kg": 7}}
	]
}`

func TestAFleetIsSolvedCheckedAndLocked(t *testing.T) {
	inFolder(t, map[string]string{"round.json": oneVanTwoTrips})
	run := func(line string) commandOutcome { return milkrun(t.Context(), "", strings.Fields(line)...) }
	run("solve round.json").want(t, exitNoPlan, "can carry 20 kg in all", "3 trips a vehicle in place of 2", "--what-fits")
	run("solve round.json --what-fits --output plan.json").want(t, 0)
	run("check round.json plan.json").want(t, exitNoPlan, "Quarry is on no route")
	run("check round.json plan.json --what-fits").want(t, 0,
		"Route 1 (Van): length 6, peak load 9 kg and 1 cage, 2 trips, cost 11", "Left out: Quarry")
	run("solve round.json --what-fits --start plan.json --lock 1").want(t, 0, "reload", "Quarry does not fit")
	run("solve round.json --format lp").want(t, exitBadInput, "does not know several kinds of load, several trips and vehicle costs")
}

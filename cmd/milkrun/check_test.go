package main

import (
	"strings"
	"testing"
)

func TestCheck(t *testing.T) {
	inFolder(t, map[string]string{"round.json": strings.Replace(eastAndWest, "West", `We\u001b[2Jst`, 1)})
	check := func(plan string, flags ...string) commandOutcome {
		return milkrun(t.Context(), plan, append([]string{"check", "round.json", "-"}, flags...)...)
	}
	check("[[1, 2]]").want(t, 0, "The plan is valid. Its total length is 40.", "Route 1: length 40, peak load 7")
	check("Route #1: 1 2", "--format", "json").want(t, 0, `"valid": true`, `"cost": 40`)
	check("[[1, 2]]", "--max-route-length", "39").want(t, exitNoPlan, "Route 1 is 40 long, and the limit is 39.")
	check("[[1], [3]]", "--format", "json").want(t, exitNoPlan, `"valid": false`, "unknown_stop", "missed_stop")
	// Collecting 7 before dropping 4 puts 11 on board.
	got := check("[[2, 1]]")
	if got.want(t, exitNoPlan, "not valid", "Route 1 carries 11"); strings.Contains(got.stdout, "\x1b") {
		t.Errorf("a name steers the terminal: %q", got.stdout)
	}
}

func TestGeneratedInstancesSolveAndCheck(t *testing.T) {
	inFolder(t, nil)
	for _, line := range []string{
		"generate --stops 30 --layout clustered --seed 4 --output round.json",
		"solve round.json --method search --iterations 2000 --output plan.json",
		"check round.json plan.json",
	} {
		milkrun(t.Context(), "", strings.Fields(line)...).want(t, 0)
	}
	milkrun(t.Context(), "", "generate", "--example", "paper-2", "--max-route-length", "42").want(t, 0, `"max_route_length": 42`, `"capacity": 180`)
}

package main

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"milkrun/internal/exports"
	"milkrun/solver"
	"milkrun/solver/vrp"
)

func solved(t *testing.T, instance, flags string, code int) vrp.Result {
	t.Helper()
	got := milkrun(t.Context(), instance, strings.Fields("solve - --format json --threads 1 "+flags)...)
	var result vrp.Result
	if err := json.Unmarshal([]byte(got.stdout), &result); err != nil || got.code != code || got.stderr != "" {
		t.Fatalf("%s: got %+v, %v", flags, got, err)
	}
	return result
}

func TestSolveTakesOverridesAndExitsWith3WithoutAPlan(t *testing.T) {
	if result := solved(t, eastAndWest, "--iterations 100 --max-route-length 20", 0); *result.Cost != 40 || len(result.Routes) != 2 {
		t.Errorf("got %+v", result)
	}
	for flags, stop := range map[string]string{"--capacity 6": "West", "--max-route-length 19": "East", "--max-route-duration 19": "East"} {
		result := solved(t, eastAndWest, "--time-limit 2 "+flags, exitNoPlan)
		if result.Status != vrp.Infeasible || !strings.Contains(result.Reasons[0].Message, stop) {
			t.Errorf("%s: got %+v", flags, result)
		}
	}
	got := milkrun(t.Context(), eastAndWest, "solve", "-", "--capacity", "6", "--format", "sol", "--time-limit", "2")
	if got.want(t, exitNoPlan); !strings.Contains(got.stderr, "West") {
		t.Errorf("a format without reasons hides them: %+v", got)
	}
}

func TestSolveRepeatsWithASeedAndIterations(t *testing.T) {
	instance := milkrun(t.Context(), "", "generate", "--stops", "60").stdout
	plan := func(seed string) vrp.Plan {
		return solved(t, instance, "--method search --iterations 300 --seed "+seed, 0).Plan()
	}
	if first := plan("1"); !cmp.Equal(first, plan("1")) || cmp.Equal(first, plan("2")) {
		t.Error("the plan does not follow the seed")
	}
}

func TestSolveKeepsLockedRoutes(t *testing.T) {
	inFolder(t, map[string]string{"plan.sol": "Route #1: 4 5 9 12 13 1\nRoute #2: 2 3 10 6 7 8 11\n"})
	instance := milkrun(t.Context(), "", "generate", "--example", "paper-1").stdout
	result := solved(t, instance, "--iterations 500 --start plan.sol --lock 2,2", 0)
	if result.LockedRoutes != 1 || !cmp.Equal(result.Routes[0].Stops, []int{2, 3, 10, 6, 7, 8, 11}) || *result.Cost >= 1011 {
		t.Errorf("got %+v", result)
	}
}

func TestSolveWritesEveryFormatByTheEndingOfTheOutput(t *testing.T) {
	inFolder(t, map[string]string{"round.json": strings.NewReplacer(`"x"`, `"lon"`, `"y"`, `"lat"`).Replace(eastAndWest)})
	marks := map[string]string{
		"text": "Total length", "json": `"routes"`, "sol": "Route #1:", "csv": ",East,", "xlsx": "PK", "svg": "<svg",
		"geojson": "FeatureCollection", "gpx": "<gpx", "lp": "Subject To", "mps": "ENDATA",
	}
	for _, format := range exports.Names() {
		got := milkrun(t.Context(), "", "solve", "round.json", "--method", "nearest", "--output", "plan."+strings.ToUpper(format))
		file, err := os.ReadFile("plan." + strings.ToUpper(format))
		if got != (commandOutcome{}) || err != nil || marks[format] == "" || !strings.Contains(string(file), marks[format]) {
			t.Errorf("%s: got %+v, %.80q, %v", format, got, file, err)
		}
	}
	if left, _ := os.ReadDir("."); len(left) != 1+len(exports.Names()) {
		t.Errorf("the folder holds %v", left)
	}
	milkrun(t.Context(), "", "solve", "round.json", "--method", "paper", "--format", "lp").want(t, 0, "c8_enter_once_1:")
}

func TestAFailedWriteKeepsTheOldFile(t *testing.T) {
	inFolder(t, map[string]string{"plan.json": "old"})
	out := output{"plan.json"}
	err := out.write(rootCommand(), func(w io.Writer) error {
		_, _ = w.Write(make([]byte, 1<<16))
		return errors.New("the disk is full")
	})
	if file, _ := os.ReadFile("plan.json"); err == nil || string(file) != "old" {
		t.Errorf("got %.20q, %v", file, err)
	}
}

// hook is a writer that calls a function.
type hook func()

func (h hook) Write(p []byte) (int, error) { h(); return len(p), nil }

func TestInterruptPrintsTheBestPlan(t *testing.T) {
	inFolder(t, map[string]string{"plan.json": "[[1]]"})
	instance := milkrun(t.Context(), "", "generate", "--stops", "300", "--vehicles", "none").stdout
	for _, format := range []string{"json", "svg"} {
		ctx, interrupt := context.WithCancel(t.Context())
		var stdout strings.Builder
		// The note on the partial start is the last thing written before solving.
		code := run(ctx, strings.Fields("solve - --time-limit 1h --start plan.json --format "+format), strings.NewReader(instance), &stdout, hook(interrupt))
		if code != 0 || stdout.Len() == 0 {
			t.Errorf("%s: exit code %d with %.200q", format, code, stdout.String())
		} else if format == "json" {
			inFolder(t, map[string]string{"plan.json": "[[1]]", "best.json": stdout.String()})
			milkrun(t.Context(), instance, "check", "-", "best.json").want(t, 0, "is valid")
		}
		interrupt()
	}
}

func TestProgressLine(t *testing.T) {
	var bar progressBar
	bar.set(0, describeProgress(&vrp.Instance{}, solver.Progress{Cost: new(110.0), LowerBound: new(100.0)}))
	if got, want := bar.line(5*time.Second, 10*time.Second), "████████░░░░░░░░   5.0 s  length 110, bound 100, gap 10.00%"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTheStartingPlanIsNotWrittenOver(t *testing.T) {
	inFolder(t, map[string]string{"round.json": eastAndWest, "plan.json": "[[1],[2]]"})
	milkrun(t.Context(), "", "solve", "round.json", "--start", "plan.json", "--output", "plan.json")
	if kept, err := os.ReadFile("plan.json"); err != nil || string(kept) != "[[1],[2]]" {
		t.Errorf("the plan became %q, %v", kept, err)
	}
}

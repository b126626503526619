package main

import (
	"context"
	"encoding/csv"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"milkrun/solver/highs"
)

func TestBenchComparesWithTheBestKnown(t *testing.T) {
	inFolder(t, map[string]string{
		"a/round.json": eastAndWest, "b/round.json": eastAndWest, "=1+1.json": eastAndWest,
		"heavy.json": strings.Replace(eastAndWest, `"capacity": 10`, `"capacity": 5`, 1),
		"costs.csv":  "file,stops,best_known\na/round.json,2,40\nb/round.json,2,32\nheavy,2,1\n",
	})
	line := strings.Fields("bench a/round.json b/round.json =1+1.json heavy.json --best-known costs.csv --method nearest --time-limit 2s")
	got := milkrun(t.Context(), "", append(line, "--format", "csv")...)
	got.want(t, 0, "=1+1.json: note: costs.csv has no cost for it")
	rows, err := csv.NewReader(strings.NewReader(got.stdout)).ReadAll()
	for k, row := range rows {
		rows[k] = row[:5]
	}
	// 40 is 25% above 32, and the mean of 0% and 25% is 12.5%.
	if diff := cmp.Diff([][]string{
		{"file", "stops", "cost", "best_known", "rd_percent"},
		{"a/round.json", "2", "40", "40", "0"},
		{"b/round.json", "2", "40", "32", "25"},
		{"'=1+1.json", "2", "40", "", ""},
		{"heavy.json", "2", "", "1", ""},
		{"Mean", "", "40", "", "12.5"},
	}, rows); diff != "" || err != nil {
		t.Error(diff, err)
	}
	milkrun(t.Context(), "", line...).want(t, 0, "12.500", "infeasible", "A plan for 3 of 4", "Its mean covers 2 of 4")
}

func TestBenchPaperPrintsEveryRun(t *testing.T) {
	if err := highs.Available(); err != nil {
		t.Skip(err)
	}
	got := milkrun(t.Context(), "", "bench", "--paper", "--time-limit", "20ms", "--threads", "1")
	got.want(t, 0, "fisher-jaikumar", "15 nodes, no. 4", "of 22")
	if !regexp.MustCompile(`Paper example 1 .*\n +as printed +1228 +1011\n`).MatchString(got.stdout) {
		t.Errorf("the printed costs are not under the first example:\n%s", got.stdout)
	}
}

func TestInterruptedBenchSaysSo(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	milkrun(ctx, "", "bench", "--paper", "--format", "csv").want(t, exitFailure, "stopped early", "instance,stops,method")
}

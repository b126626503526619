package main

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// eastAndWest has one shortest plan, 40 long, unless the limit makes it two routes of 20.
const eastAndWest = `{"capacity": 10, "depot": {"x": 0, "y": 0}, "stops": [
	{"name": "East", "x": 10, "y": 0, "delivery": 4}, {"name": "West", "x": -10, "y": 0, "pickup": 7}]}`

type commandOutcome struct {
	code           int
	stdout, stderr string
}

// milkrun runs a command line in this process.
func milkrun(ctx context.Context, stdin string, args ...string) commandOutcome {
	var stdout, stderr strings.Builder
	code := run(ctx, args, strings.NewReader(stdin), &stdout, &stderr)
	return commandOutcome{code, stdout.String(), stderr.String()}
}

// inFolder makes a new folder with the given files the working directory.
func inFolder(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, content := range files {
		if err := os.MkdirAll(filepath.Dir(name), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func (o commandOutcome) want(t *testing.T, code int, phrases ...string) {
	t.Helper()
	if o.code != code {
		t.Errorf("the exit code is not %d: %+v", code, o)
	}
	for _, phrase := range phrases {
		if !strings.Contains(o.stdout+o.stderr, phrase) {
			t.Errorf("%q is missing from %+v", phrase, o)
		}
	}
}

func TestVersion(t *testing.T) {
	milkrun(t.Context(), "", "--version").want(t, 0, "milkrun devel\n")
	version = "v1.2.3"
	defer func() { version = "" }()
	milkrun(t.Context(), "", "--version").want(t, 0, "milkrun v1.2.3\n")
}

func TestEveryCommandHasExamples(t *testing.T) {
	milkrun(t.Context(), "").want(t, 0, "Examples:", "solve")
	for _, cmd := range rootCommand().Commands() {
		milkrun(t.Context(), "", cmd.Name(), "--help").want(t, 0, "Examples:", "milkrun "+cmd.Name())
	}
}

func TestBadInputIsNamedAndExitsWith2(t *testing.T) {
	inFolder(t, map[string]string{
		"round.json": eastAndWest, "empty.json": "", "typo.json": `{"capacty": 1}`, "plan.json": "[[1], [2]]",
		"windows.json": strings.Replace(eastAndWest, `"delivery": 4`, `"window": [0, 50]`, 1), "costs.csv": "file,best_known\nround,soon\n",
	})
	for line, want := range map[string]string{
		"slove":                                                  "solve",
		"solve":                                                  "needs the file of an instance",
		"solve round.json extra":                                 `"extra"`,
		"solve round.json --haste 3":                             "unknown flag: --haste",
		"solve missing.json":                                     "missing.json: no such file",
		"solve .":                                                "is a directory",
		"solve empty.json":                                       "empty.json: ",
		"solve typo.json":                                        "capacity",
		"solve round.json --method best":                         "auto",
		"solve round.json --format pdf":                          `"pdf" is not text`,
		"solve round.json --time-limit 0":                        "above 0",
		"solve round.json --time-limit 2h":                       "one hour",
		"solve round.json --threads -1":                          "threads",
		"solve round.json --vehicles 1.5":                        "whole number",
		"solve round.json --capacity 0":                          "above 0",
		"solve round.json --lock 1":                              "needs --start",
		"solve round.json --start plan.json --lock 3":            "no route 3",
		"solve round.json --start round.json":                    "round.json: routes",
		"solve round.json --start plan.json --format lp":         "takes no --start",
		"solve round.json --output round.json":                   "also the input",
		"solve round.json --output nowhere/plan.json":            "cannot write nowhere/plan.json",
		"solve round.json --output .":                            "it is a folder",
		"solve windows.json --method paper":                      "use auto or flow",
		"check round.json":                                       "needs the file of a plan",
		"check round.json plan.json --format csv":                "text or json",
		"generate --stops 0":                                     "between 1 and",
		"generate --stops 20001":                                 "20000",
		"generate --layout ring":                                 "clustered",
		"generate --example paper-3":                             "paper-1",
		"generate --example linen --stops 5":                     "example",
		"bench":                                                  "--paper",
		"bench round.json --paper":                               "either",
		"bench --paper --method flow":                            "method",
		"bench round.json empty.json --time-limit 1h":            "empty.json: ",
		"bench round.json --best-known costs.csv":                `costs.csv: line 2: "soon"`,
		"bench round.json --best-known costs.csv -o ./costs.csv": "also the input",
	} {
		t.Run(line, func(t *testing.T) {
			got := milkrun(t.Context(), "", strings.Fields(line)...)
			if got.want(t, exitBadInput, want); got.stdout != "" {
				t.Errorf("standard output has %q", got.stdout)
			}
		})
	}
}

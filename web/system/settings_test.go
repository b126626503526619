//go:build unix

package system_test

import (
	"encoding/json"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"milkrun/web/internal/webtest"
)

func TestItRefusesAnOpenAddressWithoutAPassword(t *testing.T) {
	cmd := command(t, "serve", "--addr", "0.0.0.0:0")
	start(t, cmd).wantExit(2, "MILKRUN_PASSWORD")
	if left, _ := os.ReadDir(cmd.Dir); len(left) > 0 {
		t.Errorf("it left %v", left)
	}
}

func TestVariablesStandInForFlags(t *testing.T) {
	cmd := command(t, "serve", "--db", "flag.db")
	cmd.Env = []string{"MILKRUN_ADDR=127.0.0.1:0", "MILKRUN_DB=variable.db", "MILKRUN_PASSWORD=secret", "MILKRUN_LOG_FORMAT=json"}
	s := listening(t, cmd)
	s.Get("/api/v1/runs").Want(http.StatusUnauthorized)
	s.With("Authorization", "Bearer secret").Get("/api/v1/runs").Want(http.StatusOK)
	s.terminate()
	if files, _ := filepath.Glob(filepath.Join(cmd.Dir, "*.db")); len(files) != 1 || filepath.Base(files[0]) != "flag.db" {
		t.Errorf("the flag did not win: %v", files)
	}
	for line := range strings.Lines(s.output.String()) {
		if !strings.HasPrefix(line, "Milkrun is at") && !json.Valid([]byte(line)) {
			t.Errorf("not JSON: %s", line)
		}
	}

	cmd = command(t, "serve")
	cmd.Env = []string{"MILKRUN_RUNS=many"}
	start(t, cmd).wantExit(2, `MILKRUN_RUNS: "many"`)
}

func TestEveryFlagHasAVariableAndIsDocumented(t *testing.T) {
	docs, err := os.ReadFile("../../docs/operations.md")
	webtest.Check(t, err)
	for _, name := range []string{"serve", "worker", "backup"} {
		help, err := command(t, name, "--help").Output()
		webtest.Check(t, err)
		flags := regexp.MustCompile(`(?m)^ {6}(--[a-z-]+) .*$`).FindAllStringSubmatch(string(help), -1)
		if len(flags) == 0 {
			t.Errorf("%s shows no flags", name)
		}
		for _, flag := range flags {
			if !strings.Contains(flag[0], "[$MILKRUN_") || !strings.Contains(string(docs), "`"+flag[1]) {
				t.Errorf("%s %s has no variable, or is not in docs/operations.md", name, flag[1])
			}
		}
	}
}

func TestOldRunsAreDeletedAtTheAgeThatIsSet(t *testing.T) {
	file := newFile(t)
	for _, unclear := range []string{"6m", "90", "0d", "-1d", "NaNd"} {
		start(t, serveCommand(t, file, "--delete-after="+unclear)).wantExit(2, "such as 90d")
	}
	s := serve(t, file)
	old := s.Await(s.Queue(s.Upload(webtest.Triangle), webtest.Object{"method": "nearest"}), webtest.Run.Ended).ID
	recent := s.Await(s.Queue(s.Store(webtest.Random(t, 5)), webtest.Object{"method": "nearest"}), webtest.Run.Ended).ID
	s.terminate()
	const day = "86400000"
	execute(t, file, `UPDATE runs SET finished_at = finished_at - iif(id = '`+old+`', 91, 89) * `+day+``)
	execute(t, file, `UPDATE instances SET created_at = created_at - 100 * `+day+``)
	execute(t, file, `INSERT INTO drafts (id, created_at, name, table_name) VALUES ('abandoned', 0, 'Laundry.csv', '')`)

	s = serve(t, file, "--delete-after", "90d")
	s.await(`msg="deleted by age" runs=1 instances=1`)
	s.Get("/api/v1/runs/" + old).Want(http.StatusNotFound)
	s.Get("/api/v1/runs/" + recent).Want(http.StatusOK)
	webtest.Until(t, "no file names the laundry", func() bool {
		files, _ := filepath.Glob(file + "*")
		return !slices.ContainsFunc(files, func(name string) bool {
			content, _ := os.ReadFile(name)
			return strings.Contains(string(content), "Laundry")
		})
	})
}

//go:build unix

package system_test

import (
	"encoding/json"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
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

func TestAReadOnlyDatabaseIsNamed(t *testing.T) {
	folder, err := os.MkdirTemp(filepath.Dir(binary), "shared") //nolint:usetesting // another user must reach it
	webtest.Check(t, err)
	file := filepath.Join(folder, "milkrun.db")
	serve(t, file).terminate()
	for path, mode := range map[string]os.FileMode{folder: 0o777, file: 0o444, file + "-lock": 0o666} {
		webtest.Check(t, os.Chmod(path, mode))
	}
	cmd := serveCommand(t, file)
	if cmd.Dir = folder; os.Geteuid() == 0 { // root may write to anything
		const nobody = 65534
		cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
	}
	start(t, cmd).wantExit(1, "read-only")
}

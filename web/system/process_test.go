//go:build unix

// Package system_test runs the built binary as an operator does: as processes that get signals, share
// a file or a broker, and have limits on their memory and disk.
package system_test

import (
	"database/sql"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"syscall"
	"testing"

	"milkrun/web/internal/webtest"
)

var binary string

func TestMain(m *testing.M) {
	if len(os.Args) == 4 && os.Args[1] == asBroker {
		runBroker(os.Args[2], os.Args[3])
		return
	}
	flag.StringVar(&binary, "binary", "", "the full path of a milkrun to try in place of this source's, such as an older one")
	if flag.Parse(); testing.Short() {
		return
	}
	if binary != "" {
		m.Run()
		return
	}
	folder, err := os.MkdirTemp("", "milkrun-system")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(folder)
	binary = filepath.Join(folder, "milkrun")
	if output, err := exec.Command("go", "build", "-ldflags=-s -w", "-o", binary, "milkrun/cmd/milkrun").CombinedOutput(); err != nil {
		panic(fmt.Sprintf("%v: %s", err, output))
	}
	if err := os.Chmod(folder, 0o755); err != nil { // one test runs it as another user
		panic(err)
	}
	m.Run()
}

// process is a running milkrun.
type process struct {
	t      testing.TB
	cmd    *exec.Cmd
	output *webtest.Log
	exited chan struct{}
}

// command prepares a milkrun in an empty folder, with an empty environment.
func command(t testing.TB, args ...string) *exec.Cmd {
	t.Helper()
	cmd := exec.Command(binary, args...)
	cmd.Dir, cmd.Env = t.TempDir(), []string{}
	return cmd
}

// limited puts a command under a limit, given as options of the shell's ulimit.
func limited(cmd *exec.Cmd, limit string) *exec.Cmd {
	cmd.Path, cmd.Args = "/bin/sh", append([]string{"sh", "-c", "ulimit " + limit + ` && exec "$@"`, "sh"}, cmd.Args...)
	return cmd
}

func start(t testing.TB, cmd *exec.Cmd) *process {
	t.Helper()
	p := &process{t: t, cmd: cmd, output: &webtest.Log{}, exited: make(chan struct{})}
	cmd.Stdout, cmd.Stderr = p.output, p.output
	webtest.Check(t, cmd.Start())
	go func() {
		defer close(p.exited)
		_ = cmd.Wait() // the exit code is read from its state
	}()
	t.Cleanup(func() {
		if p.kill(); t.Failed() {
			output := p.output.String()
			t.Logf("%v ended with:\n%s", cmd.Args, output[max(0, len(output)-600):])
		}
	})
	return p
}

func (p *process) kill() {
	_ = p.cmd.Process.Kill() // it may have ended
	<-p.exited
}

func (p *process) terminate() {
	p.t.Helper()
	webtest.Check(p.t, p.cmd.Process.Signal(syscall.SIGTERM))
	p.wantExit(0, "")
}

func (p *process) hasExited() bool {
	select {
	case <-p.exited:
		return true
	default:
		return false
	}
}

func (p *process) wantExit(code int, text string) {
	p.t.Helper()
	webtest.Until(p.t, "it has exited", p.hasExited)
	if p.cmd.ProcessState.ExitCode() != code || !p.output.Has(text) {
		p.t.Fatalf("got %v, want the exit code %d and %q", p.cmd.ProcessState, code, text)
	}
}

func (p *process) await(text string) {
	p.t.Helper()
	webtest.Until(p.t, "it says "+text, func() bool { return p.output.Has(text) || p.hasExited() })
	if !p.output.Has(text) {
		p.t.Fatalf("it ended without saying %q", text)
	}
}

// server is a process that listens.
type server struct {
	*process
	webtest.Client
}

func serveCommand(t testing.TB, file string, args ...string) *exec.Cmd {
	t.Helper()
	return command(t, append([]string{"serve", "--addr", "127.0.0.1:0", "--db", file, "--threads", "1"}, args...)...)
}

func serve(t testing.TB, file string, args ...string) server {
	t.Helper()
	return listening(t, serveCommand(t, file, args...))
}

func listening(t testing.TB, cmd *exec.Cmd) server {
	t.Helper()
	p := start(t, cmd)
	p.await("Milkrun is at ")
	return server{p, webtest.Client{T: t, URL: regexp.MustCompile(`is at (\S+)`).FindStringSubmatch(p.output.String())[1]}}
}

func newFile(t testing.TB) string {
	t.Helper()
	return filepath.Join(t.TempDir(), "milkrun.db")
}

// ask returns the one value that a query finds in a database file.
func ask(t testing.TB, file, query string) (value string) {
	t.Helper()
	database, err := sql.Open("sqlite3", file+"?_busy_timeout=60000")
	webtest.Check(t, err)
	defer database.Close()
	webtest.Check(t, database.QueryRowContext(t.Context(), query).Scan(&value))
	return value
}

func execute(t testing.TB, file, statements string) {
	t.Helper()
	database, err := sql.Open("sqlite3", file+"?_busy_timeout=60000")
	webtest.Check(t, err)
	defer database.Close()
	_, err = database.ExecContext(t.Context(), statements)
	webtest.Check(t, err)
}

func wantIntact(t testing.TB, file string) {
	t.Helper()
	verdict, orphans := ask(t, file, `PRAGMA integrity_check`), ask(t, file, `SELECT count(*) FROM pragma_foreign_key_check`)
	if verdict != "ok" || orphans != "0" {
		t.Fatalf("the integrity check says %s, and %s rows refer to nothing", verdict, orphans)
	}
}

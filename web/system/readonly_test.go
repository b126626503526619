//go:build unix

package system_test

import (
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"syscall"
	"testing"

	"milkrun/web/internal/webtest"
)

const nobody = 65534

// unprivileged makes a command run as another user than root, who may write to anything.
func unprivileged(cmd *exec.Cmd) *exec.Cmd {
	if cmd.Dir = filepath.Dir(binary); os.Geteuid() == 0 {
		cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
	}
	return cmd
}

func unprivilegedFile(t *testing.T) string {
	t.Helper()
	folder, err := os.MkdirTemp(filepath.Dir(binary), "shared") //nolint:usetesting // another user must reach it
	webtest.Check(t, err)
	webtest.Check(t, os.Chmod(folder, 0o777))
	return filepath.Join(folder, "milkrun.db")
}

func TestAReadOnlyDatabaseIsNamedAndBackedUpAndTheAdviceHelps(t *testing.T) {
	file := unprivilegedFile(t)
	folder := filepath.Dir(file)
	s := listening(t, unprivileged(serveCommand(t, file)))
	instance := s.Upload(webtest.Triangle)
	s.terminate()
	before, _ := filepath.Glob(file + "*")
	for locked, modes := range map[string][2]os.FileMode{file: {0o400, 0o600}, folder: {0o555, 0o777}} {
		webtest.Check(t, os.Chmod(locked, modes[0]))
		start(t, unprivileged(serveCommand(t, file))).wantExit(1, "read-only; allow this user to write to "+locked+"\n")
		copied := unprivilegedFile(t)
		start(t, unprivileged(command(t, "backup", "--db", file, copied))).wantExit(0, "")
		if after, _ := filepath.Glob(file + "*"); !slices.Equal(before, after) || ask(t, copied, `SELECT id FROM instances`) != instance {
			t.Errorf("the files went from %v to %v, or the copy lacks the instance", before, after)
		}
		webtest.Check(t, os.Chmod(locked, modes[1]))
	}

	// As an earlier release left them.
	listening(t, unprivileged(serveCommand(t, file))).kill()
	webtest.Check(t, os.Chmod(file+"-shm", 0o400))
	webtest.Check(t, os.Chmod(file+"-wal", 0o400))
	s = listening(t, unprivileged(serveCommand(t, file)))
	s.Do(http.MethodDelete, "/api/v1/instances/"+instance, nil).Want(http.StatusNoContent)
}

// onReadOnlyMount shows a command, and it alone, the folder as a read-only mount.
func onReadOnlyMount(folder string, cmd *exec.Cmd) *exec.Cmd {
	const script = `mount --bind "$0" "$0" && mount -o remount,ro,bind "$0" && exec "$@"`
	return exec.Command("unshare", append([]string{"--map-root-user", "--mount", "sh", "-c", script, folder}, cmd.Args...)...)
}

func TestAReadOnlyMountIsNamedAndBackedUp(t *testing.T) {
	file := newFile(t)
	folder := filepath.Dir(file)
	if output, err := onReadOnlyMount(folder, command(t, "--version")).CombinedOutput(); err != nil {
		t.Skipf("this system gives no private mounts: %v: %s", err, output)
	}
	start(t, onReadOnlyMount(folder, serveCommand(t, file))).wantExit(1, "read-only file system")
	for state, leave := range map[string]func(server){
		"closed":  func(s server) { s.terminate() },
		"in use":  func(server) {},
		"crashed": func(s server) { s.kill() },
		"crashed, without the log's index": func(s server) {
			s.kill()
			webtest.Check(t, os.Remove(file+"-shm"))
		},
	} {
		s := serve(t, file)
		instance := s.Upload(webtest.Triangle)
		leave(s)
		start(t, onReadOnlyMount(folder, serveCommand(t, file))).wantExit(1, "read-only file system")
		copied := newFile(t)
		start(t, onReadOnlyMount(folder, command(t, "backup", "--db", file, copied))).wantExit(0, "")
		if left, _ := os.ReadDir(filepath.Dir(copied)); len(left) != 1 {
			t.Errorf("%s: the backup left %v", state, left)
		}
		if ask(t, copied, `SELECT id FROM instances ORDER BY seq DESC`) != instance {
			t.Errorf("%s: the copy lacks the newest instance", state)
		}
		s.kill()
	}
}

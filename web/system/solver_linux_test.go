package system_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"milkrun/db"
	"milkrun/web/internal/webtest"
)

// status returns the fields of a /proc/…/stat file from the state on, or nil for a process that is gone.
func status(folder string) []string {
	text, _ := os.ReadFile(folder + "/stat")
	if fields := strings.Fields(string(text[strings.LastIndex(string(text), ")")+1:])); len(fields) > 0 && fields[0] != "Z" {
		return fields
	}
	return nil
}

const parentField, nicenessField = 1, 16

// child waits until the process has a child other than the one given, and returns its id.
func (p *process) child(other int) (pid int) {
	p.t.Helper()
	webtest.Until(p.t, "it has a child", func() bool {
		folders, _ := filepath.Glob("/proc/[0-9]*")
		for _, folder := range folders {
			pid, _ = strconv.Atoi(filepath.Base(folder))
			if fields := status(folder); fields != nil && fields[parentField] == strconv.Itoa(p.cmd.Process.Pid) && pid != other {
				return true
			}
		}
		return false
	})
	return pid
}

func TestTheSolverHasALowPriorityDiesAloneAndEndsWithItsServer(t *testing.T) {
	in := webtest.Random(t, 100)
	s := serve(t, newFile(t))
	id := s.Queue(s.Store(in), webtest.Endless)
	before := s.Await(id, webtest.Run.HasPlan).WantPlan(t, db.Running, in)
	first := s.child(0)
	servers, _ := strconv.Atoi(status(fmt.Sprint("/proc/", s.cmd.Process.Pid))[nicenessField])
	if niceness := status(fmt.Sprint("/proc/", first))[nicenessField]; niceness != strconv.Itoa(min(servers+10, 19)) {
		t.Errorf("its niceness is %s, and the server's %d", niceness, servers)
	}

	webtest.Check(t, syscall.Kill(first, syscall.SIGKILL))
	second := s.child(first)
	if after := s.Run(id).WantPlan(t, db.Running, in); after > before {
		t.Errorf("the cost rose from %g to %g", before, after)
	}
	s.kill()
	webtest.Until(t, "the solver has ended too", func() bool { return status(fmt.Sprint("/proc/", second)) == nil })
}

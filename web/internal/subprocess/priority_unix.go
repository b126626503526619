//go:build unix

package subprocess

import (
	"runtime"
	"syscall"
)

// ownGroup keeps a terminal's Ctrl-C from the child, and lets one call reach all of its threads.
func ownGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

// lowerPriority leaves a child about a tenth of a core that the parent wants too. The lowest priority
// would starve runs beside any other busy program.
func lowerPriority(pid int) {
	const step, lowest = 10, 19
	own, err := syscall.Getpriority(syscall.PRIO_PROCESS, 0)
	if runtime.GOOS == "linux" {
		own = 20 - own // the system call never returns a negative number
	}
	if err == nil {
		_ = syscall.Setpriority(syscall.PRIO_PGRP, pid, min(own+step, lowest)) // the run is solved all the same
	}
}

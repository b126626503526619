package web

import (
	"runtime"

	"milkrun/web/jobs"
)

// leaveRoomForRequests gives Go more threads than the runs can keep busy. Otherwise a request waits
// for a solver's time slice to end, and for far longer behind the engine, which Go cannot interrupt.
// The operating system then shares out the cores, and favours threads that have been asleep.
func leaveRoomForRequests(room jobs.Room) (undo func()) {
	busy := 0
	for runs := 1; runs <= room.Runs && !room.Remote; runs++ {
		busy += room.Threads(runs)
	}
	before := runtime.GOMAXPROCS(busy + runtime.GOMAXPROCS(0))
	return func() { runtime.GOMAXPROCS(before) }
}

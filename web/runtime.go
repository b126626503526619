package web

import (
	"math"
	"runtime"
	"runtime/debug"

	"milkrun/web/internal/memory"
	"milkrun/web/jobs"
)

// tuneRuntime gives Go more threads than the runs can keep busy. Otherwise a request waits
// for a solver's time slice to end, and for far longer behind the engine, which Go cannot interrupt.
// The operating system then shares out the cores, and favours threads that have been asleep.
func tuneRuntime(room jobs.Room) (undo func()) {
	busy := 0
	for runs := 1; runs <= room.Runs && !room.Remote; runs++ {
		busy += room.Threads(runs)
	}
	threads := runtime.GOMAXPROCS(busy + runtime.GOMAXPROCS(0))
	// Go knows nothing of a cap on memory, and would let garbage grow into it.
	heap := debug.SetMemoryLimit(-1)
	if heap == math.MaxInt64 {
		debug.SetMemoryLimit(memory.Total() / 4 * 3)
	}
	return func() {
		runtime.GOMAXPROCS(threads)
		debug.SetMemoryLimit(heap)
	}
}

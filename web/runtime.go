package web

import (
	"math"
	"runtime"
	"runtime/debug"

	"milkrun/web/internal/memory"
	"milkrun/web/jobs"
)

// threadsSolvingHere returns how many threads of this process runs can keep busy.
func threadsSolvingHere(room jobs.Room, solverCommand string) (busy int) {
	for runs := 1; runs <= room.Runs && !room.Remote && solverCommand == ""; runs++ {
		busy += room.Threads(runs)
	}
	return busy
}

// tuneRuntime sets Go up for answering quickly beside so many busy threads.
func tuneRuntime(busy int) (undo func()) {
	// Without spare threads a request waits for a solver's time slice to end, and for far longer
	// behind the engine, which Go cannot interrupt. The system favours threads that have been asleep.
	threads := runtime.GOMAXPROCS(busy + runtime.GOMAXPROCS(0))

	// Go knows nothing of a cap on memory, and would let garbage grow into it.
	total, heap := memory.Total(), debug.SetMemoryLimit(-1)
	if heap == math.MaxInt64 {
		debug.SetMemoryLimit(total / 4 * 3)
	}

	// A small heap is collected every few requests, and each time all threads wait for the engine if it
	// is at work. Ballast makes that rarer. It is never touched, but lets as much garbage build up.
	ballast := make([]byte, min(128<<20, total/32))
	return func() {
		runtime.KeepAlive(ballast)
		runtime.GOMAXPROCS(threads)
		debug.SetMemoryLimit(heap)
	}
}

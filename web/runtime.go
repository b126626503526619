package web

import (
	"math"
	"runtime"
	"runtime/debug"

	"milkrun/web/internal/memory"
	"milkrun/web/jobs"
)

// tuneRuntime sets Go up for answering quickly beside runs that keep every core busy.
func tuneRuntime(room jobs.Room) (undo func()) {
	// Without spare threads a request waits for a solver's time slice to end, and for far longer
	// behind the engine, which Go cannot interrupt. The system favours threads that have been asleep.
	busy := 0
	for runs := 1; runs <= room.Runs && !room.Remote; runs++ {
		busy += room.Threads(runs)
	}
	threads := runtime.GOMAXPROCS(busy + runtime.GOMAXPROCS(0))

	// Go knows nothing of a cap on memory, and would let garbage grow into it.
	total, heap := memory.Total(), debug.SetMemoryLimit(-1)
	if heap == math.MaxInt64 {
		debug.SetMemoryLimit(total / 4 * 3)
	}

	// A small heap is collected every few requests, and each time all threads wait for the engine.
	// Ballast makes that rarer. It is never touched, but lets as much garbage build up.
	ballast := make([]byte, min(512<<20, total/32))
	return func() {
		runtime.KeepAlive(ballast)
		runtime.GOMAXPROCS(threads)
		debug.SetMemoryLimit(heap)
	}
}

package jobs

import (
	"runtime"

	"milkrun/web/internal/memory"
)

// Room bounds the runs that are solved at once.
type Room struct {
	Runs   int   // how many
	Cores  int   // that they share
	Memory int64 // bytes that they may take between them
	Remote bool  // they are solved on other machines
}

// LocalRoom returns this machine's room. Where runs or cores is 0, it is the number of cores.
func LocalRoom(runs, cores int) Room {
	if cores == 0 {
		cores = runtime.GOMAXPROCS(0)
	}
	if runs == 0 {
		runs = cores
	}
	// The other half is for uploads, cached instances and the garbage collector's slack.
	return Room{Runs: runs, Cores: cores, Memory: memory.Total() / 2}
}

// Fits reports whether a run of so many stops may start beside others. A lone run always may.
func (r Room) Fits(stops int, others []int) bool {
	need := memory.OfRun(stops)
	for _, other := range others {
		need += memory.OfRun(other)
	}
	return len(others) == 0 || len(others) < r.Runs && need <= r.Memory
}

// Threads returns one run's share of the cores when so many want them.
func (r Room) Threads(runs int) int { return max(1, r.Cores/max(1, min(runs, r.Runs))) }

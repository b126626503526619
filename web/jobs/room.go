package jobs

import (
	"cmp"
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

// MaxCores is the most threads that the solver takes.
const MaxCores = 256

// LocalRoom returns this machine's room. Where runs or cores is 0, it is the number of cores.
func LocalRoom(runs, cores int) Room {
	cores = cmp.Or(cores, min(runtime.GOMAXPROCS(0), MaxCores))
	// The other half is for uploads, cached instances and the garbage collector's slack.
	return Room{Runs: cmp.Or(runs, cores), Cores: cores, Memory: memory.Total() / 2}
}

// RemoteRoom returns the room for runs that are handed to workers. Where runs is 0, it is 64.
func RemoteRoom(runs int) Room {
	return Room{Runs: cmp.Or(runs, 64), Memory: memory.Total() / 2, Remote: true}
}

// Fits reports whether a run of so many stops may start beside others. A lone run always may.
func (r Room) Fits(stops int, others []int) bool {
	size := memory.OfRun
	if r.Remote {
		size = memory.OfTask
	}
	need := size(stops)
	for _, other := range others {
		need += size(other)
	}
	return len(others) == 0 || len(others) < r.Runs && need <= r.Memory
}

// Threads returns one run's share of the cores when so many want them.
func (r Room) Threads(runs int) int { return max(1, r.Cores/max(1, min(runs, r.Runs))) }

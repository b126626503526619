// Package memory says how much memory there is, and how much instances and runs take.
package memory

import (
	"os"
	"path"
	"runtime/debug"
	"strconv"
	"strings"

	"milkrun/solver/vrp"
)

// assumed stands in where the system does not say.
const assumed = 8 << 30

// Total returns the least of the machine's memory, the limits of this process and its control groups,
// and GOMEMLIMIT, in bytes.
func Total() int64 {
	total := int64(assumed)
	if kilobytes, found := numberAfter("MemTotal:", "/proc/meminfo"); found {
		total = kilobytes << 10
	}
	files := []string{"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}
	for group := wordAfter("0::", "/proc/self/cgroup"); len(group) > 1; group = path.Dir(group) {
		files = append(files, path.Join("/sys/fs/cgroup", group, "memory.max"))
	}
	for _, file := range files {
		if limit, found := numberAfter("", file); found {
			total = min(total, limit)
		}
	}
	for _, label := range []string{"Max data size", "Max address space"} {
		if limit, found := numberAfter(label, "/proc/self/limits"); found {
			total = min(total, limit)
		}
	}
	return min(total, debug.SetMemoryLimit(-1))
}

// OfInstance estimates the bytes that an instance holds.
func OfInstance(in *vrp.Instance) int64 {
	const perNode, perCell = 200, 8
	nodes := int64(len(in.Nodes))
	return nodes * (perNode + perCell*int64(len(in.Distances)+len(in.Durations)))
}

// OfRun estimates the bytes that solving an instance takes: the engine, and the methods' own tables.
func OfRun(stops int) int64 {
	const engine, perStop, perPair = 256 << 20, 16 << 10, 64
	tabled := int64(min(stops, vrp.MaxMatrixStops))
	return engine + perStop*int64(stops) + perPair*tabled*tabled
}

// OfTask estimates the bytes that a run takes while a worker solves it: its instance, also as text.
func OfTask(stops int) int64 {
	const perStop, perPair = 1 << 10, 32
	if stops > vrp.MaxMatrixStops {
		return perStop * int64(stops)
	}
	return int64(stops) * (perStop + perPair*int64(stops))
}

func numberAfter(label, file string) (int64, bool) {
	number, err := strconv.ParseInt(wordAfter(label, file), 10, 64)
	return number, err == nil
}

func wordAfter(label, file string) string {
	text, _ := os.ReadFile(file) // a missing file has no words
	for line := range strings.Lines(string(text)) {
		rest, found := strings.CutPrefix(line, label)
		if words := strings.Fields(rest); found && len(words) > 0 {
			return words[0]
		}
	}
	return ""
}

//go:build unix

package wasm

import (
	"context"

	"github.com/tetratelabs/wazero/experimental"
	"golang.org/x/sys/unix"
)

// reservation is address space for the largest memory that the engine can have, so that growing
// copies nothing and leaves no garbage. A page costs nothing until it is touched.
type reservation []byte

// withMemory makes the next module use a reservation, or wazero's own memory if none can be had.
func withMemory(ctx context.Context) (_ context.Context, release func()) {
	const largest = 1<<31 - 1<<16
	space, err := unix.Mmap(-1, 0, largest, unix.PROT_NONE, unix.MAP_PRIVATE|unix.MAP_ANON)
	if err != nil {
		return ctx, func() {}
	}
	allocate := func(_, _ uint64) experimental.LinearMemory { return reservation(space) }
	return experimental.WithMemoryAllocator(ctx, experimental.MemoryAllocatorFunc(allocate)), func() { _ = unix.Munmap(space) }
}

func (r reservation) Reallocate(size uint64) []byte {
	if size > uint64(len(r)) || unix.Mprotect(r[:size], unix.PROT_READ|unix.PROT_WRITE) != nil {
		return nil
	}
	return r[:size:size]
}

// Free leaves the work to release, which also runs if the module never started.
func (reservation) Free() {}

package wasm

import (
	"context"
	"errors"
	"time"

	"github.com/tetratelabs/wazero/api"
)

var (
	started        = time.Now()
	errInterrupted = errors.New("interrupted")
)

// hostFunctions stand in for Emscripten's JavaScript. The engine gets clocks and memory, and no
// files, environment or timers.
var hostFunctions = map[string]api.GoModuleFunc{
	"clock_time_get": func(ctx context.Context, mod api.Module, stack []uint64) {
		mod.Memory().WriteUint64Le(uint32(stack[2]), uint64(clock(ctx)))
		stack[0] = 0
	},
	"emscripten_get_now":     milliseconds,
	"emscripten_date_now":    milliseconds,
	"emscripten_resize_heap": growHeap,
	"fd_write":               discardOutput,
	"environ_sizes_get": func(_ context.Context, mod api.Module, stack []uint64) {
		mod.Memory().WriteUint32Le(uint32(stack[0]), 0)
		mod.Memory().WriteUint32Le(uint32(stack[1]), 0)
		stack[0] = 0
	},
	"environ_get":                        returning(0),
	"setitimer_js":                       returning(0),
	"tzset_js":                           returning(0),
	"emscripten_runtime_keepalive_clear": returning(0),
	"fd_close":                           returning(notSupported),
	"fd_read":                            returning(notSupported),
	"fd_seek":                            returning(notSupported),
	"syscall_fcntl64":                    returning(-notSupported),
	"syscall_ioctl":                      returning(-notSupported),
	"syscall_openat":                     returning(-notSupported),
	"cxa_throw":                          trapping("it threw an exception, most likely for lack of memory"),
	"abort_js":                           trapping("it aborted"),
	"exit":                               trapping("it exited"),
	"proc_exit":                          trapping("it exited"),
}

const notSupported = 52 // WASI's ENOSYS

// clock is also where a call is interrupted: HiGHS reads the time thousands of times a second,
// whereas wazero's own check for cancelling makes a solve five times slower.
func clock(ctx context.Context) time.Duration {
	if instanceOf(ctx).interrupted.Load() {
		panic(errInterrupted)
	}
	return time.Since(started)
}

func milliseconds(ctx context.Context, _ api.Module, stack []uint64) {
	stack[0] = api.EncodeF64(float64(clock(ctx)) / float64(time.Millisecond))
}

func growHeap(_ context.Context, mod api.Module, stack []uint64) {
	const page = 1 << 16
	missing := max(int64(uint32(stack[0]))-int64(mod.Memory().Size()), 0)
	stack[0] = 0
	if _, grown := mod.Memory().Grow(uint32((missing + page - 1) / page)); grown {
		stack[0] = 1
	}
}

func discardOutput(_ context.Context, mod api.Module, stack []uint64) {
	var written uint32
	for k := range uint32(stack[2]) {
		size, _ := mod.Memory().ReadUint32Le(uint32(stack[1]) + 8*k + 4)
		written += size
	}
	mod.Memory().WriteUint32Le(uint32(stack[3]), written)
	stack[0] = 0
}

func returning(value int32) api.GoModuleFunc {
	return func(_ context.Context, _ api.Module, stack []uint64) {
		if len(stack) > 0 {
			stack[0] = api.EncodeI32(value)
		}
	}
}

func trapping(cause string) api.GoModuleFunc {
	return func(context.Context, api.Module, []uint64) { panic(errors.New(cause)) }
}

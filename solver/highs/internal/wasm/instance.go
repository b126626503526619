package wasm

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"strings"
	"sync/atomic"

	"github.com/tetratelabs/wazero/api"
)

// Pointer is an address in an Instance's memory.
type Pointer uint32

// Instance is one running copy of the engine. Its first failure sticks: later calls do nothing and
// return zeros. Only Interrupt may be called from a second goroutine.
type Instance struct {
	// OnCallback hears the calls of the function that CallbackPointer returned.
	OnCallback func(kind int, data Pointer)

	engine         *Engine
	ctx            context.Context // leads host functions back to this Instance
	module, bridge api.Module
	exports        map[string]string
	functions      map[string]api.Function
	release        func() // gives the memory back
	interrupted    atomic.Bool
	err            error
}

type instanceKey struct{}

func instanceOf(ctx context.Context) *Instance {
	in, _ := ctx.Value(instanceKey{}).(*Instance)
	return in
}

// Interrupt makes the call under way fail when the engine next reads the clock.
func (in *Instance) Interrupt() { in.interrupted.Store(true) }

// Err returns the first failure.
func (in *Instance) Err() error { return in.err }

// Fail records a failure, unless there is one already.
func (in *Instance) Fail(err error) {
	if in.err == nil {
		in.err = err
	}
}

// Close frees the memory.
func (in *Instance) Close() {
	in.Fail(errors.New("it is closed"))
	if in.bridge != nil {
		_ = in.bridge.Close(in.ctx)
	}
	_ = in.module.Close(in.ctx)
	in.release()
}

// Call runs a C function and returns its integer result, if any. An argument is an int, a float64
// or a Pointer; or a string, []int or []float64, which is copied in for the length of the call.
func (in *Instance) Call(name string, args ...any) int {
	stack := make([]uint64, len(args)+1)
	for k, arg := range args {
		switch value := arg.(type) {
		case int:
			stack[k] = api.EncodeI32(int32(value))
		case float64:
			stack[k] = api.EncodeF64(value)
		case Pointer:
			stack[k] = uint64(value)
		default:
			copied := in.copyIn(arg)
			defer in.Free(copied)
			stack[k] = uint64(copied)
		}
	}
	if in.err != nil {
		return 0
	}
	function := in.functions[name]
	if function == nil {
		function = in.module.ExportedFunction(in.exports[name])
		in.functions[name] = function
	}
	if err := function.CallWithStack(in.ctx, stack); err != nil {
		cause, _, _ := strings.Cut(err.Error(), "\n") // the rest is a trace of minified names
		in.Fail(fmt.Errorf("%s: %s", name, strings.TrimSuffix(cause, " (recovered by wazero)")))
		return 0
	}
	return int(int32(stack[0]))
}

// Alloc reserves memory until Free.
func (in *Instance) Alloc(bytes int) Pointer {
	var at Pointer
	if bytes <= math.MaxInt32 {
		at = Pointer(in.Call("malloc", max(bytes, 1)))
	}
	if at == 0 {
		in.Fail(errors.New("it is out of memory"))
	}
	return at
}

// Free returns what Alloc reserved.
func (in *Instance) Free(at Pointer) { in.Call("free", at) }

// Floats reads an array of doubles.
func (in *Instance) Floats(at Pointer, count int) []float64 {
	values, bytes := make([]float64, count), in.view(at, 8*count)
	for k := range len(bytes) / 8 {
		values[k] = math.Float64frombits(binary.LittleEndian.Uint64(bytes[8*k:]))
	}
	return values
}

// Ints reads an array of 32-bit integers.
func (in *Instance) Ints(at Pointer, count int) []int {
	values, bytes := make([]int, count), in.view(at, 4*count)
	for k := range len(bytes) / 4 {
		values[k] = int(int32(binary.LittleEndian.Uint32(bytes[4*k:])))
	}
	return values
}

func (in *Instance) copyIn(arg any) (at Pointer) {
	reserve := func(bytes int) []byte {
		at = in.Alloc(bytes)
		return in.view(at, bytes)
	}
	switch values := arg.(type) {
	case string:
		copy(reserve(len(values)+1), values+"\x00")
	case []int:
		bytes := reserve(4 * len(values))
		for k := range len(bytes) / 4 {
			binary.LittleEndian.PutUint32(bytes[4*k:], uint32(values[k]))
		}
	case []float64:
		bytes := reserve(8 * len(values))
		for k := range len(bytes) / 8 {
			binary.LittleEndian.PutUint64(bytes[8*k:], math.Float64bits(values[k]))
		}
	default:
		in.Fail(fmt.Errorf("an argument of type %T cannot be passed", arg))
	}
	return at
}

// view is valid until the next call, which may move the memory. It is empty after a failure.
func (in *Instance) view(at Pointer, bytes int) []byte {
	if in.err != nil {
		return nil
	}
	view, inside := in.module.Memory().Read(uint32(at), uint32(bytes))
	if !inside {
		in.Fail(errors.New("it returned an address outside its memory"))
	}
	return view
}

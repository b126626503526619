package wasm

import (
	"context"
	"slices"

	"github.com/tetratelabs/wazero/api"
)

const (
	hostModule   = "a" // Emscripten's minified "env"
	engineModule = "engine"
	callbackName = "callback"
	installName  = "install"
)

// bridgeBinary assembles the module that gives the engine a C function pointer into Go. A pointer
// is an index into the engine's table, and only WebAssembly can add to that:
//
//	(import "a" "callback" (func $go (param i32 i32 i32 i32 i32)))
//	(import "engine" "<table>" (table 0 funcref))
//	(func $forward (param i32 i32 i32 i32 i32) (call $go <its parameters>))
//	(func (export "install") (result i32) (table.grow (ref.func $forward) (i32.const 1)))
func bridgeBinary(tableName string) []byte {
	const i32, funcref, localGet, call, end = 0x7f, 0x70, 0x20, 0x10, 0x0b
	sized := func(parts ...[]byte) []byte { // every part is under 128 bytes, so a size is one byte
		body := slices.Concat(parts...)
		return append([]byte{byte(len(body))}, body...)
	}
	name := func(text string) []byte { return sized([]byte(text)) }
	section := func(id byte, parts ...[]byte) []byte { return append([]byte{id}, sized(parts...)...) }
	types := section(1, []byte{2, 0x60, 5, i32, i32, i32, i32, i32, 0, 0x60, 0, 1, i32})
	imports := section(2, []byte{2}, name(hostModule), name(callbackName), []byte{0, 0},
		name(engineModule), name(tableName), []byte{1, funcref, 0, 0})
	functions := section(3, []byte{2, 0, 1})
	exports := section(7, []byte{2}, name("forward"), []byte{0, 1}, name(installName), []byte{0, 2})
	code := section(10, []byte{2},
		sized([]byte{0, localGet, 0, localGet, 1, localGet, 2, localGet, 3, localGet, 4, call, 0, end}),
		sized([]byte{0, 0xd2, 1, 0x41, 1, 0xfc, 15, 0, end}))
	return slices.Concat([]byte("\x00asm\x01\x00\x00\x00"), types, imports, functions, exports, code)
}

// callback has the signature of HighsCCallbackType: kind, message, data out, data in, user data.
func callback(ctx context.Context, _ api.Module, stack []uint64) {
	if listen := instanceOf(ctx).OnCallback; listen != nil {
		listen(int(int32(stack[0])), Pointer(stack[2]))
	}
}

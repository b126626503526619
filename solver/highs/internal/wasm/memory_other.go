//go:build !unix

package wasm

import "context"

// withMemory leaves the memory to wazero.
func withMemory(ctx context.Context) (_ context.Context, release func()) { return ctx, func() {} }

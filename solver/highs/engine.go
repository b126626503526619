// Package highs is a narrow LP and MIP interface to HiGHS (Huangfu and Hall, 2018), which runs as
// WebAssembly inside the process. Each Model has a memory of its own, so a crash in the engine is
// an error and nothing worse. All models minimise.
package highs

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"milkrun/solver/highs/internal/wasm"
)

//go:embed assets
var assets embed.FS

const binaryPath, namesPath = "assets/highs.wasm", "assets/names.json"

var errNotBuilt = errors.New("this binary was built without its solving engine; build it with `make`")

var shared = struct {
	start  sync.Once
	done   chan struct{}
	engine *wasm.Engine
	err    error
}{done: make(chan struct{})}

// Available returns an error of one line if the binary was built without the engine. It is instant.
func Available() error {
	for _, path := range []string{binaryPath, namesPath} {
		if _, err := fs.Stat(assets, path); err != nil {
			return errNotBuilt
		}
	}
	return nil
}

// Prepare starts compiling the engine in the background, once a process. That takes one core for
// some seconds, or a fraction of a second when an earlier process left the result on disk.
func Prepare() {
	shared.start.Do(func() {
		go func() {
			defer close(shared.done)
			shared.engine, shared.err = compile()
		}()
	})
}

// Ready reports whether Wait would return at once. It does not start the compiling.
func Ready() bool {
	select {
	case <-shared.done:
		return true
	default:
		return false
	}
}

// Wait calls Prepare and waits for the engine. It returns ctx.Err() if ctx ends first.
func Wait(ctx context.Context) error {
	Prepare()
	select {
	case <-shared.done:
		return shared.err
	case <-ctx.Done():
		return ctx.Err()
	}
}

func compile() (*wasm.Engine, error) {
	binary, binaryErr := assets.ReadFile(binaryPath)
	encoded, namesErr := assets.ReadFile(namesPath)
	if binaryErr != nil || namesErr != nil {
		return nil, errNotBuilt
	}
	var names wasm.Names
	if err := json.Unmarshal(encoded, &names); err != nil {
		return nil, failure(err)
	}
	engine, err := wasm.Compile(context.Background(), binary, names, cacheDir())
	return engine, failure(err)
}

// cacheDir is never a shared folder such as /tmp, since the process runs the code it finds there.
func cacheDir() string {
	base, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	return filepath.Join(base, "milkrun")
}

func failure(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("the solving engine failed: %w", err)
}

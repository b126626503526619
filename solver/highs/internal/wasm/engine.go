package wasm

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"
)

// Engine is HiGHS compiled for this machine. It is safe for concurrent use.
type Engine struct {
	runtime       wazero.Runtime
	highs, bridge wazero.CompiledModule
	exports       map[string]string
}

// Compile keeps its machine code in cacheDir for the next process. It does without the cache if
// cacheDir is empty, cannot be written or holds a damaged entry.
func Compile(ctx context.Context, binary []byte, names Names, cacheDir string) (*Engine, error) {
	config := wazero.NewRuntimeConfig().WithDebugInfoEnabled(false)
	if cacheDir != "" {
		if cache, err := wazero.NewCompilationCacheWithDir(cacheDir); err == nil {
			if engine, err := compile(ctx, config.WithCompilationCache(cache), binary, names); err == nil {
				return engine, nil
			}
		}
	}
	return compile(ctx, config, binary, names)
}

func compile(ctx context.Context, config wazero.RuntimeConfig, binary []byte, names Names) (_ *Engine, err error) {
	e := &Engine{runtime: wazero.NewRuntimeWithConfig(ctx, config), exports: names.Exports}
	defer func() {
		if err != nil {
			_ = e.runtime.Close(ctx)
		}
	}()
	if e.highs, err = e.runtime.CompileModule(ctx, binary); err != nil {
		return nil, err
	}
	if e.bridge, err = e.runtime.CompileModule(ctx, bridgeBinary(names.Exports[table])); err != nil {
		return nil, err
	}
	byShortName := map[string]api.GoModuleFunc{}
	for long, short := range names.Imports {
		byShortName[short] = hostFunctions[long]
	}
	host := e.runtime.NewHostModuleBuilder(hostModule)
	for _, imported := range e.highs.ImportedFunctions() {
		_, short, _ := imported.Import()
		if byShortName[short] == nil {
			return nil, fmt.Errorf("the import %q has no host function", short)
		}
		host.NewFunctionBuilder().
			WithGoModuleFunction(byShortName[short], imported.ParamTypes(), imported.ResultTypes()).Export(short)
	}
	host.NewFunctionBuilder().
		WithGoModuleFunction(api.GoModuleFunc(callback), slices.Repeat([]api.ValueType{api.ValueTypeI32}, 5), nil).
		Export(callbackName)
	_, err = host.Instantiate(ctx)
	return e, err
}

// Instantiate starts a copy of the engine with a memory of its own.
func (e *Engine) Instantiate() (*Instance, error) {
	in := &Instance{exports: e.exports, functions: map[string]api.Function{}}
	in.ctx = context.WithValue(context.Background(), instanceKey{}, in)
	ctx, release := withMemory(in.ctx)
	in.release = sync.OnceFunc(release)
	var err error
	if in.module, err = e.runtime.InstantiateModule(ctx, e.highs, anonymous()); err != nil {
		in.release()
		return nil, err
	}
	in.engine = e
	in.Call(constructors)
	if err := in.Err(); err != nil {
		in.Close()
		return nil, err
	}
	return in, nil
}

// CallbackPointer returns a C function pointer that leads to OnCallback.
func (in *Instance) CallbackPointer() Pointer {
	ctx := experimental.WithImportResolver(in.ctx, func(name string) api.Module {
		if name == engineModule {
			return in.module
		}
		return nil
	})
	var err error
	if in.bridge, err = in.engine.runtime.InstantiateModule(ctx, in.engine.bridge, anonymous()); err != nil {
		in.Fail(err)
		return 0
	}
	index, err := in.bridge.ExportedFunction(installName).Call(in.ctx)
	if err != nil {
		in.Fail(err)
		return 0
	}
	return Pointer(index[0])
}

func anonymous() wazero.ModuleConfig { return wazero.NewModuleConfig().WithName("") }

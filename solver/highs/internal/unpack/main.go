// Command unpack copies the HiGHS engine out of its npm package for embedding:
//
//	go run ./solver/highs/internal/unpack node_modules/highs solver/highs/assets
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"milkrun/solver/highs/internal/wasm"
)

// version is the only release that the host functions were checked against.
const version = "1.15.4"

func main() {
	if len(os.Args) != 3 {
		fmt.Fprintln(os.Stderr, "usage: unpack NPM_PACKAGE_DIR ASSETS_DIR")
		os.Exit(2)
	}
	if err := unpack(os.Args[1], os.Args[2]); err != nil {
		fmt.Fprintln(os.Stderr, "unpack:", err)
		os.Exit(1)
	}
}

func unpack(from, to string) error {
	manifest, err := os.ReadFile(filepath.Join(from, "package.json"))
	if err != nil {
		return err
	}
	var pkg struct{ Version string }
	if err := json.Unmarshal(manifest, &pkg); err != nil {
		return fmt.Errorf("package.json: %w", err)
	}
	if pkg.Version != version {
		return fmt.Errorf("%s holds version %q, and the engine needs %s", from, pkg.Version, version)
	}
	script, scriptErr := os.ReadFile(filepath.Join(from, "build", "highs.js"))
	binary, binaryErr := os.ReadFile(filepath.Join(from, "build", "highs.wasm"))
	if err := errors.Join(scriptErr, binaryErr); err != nil {
		return err
	}
	names, err := wasm.DeriveNames(string(script))
	if err != nil {
		return err
	}
	encoded, err := json.MarshalIndent(names, "", " ")
	if err != nil {
		return err
	}
	return errors.Join(
		os.WriteFile(filepath.Join(to, "names.json"), encoded, 0o644),
		os.WriteFile(filepath.Join(to, "highs.wasm"), binary, 0o644))
}

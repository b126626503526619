// Package wasm hosts the Emscripten build of HiGHS in wazero, and calls its C API by name.
package wasm

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// Names maps the C names of the engine's imports and exports to the minified ones in its binary.
type Names struct {
	Imports map[string]string `json:"imports"`
	Exports map[string]string `json:"exports"`
}

const (
	constructors = "constructors"
	table        = "table"
)

var neededExports = strings.Fields(`constructors table malloc free Highs_create Highs_run
	Highs_addCols Highs_addRows Highs_deleteColsBySet Highs_deleteRowsBySet Highs_changeColsBoundsBySet
	Highs_changeRowsBoundsBySet Highs_changeColsCostBySet Highs_changeColsIntegralityBySet
	Highs_setBoolOptionValue Highs_setIntOptionValue Highs_setDoubleOptionValue Highs_setStringOptionValue
	Highs_getIntInfoValue Highs_getDoubleInfoValue Highs_getModelStatus Highs_getSolution Highs_setSolution
	Highs_getBasis Highs_setBasis Highs_clearSolver Highs_zeroAllClocks
	Highs_setCallback Highs_startCallback Highs_getCallbackDataOutItem`)

var (
	importList    = regexp.MustCompile(`wasmImports=\{([^}]*)\}`)
	exportPattern = regexp.MustCompile(`Module\["_(\w+)"\]=wasmExports\["([^"]+)"\]`)
	unnamed       = map[string]*regexp.Regexp{
		constructors: regexp.MustCompile(`function initRuntime\(\)\{[^}]*?wasmExports\["([^"]+)"\]\(\)`),
		table:        regexp.MustCompile(`wasmTable=wasmExports\["([^"]+)"\]`),
	}
)

// DeriveNames reads both maps from the text of build/highs.js. It fails if a name that the host
// uses is missing, or if the engine imports something that the host does not know.
func DeriveNames(script string) (Names, error) {
	names := Names{Imports: map[string]string{}, Exports: map[string]string{}}
	if list := importList.FindStringSubmatch(script); list != nil {
		for pair := range strings.SplitSeq(list[1], ",") {
			short, long, _ := strings.Cut(pair, ":")
			long = strings.TrimLeft(long, "_")
			if hostFunctions[long] == nil {
				return Names{}, fmt.Errorf("highs.js: the import %s has no host function", long)
			}
			names.Imports[long] = short
		}
	}
	for _, match := range exportPattern.FindAllStringSubmatch(script, -1) {
		names.Exports[match[1]] = match[2]
	}
	for name, pattern := range unnamed {
		if match := pattern.FindStringSubmatch(script); match != nil {
			names.Exports[name] = match[1]
		}
	}
	for _, name := range slices.Sorted(maps.Keys(hostFunctions)) {
		if names.Imports[name] == "" {
			return Names{}, fmt.Errorf("highs.js: the import %s is missing", name)
		}
	}
	for _, name := range neededExports {
		if names.Exports[name] == "" {
			return Names{}, fmt.Errorf("highs.js: the export %s is missing", name)
		}
	}
	return names, nil
}

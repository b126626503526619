// Package released_test holds the module's exported names against those of each release, with apidiff.
// A release's names are kept in testdata as compiler export data, so no git history is needed.
package released_test

import (
	"archive/zip"
	"errors"
	"flag"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/gcexportdata"
	"golang.org/x/tools/go/packages"
)

const module = "milkrun"

var (
	record = flag.String("record", "", "record the exported names under this release's name")
	source = flag.String("source", "../..", "the checkout whose names are recorded")
)

func TestEachReleasesExportedNamesStillWork(t *testing.T) {
	releases, _ := filepath.Glob("testdata/*.zip")
	if len(releases) == 0 {
		t.Fatal("no release is recorded")
	}
	today := &apidiff.Module{Path: module, Packages: importable(t, "../..")}
	for _, release := range releases {
		then := &apidiff.Module{Path: module, Packages: recorded(t, release)}
		for _, change := range apidiff.ModuleChanges(then, today).Changes {
			if !change.Compatible {
				t.Errorf("%s: %s", release, change.Message)
			}
		}
	}
}

func TestRecord(t *testing.T) {
	if *record == "" {
		t.Skip("it runs with -record NAME")
	}
	file, err := os.Create(filepath.Join("testdata", *record+".zip"))
	check(t, err)
	archive := zip.NewWriter(file)
	for _, p := range importable(t, *source) {
		part, err := archive.Create(p.Path())
		check(t, err)
		// With an empty file set it holds no paths of the machine that wrote it.
		check(t, gcexportdata.Write(part, token.NewFileSet(), p))
	}
	check(t, errors.Join(archive.Close(), file.Close()))
}

// importable returns the packages that another module can import.
func importable(t *testing.T, checkout string) (found []*types.Package) {
	t.Helper()
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes, Dir: checkout}, "./...")
	check(t, err)
	for _, p := range loaded {
		if len(p.Errors) > 0 {
			t.Fatal(p.Errors[0])
		}
		internal := slices.Contains(strings.Split(p.PkgPath, "/"), "internal")
		if !internal && p.Name != "main" && p.Types.Scope().Len() > 0 {
			found = append(found, p.Types)
		}
	}
	return found
}

func recorded(t *testing.T, release string) (found []*types.Package) {
	t.Helper()
	archive, err := zip.OpenReader(release)
	check(t, err)
	defer archive.Close()
	imports := map[string]*types.Package{}
	for _, part := range archive.File {
		data, err := part.Open()
		check(t, err)
		p, err := gcexportdata.Read(data, token.NewFileSet(), imports, part.Name)
		check(t, errors.Join(err, data.Close()))
		found = append(found, p)
	}
	if len(found) == 0 {
		t.Fatalf("%s holds no package", release)
	}
	return found
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

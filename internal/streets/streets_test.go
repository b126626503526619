package streets

import (
	"bytes"
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"milkrun/internal/streets/address"
	"milkrun/internal/streets/streetstest"
	"milkrun/solver/road"
	"milkrun/solver/vrp"
)

var _ road.Source = (*Map)(nil)

func quiet(float64, string) {}

func prepare(ctx context.Context, data []byte) (*Map, error) {
	return Prepare(ctx, bytes.NewReader(data), int64(len(data)), quiet)
}

func nodeAt(name string, east, north float64) vrp.Node {
	lon, lat := streetstest.At(east, north).Degrees()
	return vrp.Node{Name: name, X: lon, Y: lat}
}

// checkVillage holds a map to what streetstest.Village is known to be.
func checkVillage(t *testing.T, m *Map) {
	t.Helper()
	found := m.Addresses.Locate("4 high st")
	if found.Match != address.House || found.Candidates[0].At.Metres(streetstest.At(100, 584)) > 1 {
		t.Errorf("4 High Street: %+v", found)
	}
	in := &vrp.Instance{
		Capacity: 1, Coordinates: vrp.Geographic, Metric: vrp.Haversine,
		Nodes: []vrp.Node{nodeAt("", 250, 605), nodeAt("", 350, 605)}, OtherDepots: []vrp.Node{nodeAt("Annex", 1200, 0)},
	}
	measured, notes, err := m.Measure(t.Context(), in, nil)
	if err != nil || measured.Validate() != nil || len(notes) != 1 || !strings.Contains(notes[0], "Annex (400 m)") {
		t.Fatalf("notes %q, error %v", notes, err)
	}
	// High Street is one-way, so the way back is round the block.
	if there, back := measured.Distance(0, 1), measured.Distance(1, 0); math.Abs(there-0.1) > 0.002 || math.Abs(back-0.7) > 0.002 {
		t.Errorf("%g km there and %g km back", there, back)
	}
	if line, err := m.Path(t.Context(), in, []int{1, 0}); err != nil || len(line) != 6 {
		t.Errorf("the way back: %v, %v", line, err)
	}
	in.Nodes[1] = nodeAt("Far Farm", 0, 9000)
	if _, _, err := m.Measure(t.Context(), in, nil); !errors.Is(err, ErrUncovered) || !strings.Contains(err.Error(), "cover Far Farm:") {
		t.Errorf("beyond the map: %v", err)
	}
}

func TestEveryWayToWriteAnExtractReadsTheSame(t *testing.T) {
	for _, style := range [][2]bool{{false, false}, {true, false}, {false, true}} {
		village := streetstest.Village()
		village.PlainNodes, village.Unsorted = style[0], style[1]
		m, err := prepare(t.Context(), village.Bytes())
		if err != nil {
			t.Fatal(err)
		}
		checkVillage(t, m)
	}
}

func TestAnIslandHasItsOwnRoads(t *testing.T) {
	const island = 30_000 // metres east of the mainland
	region := streetstest.NewRegion(24, 1)
	for row := range 9 {
		for column := range 9 {
			node := region.Node(island+100*float64(column), 100*float64(row))
			if column > 0 {
				region.Way([]int64{node - 1, node}, "highway=residential")
			}
			if row > 0 {
				region.Way([]int64{node - 9, node}, "highway=residential")
			}
		}
	}
	m, err := prepare(t.Context(), region.Bytes())
	if err != nil || len(m.Areas) != 2 {
		t.Fatal(m, err)
	}
	in := &vrp.Instance{
		Capacity: 1, Coordinates: vrp.Geographic, Metric: vrp.Haversine,
		Nodes: []vrp.Node{nodeAt("", island+50, 0), nodeAt("", island+100, 250)},
	}
	if measured, _, err := m.Measure(t.Context(), in, nil); err != nil || math.Abs(measured.Distance(0, 1)-0.3) > 0.002 {
		t.Fatal(measured, err)
	}
	in.Nodes = append(in.Nodes, nodeAt("Mainland Inn", 500, 500))
	if err := m.Uncovered(in); !errors.Is(err, ErrUncovered) || !strings.Contains(err.Error(), "cover Mainland Inn:") {
		t.Errorf("across the water: %v", err)
	}
}

func TestThePreparedFileIsUsedUntilItIsStaleOrDamaged(t *testing.T) {
	extract, prepared := streetstest.Village().File(t), filepath.Join(t.TempDir(), "new", "prepared")
	open := func(why string, wantWork bool) {
		t.Helper()
		worked := false
		m, err := Open(t.Context(), extract, prepared, func(float64, string) { worked = true })
		if err != nil || worked != wantWork {
			t.Fatalf("%s: prepared %t, error %v", why, worked, err)
		}
		checkVillage(t, m)
	}
	change := func(path string, edit func([]byte) []byte) {
		t.Helper()
		data, err := os.ReadFile(path)
		if err := errors.Join(err, os.WriteFile(path, edit(data), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	open("at first", true)
	open("again", false)
	for why, edit := range map[string]func([]byte) []byte{
		"cut short":       func(data []byte) []byte { return data[:len(data)/2] },
		"empty":           func([]byte) []byte { return nil },
		"a flipped bit":   func(data []byte) []byte { data[len(data)/2] ^= 1; return data },
		"another version": func(data []byte) []byte { return bytes.Replace(data, []byte("streets "), []byte("streets 9"), 1) },
	} {
		change(prepared, edit)
		open(why, true)
	}
	newer := streetstest.Village()
	newer.Node(0, 0, "place=hamlet", "name=Newton")
	change(extract, func([]byte) []byte { return newer.Bytes() })
	open("a newer extract", true)
	open("at last", false)

	if m, err := Open(t.Context(), extract, filepath.Join(extract, "under a file"), quiet); m == nil || err == nil {
		t.Errorf("with nowhere to keep it: map %t, error %v", m != nil, err)
	}
}

func TestBadExtractsAreRefusedWithTheCause(t *testing.T) {
	good := streetstest.Village().Bytes()
	damaged := slices.Clone(good)
	damaged[len(good)-100] ^= 0xFF
	paths, oneWay := &streetstest.Extract{}, &streetstest.Extract{}
	paths.Way([]int64{paths.Node(0, 0), paths.Node(9, 9)}, "highway=footway")
	oneWay.Way([]int64{oneWay.Node(0, 0), oneWay.Node(9, 9)}, "highway=primary", "oneway=yes")
	for want, data := range map[string][]byte{
		"is empty":           nil,
		"cut short":          good[:len(good)-1],
		"damaged at byte":    damaged,
		"XML":                []byte(`<?xml version="1.0"?><osm version="0.6"></osm>`),
		"a web page":         []byte("<!doctype html><title>Not found</title>"),
		"an archive":         []byte("PK\x03\x04 and so on"),
		"not an OpenStreetM": []byte("Name,Address\nA,B\n"),
		"no roads that":      paths.Bytes(),
		"there and back":     oneWay.Bytes(),
	} {
		if _, err := prepare(t.Context(), data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if err := Check(bytes.NewReader(good), MaxBytes+1); !errors.Is(err, ErrTooLarge) {
		t.Errorf("past the limit: %v", err)
	}
	stopped, stop := context.WithCancel(t.Context())
	stop()
	if _, err := prepare(stopped, good); !errors.Is(err, context.Canceled) {
		t.Errorf("stopped: %v", err)
	}
}

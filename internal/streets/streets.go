// Package streets turns one OpenStreetMap extract into addresses, road distances and a street map,
// with no other server. Preparing an extract takes a while, so the result is kept in a file.
package streets

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"time"

	"milkrun/internal/roadtable"
	"milkrun/internal/streets/address"
	"milkrun/internal/streets/basemap"
	"milkrun/internal/streets/earth"
	"milkrun/internal/streets/extract"
	"milkrun/internal/streets/network"
	"milkrun/internal/streets/pbf"
)

// MaxBytes is the largest extract that is read. docs/roads.md says how it was chosen.
const MaxBytes = 300_000_000

// ErrTooLarge refuses an extract past MaxBytes.
var ErrTooLarge = fmt.Errorf("the extract is past the limit of %d MB; take a smaller area, or use an OSRM server",
	MaxBytes/1_000_000)

// Map is a prepared extract. It is safe for concurrent use, and is a road.Source.
type Map struct {
	Summary
	Addresses *address.Index
	Layers    *basemap.Layers
	network   *network.Network
}

// Summary describes an extract.
type Summary struct {
	Bytes                             int64
	Date                              time.Time   // of the data, if known
	Areas                             []earth.Box // of each set of connected roads, the largest first
	Core                              earth.Box   // of the set that most houses are on, without the few roads that trail off
	Arcs, Kilometres, Streets, Houses int
}

// Progress is told the share of the work that is done, and what is being done.
type Progress func(share float64, stage string)

// Check finds what is wrong with a file as far as that is quick: its format, its size or a missing end.
func Check(source io.ReaderAt, size int64) error {
	_, err := open(source, size)
	return err
}

func open(source io.ReaderAt, size int64) (*pbf.File, error) {
	if size > MaxBytes {
		return nil, ErrTooLarge
	}
	return pbf.Open(source, size)
}

// Prepare reads an extract. Unless the context ended, an error is the file's fault.
func Prepare(ctx context.Context, source io.ReaderAt, size int64, progress Progress) (*Map, error) {
	const read, indexed = 0.2, 0.3 // shares of the time
	file, err := open(source, size)
	if err != nil {
		return nil, err
	}
	found, err := extract.Read(ctx, file, func(share float64) { progress(read*share, "reading the extract") })
	if err != nil {
		return nil, err
	}
	progress(read, "listing the streets and addresses")
	roads, err := network.Build(found)
	if err != nil {
		return nil, err
	}
	main := mainPart(roads, found.Houses)
	m := &Map{Addresses: address.Build(found), Layers: basemap.Build(found, roads.Areas[main]), network: roads}
	m.Summary = Summary{
		Bytes: size, Date: found.Date, Areas: roads.Areas, Core: roads.Core(main),
		Streets: len(m.Addresses.Streets), Houses: m.Addresses.Houses,
	}
	m.Arcs, m.Kilometres = roads.Size()
	runtime.GC() // what was read is no longer needed, and would set the pace of collection for the longest stage
	err = roads.Contract(ctx, func(share float64) {
		// The last junctions take by far the longest.
		progress(indexed+(1-indexed)*(share+3*share*share*share*share)/4, "working out the quickest roads")
	})
	if err != nil {
		return nil, err
	}
	return m, nil
}

func mainPart(roads *network.Network, houses []extract.House) network.Part {
	places := make([]earth.Point, len(houses))
	for i, house := range houses {
		places[i] = house.At
	}
	return roads.PartFor(places, roadtable.MaxOffRoad)
}

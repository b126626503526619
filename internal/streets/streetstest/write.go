// Package streetstest makes small and large OpenStreetMap extracts for tests.
package streetstest

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/protowire"

	"milkrun/internal/streets/earth"
)

// Extract is a map under construction. Tags are given as "key=value".
type Extract struct {
	// PlainNodes and Unsorted are the rarer ways to write a file.
	PlainNodes, Unsorted bool

	nodes, ways, relations []element
}

type element struct {
	id      int64
	at      earth.Point
	refs    []int64
	members []Member
	tags    []string
}

// Member is a part of a relation.
type Member struct {
	Role string
	ID   int64
	Way  bool
}

// At returns the place so many metres east and north of the origin of test maps.
func At(east, north float64) earth.Point {
	const lon, lat, metresPerDegree = 4.5, 50.5, earth.MetresPerUnit * earth.PerDegree
	return earth.At(lon+east/metresPerDegree/math.Cos(lat*math.Pi/180), lat+north/metresPerDegree)
}

// Node adds a node at a place as At takes it, and returns its ID.
func (e *Extract) Node(east, north float64, tags ...string) int64 {
	e.nodes = append(e.nodes, element{id: int64(len(e.nodes) + 1), at: At(east, north), tags: tags})
	return int64(len(e.nodes))
}

// Way adds a way, and returns its ID.
func (e *Extract) Way(nodes []int64, tags ...string) int64 {
	e.ways = append(e.ways, element{id: int64(len(e.ways) + 1), refs: nodes, tags: tags})
	return int64(len(e.ways))
}

// Relation adds a relation.
func (e *Extract) Relation(members []Member, tags ...string) {
	e.relations = append(e.relations, element{id: int64(len(e.relations) + 1), members: members, tags: tags})
}

// File writes the extract into a folder that goes with the test, and returns its path.
func (e *Extract) File(t testing.TB) string {
	path := filepath.Join(t.TempDir(), "town.osm.pbf")
	if err := os.WriteFile(path, e.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// Bytes returns the extract as a PBF file.
func (e *Extract) Bytes() []byte {
	var blocks [][]byte
	for kind, elements := range [][]element{e.nodes, e.ways, e.relations} {
		for part := range slices.Chunk(elements, 8000) {
			b := block{indices: map[string]uint64{"": 0}, texts: message(nil).bytes(1, nil)}
			group := b.group(kind, part, e.PlainNodes)
			blocks = append(blocks, blob("OSMData", message(nil).bytes(1, b.texts).bytes(2, group)))
		}
	}
	if e.Unsorted {
		slices.Reverse(blocks)
	}
	header := message(nil).bytes(4, []byte("OsmSchema-V0.6")).bytes(4, []byte("DenseNodes")).number(32, 1_780_000_000)
	return append(blob("OSMHeader", header), slices.Concat(blocks...)...)
}

func blob(kind string, data []byte) []byte {
	var packed bytes.Buffer
	writer := zlib.NewWriter(&packed)
	_, _ = writer.Write(data) // a buffer takes all
	_ = writer.Close()
	body := message(nil).number(2, uint64(len(data))).bytes(3, packed.Bytes())
	header := message(nil).bytes(1, []byte(kind)).number(3, uint64(len(body)))
	return slices.Concat(binary.BigEndian.AppendUint32(nil, uint32(len(header))), header, body)
}

type message []byte

func (m message) bytes(field protowire.Number, value []byte) message {
	return protowire.AppendBytes(protowire.AppendTag(m, field, protowire.BytesType), value)
}

func (m message) number(field protowire.Number, value uint64) message {
	return protowire.AppendVarint(protowire.AppendTag(m, field, protowire.VarintType), value)
}

// deltas is a packed list in which each number is a step from the last.
type deltas struct {
	packed []byte
	last   int64
}

func (d *deltas) add(value int64) {
	d.packed, d.last = protowire.AppendVarint(d.packed, protowire.EncodeZigZag(value-d.last)), value
}

type block struct {
	indices map[string]uint64
	texts   message
}

func (b *block) appendText(list []byte, text string) []byte {
	if _, known := b.indices[text]; !known {
		b.indices[text], b.texts = uint64(len(b.indices)), b.texts.bytes(1, []byte(text))
	}
	return protowire.AppendVarint(list, b.indices[text])
}

func (b *block) group(kind int, elements []element, plainNodes bool) (group message) {
	const nodes, ways = 0, 1
	var ids, lats, lons deltas
	var pairs []byte
	for _, e := range elements {
		var keys, values, roles, types []byte
		for _, tag := range e.tags {
			key, value, _ := strings.Cut(tag, "=")
			keys, values, pairs = b.appendText(keys, key), b.appendText(values, value), b.appendText(b.appendText(pairs, key), value)
		}
		var refs deltas
		for _, ref := range e.refs {
			refs.add(ref)
		}
		for _, member := range e.members {
			refs.add(member.ID)
			roles, types = b.appendText(roles, member.Role), protowire.AppendVarint(types, protowire.EncodeBool(member.Way))
		}
		switch tagged, signed := message(nil).bytes(2, keys).bytes(3, values), protowire.EncodeZigZag; {
		case kind == nodes && plainNodes:
			node := tagged.number(1, signed(e.id)).number(8, signed(int64(e.at.Lat))).number(9, signed(int64(e.at.Lon)))
			group = group.bytes(1, node)
		case kind == nodes:
			ids.add(e.id)
			lats.add(int64(e.at.Lat))
			lons.add(int64(e.at.Lon))
			pairs = append(pairs, 0)
		case kind == ways:
			group = group.bytes(3, tagged.number(1, uint64(e.id)).bytes(8, refs.packed))
		default:
			group = group.bytes(4, tagged.number(1, uint64(e.id)).bytes(8, roles).bytes(9, refs.packed).bytes(10, types))
		}
	}
	if ids.packed != nil {
		return group.bytes(2, message(nil).bytes(1, ids.packed).bytes(8, lats.packed).bytes(9, lons.packed).bytes(10, pairs))
	}
	return group
}

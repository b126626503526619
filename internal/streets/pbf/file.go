// Package pbf reads OpenStreetMap's PBF files, as fileformat.proto and osmformat.proto define them.
// Google's protowire decodes the messages. github.com/paulmach/osm would also name their fields, but
// under cgo it needs the system's zlib, and it panics beyond recovery on a file with plain nodes.
package pbf

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/klauspost/compress/zlib"
)

// The format's own limits.
const (
	maxHeader = 64 << 10
	maxBlock  = 32 << 20
)

var errCutShort = errors.New("the file is cut short; download it again")

// File is an extract whose blocks have been found.
type File struct {
	// Date is when the data was taken from OpenStreetMap, if the file says so.
	Date time.Time

	source   io.ReaderAt
	blocks   []block
	packed   []byte
	unpacked []byte
}

type block struct {
	offset, size int64
	holds        kinds // all of them, until the block has been read
}

// Open checks a file's header and that all its blocks are there. It unpacks none of the data.
func Open(source io.ReaderAt, size int64) (*File, error) {
	f := &File{source: source}
	for offset := int64(0); offset < size || offset == 0; {
		kind, found, err := f.blockAt(offset, size)
		switch {
		case offset == 0 && kind != "OSMHeader":
			return nil, f.otherFormat(size)
		case err != nil:
			return nil, err
		case kind == "OSMHeader":
			if err := f.readHeader(found); err != nil {
				return nil, err
			}
		case kind == "OSMData":
			f.blocks = append(f.blocks, found)
		}
		offset = found.offset + found.size
	}
	return f, nil
}

func (f *File) blockAt(offset, fileSize int64) (kind string, found block, err error) {
	prefix, err := f.read(offset, 4)
	if err != nil {
		return "", found, err
	}
	length := int64(binary.BigEndian.Uint32(prefix))
	if length == 0 || length > maxHeader {
		return "", found, damaged(offset)
	}
	header, err := f.read(offset+4, length)
	if err != nil {
		return "", found, err
	}
	var d decoder
	found = block{offset: offset + 4 + length, holds: nodes | ways | relations}
	for field := range d.fields(header) {
		switch field.number {
		case 1:
			kind = string(field.bytes)
		case 3:
			found.size = int64(field.value)
		}
	}
	switch {
	case d.broken || found.size <= 0 || found.size > maxBlock:
		err = damaged(offset)
	case found.offset+found.size > fileSize:
		err = errCutShort
	}
	return kind, found, err
}

func damaged(offset int64) error {
	return fmt.Errorf("the file is damaged at byte %d; download it again", offset)
}

// read returns bytes that last until the next read.
func (f *File) read(offset, size int64) ([]byte, error) {
	f.packed = slices.Grow(f.packed[:0], int(size))[:size]
	n, err := f.source.ReadAt(f.packed, offset)
	switch {
	case n == len(f.packed):
		return f.packed, nil
	case errors.Is(err, io.EOF):
		return nil, errCutShort
	}
	return nil, err
}

func (f *File) otherFormat(size int64) error {
	start, _ := f.read(0, min(size, 512)) // what cannot be read is of no known format
	what := "not an OpenStreetMap extract"
	switch {
	case size == 0:
		what = "empty"
	case bytes.Contains(start, []byte("<osm")):
		what = "OpenStreetMap's XML"
	case bytes.HasPrefix(start, []byte("PK")), bytes.HasPrefix(start, []byte("BZh")), bytes.HasPrefix(start, []byte("\x1f\x8b")):
		what = "an archive"
	case bytes.HasPrefix(bytes.TrimSpace(start), []byte("<")):
		what = "a web page"
	}
	return fmt.Errorf("the file is %s; download the extract as .osm.pbf", what)
}

func (f *File) readHeader(b block) error {
	data, err := f.unpack(b)
	if err != nil {
		return err
	}
	var d decoder
	for field := range d.fields(data) {
		switch feature := string(field.bytes); {
		case field.number == 32 && field.value > 0 && field.value < 1<<33:
			f.Date = time.Unix(int64(field.value), 0).UTC()
		case field.number != 4 || feature == "OsmSchema-V0.6" || feature == "DenseNodes":
		case feature == "HistoricalInformation":
			return errors.New("the file holds the map's history; download an extract of today's map")
		default:
			return fmt.Errorf("the file needs the feature %.40q, which cannot be read", feature)
		}
	}
	if d.broken {
		return damaged(b.offset)
	}
	return nil
}

// unpack returns a block's message, which lasts until the next call.
func (f *File) unpack(b block) ([]byte, error) {
	blob, err := f.read(b.offset, b.size)
	if err != nil {
		return nil, err
	}
	var d decoder
	var size uint64
	var packed []byte
	for field := range d.fields(blob) {
		switch field.number {
		case 1:
			return field.bytes, nil
		case 2:
			size = field.value
		case 3:
			packed = field.bytes
		case 4, 5, 6, 7:
			return nil, errors.New("the file is not packed with zlib, as extracts usually are; osmium cat can repack it")
		}
	}
	reader, err := zlib.NewReader(bytes.NewReader(packed))
	if err != nil || size > maxBlock {
		return nil, damaged(b.offset)
	}
	// Reading on to the end is what checks the block's checksum.
	buffer := bytes.NewBuffer(f.unpacked[:0])
	if n, err := buffer.ReadFrom(io.LimitReader(reader, int64(size)+1)); err != nil || n != int64(size) {
		return nil, damaged(b.offset)
	}
	f.unpacked = buffer.Bytes()
	return f.unpacked, nil
}

package streets

import (
	"bufio"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"encoding/gob"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
)

// formatVersion goes up with any change to what is stored, or to how it is worked out from an extract.
const formatVersion = 5

// A prepared file has a heading that names its version and its extract, the parts of a Map as gobs,
// and a checksum of those.

func heading(extract io.ReaderAt, size int64) (string, error) {
	digest := sha256.New()
	_, err := io.Copy(digest, io.NewSectionReader(extract, 0, size))
	return fmt.Sprintf("Milkrun streets %d %s %x\n", formatVersion, runtime.GOARCH, digest.Sum(nil)), err
}

func (m *Map) parts() []any { return []any{&m.Summary, &m.Addresses, &m.Layers, &m.network} }

// Open returns the map of an extract from the prepared file, and first makes that if it is missing,
// stale or damaged. If the map is good and only the prepared file cannot be written, it returns both
// the map and the error.
func Open(ctx context.Context, extractPath, preparedPath string, progress Progress) (*Map, error) {
	file, size, err := openRegular(extractPath)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	if err := Check(file, size); err != nil {
		return nil, err
	}
	head, err := heading(file, size)
	if err != nil {
		return nil, err
	}
	if m, err := load(preparedPath, head); err == nil {
		return m, nil
	}
	m, err := Prepare(ctx, file, size, progress)
	if err != nil {
		return nil, err
	}
	if err := m.save(preparedPath, head); err != nil {
		return m, fmt.Errorf("the prepared streets cannot be kept, so they will be prepared again next time: %w", err)
	}
	return m, nil
}

// CheckFile is Check for the file at a path.
func CheckFile(path string) error {
	file, size, err := openRegular(path)
	if err != nil {
		return err
	}
	return errors.Join(Check(file, size), file.Close())
}

func openRegular(path string) (*os.File, int64, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, 0, errors.New("there is no such file")
	case err != nil:
		return nil, 0, err
	case !info.Mode().IsRegular():
		return nil, 0, errors.New("it is not a file; name an extract that ends in .osm.pbf")
	}
	file, err := os.Open(path)
	return file, info.Size(), err
}

var (
	errStale   = errors.New("the prepared file is of another version or extract, or is damaged")
	castagnoli = crc32.MakeTable(crc32.Castagnoli)
)

func load(path, head string) (*Map, error) {
	file, size, err := openRegular(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	start := make([]byte, len(head))
	if _, err := io.ReadFull(file, start); err != nil || string(start) != head {
		return nil, errStale
	}
	// The checksum comes first, so that nothing damaged is ever decoded.
	length, sum := size-int64(len(head))-crc32.Size, crc32.New(castagnoli)
	var stored uint32
	if _, err := io.CopyN(sum, file, length); err != nil {
		return nil, err
	}
	if err := binary.Read(file, binary.BigEndian, &stored); err != nil || stored != sum.Sum32() {
		return nil, errStale
	}
	m, decoder := &Map{}, gob.NewDecoder(io.NewSectionReader(file, int64(len(head)), length))
	for _, part := range m.parts() {
		if err := decoder.Decode(part); err != nil {
			return nil, err
		}
	}
	return m, nil
}

// save replaces the file in one step, so that another process never meets half of it.
func (m *Map) save(path, head string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	file, err := os.CreateTemp(filepath.Dir(path), "*.partial")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(file.Name()) }() // it is gone unless something failed
	if err := errors.Join(m.write(file, head), file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}

func (m *Map) write(to io.Writer, head string) error {
	buffer, sum := bufio.NewWriter(to), crc32.New(castagnoli)
	fmt.Fprint(buffer, head)
	encoder := gob.NewEncoder(io.MultiWriter(buffer, sum))
	for _, part := range m.parts() {
		if err := encoder.Encode(part); err != nil {
			return err
		}
	}
	return errors.Join(binary.Write(buffer, binary.BigEndian, sum.Sum32()), buffer.Flush())
}

package format

import (
	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/vrplib"
)

// Growth estimates, without reading a file, how much larger it would be as plain text: a workbook is
// packed, and a benchmark file may have a formula or a triangle in place of its table.
func Growth(data []byte) int64 {
	const bytesPerCell, longestHeader = 7, 1 << 20
	plain := bytesPerCell * vrplib.TableCells(data[:min(len(data), longestHeader)])
	if grid.IsZip(data) {
		plain = grid.Unpacked(data)
	}
	return max(plain-int64(len(data)), 0)
}

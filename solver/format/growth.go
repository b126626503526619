package format

import (
	"bytes"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/vrplib"
	"milkrun/solver/vrp"
)

// Growth estimates, without reading a file, how much larger it would be as plain text. A workbook is
// packed, a benchmark file may have a formula or a triangle in place of its table, and many of VROOM's
// jobs may share one row of its two tables.
func Growth(data []byte) int64 {
	const longestHeader = 1 << 20
	var plain int64
	if grid.IsZip(data) {
		plain = grid.Unpacked(data)
	} else {
		ofBenchmark := tableBytes(vrplib.CountNodes(string(data[:min(len(data), longestHeader)])))
		plain = max(ofBenchmark, 2*tableBytes(bytes.Count(data, []byte(`"location_index"`))))
	}
	return max(plain-int64(len(data)), 0)
}

func tableBytes(nodes int) int64 {
	const bytesPerCell = 7
	if nodes > vrp.MaxMatrixStops+vrp.MaxDepots {
		return 0 // it gets no table
	}
	return bytesPerCell * int64(nodes) * int64(nodes)
}

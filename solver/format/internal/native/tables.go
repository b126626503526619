package native

import (
	"bufio"

	"milkrun/solver/format/internal/nodeorder"
	"milkrun/solver/format/internal/text"
)

func (in writer) table(out *bufio.Writer, key string, rows [][]float64) {
	if rows == nil {
		return
	}
	order := nodeorder.DepotsFirst(in.Instance)
	line := []byte(",\n  \"" + key + "\": [")
	for i, row := range rows {
		if i > 0 {
			line = append(line, ',')
		}
		line = append(line, "\n    ["...)
		for j, value := range row {
			if j > 0 {
				line = append(line, ',')
			}
			if in.Depots() > 1 {
				value = rows[order[i]][order[j]]
			}
			line = text.AppendNumber(line, value)
		}
		_, _ = out.Write(append(line, ']'))
		line = line[:0]
	}
	_, _ = out.Write(append(line, "\n  ]"...))
}

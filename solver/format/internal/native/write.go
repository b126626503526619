package native

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"math"
	"strings"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// Write writes the instance with one stop, or one row of a table, on each line.
func Write(w io.Writer, in *vrp.Instance) error {
	out := bufio.NewWriterSize(w, 1<<16)
	var head members
	head.text("name", in.Name)
	head.number("capacity", in.Capacity)
	head.number("vehicles", float64(in.Vehicles))
	head.number("max_route_length", in.MaxRouteLength)
	head.number("max_route_duration", in.MaxRouteDuration)
	head.text("metric", string(in.Metric))
	head.number("speed", in.Speed)
	if in.Unit != impliedUnit(in.Metric) {
		head.add("unit", quote(in.Unit))
	}
	head.flag("clock_times", in.ClockTimes)
	head.flag("roads", in.Roads)
	nodes := make([]string, len(in.Nodes))
	for i, node := range in.Nodes {
		nodes[i] = nodeObject(node, in.Coordinates)
	}
	if len(nodes) > 0 {
		head.add("depot", nodes[0])
		head.add("stops", "[\n    "+strings.Join(nodes[1:], ",\n    ")+"\n  ]")
	}
	// A bufio.Writer keeps its first error for Flush.
	_, _ = out.WriteString("{\n  " + strings.Join(head, ",\n  "))
	writeTable(out, "matrix", in.Distances)
	writeTable(out, "durations", in.Durations)
	_, _ = out.WriteString("\n}\n")
	return out.Flush()
}

func nodeObject(node vrp.Node, coordinates vrp.Coordinates) string {
	var m members
	m.text("name", node.Name)
	switch coordinates {
	case vrp.Planar:
		m.add("x", text.Number(node.X))
		m.add("y", text.Number(node.Y))
	case vrp.Geographic:
		m.add("lat", text.Number(node.Y))
		m.add("lon", text.Number(node.X))
	case vrp.NoCoordinates:
	}
	m.number("delivery", node.Delivery)
	m.number("pickup", node.Pickup)
	m.number("service", node.Service)
	if window := node.Window; window != nil {
		latest := "null"
		if !math.IsInf(window.Latest, 1) {
			latest = text.Number(window.Latest)
		}
		m.add("window", "["+text.Number(window.Earliest)+", "+latest+"]")
	}
	return "{" + strings.Join(m, ", ") + "}"
}

func writeTable(out *bufio.Writer, key string, rows [][]float64) {
	if rows == nil {
		return
	}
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
			line = text.AppendNumber(line, value)
		}
		_, _ = out.Write(append(line, ']'))
		line = line[:0]
	}
	_, _ = out.Write(append(line, "\n  ]"...))
}

// members are the `"key": value` pairs of an object. Zero values are left out.
type members []string

func (m *members) add(key, value string) { *m = append(*m, `"`+key+`": `+value) }

func (m *members) text(key, value string) {
	if value != "" {
		m.add(key, quote(value))
	}
}

func (m *members) number(key string, value float64) {
	if value != 0 {
		m.add(key, text.Number(value))
	}
}

func (m *members) flag(key string, value bool) {
	if value {
		m.add(key, "true")
	}
}

// quote leaves <, > and & readable, since people edit these files.
func quote(value string) string {
	var quoted bytes.Buffer
	encoder := json.NewEncoder(&quoted)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value) // any string can be encoded
	return strings.TrimSuffix(quoted.String(), "\n")
}

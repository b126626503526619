package vrplib

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// keywords are escaped in the comment, where PyVRP's reader would take them for the real thing.
var keywords = strings.NewReplacer("EOF", `\u0045OF`, "_SECTION", `\u005fSECTION`)

// writer leaves errors to Flush, since a bufio.Writer keeps its first.
type writer struct {
	*Draft
	out *bufio.Writer
}

// Write writes the draft's file.
func (d *Draft) Write(w io.Writer) error {
	out := writer{Draft: d, out: bufio.NewWriterSize(w, 1<<16)}
	if err := out.header(); err != nil {
		return err
	}
	out.places()
	if d.lkh {
		out.pickupAndDelivery()
	} else {
		out.nodeSections()
	}
	out.line("DEPOT_SECTION\n1\n-1\nEOF")
	return out.out.Flush()
}

func (w writer) line(format string, args ...any) { _, _ = fmt.Fprintf(w.out, format+"\n", args...) }

func (w writer) limit(key string, value float64) {
	if value > 0 {
		w.line("%s : %s", key, text.Number(value))
	}
}

func (w writer) header() error {
	in := &w.in
	comment, err := json.Marshal(w.extras)
	if err != nil {
		return err
	}
	w.line("NAME : %s", headerName(in.Name))
	if len(comment) > len("{}") {
		w.line("COMMENT : milkrun %s", keywords.Replace(strings.ReplaceAll(string(comment), "\u0085", `\u0085`)))
	}
	if w.lkh && in.HasWindows() {
		w.line("TYPE : VRPSPDTW")
	} else {
		w.line("TYPE : VRPSPD")
	}
	w.line("DIMENSION : %d", len(in.Nodes))
	w.limit("VEHICLES", float64(in.Vehicles))
	w.limit("CAPACITY", in.Capacity)
	if w.lkh {
		w.limit("DISTANCE", in.MaxRouteDuration)
	} else {
		w.limit("VEHICLES_MAX_DISTANCE", in.MaxRouteLength)
		w.limit("VEHICLES_MAX_DURATION", in.MaxRouteDuration)
	}
	switch {
	case w.explicit:
		w.line("EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX")
	case w.lkh && in.Metric == vrp.Euclidean:
		w.line("EDGE_WEIGHT_TYPE : EXACT_2D")
	default:
		w.line("EDGE_WEIGHT_TYPE : EUC_2D")
	}
	return nil
}

func (w writer) places() {
	in := &w.in
	if key := "NODE_COORD_SECTION"; in.Coordinates != vrp.NoCoordinates {
		if w.lkh && w.explicit {
			key = "DISPLAY_DATA_SECTION"
			w.line("DISPLAY_DATA_TYPE : TWOD_DISPLAY")
		}
		w.section(key, func(node vrp.Node) []float64 { return []float64{node.X, node.Y} })
	}
	if !w.explicit {
		return
	}
	w.line("EDGE_WEIGHT_SECTION")
	row := make([]float64, len(in.Nodes))
	for from := range row {
		for to := range row {
			row[to] = in.Distance(from, to)
		}
		w.numbers(row)
	}
}

func (w writer) pickupAndDelivery() {
	w.section("PICKUP_AND_DELIVERY_SECTION", func(node vrp.Node) []float64 {
		earliest, latest := node.Hours()
		switch {
		case math.IsInf(latest, 1):
			latest = lkhNever
		case latest == lkhNever: // which would be read as no window
			latest = math.Nextafter(latest, 0)
		}
		return []float64{0, earliest, latest, node.Service, node.Pickup, node.Delivery}
	})
}

func (w writer) nodeSections() {
	in := &w.in
	w.section("LINEHAUL_SECTION", func(node vrp.Node) []float64 { return []float64{node.Delivery} })
	w.section("BACKHAUL_SECTION", func(node vrp.Node) []float64 { return []float64{node.Pickup} })
	if slices.ContainsFunc(in.Nodes[1:], func(node vrp.Node) bool { return node.Service > 0 }) {
		w.section("SERVICE_TIME_SECTION", func(node vrp.Node) []float64 { return []float64{node.Service} })
	}
	if in.HasWindows() {
		w.section("TIME_WINDOW_SECTION", func(node vrp.Node) []float64 {
			earliest, latest := node.Hours()
			return []float64{earliest, min(latest, vrp.MaxValue)}
		})
	}
}

func (w writer) section(key string, values func(vrp.Node) []float64) {
	w.line("%s", key)
	for i, node := range w.in.Nodes {
		if i == 0 {
			node.Service = 0
		}
		w.numbers(append([]float64{float64(i + 1)}, values(node)...))
	}
}

func (w writer) numbers(values []float64) {
	for i, value := range values {
		separator := byte(' ')
		if i == len(values)-1 {
			separator = '\n'
		}
		_, _ = w.out.Write(append(text.AppendNumber(w.out.AvailableBuffer(), value), separator))
	}
}

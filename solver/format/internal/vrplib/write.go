package vrplib

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"milkrun/solver/format/internal/nodeorder"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// keywords are escaped in the comment, where PyVRP's reader would take them for the real thing.
var keywords = strings.NewReplacer("EOF", `\u0045OF`, "_SECTION", `\u005fSECTION`)

// writer leaves errors to Flush, since a bufio.Writer keeps its first.
type writer struct {
	*Draft
	out   *bufio.Writer
	order []int // the nodes as they are listed
}

// Write writes the draft's file.
func (d *Draft) Write(w io.Writer) error {
	out := writer{Draft: d, out: bufio.NewWriterSize(w, 1<<16), order: nodeorder.DepotsFirst(&d.in)}
	if err := out.header(); err != nil {
		return err
	}
	out.places()
	if d.lkh || len(d.in.Shipments) > 0 {
		out.pickupAndDelivery()
	} else {
		out.nodeSections()
	}
	out.vehicleSections()
	out.line("DEPOT_SECTION")
	for depot := range d.in.Depots() {
		out.line("%d", depot+1)
	}
	out.line("-1\nEOF")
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
	switch {
	case len(in.Shipments) > 0:
		w.line("TYPE : PDPTW")
	case w.lkh && in.HasWindows():
		w.line("TYPE : VRPSPDTW")
	default:
		w.line("TYPE : VRPSPD")
	}
	w.line("DIMENSION : %d", in.NodeCount())
	w.limits()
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

func (w writer) limits() {
	in := &w.in
	if w.vehicles != nil {
		w.limit("VEHICLES", float64(w.vehicles.Count()))
		return
	}
	w.limit("VEHICLES", float64(in.Vehicles))
	w.limit("CAPACITY", in.Capacity)
	if w.lkh {
		w.limit("DISTANCE", in.MaxRouteDuration)
	} else {
		w.limit("VEHICLES_MAX_DISTANCE", in.MaxRouteLength)
		w.limit("VEHICLES_MAX_DURATION", in.MaxRouteDuration)
	}
}

func (w writer) places() {
	in := &w.in
	if key := "NODE_COORD_SECTION"; in.Coordinates != vrp.NoCoordinates {
		if w.lkh && w.explicit {
			key = "DISPLAY_DATA_SECTION"
			w.line("DISPLAY_DATA_TYPE : TWOD_DISPLAY")
		}
		w.section(key, func(_ int, node vrp.Node) []float64 { return []float64{node.X, node.Y} })
	}
	if !w.explicit {
		return
	}
	w.line("EDGE_WEIGHT_SECTION")
	row := make([]float64, len(w.order))
	for _, from := range w.order {
		for k, to := range w.order {
			row[k] = in.Distance(from, to)
		}
		w.numbers(row)
	}
}

func (w writer) section(key string, values func(i int, node vrp.Node) []float64) {
	w.line("%s", key)
	for k, i := range w.order {
		node := *w.in.Node(i)
		if !w.in.IsStop(i) {
			node.Service = 0
		}
		w.numbers(append([]float64{float64(k + 1)}, values(i, node)...))
	}
}

// id returns a stop's number in the file.
func (w writer) id(stop int) float64 { return float64(w.in.Depots() + stop) }

func (w writer) kinds(all vrp.Amounts) []float64 { return all[:w.in.Kinds()] }

func (w writer) numbers(values []float64) {
	for i, value := range values {
		separator := byte(' ')
		if i == len(values)-1 {
			separator = '\n'
		}
		_, _ = w.out.Write(append(text.AppendNumber(w.out.AvailableBuffer(), value), separator))
	}
}

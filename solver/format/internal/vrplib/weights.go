package vrplib

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"milkrun/solver/format/internal/nodeorder"
	"milkrun/solver/format/internal/preview"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// RoundingKey is the choice of how straight-line distances are rounded, which a file does not state.
const RoundingKey = "rounding"

var roundings = []preview.Option{
	{Value: "none", Label: "Not rounded"},
	{Value: "round", Label: "To the nearest whole number"},
	{Value: "dimacs", Label: "Down to one decimal"},
	{Value: "trunc", Label: "Down to a whole number"},
}

type formula func(a, b *vrp.Node) float64

func straight(a, b *vrp.Node) float64 { return math.Sqrt((a.X-b.X)*(a.X-b.X) + (a.Y-b.Y)*(a.Y-b.Y)) }

// formulas are those of TSPLIB 95 and LKH-3 that an instance has no metric for.
var formulas = map[string]formula{
	"FLOOR_2D": func(a, b *vrp.Node) float64 { return math.Floor(straight(a, b)) },
	"CEIL_2D":  func(a, b *vrp.Node) float64 { return math.Ceil(straight(a, b)) },
	"MAN_2D":   func(a, b *vrp.Node) float64 { return math.Round(math.Abs(a.X-b.X) + math.Abs(a.Y-b.Y)) },
	"MAX_2D":   func(a, b *vrp.Node) float64 { return math.Round(max(math.Abs(a.X-b.X), math.Abs(a.Y-b.Y))) },
	"ATT": func(a, b *vrp.Node) float64 {
		return math.Ceil(math.Sqrt(((a.X-b.X)*(a.X-b.X) + (a.Y-b.Y)*(a.Y-b.Y)) / 10))
	},
	"GEO": geo,
}

// geo takes x for the latitude and y for the longitude, each as degrees and minutes in the form DDD.MM.
func geo(a, b *vrp.Node) float64 {
	const pi, radius = 3.141592, 6378.388 // as TSPLIB has them, on which its optima depend
	angle := func(written float64) float64 {
		degrees, minutes := math.Modf(written)
		return pi * (degrees + 5*minutes/3) / 180
	}
	east, north, sum := math.Cos(angle(a.Y)-angle(b.Y)), math.Cos(angle(a.X)-angle(b.X)), math.Cos(angle(a.X)+angle(b.X))
	return math.Floor(radius*math.Acos(max(-1, min(1, ((1+east)*north-(1-east)*sum)/2))) + 1)
}

func (r *reader) weightType() string {
	if !r.has("EDGE_WEIGHT_TYPE") && r.has("EDGE_WEIGHT_SECTION") {
		return "EXPLICIT"
	}
	return strings.ToUpper(r.entries["EDGE_WEIGHT_TYPE"].value)
}

// places reads the coordinates, and the distances if they are explicit.
func (r *reader) places() (err error) {
	weights, kind, key := r.entries["EDGE_WEIGHT_TYPE"], r.weightType(), "NODE_COORD_SECTION"
	switch {
	case kind == "EXPLICIT":
	case !r.has("EDGE_WEIGHT_TYPE"):
		return errors.New("EDGE_WEIGHT_TYPE: it is missing; write EXACT_2D, EUC_2D (rounded) or EXPLICIT")
	case kind != "EXACT_2D" && kind != "EUC_2D" && formulas[kind] == nil:
		return weights.errorf("%s is not supported; use EXACT_2D, EUC_2D or EXPLICIT", text.Quote(weights.value))
	case r.has("EDGE_WEIGHT_SECTION"):
		return r.entries["EDGE_WEIGHT_SECTION"].errorf("it would go unused, since EDGE_WEIGHT_TYPE is not EXPLICIT")
	case !r.has(key):
		return weights.errorf("it needs a NODE_COORD_SECTION; the file may have been cut short")
	}
	if !r.has(key) {
		key = "DISPLAY_DATA_SECTION"
	}
	if r.has(key) {
		r.in.Coordinates = vrp.Planar
	}
	err = r.nodeSection(key, []string{"x", "y"}, func(node *vrp.Node, v []float64) { node.X, node.Y = v[0], v[1] })
	if err == nil && kind == "EXPLICIT" {
		r.in.Distances, err = r.matrix()
	}
	return err
}

// weights sets the metric, once the nodes are in their places.
func (r *reader) weights() error {
	switch kind := r.weightType(); kind {
	case "EUC_2D", "EXACT_2D":
		return r.euclidean()
	case "EXPLICIT":
		r.in.Metric = vrp.Matrix
		nodeorder.Arrange(r.in.Distances, r.order)
		return nil
	default:
		return r.tabulate(kind, formulas[kind])
	}
}

// euclidean rounds EUC_2D as TSPLIB does, but not in a file with rules that only PyVRP's dialect
// has: each of its sets has a convention of its own.
func (r *reader) euclidean() error {
	usual, vague := "none", r.weightType() == "EUC_2D"
	if vague && (r.in.Fleet == nil && r.in.Features() == 0 || r.kind == "OVRP") {
		usual, vague = "round", r.in.HasWindows()
	}
	chosen := cmp.Or(r.rounding, usual)
	k := slices.IndexFunc(roundings, func(option preview.Option) bool { return option.Value == chosen })
	if k < 0 {
		return fmt.Errorf("%s: %s is not none, round, dimacs or trunc", RoundingKey, text.Quote(chosen))
	}
	if vague = vague && r.extras.value == ""; vague || r.rounding != "" {
		choice := preview.Choice{Key: RoundingKey, Label: "Rounding of distances", Value: chosen, Options: roundings}
		r.Choices = append(r.Choices, choice)
	}
	if vague && r.rounding == "" {
		r.note("Benchmark sets differ in how they round EUC_2D, and the file does not say. Here it is: %s. "+
			"The choice of rounding (none, round, dimacs or trunc) changes that.", strings.ToLower(roundings[k].Label))
	}
	switch chosen {
	case "none":
		r.in.Metric = vrp.Euclidean
	case "round":
		r.in.Metric = vrp.EuclideanRounded
	case "trunc":
		return r.tabulate(chosen, formulas["FLOOR_2D"])
	default:
		return r.tabulate(chosen, func(a, b *vrp.Node) float64 { return math.Floor(10*straight(a, b)) / 10 })
	}
	return nil
}

func (r *reader) tabulate(name string, distance formula) error {
	in := &r.in
	if in.Stops() > vrp.MaxMatrixStops {
		return fmt.Errorf("%s: its distances are kept as a matrix, and %d stops is past the limit of %d with one",
			name, in.Stops(), vrp.MaxMatrixStops)
	}
	in.Metric, in.Distances = vrp.Matrix, make([][]float64, in.NodeCount())
	for i := range in.Distances {
		in.Distances[i] = make([]float64, in.NodeCount())
		for j := range i {
			in.Distances[i][j] = distance(in.Node(i), in.Node(j))
			in.Distances[j][i] = in.Distances[i][j]
		}
	}
	return nil
}

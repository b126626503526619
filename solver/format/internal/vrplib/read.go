package vrplib

import (
	"errors"
	"fmt"
	"strings"

	"milkrun/solver/format/internal/review"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

type reader struct {
	*file
	in      vrp.Instance
	size    int // DIMENSION
	firstID int // 1, or 0 in a file that counts from there
	notes   []string
}

// Read parses a file in either dialect. The instance has yet to be validated.
func Read(source string) (in *vrp.Instance, notes []string, err error) {
	r := reader{}
	if r.file, err = split(source); err != nil {
		return nil, nil, err
	}
	for _, step := range []func() error{
		r.problemType, r.dimension, r.limits, r.places, r.amounts, r.times, r.depot, r.applyExtras,
	} {
		if err := step(); err != nil {
			return nil, nil, err
		}
	}
	return &r.in, r.notes, nil
}

func (r *reader) has(key string) bool {
	_, present := r.entries[key]
	return present
}

// places reads the coordinates, and the distances if they are explicit.
func (r *reader) places() (err error) {
	key := "NODE_COORD_SECTION"
	if !r.has(key) {
		key = "DISPLAY_DATA_SECTION"
	}
	if r.has(key) {
		r.in.Coordinates = vrp.Planar
	}
	if err := r.nodeSection(key, []string{"x", "y"}, func(node *vrp.Node, v []float64) { node.X, node.Y = v[0], v[1] }); err != nil {
		return err
	}
	weights, given := r.entries["EDGE_WEIGHT_TYPE"]
	switch kind := strings.ToUpper(weights.value); {
	case kind == "EXPLICIT", !given && r.has("EDGE_WEIGHT_SECTION"):
		r.in.Metric = vrp.Matrix
		r.in.Distances, err = r.matrix()
		return err
	case !given:
		return errors.New("EDGE_WEIGHT_TYPE: it is missing; write EXACT_2D, EUC_2D (rounded) or EXPLICIT")
	case kind == "EXACT_2D":
		r.in.Metric = vrp.Euclidean
	case kind == "EUC_2D":
		r.in.Metric = vrp.EuclideanRounded
	default:
		return weights.errorf("%s is not supported; use EXACT_2D, EUC_2D or EXPLICIT", text.Quote(weights.value))
	}
	if unused, present := r.entries["EDGE_WEIGHT_SECTION"]; present {
		return unused.errorf("it would go unused, since EDGE_WEIGHT_TYPE is not EXPLICIT")
	}
	if !r.has("NODE_COORD_SECTION") {
		return weights.errorf("it needs a NODE_COORD_SECTION; the file may have been cut short")
	}
	return nil
}

// depot moves the depot to the front, and keeps the stops in the order of their numbers.
func (r *reader) depot() error {
	depot, named := 0, false
	for row := range r.entries["DEPOT_SECTION"].rows() {
		for word := range strings.FieldsSeq(row.value) {
			if word == "-1" {
				continue
			}
			if named {
				return row.errorf("more than one depot is not supported")
			}
			var err error
			if depot, err = r.index(row, word); err != nil {
				return err
			}
			named = true
		}
	}
	if node := r.in.Nodes[depot]; node.Delivery != 0 || node.Pickup != 0 {
		return fmt.Errorf("node %d is the depot and has an amount; set it to 0, or name the depot in a DEPOT_SECTION", depot+r.firstID)
	}
	if r.in.Nodes[depot].Service > 0 && !r.has("SERVICE_TIME") {
		r.notes = append(r.notes, review.DepotService)
	}
	r.in.Nodes[depot].Service = 0
	if depot == 0 {
		return nil
	}
	toFront(r.in.Nodes, depot)
	if r.in.Distances != nil {
		toFront(r.in.Distances, depot)
		for _, row := range r.in.Distances {
			toFront(row, depot)
		}
	}
	r.notes = append(r.notes, fmt.Sprintf("The depot is node %d. The other nodes are stops 1 to %d, in order.", depot+r.firstID, r.size-1))
	return nil
}

func toFront[T any](items []T, index int) {
	moved := items[index]
	copy(items[1:], items[:index])
	items[0] = moved
}

package vrplib

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"milkrun/solver/format/internal/review"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// numberNodes finds how the file numbers its nodes: from 1, from 0, or with numbers of its own, which
// then stand in the order of the first section.
func (r *reader) numberNodes() {
	var written []int
	for _, key := range []string{"NODE_COORD_SECTION", "PICKUP_AND_DELIVERY_SECTION", "DEMAND_SECTION", "LINEHAUL_SECTION"} {
		if !r.has(key) {
			continue
		}
		for row := range r.entries[key].rows() {
			id, _ := wholeNumber(row.words(0)[0])
			if written = append(written, id); len(written) > r.size {
				break
			}
		}
		break
	}
	sorted, first := slices.Compact(slices.Sorted(slices.Values(written))), 1
	if len(sorted) > 0 && sorted[0] == 0 {
		first = 0
	}
	if len(written) != r.size || len(sorted) != r.size || sorted[0] < 0 || sorted[r.size-1] < first+r.size {
		written = make([]int, r.size)
		for i := range written {
			written[i] = first + i
		}
	}
	r.setIDs(written)
}

func (r *reader) setIDs(ids []int) {
	r.ids, r.byID = ids, make(map[int]int, len(ids))
	for position, id := range ids {
		r.byID[id] = position
	}
}

// wholeNumber returns -1 for a word that is not one.
func wholeNumber(word string) (number int, ok bool) {
	value, ok := text.ParseNumber(word)
	if !ok || value != math.Trunc(value) || value < 0 || value > vrp.MaxValue {
		return -1, false
	}
	return int(value), true
}

// index turns a node's number in the file into its position, counted from 0.
func (r *reader) index(row entry, word string) (int, error) {
	id, _ := wholeNumber(word)
	if position, found := r.byID[id]; found {
		return position, nil
	}
	if first, last := r.ids[0], r.ids[r.size-1]; last-first == r.size-1 {
		return 0, row.errorf("%s is not a node; with DIMENSION %d they are %d to %d", text.Quote(word), r.size, first, last)
	}
	return 0, row.errorf("%s is not the number of a node", text.Quote(word))
}

// depotWords returns each entry of the DEPOT_SECTION, but no more than one past the limit.
func (r *reader) depotWords() (depots []entry) {
	for row := range r.entries["DEPOT_SECTION"].rows() {
		for word := range strings.FieldsSeq(row.value) {
			if word != "-1" && len(depots) <= vrp.MaxDepots {
				depots = append(depots, entry{key: row.key, value: word, line: row.line})
			}
		}
	}
	return depots
}

func (r *reader) findDepots() error {
	for _, word := range r.depotWords() {
		depot, err := r.index(word, word.value)
		if err != nil && word.value == "1" { // PyVRP counts rows, whatever their numbers
			depot, err = 0, nil
		}
		switch {
		case err != nil:
			return err
		case slices.Contains(r.depots, depot):
			return word.errorf("node %s is given twice", word.value)
		case len(r.depots) == vrp.MaxDepots:
			return word.errorf("past the limit of %d depots", vrp.MaxDepots)
		}
		r.depots = append(r.depots, depot)
	}
	return nil
}

// arrange puts the depots in their places, and keeps the stops in the file's order.
func (r *reader) arrange() error {
	if r.depots == nil {
		r.depots = []int{0}
	}
	in, listed := &r.in, r.in.Nodes
	in.Nodes, r.order = make([]vrp.Node, 1, len(listed)), make([]int, len(listed))
	for position := range listed {
		if !slices.Contains(r.depots, position) {
			r.order[position], in.Nodes = len(in.Nodes), append(in.Nodes, listed[position])
		}
	}
	for k, position := range r.depots {
		depot, err := r.asDepot(listed[position], position)
		if err != nil {
			return err
		}
		if r.order[position] = in.DepotNode(k); k == 0 {
			in.Nodes[0] = depot
		} else {
			in.OtherDepots = append(in.OtherDepots, depot)
		}
	}
	r.noteNumbering()
	return r.renumberShipments()
}

func (r *reader) asDepot(node vrp.Node, position int) (vrp.Node, error) {
	if node.Deliveries() != (vrp.Amounts{}) || node.Pickups() != (vrp.Amounts{}) {
		return node, fmt.Errorf("node %d is the depot and has an amount; set it to 0, or name the depot in a DEPOT_SECTION", r.ids[position])
	}
	if node.Service > 0 && !r.has("SERVICE_TIME") {
		r.note(review.DepotService)
	}
	node.Service, node.Optional, node.SkipCost = 0, false, 0
	return node, nil
}

func (r *reader) noteNumbering() {
	switch stops := r.in.Stops(); {
	case len(r.depots) > 1:
		r.note("The nodes that are not depots are stops 1 to %d, in order.", stops)
	case r.depots[0] > 0 || r.ids[r.size-1]-r.ids[0] != r.size-1:
		r.note("The depot is node %d. The other nodes are stops 1 to %d, in order.", r.ids[r.depots[0]], stops)
	}
}

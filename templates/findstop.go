package templates

import (
	"slices"
	"strings"

	"milkrun/internal/fold"
)

// maxFound is how many stops a search lists.
const maxFound = 12

// foundStop is a stop that a search found, with where the plan has it.
type foundStop struct {
	stop  int
	route int // its index, or -1 if the stop is left out
	place int // counted from 0
}

// findStops returns the stops whose name, order number, address or phone has every word of a query.
// Those whose name begins with it come first.
func (p RunPage) findStops(query string) (found []foundStop) {
	query = strings.TrimSpace(fold.Text(query))
	words := strings.Fields(query)
	var others []foundStop
	try := func(candidate foundStop) {
		node, name := &p.Instance.Nodes[candidate.stop], fold.Text(p.Instance.NodeName(candidate.stop))
		text := name + "\n" + fold.Text(node.Order+"\n"+node.Address+"\n"+node.Phone)
		if strings.HasPrefix(name, query) {
			found = append(found, candidate)
		} else if !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(text, word) }) {
			others = append(others, candidate)
		}
	}
	for r, route := range p.Result.Routes {
		for place, stop := range route.Stops {
			try(foundStop{stop, r, place})
		}
	}
	for _, stop := range p.Result.Unserved {
		try(foundStop{stop: stop, route: -1})
	}
	return append(found, others...)
}

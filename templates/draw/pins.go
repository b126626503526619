package draw

import (
	"strconv"

	"milkrun/internal/bidi"
	"milkrun/solver/vrp"
	"milkrun/templates/internal/geo"
	"milkrun/templates/ui"
)

// pin is a depot or a stop with an element of its own.
type pin struct {
	node, route            int
	name                   string
	colour                 Colour
	depot, marked, leftOut bool
	label                  geo.Label
}

// ring returns the radius of a marked pin's ring, which must clear a depot's square.
func (p pin) ring() int {
	if p.depot {
		return 16
	}
	return 10
}

// pinStops gives a pin to every node, or on a dense map to the depots and the stops that stand out.
func (s *scene) pinStops(routeOf []int) {
	marked, leftOut := s.nodeSet(s.Marked), s.nodeSet(s.LeftOut)
	var points []geo.Point
	var names []string
	for node, p := range s.points {
		isStop, standsOut := s.Instance.IsStop(node), marked[node] || leftOut[node]
		if s.dense && isStop && (!standsOut || len(s.pins) > MaxPinned) {
			if routeOf[node] == 0 {
				s.loose.dot(p)
			}
			continue
		}
		next := pin{
			node: node, name: mapName(s.Instance, node), colour: s.looseColour(),
			depot: !isStop && !s.NoDepot, marked: marked[node], leftOut: leftOut[node],
		}
		if r := routeOf[node] - 1; r >= 0 {
			next.route = s.name(r).Number
			if !s.Faint {
				next.colour = s.colour(r)
			}
		}
		s.pins, points, names = append(s.pins, next), append(points, p), append(names, next.name)
	}
	for i, label := range s.frame.PlaceLabels(points, names) {
		s.pins[i].label = label
	}
}

func (s *scene) nodeSet(nodes []int) []bool {
	set := make([]bool, len(s.points))
	for _, node := range nodes {
		set[node] = true
	}
	return set
}

// looseColour is that of the stops on no route.
func (s *scene) looseColour() Colour {
	if s.routeCount() == 0 && len(s.LeftOut) == 0 {
		return 0
	}
	return NoColour
}

// mapName returns a short label: a stop without a name shows just its number.
func mapName(in *vrp.Instance, node int) string {
	if in.IsStop(node) && in.Nodes[node].Name == "" {
		return strconv.Itoa(node)
	}
	name := []rune(printable(in.NodeName(node)))
	if len(name) > maxLabelRunes {
		name = append(name[:maxLabelRunes-1], '…')
	}
	return bidi.Isolate(string(name))
}

func (s *scene) describe(p pin) string {
	in := s.Instance
	text := in.NodeLabel(p.node)
	if node := in.Node(p.node); in.IsStop(p.node) && !s.NamesOnly {
		text += ": drop " + ui.AmountsText(in, node.Deliveries()) + ", collect " + ui.AmountsText(in, node.Pickups())
	}
	if p.leftOut {
		text += ", left out"
	} else if p.route > 0 && !s.Unnumbered {
		text += ", on route " + strconv.Itoa(p.route)
	}
	return printable(text)
}

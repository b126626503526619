package templates

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"milkrun/internal/bidi"
	"milkrun/solver/vrp"
	"milkrun/templates/draw"
	"milkrun/templates/internal/diff"
	"milkrun/templates/ui"
)

// maxListed is how many moved or changed stops are named.
const maxListed = 200

// The colours of legs that only the base has, and only the other run.
const (
	droppedColour draw.Colour = 1
	addedColour   draw.Colour = 0
)

// overlay draws the legs that differ over a faint map of the run. Stops that only the base has are
// added to it, where they have a place.
func (c Comparison) overlay(s *side) draw.Map {
	before, both := c.base.Instance, *s.Instance
	both.Nodes = slices.Clip(both.Nodes)
	placed := both.Coordinates != vrp.NoCoordinates && both.Coordinates == before.Coordinates
	onMap, gone := slices.Clone(s.stops.InB), map[int]int{}
	for old, now := range onMap {
		if now == diff.None && placed && before.IsStop(old) {
			node := before.Nodes[old]
			node.Name = before.NodeName(old) + " (only " + c.base.letter + ")"
			gone[old], both.Nodes = len(both.Nodes), append(both.Nodes, node)
		}
	}
	// The other depots are numbered after the stops, so they make room.
	shifted := func(node int) int {
		if node > s.Instance.Stops() {
			return node + len(gone)
		}
		return node
	}
	for old, now := range onMap {
		onMap[old] = cmp.Or(gone[old], shifted(now))
	}
	m := c.picture(s)
	m.ID, m.Label = "overlay-"+s.letter, "Map of the legs that differ between "+c.base.letter+" and "+s.letter
	m.Instance, m.Faint, m.Unnumbered = &both, true, true
	for _, leg := range s.change.Dropped {
		if from, to := onMap[leg.From], onMap[leg.To]; from != diff.None && to != diff.None {
			m.Legs = append(m.Legs, draw.Leg{From: from, To: to, Colour: droppedColour, Dashed: true})
		}
	}
	for _, leg := range s.change.Added {
		m.Legs = append(m.Legs, draw.Leg{From: shifted(leg.From), To: shifted(leg.To), Colour: addedColour})
	}
	// More rings than this would hide the legs.
	if len(s.change.Moved) <= maxListed {
		for _, move := range s.change.Moved {
			m.Marked = append(m.Marked, move.Stop)
		}
	}
	return m
}

// redrawn reports whether any leg differs from the base's.
func (s *side) redrawn() bool { return len(s.change.Added)+len(s.change.Dropped) > 0 }

// gist sums up how the plan differs from the base's.
func (s *side) gist() string {
	if !s.redrawn() && len(s.change.Reversed)+len(s.change.Reassigned) == 0 {
		return "The routes are the same."
	}
	parts := []string{"No stop changed route"}
	if moved := len(s.change.Moved); moved > 0 {
		parts[0] = ui.Count(moved, "stop") + " changed route"
	}
	if added := len(s.change.Added); added > 0 {
		parts = append(parts, ui.Count(added, "new leg"))
	}
	if reversed := s.change.Reversed; len(reversed) == 1 {
		parts = append(parts, fmt.Sprintf("route %d is driven the other way", s.places[reversed[0]]+1))
	} else if len(reversed) > 1 {
		parts = append(parts, ui.Count(len(reversed), "route")+" are driven the other way")
	}
	if reassigned := s.change.Reassigned; len(reassigned) == 1 {
		route := reassigned[0]
		parts = append(parts, fmt.Sprintf("route %d goes to %s", s.places[route]+1, bidi.Isolate(s.plan[s.places[route]].Vehicle)))
	} else if len(reassigned) > 1 {
		parts = append(parts, ui.Count(len(reassigned), "route")+" have another type of vehicle")
	}
	return strings.Join(parts, " · ")
}

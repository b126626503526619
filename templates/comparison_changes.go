package templates

import (
	"fmt"
	"slices"
	"strings"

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
	both, onMap := *s.Instance, slices.Clone(s.stops.InB)
	both.Nodes = slices.Clip(both.Nodes)
	for old, now := range onMap {
		if now == diff.None && both.Coordinates != vrp.NoCoordinates && both.Coordinates == c.base.Instance.Coordinates {
			gone := c.base.Instance.Nodes[old]
			gone.Name = c.base.Instance.NodeName(old) + " (only " + c.base.letter + ")"
			onMap[old], both.Nodes = len(both.Nodes), append(both.Nodes, gone)
		}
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
		m.Legs = append(m.Legs, draw.Leg{From: leg.From, To: leg.To, Colour: addedColour})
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
	if !s.redrawn() && len(s.change.Reversed) == 0 {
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
	return strings.Join(parts, " · ")
}

// stopChange is a stop that was added, removed or edited.
type stopChange struct {
	// stop is its number in the newer instance, or 0 if it is not there.
	stop       int
	name, what string
}

// stopChanges lists how the stops of one instance differ from those of an earlier one.
func stopChanges(before, after *vrp.Instance, stops diff.Stops) (changes []stopChange) {
	for now, old := range stops.InA {
		if old == diff.None {
			changes = append(changes, stopChange{now, after.NodeName(now), "added"})
		} else if what := nodeChanges(before, old, after, now); what != "" {
			changes = append(changes, stopChange{now, after.NodeName(now), what})
		}
	}
	for old, now := range stops.InB {
		if now == diff.None {
			changes = append(changes, stopChange{0, before.NodeName(old), "removed"})
		}
	}
	return changes
}

func nodeChanges(before *vrp.Instance, old int, after *vrp.Instance, now int) string {
	var parts []string
	a, b := before.Nodes[old], after.Nodes[now]
	if name := before.NodeName(old); name != after.NodeName(now) {
		parts = append(parts, "renamed from "+name)
	}
	if a.X != b.X || a.Y != b.Y {
		parts = append(parts, "moved")
	}
	amount := func(label string, from, to float64) {
		if from != to {
			parts = append(parts, label+" "+ui.Number(from)+" → "+ui.Number(to))
		}
	}
	amount("drop", a.Delivery, b.Delivery)
	amount("collect", a.Pickup, b.Pickup)
	amount("service", a.Service, b.Service)
	if from, to := windowOf(before, old), windowOf(after, now); from != to {
		parts = append(parts, "new window")
	}
	return strings.Join(parts, ", ")
}

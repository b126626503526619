package vrp

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"math"
	"slices"
	"strconv"
	"strings"
)

// StopKey is what tells a stop again in another version of its list.
type StopKey struct {
	Name  string `json:"name,omitempty"`
	Order string `json:"order,omitempty"`
	Place string `json:"place,omitempty"` // its coordinates as text
	// Digest changes with its amounts, times, needs, or text for the driver.
	Digest string `json:"digest,omitempty"`
}

// StopKeys returns the keys of the stops, that of stop 1 first.
func (in *Instance) StopKeys() []StopKey {
	keys := make([]StopKey, in.Stops())
	for k := range keys {
		node := &in.Nodes[k+1]
		keys[k] = StopKey{Name: node.Name, Order: node.Order, Digest: in.digest(node)}
		if in.Coordinates != NoCoordinates {
			keys[k].Place = fmt.Sprintf("%.6f %.6f", node.X, node.Y)
		}
	}
	return keys
}

// digest leaves out whatever a run's overrides can change.
func (in *Instance) digest(node *Node) string {
	optional, skipCost := node.Optional, node.SkipCost
	if in.WhatFitsCost > 0 && skipCost == in.WhatFitsCost {
		optional, skipCost = false, 0
	}
	deliveries, pickups := node.Deliveries(), node.Pickups()
	figures := slices.Concat(deliveries[:], pickups[:], []float64{node.Service, skipCost})
	for _, window := range node.Windows() {
		figures = append(figures, window.Earliest, window.Latest)
	}
	texts := append(in.SkillNames(node.Needs), strconv.FormatBool(optional), node.Address, node.Phone, node.Notes)
	for _, detail := range node.DetailList() {
		texts = append(texts, detail.Label, detail.Text)
	}
	content := []byte(strings.Join(texts, "\x00"))
	for _, figure := range figures {
		content = binary.BigEndian.AppendUint64(content, math.Float64bits(figure))
	}
	return fmt.Sprintf("%08x", crc32.ChecksumIEEE(content))
}

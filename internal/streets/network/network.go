// Package network is the roads as a van drives them. Roads are cut into segments between junctions.
// The graph's nodes are arcs, which are segments in one direction, and its edges are the turns from
// one arc into the next. So turns have costs, and a forbidden turn is an edge that is not there.
package network

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"milkrun/internal/streets/earth"
	"milkrun/internal/streets/extract"
	"milkrun/internal/streets/flat"
	"milkrun/internal/streets/hierarchy"
)

// MaxArcs is the most directed segments that an extract may have.
const MaxArcs = 2_000_000

// Cost is what a drive takes. Its weight is its time, plus what makes a driver avoid a road.
type Cost = hierarchy.Cost

// Network is safe for concurrent use. Its fields are exported to be stored.
type Network struct {
	Segments flat.List[Segment]
	Points   flat.List[earth.Point]
	// Turns has a node for each arc, and then one for each of Copies. It has only the edges
	// within a Part. An edge costs its first arc and the turn.
	Turns hierarchy.Graph
	// Copies are arcs once more, for a van that has begun a restricted sequence of several turns.
	Copies    []Arc
	Hierarchy *hierarchy.Hierarchy
	Grid      Grid
	Areas     []earth.Box // of each Part

	indexCopies sync.Once
	copies      map[Arc][]int32
}

// Segment is a stretch of road without a junction.
type Segment struct {
	First, End int32   // in Points
	Costs      [2]Cost // along the points and against them
	// Reluctance is how many metres farther the segment seems to a stop that looks for a road.
	Reluctance uint8
	Part       Part
}

// Arc is twice a segment's index, plus one if it runs against the points.
type Arc int32

func (a Arc) segment() int32 { return int32(a / 2) }
func (a Arc) backward() bool { return a%2 == 1 }
func (a Arc) reversed() Arc  { return a ^ 1 }

func (n *Network) line(segment int32) []earth.Point {
	return n.Points[n.Segments[segment].First:n.Segments[segment].End]
}

func (n *Network) cost(a Arc) Cost { return n.Segments[a.segment()].Costs[a%2] }

// arcOf returns the arc that a node of Turns stands for.
func (n *Network) arcOf(node int32) Arc {
	if copied := int(node) - 2*len(n.Segments); copied >= 0 {
		return n.Copies[copied]
	}
	return Arc(node)
}

// Size returns the directed segments that a van can reach, and the length of their roads.
func (n *Network) Size() (arcs, kilometres int) {
	centimetres := 0
	for i, segment := range n.Segments {
		ways := min(len(n.nodesOf(Arc(2*i))), 1) + min(len(n.nodesOf(Arc(2*i+1))), 1)
		if arcs += ways; ways > 0 {
			centimetres += int(max(segment.Costs[0].Centimetres, segment.Costs[1].Centimetres))
		}
	}
	return arcs, (centimetres + 50_000) / 100_000
}

// Build makes the network of an extract, all but its Hierarchy.
func Build(source *extract.Extract) (*Network, error) {
	b := &builder{Network: &Network{}, source: source}
	b.cutSegments()
	b.listExits()
	if len(b.exits) > MaxArcs {
		return nil, fmt.Errorf("the extract is past the limit of %d million directed road segments; take a smaller area",
			MaxArcs/1_000_000)
	}
	b.readRestrictions()
	if b.connect(); len(b.Turns.Edges) == 0 {
		return nil, errors.New("the extract has no roads on which a van can drive there and back")
	}
	if b.fillGrid(); len(b.Grid.Segments) == 0 {
		return nil, errors.New("the extract has no roads on which a van can stop")
	}
	b.findAreas()
	return b.Network, nil
}

// Contract adds the Hierarchy, which tables and lines need.
func (n *Network) Contract(ctx context.Context, progress func(share float64)) (err error) {
	n.Hierarchy, err = hierarchy.Contract(ctx, &n.Turns, progress)
	return err
}

// Package extract takes from an OpenStreetMap file what a van, an address and a map need. It is the
// only package that knows what tags mean.
package extract

import (
	"time"

	"milkrun/internal/streets/earth"
)

// Extract is the useful part of a file.
type Extract struct {
	Date         time.Time // of the data, if known
	Roads        []Road
	Restrictions []Restriction
	Houses       []House
	Streets      []Street
	Districts    []District
	// Regions are the names of countries and states, which say nothing about a place within an extract.
	Regions []string
	Shapes  []Shape

	// Points has the place of each Node.
	Points    []earth.Point
	Obstacles map[Node]Obstacle
}

// Node is an index into Points.
type Node = int32

// Road is a way that a van can drive, or a piece of one if the file lacks some of its nodes.
type Road struct {
	Driving
	Way   int64
	Nodes []Node
}

// Restriction forbids a turn, or with Only all the others. It goes through a node, or else through ways.
type Restriction struct {
	From, To int64
	ViaNode  Node
	ViaWays  []int64
	Only     bool
}

// House is an address with its place.
type House struct {
	Street, Number, Postcode, Town string
	At                             earth.Point
}

// Street is a named way, whether a van can drive it or not.
type Street struct {
	Name    string
	Aliases []string
	Line    []earth.Point
}

// District is a town, a part of one or a postcode. It has a boundary, or else a centre and a reach.
type District struct {
	Names    []string
	Postcode bool
	// Municipal is set for the boundary of a town, which gives its name to addresses that lack one.
	Municipal bool
	Rings     [][]earth.Point
	Centre    earth.Point
	Reach     float64 // metres
}

// Shape is something to draw: a line, the rings of an area, or a single point with a name.
type Shape struct {
	Kind   Kind
	Name   string
	OneWay bool // in the direction of the line
	Parts  [][]earth.Point
}

// Kind says how a shape is drawn.
type Kind uint8

// The kinds of shapes, in the order in which they are drawn.
const (
	None Kind = iota
	Sea
	Green
	Water
	Building
	Coast
	Stream
	River
	Ferry
	Path
	Rail
	ServiceRoad
	Pedestrian
	MinorRoad
	TertiaryRoad
	MainRoad
	Motorway
	Quarter
	Village
	Town
	Kinds
)

// IsArea reports whether a kind's parts are rings.
func (k Kind) IsArea() bool { return k >= Sea && k <= Building }

// IsRoad reports whether a kind is drawn as a road, with an edge.
func (k Kind) IsRoad() bool { return k >= ServiceRoad && k <= Motorway }

// IsPlace reports whether a kind is only a name at a point.
func (k Kind) IsPlace() bool { return k >= Quarter }

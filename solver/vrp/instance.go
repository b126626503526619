// Package vrp defines the routing problem with simultaneous delivery and pick-up: an Instance, a
// Plan for it, and Evaluate, the one definition of a valid plan. It depends on nothing else.
package vrp

import (
	"math"
	"strconv"
)

// Tolerance is how far a load, length or time may pass its limit and still count as within it.
const Tolerance = 1e-6

// The largest instances that are accepted.
const (
	MaxStops        = 20000
	MaxMatrixStops  = 3000
	MaxDepots       = 200
	MaxVehicleTypes = 500
	MaxLoadKinds    = 8
	MaxSkills       = 64
	MaxWindows      = 8  // of one stop
	MaxTrips        = 10 // of one vehicle
	MaxShipments    = 2 * MaxStops
)

// Metric says where distances come from.
type Metric string

// The metrics.
const (
	Euclidean        Metric = "euclidean"
	EuclideanRounded Metric = "euclidean_rounded" // half up
	Haversine        Metric = "haversine"         // kilometres on a sphere
	Matrix           Metric = "matrix"
)

// Coordinates says what Node.X and Node.Y hold.
type Coordinates int

// The kinds of coordinates.
const (
	NoCoordinates Coordinates = iota
	Planar
	Geographic // X is the longitude and Y the latitude, in degrees
)

// Shipment is goods carried from one stop to another. Both are on one trip, in that order, or both
// are left out. With no amount it is plain precedence.
type Shipment struct {
	From, To int
	Amount   Amounts
}

// Instance is one routing problem. It is shared between goroutines, so change only a copy.
type Instance struct {
	Name             string
	Capacity         float64 // of the first kind of load
	Vehicles         int     // the most routes a plan may have; 0 for no limit
	MaxRouteLength   float64 // 0 for no limit
	MaxRouteDuration float64 // 0 for no limit
	Nodes            []Node  // the first depot, then stops 1 to n
	Coordinates      Coordinates
	Metric           Metric
	Speed            float64     // 0 for the default: 40 km/h with geographic coordinates, else 1
	Distances        [][]float64 // [from][to], with the Matrix metric only
	Durations        [][]float64 // [from][to]; nil to derive times from distances and Speed

	// RoadSpeedFactor divides the driving times once they are measured along roads; 0 for 1.
	RoadSpeedFactor float64

	// Margin is how long before its window closes the service of a stop must start.
	Margin float64
	// LeaveEarly times each route to serve its stops as early as it can, and not for the shortest
	// day. It changes neither which plans are valid nor what they cost.
	LeaveEarly bool
	// EvenWorkloads asks for the plan whose longest route takes least time, and then the cheapest.
	EvenWorkloads bool
	// Drivers names those who drive the vehicles whose type has no drivers of its own.
	Drivers []string

	// OtherDepots are nodes n+1 and up, in the tables too.
	OtherDepots []Node
	// Fleet is nil for alike vehicles. With one, the capacity and the limits on a route above are
	// only its defaults: read them through VehicleTypes.
	Fleet           []VehicleType
	FurtherCapacity FurtherAmounts
	LoadKinds       []string // nil for one kind with no name
	Skills          []string // the names of the bits of a SkillSet
	Shipments       []Shipment

	// The rest affects only how figures are shown.
	Unit       string // of distances, such as "km"; empty if not known
	ClockTimes bool   // times are minutes after midnight
	Roads      bool   // Distances and Durations were measured along roads by a routing server
	// WhatFitsCost is the SkipCost that Overrides.WhatFits gave to the stops that had none, or 0.
	WhatFitsCost float64
}

// Stops returns the number of stops, depots not counted.
func (in *Instance) Stops() int { return max(len(in.Nodes)-1, 0) }

// Depots returns the number of depots.
func (in *Instance) Depots() int { return 1 + len(in.OtherDepots) }

// NodeCount returns the number of stops and depots together, which is the size of the tables.
func (in *Instance) NodeCount() int { return len(in.Nodes) + len(in.OtherDepots) }

// Node returns a stop or a depot by its number.
func (in *Instance) Node(i int) *Node {
	if i < len(in.Nodes) {
		return &in.Nodes[i]
	}
	return &in.OtherDepots[i-len(in.Nodes)]
}

// IsStop reports whether a number is that of a stop.
func (in *Instance) IsStop(i int) bool { return i >= 1 && i < len(in.Nodes) }

// DepotNode returns the node number of a depot, counted from 0.
func (in *Instance) DepotNode(depot int) int {
	if depot == 0 {
		return 0
	}
	return in.Stops() + depot
}

// NodeName returns the name of node i, or "Depot", "Depot 2" or "Stop i" if it has none.
func (in *Instance) NodeName(i int) string {
	switch {
	case in.Node(i).Name != "":
		return in.Node(i).Name
	case i == 0:
		return "Depot"
	case !in.IsStop(i):
		return "Depot " + strconv.Itoa(i-in.Stops()+1)
	}
	return "Stop " + strconv.Itoa(i)
}

// Totals returns the sum of all deliveries and the sum of all pick-ups, of the first kind of load.
func (in *Instance) Totals() (delivery, pickup float64) {
	for i := range in.Nodes {
		delivery += in.Nodes[i].Delivery
		pickup += in.Nodes[i].Pickup
	}
	return delivery, pickup
}

// HasWindows reports whether any depot or stop has a window.
func (in *Instance) HasWindows() bool {
	for i := range in.NodeCount() {
		if in.Node(i).Window != nil {
			return true
		}
	}
	return false
}

// LengthLimit returns the top-level MaxRouteLength, or +Inf if there is none.
func (in *Instance) LengthLimit() float64 { return orInfinity(in.MaxRouteLength) }

// DurationLimit returns the top-level MaxRouteDuration, or +Inf if there is none.
func (in *Instance) DurationLimit() float64 { return orInfinity(in.MaxRouteDuration) }

func orInfinity(limit float64) float64 {
	if limit == 0 {
		return math.Inf(1)
	}
	return limit
}

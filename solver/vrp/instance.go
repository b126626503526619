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
	MaxStops       = 20000
	MaxMatrixStops = 3000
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

// Window bounds the start of service at a stop, or the opening hours of the depot.
type Window struct {
	Earliest float64
	Latest   float64 // +Inf if it never closes
}

// Node is the depot or a stop. The depot's amounts are zero and its service time is not counted.
type Node struct {
	Name     string
	X, Y     float64
	Delivery float64
	Pickup   float64
	Service  float64
	Window   *Window // nil if always open
}

// Hours returns when the node opens and closes: 0 and +Inf without a window.
func (n Node) Hours() (earliest, latest float64) {
	if n.Window == nil {
		return 0, math.Inf(1)
	}
	return n.Window.Earliest, n.Window.Latest
}

// Instance is one routing problem. It is shared between goroutines, so change only a copy.
type Instance struct {
	Name             string
	Capacity         float64
	Vehicles         int     // the most routes a plan may have; 0 for no limit
	MaxRouteLength   float64 // 0 for no limit
	MaxRouteDuration float64 // 0 for no limit
	Nodes            []Node  // the depot, then stops 1 to n
	Coordinates      Coordinates
	Metric           Metric
	Speed            float64     // 0 for the default: 40 km/h with geographic coordinates, else 1
	Distances        [][]float64 // [from][to], with the Matrix metric only
	Durations        [][]float64 // [from][to]; nil to derive times from distances and Speed

	// The rest affects only how figures are shown.
	Unit       string // of distances, such as "km"; empty if not known
	ClockTimes bool   // times are minutes after midnight
	Roads      bool   // Distances and Durations were measured along roads by a routing server
}

// Stops returns the number of stops, the depot not counted.
func (in *Instance) Stops() int { return max(len(in.Nodes)-1, 0) }

// NodeName returns the name of node i, or "Depot" or "Stop i" if it has none.
func (in *Instance) NodeName(i int) string {
	switch {
	case in.Nodes[i].Name != "":
		return in.Nodes[i].Name
	case i == 0:
		return "Depot"
	}
	return "Stop " + strconv.Itoa(i)
}

// Totals returns the sum of all deliveries and the sum of all pick-ups.
func (in *Instance) Totals() (delivery, pickup float64) {
	for _, node := range in.Nodes {
		delivery += node.Delivery
		pickup += node.Pickup
	}
	return delivery, pickup
}

// VehiclesFor returns the fewest vehicles that can hold an amount between them. Each may be
// Tolerance over its capacity, so the count never rules out a plan that Evaluate accepts.
func (in *Instance) VehiclesFor(amount float64) int {
	const summingError = 1e-12
	return int(min(math.Ceil(amount*(1-summingError)/(in.Capacity+Tolerance)), math.MaxInt32))
}

// MinVehicles returns the fewest vehicles that the totals allow. Other rules may call for more.
func (in *Instance) MinVehicles() int {
	delivery, pickup := in.Totals()
	return max(1, in.VehiclesFor(max(delivery, pickup)))
}

// HasWindows reports whether the depot or any stop has a window.
func (in *Instance) HasWindows() bool {
	for _, node := range in.Nodes {
		if node.Window != nil {
			return true
		}
	}
	return false
}

// LengthLimit returns MaxRouteLength, or +Inf if there is none.
func (in *Instance) LengthLimit() float64 { return orInfinity(in.MaxRouteLength) }

// DurationLimit returns MaxRouteDuration, or +Inf if there is none.
func (in *Instance) DurationLimit() float64 { return orInfinity(in.MaxRouteDuration) }

// FleetLimit returns the most routes a plan can have: Vehicles, but no more than one a stop.
func (in *Instance) FleetLimit() int {
	if in.Vehicles == 0 {
		return in.Stops()
	}
	return min(in.Vehicles, in.Stops())
}

func orInfinity(limit float64) float64 {
	if limit == 0 {
		return math.Inf(1)
	}
	return limit
}

// Package generate makes instances: seeded random ones by the recipe of Anbuudayasankar, Ganesh and
// Mohandas ("Mixed-Integer Linear Programming for Vehicle Routing Problem with Simultaneous Delivery
// and Pick-Up with Maximum Route-Length"), and the built-in examples.
package generate

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"

	"milkrun/solver/vrp"
)

// Layout says how stops are spread over the square.
type Layout string

// The layouts.
const (
	Uniform   Layout = "uniform"   // evenly, as in the paper
	Clustered Layout = "clustered" // in towns
	Mixed     Layout = "mixed"     // half in towns, half between them
)

// Layouts lists every layout, the default first.
func Layouts() []Layout { return []Layout{Uniform, Clustered, Mixed} }

// DefaultStops is the size of an instance when none is chosen.
const DefaultStops = 20

const (
	side        = 100 // of the square
	maxDelivery = 100
)

// Options choose a random instance. The zero value is ready to use.
type Options struct {
	// Stops defaults to DefaultStops.
	Stops int
	// Layout defaults to Uniform.
	Layout Layout
	// Seed picks the places and amounts, which do not depend on the three settings below.
	Seed int64
	// Capacity, Vehicles and MaxRouteLength, where left at zero, are set so that a plan exists.
	// Values that are chosen are kept, even if they rule out every plan.
	Capacity, Vehicles, MaxRouteLength vrp.Override
}

// Random returns the same instance for the same options. Places lie in a square of side 100,
// deliveries are whole numbers from 0 to 100, and each pick-up is 0.5 to 1.5 times its delivery.
func Random(opts Options) (*vrp.Instance, error) {
	stops, layout := cmp.Or(opts.Stops, DefaultStops), cmp.Or(opts.Layout, Uniform)
	if stops < 1 || stops > vrp.MaxStops {
		return nil, fmt.Errorf("stops: %d is outside the range 1 to %d", stops, vrp.MaxStops)
	}
	townShare, known := map[Layout]float64{Uniform: 0, Clustered: 1, Mixed: 0.5}[layout]
	if !known {
		return nil, fmt.Errorf("layout: %q is not uniform, clustered or mixed", layout)
	}
	chosen := vrp.Overrides{Capacity: opts.Capacity, Vehicles: opts.Vehicles, MaxRouteLength: opts.MaxRouteLength}
	in, err := chosen.Apply(&vrp.Instance{
		Name:        fmt.Sprintf("%d %s stops, seed %d", stops, layout, opts.Seed),
		Nodes:       randomNodes(rand.New(rand.NewPCG(uint64(opts.Seed), uint64(stops))), stops, townShare),
		Coordinates: vrp.Planar,
		Metric:      vrp.Euclidean,
	})
	if err != nil {
		return nil, err
	}
	fillSettings(in, chosen)
	return in, nil
}

func randomNodes(r *rand.Rand, stops int, townShare float64) []vrp.Node {
	nodes := make([]vrp.Node, stops+1)
	for i := range nodes {
		nodes[i].X, nodes[i].Y = hundredths(side*r.Float64()), hundredths(side*r.Float64())
		if i > 0 {
			nodes[i].Delivery = float64(r.IntN(maxDelivery + 1))
			nodes[i].Pickup = math.Round((0.5 + r.Float64()) * nodes[i].Delivery)
		}
	}
	gatherInTowns(r, nodes[1:1+int(townShare*float64(stops))])
	return nodes
}

// gatherInTowns keeps the first few stops as town centres and scatters the others around them.
func gatherInTowns(r *rand.Rand, stops []vrp.Node) {
	towns := 2 + int(math.Sqrt(float64(len(stops)))/2)
	spread := side / (9 * math.Sqrt(float64(towns)))
	near := func(centre float64) float64 {
		for {
			if value := centre + spread*r.NormFloat64(); value >= 0 && value <= side {
				return hundredths(value)
			}
		}
	}
	for i := towns; i < len(stops); i++ {
		centre := stops[r.IntN(towns)]
		stops[i].X, stops[i].Y = near(centre.X), near(centre.Y)
	}
}

func hundredths(value float64) float64 { return math.Round(100*value) / 100 }

package exact_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"milkrun/solver/exact"
	"milkrun/solver/vrp"
)

func BenchmarkQuickBound(b *testing.B) {
	for _, size := range []struct{ stops, perRoute int }{{100, 20}, {1000, 20}, {vrp.MaxStops, 20}, {vrp.MaxStops, 200}} {
		r := rand.New(rand.NewPCG(1, 2))
		in := &vrp.Instance{Capacity: 50 * float64(size.perRoute), Metric: vrp.Euclidean, Coordinates: vrp.Planar, Nodes: []vrp.Node{{X: 50, Y: 50}}}
		for range size.stops {
			in.Nodes = append(in.Nodes, vrp.Node{X: 100 * r.Float64(), Y: 100 * r.Float64(), Delivery: 100 * r.Float64(), Pickup: 100 * r.Float64()})
		}
		b.Run(fmt.Sprintf("%d stops, %d a route", size.stops, size.perRoute), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				b.ReportMetric(exact.QuickBound(b.Context(), in), "bound")
			}
		})
	}
}

package exact_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"milkrun/solver/exact"
	"milkrun/solver/vrp"
)

func BenchmarkQuickBound(b *testing.B) {
	for _, stops := range []int{100, 1000, vrp.MaxStops} {
		r := rand.New(rand.NewPCG(1, 2))
		in := &vrp.Instance{Capacity: 1000, Metric: vrp.Euclidean, Coordinates: vrp.Planar, Nodes: []vrp.Node{{X: 50, Y: 50}}}
		for range stops {
			in.Nodes = append(in.Nodes, vrp.Node{X: 100 * r.Float64(), Y: 100 * r.Float64(), Delivery: 100 * r.Float64(), Pickup: 100 * r.Float64()})
		}
		b.Run(fmt.Sprint(stops), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				b.ReportMetric(exact.QuickBound(b.Context(), in), "bound")
			}
		})
	}
}

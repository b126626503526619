package vrptest

import (
	"math"

	"milkrun/solver/vrp"
)

// Optimum returns the cost of the shortest plan, or +Inf if there is none. It tries every order of
// every set of stops with no pruning that a method under test could share, so keep to 7 or 8 stops.
func Optimum(in *vrp.Instance) float64 {
	sets := 1 << in.Stops()
	route := infinities(sets)
	var extend func(stops []int, set int)
	extend = func(stops []int, set int) {
		if measured, valid := vrp.EvaluateRoute(in, stops); valid {
			route[set] = min(route[set], measured.Length)
		}
		for stop := 1; stop <= in.Stops(); stop++ {
			if bit := 1 << (stop - 1); set&bit == 0 {
				extend(append(stops, stop), set|bit)
			}
		}
	}
	extend(make([]int, 0, in.Stops()), 0)

	plan := infinities(sets)
	plan[0] = 0
	for range in.FleetLimit() {
		for set := sets - 1; set > 0; set-- {
			for part := set; part > 0; part = (part - 1) & set {
				plan[set] = min(plan[set], plan[set^part]+route[part])
			}
		}
	}
	return plan[sets-1]
}

func infinities(n int) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = math.Inf(1)
	}
	return values
}

package stretch

import (
	"math"

	"milkrun/solver/vrp"
)

// WholeCosts reports whether every distance is a whole number, so that a bound may be rounded up.
func WholeCosts(in *vrp.Instance) bool {
	for from, row := range in.Distances {
		for to, distance := range row {
			if from != to && distance != math.Trunc(distance) {
				return false
			}
		}
	}
	return in.Metric == vrp.Matrix || in.Metric == vrp.EuclideanRounded
}

package text

import (
	"math"

	"milkrun/solver/vrp"
)

// InMinutes reports whether an instance's times are known to be minutes. Beside a table in metres or
// in seconds of driving, as VROOM's are, the speed shows it.
func InMinutes(in *vrp.Instance) bool {
	if in.ClockTimes || in.Coordinates == vrp.Geographic {
		return true
	}
	// No vehicle drives 60 m in a second, or needs an hour for 3 km.
	const slowest, fastest = 60, 3000
	for stop := 1; stop <= in.Stops(); stop++ {
		speed := in.Distance(0, stop) / in.TravelTime(0, stop)
		if in.Unit == "s" && math.Abs(speed-60) < vrp.Tolerance || in.Unit == "m" && speed > slowest && speed < fastest {
			return true
		}
	}
	return false
}

package text

import "milkrun/solver/vrp"

// TimeUnit returns "min", or "" for an instance whose times have no known unit. Beside lengths that
// are seconds of driving, as from VROOM's durations alone, times are minutes too.
func TimeUnit(in *vrp.Instance) string {
	measured := in.Durations != nil && (in.Unit == "s" || in.Unit == "m")
	if in.ClockTimes || in.Coordinates == vrp.Geographic || measured {
		return "min"
	}
	return ""
}

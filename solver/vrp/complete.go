package vrp

// WithBestBreak returns the route with its break where the day is valid and shortest, or with none
// if that is as good. If nothing makes the route valid, the break goes where fewest rules are broken.
// The stops must all exist.
func (in *Instance) WithBestBreak(route PlannedRoute) PlannedRoute {
	return newFollower(in).withBestBreak(route)
}

func (f follower) withBestBreak(route PlannedRoute) PlannedRoute {
	route.BreakAfter = 0
	if index := f.in.TypeIndex(route.Vehicle); index < 0 || f.in.VehicleType(index).Break == nil {
		return route
	}
	best, fewest, shortest := route, Unlimited, 0.0
	for ; route.BreakAfter <= len(route.Stops); route.BreakAfter++ {
		check := checker{follower: f}
		duration := check.day(route).Duration
		if broken := len(check.found); broken < fewest || broken == fewest && duration < shortest-Tolerance {
			best, fewest, shortest = route, broken, duration
		}
	}
	return best
}

// Complete fills in what bare lists of stops leave unsaid, where there is no doubt: the vehicle, if
// the fleet has one type or only one can drive the route, and then the place of its break.
func (in *Instance) Complete(plan FleetPlan) FleetPlan {
	if plan == nil {
		return nil
	}
	f, completed := newFollower(in), make(FleetPlan, len(plan))
	for k, route := range plan {
		completed[k] = route
		if route.Vehicle == "" && len(in.Fleet) > 0 && in.hasStops(route.Stops) {
			completed[k] = f.withOnlyVehicle(route)
		}
	}
	return completed
}

func (f follower) withOnlyVehicle(route PlannedRoute) PlannedRoute {
	var able []PlannedRoute
	for k := range f.in.Fleet {
		option := route
		option.Vehicle = f.in.Fleet[k].Name
		if option.BreakAfter == 0 {
			option = f.withBestBreak(option)
		}
		if len(f.in.Fleet) == 1 {
			return option
		}
		if _, valid := f.evaluate(option); valid && f.in.Fleet[k].Count > 0 {
			able = append(able, option)
		}
		if len(able) > 1 {
			return route
		}
	}
	if len(able) == 0 {
		return route
	}
	return able[0]
}

func (in *Instance) hasStops(stops []int) bool {
	for _, stop := range stops {
		if !in.IsStop(stop) {
			return false
		}
	}
	return len(stops) > 0
}

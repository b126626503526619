package vrp

// RouteChecker measures many routes of one instance by the rules of EvaluateFleet, with less work
// for each. It is for one goroutine.
type RouteChecker struct{ check checker }

// Verdict is what a RouteChecker finds.
type Verdict struct {
	Valid          bool
	Cost, Duration float64 // of the shortest day
	BreakAfter     int
}

// NewRouteChecker returns a RouteChecker for an instance.
func NewRouteChecker(in *Instance) *RouteChecker {
	f := newFollower(in)
	f.spare = &day{}
	return &RouteChecker{checker{follower: f, silent: true}}
}

// Check measures a route of existing, distinct stops as it is.
func (c *RouteChecker) Check(route PlannedRoute) Verdict {
	verdict, _ := c.judge(route)
	return verdict
}

func (c *RouteChecker) judge(route PlannedRoute) (Verdict, *day) {
	c.check.broken = false
	c.check.layout(route)
	d := c.check.checked(route)
	return Verdict{Valid: !c.check.broken, Cost: d.cost(), Duration: d.duration, BreakAfter: route.BreakAfter}, d
}

// CheckWithBreak is Check with the break where the day is valid and shortest, after no fewer than
// so many stops. The route's own place for it wins a tie.
func (c *RouteChecker) CheckWithBreak(route PlannedRoute, soonest int) Verdict {
	own := route.BreakAfter
	route.BreakAfter = 0
	best, d := c.judge(route)
	rest := d.vehicle.Break
	if rest == nil || !best.Valid && !c.mayCure(d) {
		return best
	}
	// No day with a break is shorter than this.
	shortest := max(d.unrested, d.duration+d.idle-d.waiting()+rest.Duration)
	last := d.servedBy(rest.Window.Latest)
	try := func(after int) {
		route.BreakAfter = after
		option := c.Check(route)
		if option.Valid && (!best.Valid || option.Duration < best.Duration-Tolerance) {
			best = option
		}
	}
	if own > 0 && own >= soonest && own <= last {
		try(own)
	}
	for after := last; after >= max(soonest, 1) && (!best.Valid || best.Duration > shortest+Tolerance); after-- {
		try(after)
	}
	return best
}

// mayCure reports whether a break might make a day valid. It only delays, so it cures nothing but
// its own absence, or a day that is too long for avoiding it.
func (c *RouteChecker) mayCure(d *day) bool {
	c.check.broken = false
	c.check.stops(d)
	c.check.loads(d)
	c.check.windows(d)
	return !c.check.broken && (d.skipsBreak || d.duration > d.unrested)
}

// servedBy returns how many stops can be done by some time. It overwrites the day's times.
func (d *day) servedBy(time float64) (count int) {
	d.drive(d.soonest())
	for k := range d.visits {
		if visit := &d.visits[k]; visit.Kind == Serving && visit.End <= time+Tolerance {
			count++
		}
	}
	return count
}

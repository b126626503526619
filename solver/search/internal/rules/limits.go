package rules

// Limits are what a route must keep to. A limit that the instance does not set is out of reach.
type Limits struct {
	Capacity, Length, Duration int64
	// Timed is set if there are windows or a limit on duration. Otherwise times are not measured.
	Timed bool
	// Windows is set if any node has one. Otherwise a route's duration is a plain sum.
	Windows bool
	// EitherWay is set if only the load depends on a route's direction. A route then counts as
	// driven in whichever direction has the lower peak.
	EitherWay bool
}

// The kinds of excess.
const (
	OverLoad = iota
	OverLength
	OverTime
	Kinds
)

// Excess is by how much a route passes each kind of limit.
type Excess [Kinds]int64

// Excess measures a whole route, from depot to depot, against the limits.
func (l *Limits) Excess(route *Segment) Excess {
	return Excess{l.LoadExcess(route.Load), l.LengthExcess(route.Length), l.TimeExcess(route.Time)}
}

// LoadExcess returns how far the peak load is over capacity.
func (l *Limits) LoadExcess(load Load) int64 {
	peak := load.Peak
	if l.EitherWay {
		peak = min(peak, load.PeakBackwards)
	}
	return max(peak-l.Capacity, 0)
}

// LeastLoadExcess returns the excess that no order of the stops of a and b together can avoid.
func (l *Limits) LeastLoadExcess(a, b *Load) int64 {
	return max(a.Delivery+b.Delivery, a.Pickup+b.Pickup, l.Capacity) - l.Capacity
}

// LengthExcess returns how far a length is over the limit.
func (l *Limits) LengthExcess(length int64) int64 { return max(length-l.Length, 0) }

// TimeExcess returns the lateness plus how far the duration is over the limit.
func (l *Limits) TimeExcess(time Time) int64 { return time.Warp + max(time.Duration-l.Duration, 0) }

// Backwards reports whether a route with this load is to be driven in reverse.
func (l *Limits) Backwards(load Load) bool { return l.EitherWay && load.PeakBackwards < load.Peak }

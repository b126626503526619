package network

// Rules is a set of rules. Leaving one out gives a relaxation.
type Rules uint8

// The rules.
const (
	Load Rules = 1 << iota
	SecondLoad
	Length
	Windows
	Duration
)

// Use is what a partial route has used up. The fields of a rule that is left out stay zero.
type Use struct {
	Load, SecondLoad Carried
	Length           float64
	Ready            float64 // the earliest start of service at the last node
	Spent            float64 // the least time from leaving the depot to that start
	Leave            float64 // the latest departure from the depot that keeps every window
}

// Start returns the use of a route that has not left the depot.
func (s *Side) Start(rules Rules) (use Use) {
	if rules&Windows != 0 {
		use.Ready = s.Opens[0]
		if rules&Duration != 0 {
			use.Leave = s.lastUsefulLeave
		}
	}
	return use
}

// Extend drives one more arc. It reports false, and leaves use undefined, if no valid route
// starts that way.
func (s *Side) Extend(use *Use, from, to int, rules Rules) bool {
	if rules&Load != 0 && !s.Load.extend(&use.Load, to) {
		return false
	}
	if rules&SecondLoad != 0 && !s.SecondLoad.extend(&use.SecondLoad, to) {
		return false
	}
	if rules&Length != 0 {
		use.Length += s.Distance[from][to]
		if use.Length+s.lengthHome[to] > s.MaxLength {
			return false
		}
	}
	return rules&(Windows|Duration) == 0 || s.extendTime(use, s.Step[from][to], to, rules)
}

func (s *Side) extendTime(use *Use, step float64, to int, rules Rules) bool {
	if rules&Windows != 0 {
		use.Ready = s.serviceStart(to, use.Ready+step)
		if use.Ready > s.Closes[to] || use.Ready+s.timeHome[to] > s.Closes[0] {
			return false
		}
	}
	if rules&Duration == 0 {
		return true
	}
	use.Spent += step
	if rules&Windows != 0 {
		use.Leave = min(use.Leave, s.Closes[to]-use.Spent)
		use.Spent = max(use.Spent, use.Ready-use.Leave)
	}
	return use.Spent+s.timeHome[to] <= s.MaxDuration
}

// Within reports whether use is nowhere worse than other. Extend and Joins are monotone in every
// field, so whatever completes other then completes use.
func (use *Use) Within(other *Use) bool {
	return use.Load.within(&other.Load) && use.Length <= other.Length && use.SecondLoad.within(&other.SecondLoad) &&
		use.Ready <= other.Ready && use.Spent <= other.Spent && use.Leave >= other.Leave
}

// Joins reports whether a partial route of this side and one of the other side make a valid route
// when linked by an arc.
func (s *Side) Joins(head *Use, from, to int, tail *Use, rules Rules) bool {
	if !s.Load.joins(&head.Load, &tail.Load) || !s.SecondLoad.joins(&head.SecondLoad, &tail.SecondLoad) {
		return false
	}
	if rules&Length != 0 && head.Length+s.Distance[from][to]+tail.Length > s.MaxLength {
		return false
	}
	// The tail's clock runs backward: -Ready is its latest start, and -Leave its earliest end.
	if rules&Windows != 0 && head.Ready+s.Step[from][to] > -tail.Ready {
		return false
	}
	return rules&Duration == 0 ||
		head.Spent+s.Step[from][to]+tail.Spent <= s.MaxDuration && -tail.Leave-head.Leave <= s.MaxDuration
}

// Sums boils a use down to two figures, each in shares of the limits. A use that is Within another is
// no higher in either.
func (s *Side) Sums(use *Use) (first, second float32) {
	picked := use.Load.Picked*s.Load.perUnit + use.SecondLoad.Picked*s.SecondLoad.perUnit
	peak := use.Load.Peak*s.Load.perUnit + use.SecondLoad.Peak*s.SecondLoad.perUnit
	return float32(picked - use.Leave*s.perTime), float32(peak + use.Length*s.perLength + use.Spent*s.perTime)
}

package steady

import "cmp"

// Goal says what makes one plan better than another. The zero Goal is the cost alone.
type Goal struct {
	// KeepOrder puts fewer moves before any saving. Otherwise each move is charged MovePrice.
	KeepOrder bool
	MovePrice float64
	// A route that takes longer than Day is charged OvertimePrice for each unit of time, and more the
	// further over it is.
	Day, OvertimePrice float64
}

// score is how good a plan or a part of one is, or by how much a change alters that.
type score struct {
	faults  int // routes that break a rule, and stops that must be served and are not
	misfits int // stops that a plan of what fits leaves out
	strays  int // deliveries that are not on the trip under way that has their goods, or on one that lacks them
	moves   int
	cost    float64 // with any overtime
}

func (s score) plus(other score) score {
	return score{s.faults + other.faults, s.misfits + other.misfits, s.strays + other.strays, s.moves + other.moves, s.cost + other.cost}
}

func (s score) minus(other score) score {
	return score{s.faults - other.faults, s.misfits - other.misfits, s.strays - other.strays, s.moves - other.moves, s.cost - other.cost}
}

func (g *Goal) compare(a, b score) int {
	switch {
	case a.faults != b.faults:
		return cmp.Compare(a.faults, b.faults)
	case a.misfits != b.misfits:
		return cmp.Compare(a.misfits, b.misfits)
	case a.strays != b.strays:
		return cmp.Compare(a.strays, b.strays)
	case g.KeepOrder && a.moves != b.moves:
		return cmp.Compare(a.moves, b.moves)
	}
	return cmp.Compare(a.cost+g.MovePrice*float64(a.moves-b.moves), b.cost)
}

func (g *Goal) overtime(duration float64) float64 {
	over := duration - g.Day
	if over <= 0 || g.OvertimePrice == 0 {
		return 0
	}
	// The square spreads the overtime that cannot be avoided.
	const steepness = 100
	return g.OvertimePrice * over * (1 + steepness*over/max(g.Day, over))
}

package solver

import (
	"time"

	"milkrun/solver/vrp"
)

// Method names a way of solving.
type Method string

// The methods.
const (
	Auto           Method = "auto"            // search and proof together
	Search         Method = "search"          // the heuristic alone; no bound
	Exact          Method = "exact"           // branch-cut-and-price
	Flow           Method = "flow"            // the flow MILP
	Paper          Method = "paper"           // the paper's three-index MILP
	Nearest        Method = "nearest"         // the nearest-neighbour baseline
	FisherJaikumar Method = "fisher-jaikumar" // the cluster-first baseline
)

// Methods lists every method, the default first.
func Methods() []Method {
	return []Method{Auto, Search, Exact, Flow, Paper, Nearest, FisherJaikumar}
}

// The time that one run may take.
const (
	DefaultTimeLimit = 10 * time.Second
	MaxTimeLimit     = time.Hour
)

// Options steer Solve. The zero value is ready to use.
type Options struct {
	// Method defaults to Auto.
	Method Method
	// TimeLimit covers the whole solve. It defaults to DefaultTimeLimit, or to MaxTimeLimit when
	// Iterations is set.
	TimeLimit time.Duration
	// Threads is how many cores to use. It defaults to all.
	Threads int
	// Seed picks the random choices.
	Seed int64
	// Iterations, if above 0, ends the search after so many steps on each thread. With Search and
	// one thread the run then repeats exactly.
	Iterations int
	// Start is a plan to begin from. It may leave stops out or break limits, as the plan of an
	// edited instance does; a valid one is never made dearer. The baselines ignore it.
	Start vrp.Plan
	// Locked routes are kept as they are, and the other stops are planned around them.
	Locked vrp.Plan
	// FleetStart and FleetLocked are Start and Locked with vehicles, reloads and breaks. Each takes
	// the place of the other form unless it is nil.
	FleetStart, FleetLocked vrp.FleetPlan
	// Previous is the plan that this one follows. Routes keep its numbers and drivers, and its served
	// stops stay as they are. Its locks hold unless Locked or FleetLocked is given.
	Previous vrp.Previous
	// Replan says how closely to keep to Previous. It defaults to vrp.Afresh.
	Replan vrp.Replan
	// KnownBound is a bound proved earlier for this instance or a looser one, or 0. It is trusted.
	KnownBound float64
	// Progress, if set, hears of better plans and bounds, a few times a second at most, from one
	// goroutine, and never after Solve returns.
	Progress func(Progress)
}

func (o Options) start(in *vrp.Instance) vrp.FleetPlan { return either(in, o.FleetStart, o.Start) }

func (o Options) locked(in *vrp.Instance) vrp.FleetPlan {
	if o.FleetLocked == nil && o.Locked == nil {
		return in.Complete(o.Previous.Locked())
	}
	return either(in, o.FleetLocked, o.Locked).Clone()
}

func either(in *vrp.Instance, full vrp.FleetPlan, bare vrp.Plan) vrp.FleetPlan {
	if full == nil {
		full = bare.FleetPlan()
	}
	return in.Complete(full)
}

// Progress is the state of a solve under way.
type Progress struct {
	Seconds    float64       `json:"seconds"`
	Plan       vrp.Plan      `json:"plan,omitempty"`      // the stops of FleetPlan
	FleetPlan  vrp.FleetPlan `json:"fleet_plan,omitzero"` // the best so far, valid; read-only
	Cost       *float64      `json:"cost,omitempty"`
	LowerBound *float64      `json:"lower_bound,omitempty"`
}

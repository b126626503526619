package highs

import (
	"cmp"
	"math"
	"time"
)

// Options steer one Solve. The zero value solves to optimality.
type Options struct {
	// TimeLimit, NodeLimit (MIP) and IterationLimit (LP) end the solve as Stopped, and leave the
	// model fit for more. 0 means no limit.
	TimeLimit      time.Duration
	NodeLimit      int
	IterationLimit int
	// Cutoff, if set, lets a MIP skip solutions that cost more. If none is left it is Infeasible.
	Cutoff *float64
	// Start is a solution to begin a MIP from, with a value for every column. If it breaks a row the
	// engine tries to mend the continuous values, and otherwise drops it.
	Start []float64
	// Tolerance is how far a MIP solution may break a row or be from a whole number: 1e-6 if 0.
	Tolerance float64
	// NoPresolve solves the model as it stands. An LP with a basis is never presolved.
	NoPresolve bool
	// NoHeuristics spares a MIP the search for solutions, for when a good one is known.
	NoHeuristics bool
	// Primal picks the primal simplex method, which suits an LP that has only gained columns.
	Primal bool
	// Seed picks the engine's random choices.
	Seed int
	// OnSolution and OnBound hear of each better solution and bound of a MIP as it is found. They
	// run on another goroutine, never after Solve returns, and must not call the Model.
	OnSolution func(values []float64, objective float64)
	OnBound    func(bound float64)
}

func (o Options) cutoff() float64 {
	if o.Cutoff == nil {
		return math.Inf(1)
	}
	return *o.Cutoff
}

func (m *Model) configure(o Options) {
	const dualSimplex, primalSimplex, usualEffort = 1, 4, 0.05
	m.set("time_limit", cmp.Or(max(o.TimeLimit.Seconds(), 0), math.Inf(1)))
	m.set("simplex_iteration_limit", cmp.Or(o.IterationLimit, math.MaxInt32))
	m.set("simplex_strategy", choose(o.Primal, primalSimplex, dualSimplex))
	m.set("presolve", choose(o.NoPresolve, "off", "choose"))
	m.set("random_seed", o.Seed&math.MaxInt32)
	m.set("objective_bound", choose(m.isMIP(), o.cutoff(), math.Inf(1)))
	m.set("mip_max_nodes", cmp.Or(o.NodeLimit, math.MaxInt32))
	m.set("mip_feasibility_tolerance", cmp.Or(o.Tolerance, 1e-6))
	m.set("mip_heuristic_effort", choose(o.NoHeuristics, 0, usualEffort))
	for _, heuristic := range []string{"feasibility_jump", "rins", "rens", "root_reduced_cost"} {
		m.set("mip_heuristic_run_"+heuristic, !o.NoHeuristics)
	}
}

func (m *Model) set(option string, value any) {
	if m.settings[option] == value {
		return
	}
	m.settings[option] = value
	switch value := value.(type) {
	case bool:
		m.call("Highs_setBoolOptionValue", option, flag(value))
	case int:
		m.call("Highs_setIntOptionValue", option, value)
	case float64:
		m.call("Highs_setDoubleOptionValue", option, value)
	case string:
		m.call("Highs_setStringOptionValue", option, value)
	}
}

func choose[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}

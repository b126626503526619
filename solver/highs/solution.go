package highs

import (
	"fmt"
	"math"

	"milkrun/solver/highs/internal/wasm"
)

// Status says what a Solve established.
type Status int

// The statuses.
const (
	Stopped    Status = iota // by a limit, by cancelling or by numerical trouble; nothing is settled
	Optimal                  // within the engine's tolerances, with no gap allowed
	Infeasible               // no solution exists, or none within Options.Cutoff
	Unbounded                // there is no optimum; there may be no solution either
)

// Solution is the outcome of a Solve.
type Solution struct {
	Status    Status
	Values    []float64 // by column; nil without a feasible solution
	Objective float64   // of Values; +Inf without them
	Bound     float64   // no solution costs less; -Inf if nothing is known
	Reached   float64   // the objective where the simplex method ended, feasible or not
	// Duals (by row) and ReducedCosts (by column) are those of an LP, optimal only if Status is. A
	// reduced cost is the cost less the duals times the column, so a binding lower bound has a dual
	// above 0.
	Duals, ReducedCosts []float64
}

// Values of HighsModelStatus.
const (
	modelSolveError            = 4
	modelEmpty                 = 6
	modelOptimal               = 7
	modelInfeasible            = 8
	modelUnboundedOrInfeasible = 9
	modelUnbounded             = 10
)

func nothingKnown() Solution { return Solution{Objective: math.Inf(1), Bound: math.Inf(-1)} }

func (m *Model) solution(opts Options) Solution {
	s := nothingKnown()
	switch status := m.instance.Call("Highs_getModelStatus", m.handle); {
	case status == modelSolveError:
		return s // the engine has lost its accuracy, and may do better from another start
	case status <= modelEmpty:
		m.fail(fmt.Errorf("it could not solve the model (status %d)", status))
		return s
	case status == modelInfeasible:
		s.Status, s.Bound = Infeasible, choose(m.isMIP(), opts.cutoff(), math.Inf(1))
		return s
	case status == modelUnbounded || status == modelUnboundedOrInfeasible:
		s.Status = Unbounded
		return s
	case status == modelOptimal:
		s.Status = Optimal
	}
	m.readVectors(&s)
	s.Reached = m.floatInfo("objective_function_value")
	switch {
	case m.isMIP():
		// What lies past the cutoff was skipped, so the engine's bound holds only up to there.
		s.Bound = min(m.floatInfo("mip_dual_bound"), opts.cutoff(), s.Objective)
		if s.Status == Optimal && s.Objective > opts.cutoff() {
			s = Solution{Status: Infeasible, Objective: math.Inf(1), Bound: opts.cutoff()}
		}
	case s.Status == Optimal:
		s.Bound = s.Objective
	}
	return s
}

func (m *Model) readVectors(s *Solution) {
	const none, feasible = 0, 2 // values of SolutionStatus
	columns := m.Columns()
	values := m.instance.Alloc(8 * (2*columns + m.rows))
	defer m.instance.Free(values)
	reducedCosts, duals := values+wasm.Pointer(8*columns), values+wasm.Pointer(16*columns)
	m.call("Highs_getSolution", values, reducedCosts, 0, duals)
	if s.Status == Optimal || m.intInfo("primal_solution_status") == feasible {
		s.Values, s.Objective = m.instance.Floats(values, columns), m.floatInfo("objective_function_value")
	}
	if !m.isMIP() && (s.Status == Optimal || m.intInfo("dual_solution_status") != none) {
		s.ReducedCosts, s.Duals = m.instance.Floats(reducedCosts, columns), m.instance.Floats(duals, m.rows)
	}
}

func (m *Model) floatInfo(name string) float64 {
	at := m.instance.Alloc(8)
	defer m.instance.Free(at)
	m.call("Highs_getDoubleInfoValue", name, at)
	return m.instance.Floats(at, 1)[0]
}

// intInfo returns 0 for what the engine has no figure for.
func (m *Model) intInfo(name string) int {
	at := m.instance.Alloc(4)
	defer m.instance.Free(at)
	if m.instance.Call("Highs_getIntInfoValue", m.handle, name, at) != 0 {
		return 0
	}
	return m.instance.Ints(at, 1)[0]
}

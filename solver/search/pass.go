package search

import "math"

// pass is one cooling of the whole plan, between two shares of the budget.
type pass struct {
	from, until  float64
	temperature  float64
	stepsPerNode float64 // in one visit to a region
	stiffness    float64 // a factor on the weight of overload
	lenient      bool    // there is a valid plan to fall back on, so overload may be cheap
}

// nextPass plans ever longer and hotter passes. Only the end of a pass gives a good plan, so the
// short ones are for whoever watches the run or stops it.
func (r *regions) nextPass(t *thread, used float64) pass {
	const fewestSteps, growth, stiffening = 15, 20, 0.6
	stepsPerStop := t.stepsLeft() * float64(r.threads.Load()) / float64(r.in.Stops())
	share := 1.0
	for stepsPerStop*share/growth > fewestSteps && share/growth > 2*used {
		share /= growth
	}
	stepsPerStop *= share
	return pass{
		from: used, until: used + share*(1-used),
		temperature:  min(max(math.Pow(stepsPerStop/500, 0.6), cold), hot),
		stepsPerNode: min(max(stepsPerStop/150, 8), 40),
		// Overload takes longer to spread through a larger plan.
		stiffness: 1 + stiffening*float64(r.in.Stops())/max(stepsPerStop, 1),
		lenient:   r.best.State().Plan != nil,
	}
}

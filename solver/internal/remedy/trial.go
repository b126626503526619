package remedy

import (
	"context"
	"math"
	"time"

	"milkrun/solver/internal/diagnose"
	"milkrun/solver/internal/phrase"
	"milkrun/solver/vrp"
)

// An answer that takes longer than this is not worth the wait, however long the run may take.
const (
	longestAttempt = 5 * time.Second
	maxUndecided   = 6
)

// trial closes in on the smallest value of one setting that gives a plan.
type trial struct {
	*enquiry
	base     *vrp.Instance
	change   change
	decimals int
	ruledOut float64       // gives no plan, if the instance is proved to have none
	failed   float64       // gave no plan, proved or not
	works    float64       // admits plan
	plan     vrp.FleetPlan // nil until a value works
	useless  bool          // proved that no value gives a plan
}

func (e *enquiry) newTrial(base *vrp.Instance, c change) *trial {
	own := c.of(base)
	return &trial{enquiry: e, base: base, change: c, decimals: c.decimals(base), failed: own, ruledOut: own}
}

// lift finds out whether any value helps.
func (t *trial) lift(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, longestAttempt)
	defer cancel()
	loose := t.at(t.change.lifted(t.base))
	plan, impossible := t.attempt(ctx, loose, nil)
	t.useless = impossible
	if plan != nil {
		t.accept(loose, plan)
	}
}

func (t *trial) own() float64 { return t.change.of(t.base) }

func (t *trial) at(value float64) *vrp.Instance { return t.change.with(t.base, value) }

// accept takes a plan that is valid for the base with the setting raised.
func (t *trial) accept(loose *vrp.Instance, plan vrp.FleetPlan) {
	need := t.change.need(loose, plan)
	works := phrase.RoundUp(need, t.decimals)
	if own := t.own(); need <= own+vrp.Tolerance {
		works = own
	}
	// A need just inside the tolerance of the value tried would round up past it.
	if lower := t.below(works); lower > t.own() && need <= lower+vrp.Tolerance {
		works = lower
	}
	t.plan, t.works = plan, works
}

// narrow halves the range. Plans take few distinct values, so after each miss it tries just below
// the one that works, where a single proof ends the search.
func (t *trial) narrow(ctx context.Context) {
	value := t.middle()
	if before := t.failed; t.skipSimpleCauses(ctx) > before {
		value = t.above(t.failed)
	}
	for undecided := 0; undecided < maxUndecided && t.open() && ctx.Err() == nil && !t.hasPlan; {
		plan, impossible := t.try(ctx, value)
		switch {
		case plan != nil:
			t.accept(t.at(value), plan)
			value = t.middle()
			continue
		case impossible:
			t.ruledOut = value
		default:
			undecided++
		}
		t.failed, value = value, t.below(t.works)
	}
}

func (t *trial) try(ctx context.Context, value float64) (plan vrp.FleetPlan, impossible bool) {
	ctx, cancel := context.WithTimeout(ctx, 3*longestAttempt)
	defer cancel()
	within(ctx, 3, func(ctx context.Context) { plan, impossible = t.attempt(ctx, t.at(value), t.plan) })
	return plan, impossible
}

// skipSimpleCauses rules out the values that need no solving, and returns the largest.
func (t *trial) skipSimpleCauses(ctx context.Context) float64 {
	within(ctx, 3, func(ctx context.Context) {
		upper := *t
		for upper.open() && ctx.Err() == nil {
			if value := upper.middle(); len(diagnose.Causes(ctx, t.at(value))) > 0 {
				upper.failed, t.failed, t.ruledOut, t.proved = value, value, value, true
			} else {
				upper.works = value
			}
		}
	})
	return t.failed
}

// open reports whether a value is left to try.
func (t *trial) open() bool {
	return t.works > t.own() && t.below(t.works) > t.failed
}

func (t *trial) smallest() bool { return t.proved && t.below(t.works) <= t.ruledOut }

func (t *trial) middle() float64 {
	return max(min(t.above((t.failed+t.works)/2), t.below(t.works)), t.own())
}

func (t *trial) step() float64 { return math.Pow10(-t.decimals) }

// above and below return the next value with the trial's decimals.
func (t *trial) above(value float64) float64 {
	scale := math.Pow10(t.decimals)
	return (math.Floor(value*scale+1e-3) + 1) / scale
}

func (t *trial) below(value float64) float64 {
	scale := math.Pow10(t.decimals)
	return (math.Round(value*scale) - 1) / scale
}

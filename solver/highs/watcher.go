package highs

import (
	"sync"

	"milkrun/solver/highs/internal/wasm"
)

// Values of HighsCallbackType.
const (
	onImprovingSolution = 4
	onInterruptCheck    = 6
)

// watcher keeps what a MIP has found outside the engine's memory, which cancelling throws away.
type watcher struct {
	opts     Options
	mu       sync.Mutex
	best     Solution
	finished bool
}

func newWatcher(opts Options) *watcher { return &watcher{opts: opts, best: nothingKnown()} }

// finish returns what was heard, and hears no more.
func (w *watcher) finish() Solution {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.finished = true
	return w.best
}

func (w *watcher) hearSolution(values []float64, objective float64) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.finished || objective >= w.best.Objective {
		return
	}
	w.best.Values, w.best.Objective = values, objective
	if w.opts.OnSolution != nil {
		w.opts.OnSolution(values, objective)
	}
}

func (w *watcher) hearBound(bound float64) {
	w.mu.Lock()
	defer w.mu.Unlock()
	bound = min(bound, w.opts.cutoff(), w.best.Objective)
	if w.finished || !(bound > w.best.Bound) {
		return
	}
	w.best.Bound = bound
	if w.opts.OnBound != nil {
		w.opts.OnBound(bound)
	}
}

func (m *Model) listen(w *watcher) {
	if !m.listening {
		m.listening = true
		m.call("Highs_setCallback", m.instance.CallbackPointer(), 0)
		m.call("Highs_startCallback", onImprovingSolution)
		m.call("Highs_startCallback", onInterruptCheck)
	}
	instance, columns := m.instance, m.Columns()
	instance.OnCallback = func(kind int, data wasm.Pointer) {
		read := func(item string, count int) []float64 {
			return instance.Floats(wasm.Pointer(instance.Call("Highs_getCallbackDataOutItem", data, item)), count)
		}
		switch kind {
		case onImprovingSolution:
			values, objective := read("mip_solution", columns), read("objective_function_value", 1)[0]
			if instance.Err() == nil {
				w.hearSolution(values, objective)
			}
		case onInterruptCheck:
			if bound := read("mip_dual_bound", 1)[0]; instance.Err() == nil {
				w.hearBound(bound)
			}
		}
	}
}

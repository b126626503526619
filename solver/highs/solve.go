package highs

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
)

// Solve minimises. When ctx ends it returns at once, with a nil error, the status Stopped, and the
// best solution and bound of a MIP so far; the model is then closed. A trap in the engine returns
// the same with an error.
func (m *Model) Solve(ctx context.Context, opts Options) (Solution, error) {
	watch := newWatcher(opts)
	if ctx.Err() != nil {
		m.Close()
		return watch.finish(), nil //nolint:nilerr // cancelling is an outcome, and no failure
	}
	if m.instance == nil {
		return watch.finish(), failure(errors.New("the model is closed"))
	}
	m.configure(opts)
	if m.isMIP() {
		m.listen(watch)
		m.startFrom(opts.Start)
	}
	m.call("Highs_zeroAllClocks") // the time limit counts every earlier solve otherwise

	// The engine can go a second without reading the clock, and the caller must not wait for that.
	instance, handle := m.instance, m.handle
	done := make(chan struct{})
	go func() {
		defer close(done)
		instance.Call("Highs_run", handle)
	}()
	select {
	case <-done:
	case <-ctx.Done():
		instance.Interrupt()
		m.instance = nil
		go func() {
			<-done
			instance.Close()
		}()
		return watch.finish(), nil
	}
	heard := watch.finish()
	solution := m.solution(opts)
	if err := instance.Err(); err != nil {
		return heard, failure(err)
	}
	return solution, nil
}

func (m *Model) isMIP() bool { return slices.Contains(m.integer, true) }

func (m *Model) startFrom(start []float64) {
	if start == nil {
		return
	}
	if len(start) != m.Columns() {
		m.fail(fmt.Errorf("the start has %d values for %d columns", len(start), m.Columns()))
		return
	}
	// Given fractions, the engine would first solve a restricted MIP and report that one's bounds.
	start = slices.Clone(start)
	for column, integer := range m.integer {
		if integer {
			start[column] = math.Round(start[column])
		}
	}
	m.call("Highs_setSolution", start, 0, 0, 0)
}

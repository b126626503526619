package vrp

import (
	"errors"
	"fmt"
	"math"
)

// outside says why a value is not within its range, or returns "".
func outside(value, low, high float64) string {
	switch {
	case value >= low && value <= high:
		return ""
	case math.IsNaN(value) || math.IsInf(value, 0):
		return fmt.Sprintf("%g is not a finite number", value)
	case low == 0 && value < 0:
		return fmt.Sprintf("%g is negative", value)
	}
	return fmt.Sprintf("%g is outside the range %g to %g", value, low, high)
}

type faults struct {
	listed []error
	more   int
}

func (f *faults) add(format string, args ...any) {
	const screenful = 20
	if len(f.listed) == screenful {
		f.more++
		return
	}
	f.listed = append(f.listed, fmt.Errorf(format, args...))
}

func (f *faults) quantity(key string, value float64) {
	if problem := outside(value, 0, MaxValue); problem != "" {
		f.add("%s: %s", key, problem)
	}
}

func (f *faults) table(key string, rows [][]float64, size int) {
	if len(rows) != size {
		f.add("%s: it has %d rows, and the depot and stops need %d", key, len(rows), size)
		return
	}
	for i, row := range rows {
		if len(row) != size {
			f.add("%s, row %d: it has %d values and needs %d", key, i+1, len(row), size)
			continue
		}
		for j, value := range row {
			if problem := outside(value, 0, MaxValue); problem != "" {
				f.add("%s, row %d, column %d: %s", key, i+1, j+1, problem)
				break
			}
		}
	}
}

func (f *faults) err() error {
	if f.more > 0 {
		return errors.Join(append(f.listed, fmt.Errorf("and %d more faults", f.more))...)
	}
	return errors.Join(f.listed...)
}

// fault says why a window is not well formed, or returns "".
func (w Window) fault() string {
	switch {
	case outside(w.Earliest, 0, MaxValue) != "":
		return outside(w.Earliest, 0, MaxValue)
	case !math.IsInf(w.Latest, 1) && outside(w.Latest, 0, MaxValue) != "":
		return outside(w.Latest, 0, MaxValue)
	case w.Latest < w.Earliest:
		return fmt.Sprintf("it closes at %g, before it opens at %g", w.Latest, w.Earliest)
	}
	return ""
}

// at returns a function that notes a problem with a key at some place, unless the problem is "".
func (f *faults) at(place func() string) func(key, problem string) {
	return func(key, problem string) {
		if problem != "" {
			f.add("%s, %s: %s", place(), key, problem)
		}
	}
}

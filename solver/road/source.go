// Package road measures distances and driving times along roads, and gives the lines to draw. Client
// asks an OSRM server (docs/http.md in Project-OSRM/osrm-backend). Where that has no road for a trip,
// the error names the stops.
package road

import (
	"context"
	"fmt"
	"math"

	"milkrun/internal/roadtable"
	"milkrun/solver/vrp"
)

// Credit goes with whatever shows OpenStreetMap's roads, or distances along them.
const Credit = roadtable.Credit

// Source knows the roads. It is safe for concurrent use.
type Source interface {
	// Measure returns a copy of the instance with distances in kilometres and times in minutes along
	// the fastest roads. The notes are for the user. Progress, which may be nil, is told how many of
	// the table's cells are in, by one goroutine at a time.
	Measure(ctx context.Context, in *vrp.Instance, progress func(done, total int)) (*vrp.Instance, []string, error)
	// Path returns the roads through some nodes in their order, as longitudes and latitudes. It is only
	// for drawing: limits are checked against the table.
	Path(ctx context.Context, in *vrp.Instance, nodes []int) ([][2]float64, error)
}

// Applies reports whether an instance has real places and no table of its own.
func Applies(in *vrp.Instance) bool { return roadtable.Applies(in) }

// CheckTraffic returns why a factor for WithTraffic is refused, if it is.
func CheckTraffic(factor float64) error {
	const least, most = 0.5, 5.0
	if factor >= least && factor <= most {
		return nil
	}
	return fmt.Errorf("must be a factor from %g to %g, such as 1.25 for drives that take a quarter longer", least, most)
}

// WithTraffic returns a source whose driving times are those of another, times a factor.
func WithTraffic(source Source, factor float64) Source {
	if factor == 1 {
		return source
	}
	return traffic{source, factor}
}

type traffic struct {
	Source
	factor float64
}

func (t traffic) Measure(
	ctx context.Context, in *vrp.Instance, progress func(done, total int),
) (*vrp.Instance, []string, error) {
	measured, notes, err := t.Source.Measure(ctx, in, progress)
	if err != nil {
		return nil, nil, err
	}
	for _, row := range measured.Durations {
		for to, minutes := range row {
			row[to] = math.Round(minutes*t.factor*1e6) / 1e6
		}
	}
	return measured, append(notes, fmt.Sprintf("For traffic, driving times are %g times those on clear roads.", t.factor)), nil
}

package service

import (
	"context"
	"errors"
	"net/http"
	"time"

	"milkrun/db"
	"milkrun/solver/road"
	"milkrun/solver/vrp"
	"milkrun/web/internal/problem"
)

// LinePatience is how long a file or a sheet waits for its lines along the roads.
const LinePatience = 3 * time.Second

// Measure returns a copy of an instance with distances and times along the roads, and stores nothing.
func (s *Service) Measure(ctx context.Context, in *vrp.Instance, progress func(done, total int)) (*vrp.Instance, []string, error) {
	if !s.HasRoads() {
		return nil, nil, errNoRoads
	}
	if err := admitTables(ctx, in); err != nil {
		return nil, nil, err
	}
	factor, _, err := s.Traffic(ctx)
	if err != nil {
		return nil, nil, err
	}
	measured, notes, err := road.WithTraffic(s.roads, factor).Measure(ctx, in, progress)
	return measured, notes, roadProblem(err)
}

func roadProblem(err error) error {
	if errors.Is(err, road.ErrServer) {
		return problem.New(http.StatusBadGateway, "%w", err)
	}
	return problem.Invalid(err)
}

// RoadLines are a plan's routes along the roads.
type RoadLines struct {
	// Lines has one for each route, as longitudes and latitudes. Those that are missing are nil.
	Lines [][][2]float64
	// Pending says that there was no time to fetch them all, and Err that there was no way.
	Pending bool
	Err     error
}

// RoadLines returns the stored lines of a run that has ended with road distances. For as long as
// patience lasts, it fetches and stores those that are missing. Lines are only for drawing, so a
// failure does not fail the page.
func (s *Service) RoadLines(ctx context.Context, run Run, patience time.Duration) (found RoadLines) {
	if !run.Instance.Roads || run.Instance.Coordinates != vrp.Geographic || !run.State.Ended() {
		return found
	}
	fetching, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	found.Lines = make([][][2]float64, len(run.Result.Routes))
	for r, route := range run.Result.Routes {
		key := lineKey(run.Instance, route.Planned())
		line, err := s.DB.RoadLine(ctx, run.InstanceID, key)
		switch {
		case !errors.Is(err, db.ErrNotFound):
		case !s.HasRoads():
			err = problem.New(http.StatusBadRequest, "this server has no street map, and no OSRM server to ask")
		case found.Err != nil || fetching.Err() != nil:
			err = nil
		default:
			if line, err = s.roads.Path(fetching, run.Instance, run.Instance.Path(route.Planned())); err == nil {
				err = s.DB.SaveRoadLine(ctx, run.InstanceID, key, line)
			} else if err = roadProblem(err); fetching.Err() != nil {
				err = nil
			}
		}
		if found.Lines[r] = line; err != nil {
			found.Err = err
		}
		found.Pending = found.Err == nil && (found.Pending || line == nil)
	}
	return found
}

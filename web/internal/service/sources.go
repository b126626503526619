package service

import (
	"context"
	"fmt"
	"net/http"

	"milkrun/solver/road"
	"milkrun/solver/vrp"
	"milkrun/web/internal/problem"
	"milkrun/web/internal/streetmap"
)

var errNoRoads = problem.New(http.StatusBadRequest,
	"this server has no road distances; add a street map on the Streets page, or name an OSRM server with --osrm")

// sources is the road.Source of the moment: the street map where it covers the stops, and else OSRM.
type sources struct {
	streets *streetmap.Keeper
	osrm    *road.Client
}

func (s sources) now() road.Source {
	switch m := s.streets.Map(); {
	case m != nil && s.osrm != nil:
		return m.Before(s.osrm)
	case m != nil:
		return m
	case s.osrm != nil:
		return s.osrm
	}
	return nil
}

func (s sources) Measure(
	ctx context.Context, in *vrp.Instance, progress func(done, total int),
) (*vrp.Instance, []string, error) {
	if source := s.now(); source != nil {
		return source.Measure(ctx, in, progress)
	}
	return nil, nil, errNoRoads
}

func (s sources) Path(ctx context.Context, in *vrp.Instance, nodes []int) ([][2]float64, error) {
	if source := s.now(); source != nil {
		return source.Path(ctx, in, nodes)
	}
	return nil, errNoRoads
}

// HasRoads reports whether there is a street map or an OSRM server.
func (s *Service) HasRoads() bool { return s.roads.now() != nil }

// HasOSRM reports whether the operator has named an OSRM server.
func (s *Service) HasOSRM() bool { return s.roads.osrm != nil }

// CanMeasure reports whether an instance can get road distances here. The notes say why not, where
// someone would expect them.
func (s *Service) CanMeasure(in *vrp.Instance) (can bool, notes []string) {
	const straight = "Distances are straight lines, as "
	switch state := s.Streets.State(); {
	case !road.Applies(in):
		return false, nil
	case !s.HasRoads() && state.Preparing != "":
		return false, []string{straight + "the street map is still being prepared."}
	case !s.HasRoads():
		return false, nil
	case in.Stops() > vrp.MaxMatrixStops:
		return false, []string{fmt.Sprintf("%sroad distances are for up to %d stops.", straight, vrp.MaxMatrixStops)}
	case !s.HasOSRM() && state.Map != nil:
		if err := state.Map.Uncovered(in); err != nil {
			return false, []string{straight + err.Error() + "."}
		}
	}
	return true, nil
}

package service

import (
	"context"
	"net/http"
	"slices"

	"milkrun/db"
	"milkrun/internal/plans"
	"milkrun/internal/streets/basemap"
	"milkrun/internal/streets/earth"
	"milkrun/solver/road"
	"milkrun/solver/vrp"
	"milkrun/web/internal/problem"
)

// Traffic returns the factor on driving times, and whether the operator has fixed it.
func (s *Service) Traffic(ctx context.Context) (factor float64, fixed bool, err error) {
	if s.traffic != 0 {
		return s.traffic, true, nil
	}
	factor, err = s.DB.Traffic(ctx)
	return factor, false, err
}

// SetTraffic changes the factor for the instances that are measured from now on.
func (s *Service) SetTraffic(ctx context.Context, factor float64) error {
	if s.traffic != 0 {
		return problem.New(http.StatusConflict, "the server was started with --traffic, so only its operator can change it")
	}
	if err := road.CheckTraffic(factor); err != nil {
		return problem.New(http.StatusBadRequest, "traffic: %w", err)
	}
	return s.DB.SetTraffic(ctx, factor)
}

// DrawStreets draws a view of the street map when it is its turn. Without a map the picture is empty.
func (s *Service) DrawStreets(ctx context.Context, view basemap.View) (basemap.Picture, error) {
	m := s.Streets.Map()
	switch {
	case !view.Valid():
		return basemap.Picture{}, problem.New(http.StatusBadRequest, "that is no view of the map")
	case m == nil:
		return basemap.Picture{}, nil
	}
	select {
	case s.drawing <- struct{}{}:
		defer func() { <-s.drawing }()
		return m.Layers.Draw(view), nil
	case <-ctx.Done():
		return basemap.Picture{}, ctx.Err()
	}
}

// withStreets returns a context in which map files get the streets under their routes.
func (s *Service) withStreets(ctx context.Context) context.Context {
	if m := s.Streets.Map(); m != nil {
		return basemap.NewContext(ctx, m.Layers)
	}
	return ctx
}

// SharedArea returns where a link may show streets: round its own stops, with room to fill a wide map.
func (s *Service) SharedArea(ctx context.Context, share db.Share) (earth.Box, error) {
	const leastMargin = 500 // metres
	area := earth.Around()
	for _, id := range share.RunIDs {
		run, err := s.Run(ctx, id)
		if err != nil {
			return area, err
		}
		in := run.Instance
		var route []int
		if share.Kind() == db.ShareRoute || share.Kind() == db.ShareDriver {
			r := plans.Find(run.Result.Routes, share.Route)
			if r < 0 {
				break
			}
			route = in.Path(run.Result.Routes[r].Planned())
		}
		for node := range in.NodeCount() {
			if in.Coordinates == vrp.Geographic && (route == nil || slices.Contains(route, node)) {
				area = area.Union(earth.Around(earth.At(in.Node(node).X, in.Node(node).Y)))
			}
		}
	}
	if area == earth.Around() {
		return area, problem.New(http.StatusNotFound, "this link has no real places")
	}
	east, north := area.Min.Offset(area.Max)
	return area.Grown(leastMargin + 0.75*max(east, north)), nil
}

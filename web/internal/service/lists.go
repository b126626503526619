package service

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"milkrun/db"
	"milkrun/solver/format"
	"milkrun/solver/replan"
	"milkrun/solver/vrp"
)

// CreateFromList is CreateInstance for a list that was read with some layout, which is kept for a
// set-up or a newer list.
func (s *Service) CreateFromList(ctx context.Context, in *vrp.Instance, origin Origin, layout format.Layout) (db.Instance, error) {
	stored, err := s.CreateInstance(ctx, in, origin)
	if err == nil && len(layout.Headers)+len(layout.Choices) > 0 {
		err = s.DB.SaveLayout(ctx, stored.ID, layout)
	}
	return stored, err
}

// SetupFor returns the id of the set-up last used among those that know a list's headers, or "".
func (s *Service) SetupFor(ctx context.Context, list format.Layout) (string, error) {
	setups, err := s.Setups(ctx)
	if err != nil {
		return "", err
	}
	if k := slices.IndexFunc(setups, func(setup Setup) bool { return setup.Recognises(list) }); k >= 0 {
		return setups[k].ID, nil
	}
	return "", nil
}

// LacksSetup reports whether an instance came from a spreadsheet whose headers no set-up knows.
func (s *Service) LacksSetup(ctx context.Context, instanceID string) (bool, error) {
	var layout format.Layout
	if err := s.DB.ReadLayout(ctx, instanceID, &layout); err != nil || len(layout.Headers) == 0 {
		return false, err
	}
	id, err := s.SetupFor(ctx, layout)
	return id == "", err
}

// AsNewerList makes a list that was read with an instance's set-up ready to be its next version: it
// is named so, and measured along the roads if that was. The notes are for the user.
func (s *Service) AsNewerList(ctx context.Context, before, list *vrp.Instance) (version *vrp.Instance, notes []string, err error) {
	version = new(*list)
	if version.Name, err = s.VersionName(ctx, before.Name); err != nil {
		return nil, nil, err
	}
	if before.Roads && list.Distances == nil && s.HasRoads() {
		return s.Measure(ctx, version, func(int, int) {})
	}
	return version, s.LostTable(before, list), nil
}

// LostTable warns if a newer list would have straight lines where the one before had a table.
func (s *Service) LostTable(before, list *vrp.Instance) []string {
	if before.Distances == nil || list.Distances != nil || before.Roads && s.HasRoads() {
		return nil
	}
	return []string{"The earlier list had a distance table. This one has none, so its distances are straight lines."}
}

// KeepServed appends the served stops of a plan that a newer list lacks, as a list of open orders
// does. Without them the vehicles would be planned as if they were still at the depot.
func KeepServed(list *format.Preview, before *vrp.Instance, previous vrp.Previous) {
	if !previous.Begun() {
		return
	}
	in := list.Instance
	match := replan.MatchStops(before.StopKeys(), in.StopKeys())
	var missing []vrp.Node
	for _, route := range previous {
		for _, stop := range route.Beginning().Stops {
			if _, renewed := slices.BinarySearch(match.Renewed, match.Numbers[stop]); renewed || match.Numbers[stop] == 0 {
				node := before.Nodes[stop]
				node.Needs, node.Optional, node.SkipCost = 0, false, 0 // the list has skills of its own, and the stop its vehicle
				missing = append(missing, node)
			}
		}
	}
	lacks := fmt.Sprintf("The list lacks %d of the stops that are served already", len(missing))
	switch {
	case missing == nil:
	case in.Distances != nil || in.Coordinates != before.Coordinates:
		list.Warnings = append(list.Warnings, lacks+", and the distances to them. Routes are planned as if they had not been there.")
	default:
		in.Nodes = append(in.Nodes, missing...)
		list.Notes = append(list.Notes, lacks+". Served stops stay in the plan.")
	}
}

// KeepServedOf is KeepServed for the last plan of an instance, if it has one.
func (s *Service) KeepServedOf(ctx context.Context, list *format.Preview, instanceID string) error {
	last, err := s.DB.LastPlanned(ctx, instanceID)
	if errors.Is(err, db.ErrNotFound) {
		return nil
	} else if err != nil {
		return err
	}
	run, err := s.Run(ctx, last.ID)
	if err != nil {
		return err
	}
	previous, err := s.PlanToFollow(ctx, run)
	KeepServed(list, run.Instance, previous)
	return err
}

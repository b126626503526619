package service

import (
	"context"
	"slices"

	"milkrun/db"
	"milkrun/solver/format"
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

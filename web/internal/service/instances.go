package service

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"

	"milkrun/db"
	"milkrun/solver/format"
	"milkrun/solver/generate"
	"milkrun/solver/vrp"
	"milkrun/web/internal/problem"
)

// Origin says where a new instance came from.
type Origin struct {
	Source   string   // such as "upload", "generated" or "edit"
	ParentID string   // the instance that it is an edit of
	Notes    []string // what was skipped or assumed
}

// Read parses an uploaded file of any supported format, looks up its addresses, and stores nothing.
func (s *Service) Read(ctx context.Context, file []byte, opts format.Options) (read *format.Preview, err error) {
	geocoder := s.Geocoder(ctx, &opts)
	err = s.ParseUpload(ctx, file, opts, func() error {
		read = format.Inspect(file, opts)
		return cmp.Or(geocoder.Err, problem.Invalid(read.Err()))
	})
	return read, err
}

// CreateInstance checks and stores an instance, which must not be changed afterwards.
func (s *Service) CreateInstance(ctx context.Context, in *vrp.Instance, origin Origin) (db.Instance, error) {
	if err := in.Validate(); err != nil {
		return db.Instance{}, problem.Invalid(err)
	}
	named := *in
	named.Name = cmp.Or(in.Name, "Untitled")
	var file bytes.Buffer
	if err := format.WriteJSON(&file, &named); err != nil {
		return db.Instance{}, err
	}
	stored, err := s.DB.CreateInstance(ctx, db.Instance{
		ParentID: origin.ParentID, Name: named.Name, Source: origin.Source,
		Stops: in.Stops(), Capacity: largestCapacity(in), Unit: in.Unit, Metric: in.Metric, Roads: in.Roads,
		Depots: in.Depots(), VehicleTypes: len(in.Fleet), Priced: in.Features().Has(vrp.VehicleCosts | vrp.OptionalStops),
	}, file.Bytes(), origin.Notes)
	if err == nil {
		s.instances.put(stored.ID, &named)
	}
	return stored, problem.Missing(err, "instance")
}

func largestCapacity(in *vrp.Instance) (largest float64) {
	for _, vehicle := range in.VehicleTypes() {
		largest = max(largest, vehicle.Capacity[0])
	}
	return largest
}

// OpenExample returns a built-in example, which is stored when it is first opened.
func (s *Service) OpenExample(ctx context.Context, slug string) (db.Instance, error) {
	source := "example:" + slug
	if stored, err := s.DB.InstanceFrom(ctx, source); !errors.Is(err, db.ErrNotFound) {
		return stored, err
	}
	example, found := generate.FindExample(slug)
	if !found {
		return db.Instance{}, problem.Missing(db.ErrNotFound, "example")
	}
	return s.CreateInstance(ctx, example.Instance, Origin{Source: source})
}

// Instance returns a stored instance and its content, which is shared and must not be changed.
func (s *Service) Instance(ctx context.Context, id string) (db.Instance, *vrp.Instance, error) {
	stored, err := s.DB.Instance(ctx, id)
	if err != nil {
		return stored, nil, problem.Missing(err, "instance")
	}
	in, err := s.content(ctx, id)
	return stored, in, err
}

func (s *Service) content(ctx context.Context, id string) (*vrp.Instance, error) {
	ctx = context.WithoutCancel(ctx) // others may be waiting for the same instance
	return s.instances.get(id, func() (in *vrp.Instance, err error) {
		err = s.Parse(ctx, func() error {
			file, err := s.DB.InstanceFile(ctx, id)
			if err != nil {
				return problem.Missing(err, "instance")
			}
			if in, err = format.ReadJSON(file); err != nil {
				return fmt.Errorf("the stored instance %s does not read: %w", id, err)
			}
			return nil
		})
		return in, err
	})
}

// withOverrides returns a stored instance as a run sees it.
func (s *Service) withOverrides(ctx context.Context, id string, overrides vrp.Overrides) (*vrp.Instance, error) {
	in, err := s.content(ctx, id)
	if err != nil {
		return nil, err
	}
	in, err = overrides.Apply(in)
	return in, problem.Invalid(err)
}

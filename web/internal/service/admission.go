package service

import (
	"context"

	"milkrun/db"
	"milkrun/solver/format"
	"milkrun/solver/vrp"
	"milkrun/web/internal/memory"
)

// Draft returns an upload that is not saved yet, once there is memory to read it again.
func (s *Service) Draft(ctx context.Context, id string) (db.Draft, error) {
	size, err := s.DB.DraftSize(ctx, id)
	if err == nil {
		err = memory.Admit(ctx, size)
	}
	if err != nil {
		return db.Draft{}, err
	}
	return s.DB.Draft(ctx, id)
}

// ParseUpload is Parse for a file with those that go with it. It first waits for the memory that they
// take beyond their own size, by which they were admitted.
func (s *Service) ParseUpload(ctx context.Context, file []byte, opts format.Options, read func() error) error {
	var growth int64
	for _, data := range [][]byte{file, opts.Distances, opts.Fleet, opts.Depots} {
		growth += format.Growth(data)
	}
	if err := memory.Admit(ctx, growth); err != nil {
		return err
	}
	return s.Parse(ctx, read)
}

// admitTables waits for the memory to give an instance its tables along the roads.
func admitTables(ctx context.Context, in *vrp.Instance) error {
	const bytesPerCell = 7 // as in a file
	if in.Stops() > vrp.MaxMatrixStops {
		return nil // it will be refused
	}
	nodes := int64(in.NodeCount())
	return memory.Admit(ctx, nodes*nodes*bytesPerCell)
}

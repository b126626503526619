package db

import (
	"context"
	"database/sql"
	"time"

	"milkrun/solver/vrp"
)

// Instance is what lists show of a stored instance.
type Instance struct {
	ID        string
	ParentID  string // the instance that this one is an edit of, if it still exists
	Name      string
	Source    string // where it came from, such as "upload" or "example:paper-1"
	Stops     int
	Capacity  float64 // of the first kind of load, in the largest vehicle
	Unit      string
	Metric    vrp.Metric
	Roads     bool
	CreatedAt time.Time

	Depots, VehicleTypes int
	// Priced says that a plan's cost need not be its length.
	Priced bool
}

// SourceStudy marks the instances of the paper's study, which Instances leaves out.
const SourceStudy = "study"

const selectInstances = `
	SELECT id, parent_id, name, source, stops, capacity, unit, metric, roads, created_at, depots, vehicle_types, priced
	FROM instances `

func instanceFields(i *Instance) []any {
	return []any{&i.ID, (*optional)(&i.ParentID), &i.Name, &i.Source, &i.Stops, &i.Capacity, &i.Unit, &i.Metric,
		&i.Roads, (*millis)(&i.CreatedAt), &i.Depots, &i.VehicleTypes, &i.Priced}
}

// CreateInstance stores an instance file with the reader's notes on it. It sets ID and CreatedAt.
func (d *DB) CreateInstance(ctx context.Context, i Instance, file []byte, notes []string) (Instance, error) {
	i.ID, i.CreatedAt = newID(), time.Now().UTC().Truncate(time.Millisecond)
	i.Depots, i.VehicleTypes = max(i.Depots, 1), max(i.VehicleTypes, 1)
	return i, d.write(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `
			INSERT INTO instances (id, parent_id, name, source, stops, capacity, unit, metric, roads, created_at,
				depots, vehicle_types, priced)
			VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`, instanceFields(&i)...)
		if err != nil {
			return err
		}
		_, err = tx.ExecContext(ctx, `INSERT INTO instance_files (instance_id, notes, file) VALUES (?, ?, ?)`, i.ID, asJSON{notes}, file)
		return err
	})
}

// Instance finds an instance by its id.
func (d *DB) Instance(ctx context.Context, id string) (Instance, error) {
	return one(ctx, d.reader, instanceFields, selectInstances+`WHERE id = ?`, id)
}

// InstanceFrom finds the newest instance with a source.
func (d *DB) InstanceFrom(ctx context.Context, source string) (Instance, error) {
	return one(ctx, d.reader, instanceFields, selectInstances+`WHERE source = ? ORDER BY seq DESC LIMIT 1`, source)
}

// Instances lists instances, newest first.
func (d *DB) Instances(ctx context.Context, limit, offset int) ([]Instance, error) {
	return list(ctx, d.reader, instanceFields, selectInstances+`WHERE source != ? ORDER BY seq DESC LIMIT ? OFFSET ?`,
		SourceStudy, limit, offset)
}

// InstanceFile returns an instance in the JSON instance format.
func (d *DB) InstanceFile(ctx context.Context, id string) ([]byte, error) {
	return one(ctx, d.reader, scalar[[]byte], `SELECT file FROM instance_files WHERE instance_id = ?`, id)
}

// InstanceNotes returns what was skipped or assumed when an instance was read.
func (d *DB) InstanceNotes(ctx context.Context, id string) ([]string, error) {
	return one(ctx, d.reader, jsonField[[]string], `SELECT notes FROM instance_files WHERE instance_id = ?`, id)
}

// RoadLine returns the stored line along the roads of one route, as longitudes and latitudes.
// A single trip from the first depot and back goes by its stops, and any other by its whole path.
func (d *DB) RoadLine(ctx context.Context, instanceID string, stops []int) ([][2]float64, error) {
	return one(ctx, d.reader, jsonField[[][2]float64],
		`SELECT line FROM road_lines WHERE instance_id = ? AND stops = ?`, instanceID, asJSON{stops})
}

// SaveRoadLine stores what RoadLine returns.
func (d *DB) SaveRoadLine(ctx context.Context, instanceID string, stops []int, line [][2]float64) error {
	return d.exec(ctx, `INSERT OR IGNORE INTO road_lines (instance_id, stops, line) VALUES (?, ?, ?)`,
		instanceID, asJSON{stops}, asJSON{line})
}

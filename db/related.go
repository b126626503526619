package db

import (
	"context"

	"milkrun/solver/vrp"
)

// Groups lists the groups of a kind, newest first: those of one instance, or all if instanceID is empty.
func (d *DB) Groups(ctx context.Context, kind, instanceID string, limit int) ([]Group, error) {
	return list(ctx, d.reader, groupFields, selectGroups+`WHERE kind = ?1 AND (?2 = '' OR instance_id = ?2) ORDER BY seq DESC LIMIT ?3`,
		kind, instanceID, limit)
}

// Bound is a lower bound that holds for an instance under some overrides.
type Bound struct {
	Overrides vrp.Overrides
	Value     float64
}

// Bounds lists the best bound that has been proved for an instance under each set of overrides.
// Runs with locked routes prove nothing about other plans, and failed ones are not trusted.
func (d *DB) Bounds(ctx context.Context, instanceID string) ([]Bound, error) {
	fields := func(b *Bound) []any { return []any{asJSON{&b.Overrides}, &b.Value} }
	return list(ctx, d.reader, fields, `
		SELECT overrides, max(lower_bound) FROM runs INDEXED BY runs_instance
		WHERE instance_id = ? AND state IN ('done', 'cancelled') AND locked_routes = 0 AND lower_bound > 0
		GROUP BY overrides`, instanceID)
}

// LastPlanned finds an instance's newest run that ended with a plan. The runs of sweeps only ask
// what if, so they are passed over.
func (d *DB) LastPlanned(ctx context.Context, instanceID string) (Run, error) {
	return one(ctx, d.reader, runFields, selectRuns+`
		WHERE r.instance_id = ? AND r.finished_at IS NOT NULL AND r.cost IS NOT NULL AND r.group_id IS NULL
		ORDER BY r.seq DESC LIMIT 1`, instanceID)
}

// FirstVersion returns the id of the oldest instance that this one descends from, which may be itself.
func (d *DB) FirstVersion(ctx context.Context, instanceID string) (string, error) {
	return one(ctx, d.reader, scalar[string], `
		WITH RECURSIVE line (id, parent_id) AS (
			SELECT id, parent_id FROM instances WHERE id = ?
			UNION SELECT i.id, i.parent_id FROM instances i JOIN line ON i.id = line.parent_id)
		SELECT id FROM line WHERE parent_id IS NULL`, instanceID)
}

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

// InstanceNames lists the names of instances that begin with some text, whatever its case.
func (d *DB) InstanceNames(ctx context.Context, beginning string) ([]string, error) {
	return list(ctx, d.reader, scalar[string], `
		SELECT name FROM instances WHERE name >= ?1 COLLATE NOCASE AND name < (?1 || char(0x10FFFF)) COLLATE NOCASE`, beginning)
}

// GroupProgress counts the runs of a group, and those of them that have ended.
func (d *DB) GroupProgress(ctx context.Context, groupID string) (runs, ended int, err error) {
	fields := func(counts *[2]int) []any { return []any{&counts[0], &counts[1]} }
	counts, err := one(ctx, d.reader, fields, `SELECT count(*), count(finished_at) FROM runs WHERE group_id = ?`, groupID)
	return counts[0], counts[1], err
}

package db

import (
	"context"
	"errors"
	"time"
)

// Dispatch is one day's work as the drivers have it. Each plan that is sent is an edition of it, and
// the drivers' links show the newest.
type Dispatch struct {
	ID  string
	Day string // such as 2030-01-31
	// OpenUntil is when the day is taken to be over, so that a further plan is one for another day.
	OpenUntil         time.Time
	RunID, InstanceID string // of the newest edition
	Edition           int    // counted from 1
	SentAt            time.Time
	Revision          int // grows with each edition and each mark
}

// Open reports whether the day is still to come or under way.
func (d Dispatch) Open() bool { return time.Now().Before(d.OpenUntil) }

const selectDispatches = `
	SELECT d.id, d.day, d.open_until, d.run_id, r.instance_id, d.edition, d.sent_at, d.revision
	FROM dispatches d JOIN runs r ON r.id = d.run_id `

func dispatchFields(d *Dispatch) []any {
	return []any{
		&d.ID, &d.Day, (*millis)(&d.OpenUntil), &d.RunID, &d.InstanceID, &d.Edition, (*millis)(&d.SentAt), &d.Revision,
	}
}

// withVersions names all the versions of the instance of run ?1, its own among them.
const withVersions = `
	WITH RECURSIVE earlier (id, parent_id) AS (
		SELECT i.id, i.parent_id FROM runs r JOIN instances i ON i.id = r.instance_id WHERE r.id = ?1
		UNION SELECT i.id, i.parent_id FROM instances i JOIN earlier ON i.id = earlier.parent_id),
	versions (id) AS (
		SELECT id FROM earlier WHERE parent_id IS NULL
		UNION SELECT i.id FROM instances i JOIN versions ON i.parent_id = versions.id) `

// Dispatch finds a dispatch by its id.
func (d *DB) Dispatch(ctx context.Context, id string) (Dispatch, error) {
	return one(ctx, d.reader, dispatchFields, selectDispatches+`WHERE d.id = ?`, id)
}

// DispatchOf finds the newest dispatch in which a run was sent. If it never was, that is the newest
// open one of any version of its instance.
func (d *DB) DispatchOf(ctx context.Context, runID string) (Dispatch, error) {
	found, err := one(ctx, d.reader, dispatchFields, selectDispatches+`
		WHERE d.id IN (SELECT dispatch_id FROM editions WHERE run_id = ?) ORDER BY d.seq DESC LIMIT 1`, runID)
	if !errors.Is(err, ErrNotFound) {
		return found, err
	}
	return one(ctx, d.reader, dispatchFields, withVersions+selectDispatches+`
		WHERE r.instance_id IN versions AND d.open_until > ?2 ORDER BY d.seq DESC LIMIT 1`, runID, now())
}

// DispatchOn finds the dispatch that any version of a run's instance has on a day.
func (d *DB) DispatchOn(ctx context.Context, runID, day string) (Dispatch, error) {
	return one(ctx, d.reader, dispatchFields, withVersions+selectDispatches+`
		WHERE r.instance_id IN versions AND d.day = ?2 ORDER BY d.seq DESC LIMIT 1`, runID, day)
}

// EditionRun returns the id of the run that was sent as an edition.
func (d *DB) EditionRun(ctx context.Context, dispatchID string, edition int) (string, error) {
	return one(ctx, d.reader, scalar[string],
		`SELECT run_id FROM editions WHERE dispatch_id = ? AND edition = ?`, dispatchID, edition)
}

// HasNewerPlan reports whether a later run of any version of a run's instance has ended with a plan.
// The runs of sweeps only ask what if, so they are passed over. With a dispatch, so are the plans that
// were sent in another, or made before its newest edition was chosen over them.
func (d *DB) HasNewerPlan(ctx context.Context, runID string, of Dispatch) (bool, error) {
	return one(ctx, d.reader, scalar[bool], withVersions+`
		SELECT EXISTS (
			SELECT 1 FROM runs r INDEXED BY runs_instance
			WHERE r.instance_id IN versions AND r.seq > (SELECT seq FROM runs WHERE id = ?1)
			AND r.group_id IS NULL AND r.state IN ('done', 'cancelled') AND r.cost IS NOT NULL
			AND (?2 = '' OR r.finished_at BETWEEN ?3 AND ?4 AND r.id NOT IN (SELECT run_id FROM editions)))`,
		runID, of.ID, millis(of.SentAt), millis(of.OpenUntil))
}

// DriverLinks lists the links of a dispatch by their routes, expired or not.
func (d *DB) DriverLinks(ctx context.Context, dispatchID string) ([]Share, error) {
	return list(ctx, d.reader, shareFields, selectShares+`WHERE s.dispatch_id = ? ORDER BY s.route, s.seq`, dispatchID)
}

// RouteChange is one thing that a driver must know of a newer plan.
type RouteChange struct {
	Text string `json:"text"`
	// Stop is the stop of the newer plan that is new on the route or has changed, or 0.
	Stop  int  `json:"stop,omitempty"`
	IsNew bool `json:"new,omitempty"`
}

// RouteUpdate is how an edition changed one driver's route.
type RouteUpdate struct {
	Edition int
	SentAt  time.Time
	Changes []RouteChange
}

// RouteUpdates lists the updates of a driver's link, newest first.
func (d *DB) RouteUpdates(ctx context.Context, shareID string) ([]RouteUpdate, error) {
	fields := func(u *RouteUpdate) []any { return []any{&u.Edition, (*millis)(&u.SentAt), asJSON{&u.Changes}} }
	return list(ctx, d.reader, fields,
		`SELECT edition, sent_at, changes FROM route_updates WHERE share_id = ? ORDER BY edition DESC`, shareID)
}

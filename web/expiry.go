package web

import (
	"cmp"
	"context"
	"log/slog"
	"time"

	"milkrun/db"
)

const (
	draftCheckInterval = 2 * time.Second
	ageCheckInterval   = time.Minute // it reads every run
)

// deleteExpired deletes drafts that have had their day, and with an age also old runs and instances,
// from now until ctx ends.
func deleteExpired(ctx context.Context, database *db.DB, age time.Duration, log *slog.Logger) {
	tick := time.NewTicker(draftCheckInterval)
	defer tick.Stop()
	var ageChecked time.Time
	for failing := false; ctx.Err() == nil; {
		err := database.DeleteOldDrafts(ctx)
		if age > 0 && time.Since(ageChecked) >= min(age, ageCheckInterval) {
			runs, instances, ageErr := database.DeleteOlderThan(ctx, time.Now().Add(-age))
			if runs+instances > 0 {
				log.Info("deleted by age", "runs", runs, "instances", instances)
			}
			err, ageChecked = cmp.Or(err, ageErr, database.ForgetPlaces(ctx, time.Now().Add(-age))), time.Now()
		}
		if err != nil && !failing && ctx.Err() == nil {
			log.Warn("what has expired is still stored", "error", err)
		}
		failing = err != nil
		select {
		case <-ctx.Done():
		case <-tick.C:
		}
	}
}

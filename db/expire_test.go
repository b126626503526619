package db

import (
	"slices"
	"testing"
	"time"

	"milkrun/solver/vrp"
)

func TestOnlyWhatIsOldAndEndedIsDeletedByAge(t *testing.T) {
	d, _ := withInstance(t) // "Tuesday" is old, and has no run
	ctx, cutoff := t.Context(), time.Now().Add(-time.Hour)
	old := millis(cutoff.Add(-time.Second))
	instance := func(name string) NewRun {
		stored, err := d.CreateInstance(ctx, Instance{Name: name}, []byte("{}"), nil)
		must(t, err)
		return NewRun{InstanceID: stored.ID}
	}
	ended := func(run NewRun, name string) {
		run.Name = name
		_, err := d.SaveRun(ctx, run, vrp.Result{})
		must(t, err)
	}
	forgotten, inUse, waiting, swept := instance("forgotten"), instance("in use"), instance("waiting"), instance("swept")
	for range 60 {
		ended(forgotten, "old")
	}
	ended(inUse, "old")
	ended(inUse, "recent")
	waiting.Name = "queued"
	_, err := d.QueueRun(ctx, waiting)
	must(t, err)
	first, last := swept, swept
	first.Name, last.Name = "old point", "queued point"
	_, err = d.QueueGroup(ctx, Group{InstanceID: swept.InstanceID}, []NewRun{first, last})
	must(t, err)
	must(t, d.exec(ctx, `UPDATE runs SET state = 'done', finished_at = ? WHERE name LIKE 'old%'`, old))
	must(t, d.exec(ctx, `UPDATE runs SET created_at = ?`, old))
	must(t, d.exec(ctx, `UPDATE instances SET created_at = ?`, old))
	instance("new")

	runs, instances, err := d.DeleteOlderThan(ctx, cutoff)
	if runs != 61 || instances != 2 || err != nil {
		t.Errorf("%d runs and %d instances were deleted: %v", runs, instances, err)
	}
	for table, want := range map[string][]string{
		"runs":      {"recent", "queued", "old point", "queued point"},
		"instances": {"in use", "waiting", "swept", "new"},
	} {
		if got, err := list(ctx, d.reader, scalar[string], `SELECT name FROM `+table+` ORDER BY seq`); !slices.Equal(got, want) {
			t.Errorf("the %s left are %q, %v", table, got, err)
		}
	}
}

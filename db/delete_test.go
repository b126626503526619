package db_test

import (
	"errors"
	"testing"
	"time"

	"milkrun/db"
)

func (a archive) deleteLosing(del db.Deletion, want db.Loss) {
	a.t.Helper()
	loss, err := a.Loss(a.t.Context(), del)
	a.check(err)
	if loss != want {
		a.t.Errorf("the loss is %+v, want %+v", loss, want)
	}
	a.check(a.Delete(a.t.Context(), del))
}

func TestDeletingAnInstanceTakesItsRunsAndLinksButNotItsVersions(t *testing.T) {
	a := newArchive(t)
	original := a.instance(db.Instance{})
	doomed := a.instance(db.Instance{ParentID: original})
	version := a.instance(db.Instance{ParentID: doomed})
	run := a.save(db.NewRun{InstanceID: doomed}, 1, 1)
	kept := a.save(db.NewRun{InstanceID: version, ParentID: run, Name: "kept"}, 1, 1)
	a.check(a.StarRun(t.Context(), run, true))
	comparison, err := a.CreateShare(t.Context(), []string{kept, run}, 0, time.Time{})
	a.check(err)
	_, err = a.QueueGroup(t.Context(), db.Group{Kind: "sweep", InstanceID: doomed}, []db.NewRun{{InstanceID: doomed}})
	a.check(err)

	a.deleteLosing(db.Deletion{InstanceID: doomed}, db.Loss{Runs: 2, Starred: 1, Unfinished: 1, Shares: 1, Groups: 1, Versions: 1})
	if got := a.names(db.HistoryQuery{}); got != "kept" {
		t.Errorf("the runs left are %q", got)
	}
	if _, err := a.OpenShare(t.Context(), comparison.Token); !errors.Is(err, db.ErrNotFound) {
		t.Errorf("opening the link gives %v", err)
	}
	if first, err := a.FirstVersion(t.Context(), version); first != original {
		t.Errorf("the version descends from %q (%v), want %q", first, err, original)
	}
}

func TestAStudyAndItsInstancesGoWithItsLastRun(t *testing.T) {
	a := newArchive(t)
	instance := a.instance(db.Instance{Source: db.SourceStudy})
	another := a.instance(db.Instance{Source: db.SourceStudy}) // of a study that is about to be queued
	group, err := a.QueueGroup(t.Context(), db.Group{Kind: "study"}, []db.NewRun{{InstanceID: instance}, {InstanceID: instance}})
	a.check(err)
	runs, err := a.GroupRuns(t.Context(), group)
	a.check(err)

	a.deleteLosing(db.Deletion{RunIDs: []string{runs[0].ID}}, db.Loss{Runs: 1, Unfinished: 1, Thinned: 1})
	_, err = a.Group(t.Context(), group)
	a.check(err)
	a.deleteLosing(db.Deletion{RunIDs: []string{runs[1].ID}}, db.Loss{Runs: 1, Unfinished: 1, Groups: 1})
	if _, err := a.Group(t.Context(), group); !errors.Is(err, db.ErrNotFound) {
		t.Errorf("finding the group gives %v", err)
	}
	if _, err := a.Instance(t.Context(), instance); !errors.Is(err, db.ErrNotFound) {
		t.Errorf("finding its instance gives %v", err)
	}
	_, err = a.Instance(t.Context(), another)
	a.check(err)
}

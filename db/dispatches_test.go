package db

import (
	"errors"
	"testing"
	"time"
)

func TestMarksAndUpdatesAreErasedWithTheirInstance(t *testing.T) {
	t.Parallel()
	d, _ := withInstance(t)
	ctx := t.Context()
	version := func(parent string) (instance, run string) {
		stored, err := d.CreateInstance(ctx, Instance{ParentID: parent}, []byte("{}"), nil)
		must(t, err)
		run, err = d.QueueRun(ctx, NewRun{InstanceID: stored.ID})
		must(t, err)
		return stored.ID, run
	}
	first, firstRun := version("")
	second, secondRun := version(first)
	day := Dispatch{Day: "2030-01-31", OpenUntil: time.Now().Add(time.Hour)}
	id, err := d.Send(ctx, Sending{Dispatch: day, RunID: firstRun, InstanceID: first, Links: []SentLink{{Route: 1, Driver: "Customer-00001"}}})
	must(t, err)
	unmarked, err := d.DispatchOf(ctx, secondRun)
	must(t, err)
	must(t, d.SetMark(ctx, unmarked, 1, MarkFailed, "Customer-00002"))
	links, err := d.DriverLinks(ctx, id)
	must(t, err)

	update := Sending{
		Dispatch: unmarked, RunID: secondRun, InstanceID: second, Marks: map[int]Mark{1: {MarkDone, "Customer-00003", time.Now()}},
		Links: []SentLink{{ShareID: links[0].ID, Route: 1, Driver: "Customer-00001", Changes: []RouteChange{{Text: "Customer-00004"}}}},
	}
	if _, err := d.Send(ctx, update); !errors.Is(err, ErrStale) {
		t.Fatalf("sending past a mark that it has not seen gave %v", err)
	}
	update.Dispatch, err = d.Dispatch(ctx, id)
	must(t, err)
	_, err = d.Send(ctx, update)
	must(t, err)
	if err := d.SetMark(ctx, unmarked, 1, MarkDone, ""); !errors.Is(err, ErrStale) {
		t.Errorf("a mark under the old numbers gave %v", err)
	}

	for _, step := range []struct {
		delete string
		left   int
	}{{"", 4}, {first, 2}, {second, 0}} {
		must(t, d.Delete(ctx, Deletion{InstanceID: step.delete}))
		must(t, d.emptyLog(ctx))
		if found := customersIn(t, d.path); len(found) != step.left {
			t.Errorf("%v are in the files, and %d should be", found, step.left)
		}
	}
}

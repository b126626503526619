package db

import (
	"errors"
	"testing"

	"milkrun/solver/vrp"
)

func TestARunHasOneHolderAndOneResult(t *testing.T) {
	ctx := t.Context()
	d, instance := withInstance(t)
	id, err := d.QueueRun(ctx, NewRun{InstanceID: instance})
	must(t, err)
	first, err := d.Join(ctx)
	must(t, err)
	second, err := d.Join(ctx)
	must(t, err)
	ending := func(cost float64) Ending { return Ending{State: Done, Result: vrp.Result{Cost: &cost}} }
	wantRefused := func(what string, err error) {
		t.Helper()
		if !errors.Is(err, ErrNotFound) {
			t.Fatalf("%s: got %v", what, err)
		}
	}

	_, err = first.Claim(ctx, id)
	must(t, errors.Join(err, second.Recover(ctx, true)))
	_, err = second.Claim(ctx, id)
	wantRefused("a claim on a living server's run", err)

	must(t, errors.Join(first.lock.Unlock(), second.Recover(ctx, true))) // as when it dies
	run, err := second.Claim(ctx, id)
	if must(t, err); run.Crashes != 1 {
		t.Errorf("got %d crashes", run.Crashes)
	}
	wantRefused("a result from the former holder", first.Finish(ctx, id, ending(1)))
	must(t, second.Finish(ctx, id, ending(2)))
	wantRefused("a second result", second.Finish(ctx, id, ending(3)))
	if run, err := d.Run(ctx, id); err != nil || *run.Cost != 2 {
		t.Errorf("got %+v, %v", run, err)
	}
	must(t, second.Leave(ctx))
}

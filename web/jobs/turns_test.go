package jobs_test

import (
	"slices"
	"testing"

	"milkrun/db"
	"milkrun/web/internal/memory"
	"milkrun/web/internal/webtest"
	"milkrun/web/jobs"
)

func (y *yard) sweep() {
	y.t.Helper()
	_, err := y.QueueGroup(y.t.Context(), db.Group{Kind: "sweep"}, slices.Repeat([]db.NewRun{y.newRun()}, 20))
	webtest.Check(y.t, err)
}

func TestSweepsLeaveAPlaceForASingleRun(t *testing.T) {
	y := newYard(t)
	y.sweep()
	y.sweep()
	solve, started, _ := y.held()
	y.work(two, solve)
	<-started
	if single := y.queue(); (<-started).RunID != single {
		t.Error("the second sweep took the last place")
	}
}

func TestWithOnePlaceASingleRunGoesBetweenTheRunsOfASweep(t *testing.T) {
	y := newYard(t)
	y.sweep()
	solve, started, letGo := y.held()
	y.work(jobs.Room{Runs: 1, Cores: 1}, solve)
	<-started
	single := y.queue()
	letGo <- struct{}{}
	if (<-started).RunID != single {
		t.Error("the sweep went on first")
	}
}

func TestRunsAreBoundedByCoresAndMemory(t *testing.T) {
	room := jobs.Room{Runs: 4, Cores: 8, Memory: 2 * memory.OfRun(3000)}
	for _, test := range []struct {
		stops  int
		others []int
		want   bool
	}{
		{50, []int{50, 50, 50}, true}, {50, []int{50, 50, 50, 50}, false},
		{3000, []int{3000}, true}, {50, []int{3000, 3000}, false},
	} {
		if got := room.Fits(test.stops, test.others); got != test.want {
			t.Errorf("%+v: got %t", test, got)
		}
	}
	if got := []int{room.Threads(1), room.Threads(2), room.Threads(100)}; !slices.Equal(got, []int{8, 4, 2}) {
		t.Errorf("got the threads %v", got)
	}

	y := newYard(t)
	first, second := y.queue(), y.queue()
	solve, started, letGo := y.held()
	y.work(jobs.Room{Runs: 2, Cores: 2, Memory: 1}, solve)
	letGo <- struct{}{}
	before, _ := y.ended(first)
	letGo <- struct{}{}
	if after, _ := y.ended(second); after.StartedAt.Before(before.FinishedAt) && !after.StartedAt.IsZero() || (<-started).RunID != first {
		t.Errorf("without the memory for both, one began at %v and the other ended at %v", after.StartedAt, before.FinishedAt)
	}
}

func TestTwoServersSolveEachRunOnce(t *testing.T) {
	y := newYard(t)
	var ids []string
	for range 40 {
		ids = append(ids, y.queue())
	}
	solve, started, letGo := y.held()
	y.work(two, solve)
	y.work(two, solve)
	webtest.Until(t, "both servers are busy", func() bool { return len(started) == 4 })
	close(letGo)
	for _, id := range ids {
		y.ended(id)
	}
	if len(started) != len(ids) {
		t.Errorf("%d runs were solved %d times", len(ids), len(started))
	}
}

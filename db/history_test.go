package db_test

import (
	"path/filepath"
	"strings"
	"testing"

	"milkrun/db"
	"milkrun/solver"
	"milkrun/solver/vrp"
)

// archive is a database that a test fills with finished runs.
type archive struct {
	*db.DB
	t *testing.T
}

func newArchive(t *testing.T) archive {
	t.Helper()
	store, err := db.Open(t.Context(), filepath.Join(t.TempDir(), "history.db"))
	a := archive{store, t}
	a.check(err)
	t.Cleanup(func() { a.check(store.Close()) })
	return a
}

func (a archive) check(err error) {
	a.t.Helper()
	if err != nil {
		a.t.Fatal(err)
	}
}

func (a archive) instance(instance db.Instance) string {
	a.t.Helper()
	stored, err := a.CreateInstance(a.t.Context(), instance, []byte("{}"), nil)
	a.check(err)
	return stored.ID
}

func (a archive) save(run db.NewRun, cost, bound float64) string {
	a.t.Helper()
	id, err := a.SaveRun(a.t.Context(), run, vrp.Result{Status: vrp.Feasible, Cost: &cost, LowerBound: &bound})
	a.check(err)
	return id
}

// names lists the names of the runs that a query finds.
func (a archive) names(query db.HistoryQuery) string {
	a.t.Helper()
	if query.Limit == 0 {
		query.Limit = 10
	}
	page, err := a.History(a.t.Context(), query)
	a.check(err)
	var names []string
	for _, run := range page.Runs {
		names = append(names, run.Name)
	}
	return strings.Join(names, " ")
}

func TestHistorySearchesFiltersAndSorts(t *testing.T) {
	a := newArchive(t)
	zurich, bath := a.instance(db.Instance{Name: "Zürich"}), a.instance(db.Instance{Name: "bath"})
	first := a.save(db.NewRun{InstanceID: zurich, Name: "first"}, 30, 29)
	a.save(db.NewRun{InstanceID: bath, Name: "second", Settings: db.Settings{Method: solver.Search}}, 10, 5)
	_, err := a.QueueGroup(t.Context(), db.Group{Kind: "sweep"}, []db.NewRun{{InstanceID: bath, Name: "waiting"}})
	a.check(err)
	a.save(db.NewRun{InstanceID: zurich, Name: "last"}, 20, 20)
	a.check(a.LabelRun(t.Context(), first, "first", "100% [École*]"))
	a.check(a.StarRun(t.Context(), first, true))

	for _, c := range []struct {
		query db.HistoryQuery
		want  string
	}{
		{db.HistoryQuery{Descending: true}, "last waiting second first"},
		{db.HistoryQuery{Limit: 2, Offset: 1}, "second waiting"},
		{db.HistoryQuery{Sort: db.ByCost}, "second last first waiting"},
		{db.HistoryQuery{Sort: db.ByCost, Descending: true}, "first last second waiting"},
		{db.HistoryQuery{Sort: db.ByGap}, "last first second waiting"},
		{db.HistoryQuery{Sort: db.ByInstance}, "second waiting first last"},
		{db.HistoryQuery{Filter: db.Filter{Starred: true}}, "first"},
		{db.HistoryQuery{Filter: db.Filter{InstanceID: bath, Ungrouped: true}}, "second"},
		{db.HistoryQuery{Filter: db.Filter{Method: solver.Search}}, "second"},
		{db.HistoryQuery{Filter: db.Filter{Status: vrp.Feasible}}, "first second last"},
		{db.HistoryQuery{Filter: db.Filter{States: []db.State{db.Queued, db.Running}}}, "waiting"},
	} {
		if got := a.names(c.query); got != c.want {
			t.Errorf("%+v finds %q, want %q", c.query, got, c.want)
		}
	}
	for search, want := range map[string]string{
		"ZÜRICH": "first last", "zurich": "first last", "rich LAS": "last", "BATH": "second waiting", "école": "first", "[école*]": "first",
		"%": "first", "_": "", "é*e": "", "é?": "", `\`: "", "' OR 1 --": "",
	} {
		if got := a.names(db.HistoryQuery{Filter: db.Filter{Search: search}}); got != want {
			t.Errorf("a search for %q finds %q, want %q", search, got, want)
		}
	}
}

func TestBoundsLeaveOutRunsWithLockedRoutes(t *testing.T) {
	a := newArchive(t)
	instance := a.instance(db.Instance{})
	a.save(db.NewRun{InstanceID: instance}, 30, 20)
	a.save(db.NewRun{InstanceID: instance}, 30, 25)
	a.save(db.NewRun{InstanceID: instance, Input: db.Input{Locked: vrp.Plan{{1}}}}, 40, 40)
	bounds, err := a.Bounds(t.Context(), instance)
	if err != nil || len(bounds) != 1 || bounds[0].Value != 25 {
		t.Errorf("got %v, %v, want the one bound 25", bounds, err)
	}
}

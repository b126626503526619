package generate

import (
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"milkrun/solver/vrp"
)

func random(t *testing.T, opts Options) *vrp.Instance {
	t.Helper()
	in, err := Random(opts)
	if err != nil {
		t.Fatal(err)
	}
	if err := in.Validate(); err != nil {
		t.Fatal(err)
	}
	return in
}

func TestSettingsLeftOpenAllowAPlan(t *testing.T) {
	choices := []vrp.Overrides{
		{}, {Vehicles: 1}, {Vehicles: 4}, {Capacity: 150}, {MaxRouteLength: 283},
		{Capacity: 200, MaxRouteLength: 300}, {Vehicles: vrp.NoLimit, MaxRouteLength: vrp.NoLimit},
	}
	for seed := range int64(60) {
		for _, chosen := range choices {
			in := random(t, Options{
				Stops: 1 + int(seed*seed/10), Seed: seed, Layout: Layouts()[seed%3],
				Capacity: chosen.Capacity, Vehicles: chosen.Vehicles, MaxRouteLength: chosen.MaxRouteLength,
			})
			open, _ := chosen.Apply(&vrp.Instance{Nodes: in.Nodes, Metric: in.Metric})
			if found := vrp.Evaluate(in, fillSettings(open, chosen)); !found.Valid() {
				t.Fatalf("%s with %+v: %s", in.Name, chosen, found.Violations[0].Message)
			}
		}
	}
}

func TestChosenSettingsAreKeptAndMoveNoStop(t *testing.T) {
	plain := random(t, Options{Seed: 3})
	in := random(t, Options{Seed: 3, Capacity: 7, Vehicles: 2, MaxRouteLength: vrp.NoLimit})
	if in.Capacity != 7 || in.Vehicles != 2 || in.MaxRouteLength != 0 {
		t.Errorf("got capacity %g, %d vehicles, limit %g", in.Capacity, in.Vehicles, in.MaxRouteLength)
	}
	if diff := cmp.Diff(plain.Nodes, in.Nodes); diff != "" {
		t.Error(diff)
	}
	if cmp.Equal(plain.Nodes, random(t, Options{Seed: 4}).Nodes) {
		t.Error("another seed gave the same stops")
	}
}

func TestNodesFollowThePapersRecipe(t *testing.T) {
	for _, layout := range Layouts() {
		in := random(t, Options{Stops: 5000, Layout: layout})
		for i, node := range in.Nodes {
			inside := min(node.X, node.Y) >= 0 && max(node.X, node.Y) <= 100
			whole := node.Delivery == math.Trunc(node.Delivery) && node.Pickup == math.Trunc(node.Pickup)
			if !inside || !whole || node.Delivery > 100 || math.Abs(node.Pickup-node.Delivery) > node.Delivery/2+0.5 {
				t.Fatalf("%s, node %d: %+v", layout, i, node)
			}
		}
		if delivery, pickup := in.Totals(); math.Abs(delivery/5000-50) > 2 || math.Abs(pickup/5000-50) > 2 {
			t.Errorf("%s: totals %g and %g are far from 50 a stop", layout, delivery, pickup)
		}
	}
}

func TestClusteredStopsLieCloserTogether(t *testing.T) {
	spacing := func(layout Layout) (sum float64) {
		in := random(t, Options{Stops: 200, Layout: layout})
		for i := range in.Nodes {
			nearest := math.Inf(1)
			for j := range in.Nodes {
				if i != j {
					nearest = min(nearest, in.Distance(i, j))
				}
			}
			sum += nearest
		}
		return sum
	}
	if clustered, uniform := spacing(Clustered), spacing(Uniform); clustered > 0.6*uniform {
		t.Errorf("nearest neighbours sum to %g clustered and %g uniform", clustered, uniform)
	}
}

func TestBadOptionsAreNamed(t *testing.T) {
	for key, opts := range map[string]Options{
		"stops: -1":    {Stops: -1},
		"stops: 20001": {Stops: 20001},
		"layout":       {Layout: "ring"},
		"vehicles":     {Vehicles: 2.5},
		"capacity":     {Capacity: vrp.NoLimit},
	} {
		if _, err := Random(opts); err == nil || !strings.HasPrefix(err.Error(), key) {
			t.Errorf("%s: got %v", key, err)
		}
	}
}

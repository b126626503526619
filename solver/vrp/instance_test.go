package vrp_test

import (
	"encoding/json"
	"math"
	"strings"
	"testing"

	"milkrun/solver/vrp"
)

func TestValidateNamesThePlaceAndTheCause(t *testing.T) {
	if err := rectangle().Validate(); err != nil {
		t.Fatal(err)
	}
	for want, spoil := range map[string]func(*vrp.Instance){
		"there are no stops":                       func(in *vrp.Instance) { in.Nodes = in.Nodes[:1] },
		"past the limit of 20000 stops":            func(in *vrp.Instance) { in.Nodes = make([]vrp.Node, vrp.MaxStops+2) },
		"capacity: must be given":                  func(in *vrp.Instance) { in.Capacity = 0 },
		"stop 2 (Mill), pickup: -1 is negative":    func(in *vrp.Instance) { in.Nodes[2].Pickup = -1 },
		"stop 1 (Inn), x: NaN is not a finite":     func(in *vrp.Instance) { in.Nodes[1].X = math.NaN() },
		"depot: it cannot have a delivery":         func(in *vrp.Instance) { in.Nodes[0].Delivery = 1 },
		"it closes at 1, before it opens at 2":     func(in *vrp.Instance) { in.Nodes[1].Window = &vrp.Window{Earliest: 2, Latest: 1} },
		"haversine needs lat and lon":              func(in *vrp.Instance) { in.Metric = vrp.Haversine },
		"durations, row 2: it has 1 values and ne": func(in *vrp.Instance) { in.Durations = [][]float64{{0, 1, 1, 1}, {1}, {}, {}} },
	} {
		in := rectangle()
		spoil(in)
		if err := in.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestMetrics(t *testing.T) {
	halves := &vrp.Instance{Metric: vrp.EuclideanRounded, Nodes: []vrp.Node{{}, {X: 2.5}, {X: 2.49}}}
	if up, down := halves.Distance(0, 1), halves.Distance(0, 2); up != 3 || down != 2 {
		t.Errorf("2.5 and 2.49 round to %v and %v", up, down)
	}
	dateLine := &vrp.Instance{Metric: vrp.Haversine, Coordinates: vrp.Geographic, Nodes: []vrp.Node{{X: 179.5}, {X: -179.5}}}
	// One degree of the equator is 6371.0088 × π / 180 km, and takes 1.5 minutes a kilometre.
	if km, minutes := dateLine.Distance(0, 1), dateLine.TravelTime(0, 1); math.Abs(km-111.19508) > 1e-5 || math.Abs(minutes-166.79262) > 1e-5 {
		t.Errorf("got %v km in %v minutes", km, minutes)
	}
}

func TestDecimalsThatFillAVehicleNeedNoSecond(t *testing.T) {
	in := &vrp.Instance{Capacity: 0.3, Nodes: []vrp.Node{{}, {Pickup: 0.1}, {Pickup: 0.2}}}
	if got := in.MinVehicles(); got != 1 {
		t.Errorf("got %d", got)
	}
}

func TestOverrides(t *testing.T) {
	in := rectangle()
	in.Vehicles, in.MaxRouteLength = 2, 20
	var overrides vrp.Overrides
	const text = `{"capacity":12.5,"max_route_length":"none"}`
	if err := json.Unmarshal([]byte(text), &overrides); err != nil {
		t.Fatal(err)
	}
	got, err := overrides.Apply(in)
	if err != nil || got.Capacity != 12.5 || got.Vehicles != 2 || got.MaxRouteLength != 0 || in.MaxRouteLength != 20 {
		t.Errorf("got %+v, %v", got, err)
	}
	if written, _ := json.Marshal(overrides); string(written) != text {
		t.Errorf("written as %s", written)
	}
	for _, typed := range []string{"0", "-1", "NaN", "1,5", "1e99"} {
		if err := new(vrp.Override).Set(typed); err == nil {
			t.Errorf("%q was accepted", typed)
		}
	}
	if _, err := (vrp.Overrides{Vehicles: 2.5}).Apply(in); err == nil {
		t.Error("2.5 vehicles were accepted")
	}
}

func TestFormatNumber(t *testing.T) {
	for value, want := range map[float64]string{0: "0", 850: "850", 43.895012: "43.9", 0.004567: "0.00457", -1e-9: "0"} {
		if got := vrp.FormatNumber(value); got != want {
			t.Errorf("%v is written %s, want %s", value, got, want)
		}
	}
}

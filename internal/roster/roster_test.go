package roster

import (
	"slices"
	"strings"
	"testing"

	"milkrun/solver/vrp"
)

func names(in *vrp.Instance) string {
	var all []string
	for _, v := range List(in) {
		all = append(all, v.Name)
	}
	return strings.Join(all, "|")
}

func mixedFleet() *vrp.Instance {
	van, lorry, hired := vrp.NewVehicleType("Van"), vrp.NewVehicleType("Lorry"), vrp.NewVehicleType("Hired")
	van.Count, lorry.Count = 3, 1
	van.SetDrivers([]string{"Ann", "Bo"})
	return &vrp.Instance{Fleet: []vrp.VehicleType{van, lorry, hired}}
}

func TestAVehicleGoesWithItsDriver(t *testing.T) {
	alike := &vrp.Instance{Vehicles: 3, Drivers: []string{"Ann", "Bo"}}
	for _, c := range []struct {
		in                 *vrp.Instance
		off, before, after string
	}{
		{alike, "ann", "Ann|Bo|Vehicle 3", "Bo|Vehicle 2"},
		{alike, "Vehicle 3, Vehicle 3", "Ann|Bo|Vehicle 3", "Ann|Bo"},
		{mixedFleet(), "Bo, Lorry", "Ann|Bo|Van 3|Lorry", "Ann|Van 2"},
	} {
		left, err := Without(c.in, SplitNames(c.off))
		if err != nil {
			t.Fatal(err)
		}
		if names(c.in) != c.before || names(left) != c.after {
			t.Errorf("without %s: %s became %s, want %s and %s", c.off, names(c.in), names(left), c.before, c.after)
		}
	}
}

func TestTheLastVehicleAndUnknownOnesStay(t *testing.T) {
	for want, c := range map[string]struct {
		in  *vrp.Instance
		off string
	}{
		"at least one vehicle":        {&vrp.Instance{Vehicles: 2}, "Vehicle 1, Vehicle 2"}, // 0 would mean no limit
		`by "Cy"; there are "Ann"`:    {mixedFleet(), "Cy"},
		"the vehicles have no count,": {&vrp.Instance{}, "Vehicle 1"},
	} {
		if _, err := Without(c.in, SplitNames(c.off)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("without %s: %v, want %s", c.off, err, want)
		}
	}
}

func TestNamesWithCommasReadBack(t *testing.T) {
	for _, list := range [][]string{{"Ann", "Bo Li"}, {"Li, Bo"}, {"Li, Bo", "Ann"}} {
		if back := SplitNames(JoinNames(list)); !slices.Equal(back, list) {
			t.Errorf("%q reads back as %q", list, back)
		}
	}
}

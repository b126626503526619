// Package roster lists an instance's vehicles one by one, so that some can be taken off for a day.
package roster

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"milkrun/solver/vrp"
)

// mostListed is the largest count of one type that is listed.
const mostListed = 100

// Vehicle is one vehicle of a fleet.
type Vehicle struct {
	// Name is its driver's, or else its type's with a number. No two are alike.
	Name   string
	Type   int // among the instance's VehicleTypes
	Driver string
}

// List returns the vehicles of each type that has a count.
func List(in *vrp.Instance) (vehicles []Vehicle) {
	taken := map[string]bool{}
	for k, t := range in.VehicleTypes() {
		count, drivers := countOf(in, k), driversOf(in, k)
		if count > mostListed {
			continue
		}
		for i := range count {
			v := Vehicle{Name: cmp.Or(t.Name, "Vehicle"), Type: k}
			if i < len(drivers) {
				v.Name, v.Driver = drivers[i], drivers[i]
			} else if count > 1 {
				v.Name = fmt.Sprint(v.Name, " ", i+1)
			}
			for taken[strings.ToLower(v.Name)] {
				v.Name += " (" + t.Name + ")"
			}
			vehicles, taken[strings.ToLower(v.Name)] = append(vehicles, v), true
		}
	}
	return vehicles
}

func countOf(in *vrp.Instance, k int) int {
	count := in.VehicleType(k).Count
	if len(in.Fleet) <= 1 && in.Vehicles > 0 {
		return min(count, in.Vehicles)
	}
	return count
}

// driversOf leaves out the drivers whom several types share, since none of them has one vehicle.
func driversOf(in *vrp.Instance, k int) []string {
	if t := in.VehicleType(k); t.Drivers != nil || len(in.Fleet) > 1 {
		return t.DriverList()
	}
	return in.Drivers
}

// Without returns a copy of the instance that lacks the named vehicles and their drivers. An entry
// that names no vehicle is read as a list of names.
func Without(in *vrp.Instance, entries []string) (*vrp.Instance, error) {
	left, vehicles, off := *in, List(in), map[int]bool{}
	left.Fleet = slices.Clone(in.Fleet)
	find := func(name string) int {
		return slices.IndexFunc(vehicles, func(v Vehicle) bool { return strings.EqualFold(v.Name, strings.TrimSpace(name)) })
	}
	var names []string
	for _, entry := range entries {
		if find(entry) >= 0 {
			names = append(names, entry)
		} else {
			names = append(names, SplitNames(entry)...)
		}
	}
	for _, name := range names {
		at := find(name)
		if at < 0 {
			return nil, unknown(name, vehicles)
		}
		if off[at] {
			continue
		}
		if off[at] = true; !takeOff(&left, vehicles[at]) {
			return nil, errors.New("off: at least one vehicle must go out")
		}
	}
	return &left, nil
}

// takeOff reports whether any vehicle is left.
func takeOff(in *vrp.Instance, v Vehicle) bool {
	others := func(drivers []string) []string {
		return slices.DeleteFunc(slices.Clone(drivers), func(name string) bool { return name == v.Driver })
	}
	count := countOf(in, v.Type) - 1
	in.Drivers = others(in.Drivers)
	if len(in.Fleet) <= 1 && in.Vehicles > 0 {
		in.Vehicles = count
	}
	if len(in.Fleet) == 0 {
		return count > 0
	}
	t := &in.Fleet[v.Type]
	t.Count = count
	t.SetDrivers(others(t.DriverList()))
	return slices.ContainsFunc(in.Fleet, func(t vrp.VehicleType) bool { return t.Count > 0 })
}

func unknown(name string, vehicles []Vehicle) error {
	const room = 12
	if len(vehicles) == 0 {
		return errors.New("off: the vehicles have no count, so none can be taken off; say how many there are")
	}
	var known []string
	for _, v := range vehicles[:min(len(vehicles), room)] {
		known = append(known, fmt.Sprintf("%q", v.Name))
	}
	if len(vehicles) > room {
		known = append(known, "and more")
	}
	return fmt.Errorf("off: no vehicle goes by %.60q; there are %s", name, strings.Join(known, ", "))
}

// SplitNames reads a list of names as it is typed. Semicolons or lines part them if there are any,
// so that a name may hold a comma.
func SplitNames(text string) (names []string) {
	separators := ","
	if strings.ContainsAny(text, ";\n") {
		separators = ";\n"
	}
	for name := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(separators, r) }) {
		if name = strings.Join(strings.Fields(name), " "); name != "" {
			names = append(names, name)
		}
	}
	return names
}

// JoinNames is the inverse of SplitNames.
func JoinNames(names []string) string {
	if slices.ContainsFunc(names, func(name string) bool { return strings.Contains(name, ",") }) {
		return strings.Join(names, "; ") + ";"
	}
	return strings.Join(names, ", ")
}

package planfile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"milkrun/solver/vrp"
)

// Vehicles numbers the vehicles of a fleet from 1, as VRPLIB files and their solutions do.
type Vehicles []run

// run is the vehicles from first to last, which are of one type.
type run struct{ first, last, kind int }

// NumberVehicles goes by the names of the types where they are those of TypeName. Else it counts
// type after type, with no more vehicles of one than there are stops.
func NumberVehicles(in *vrp.Instance) Vehicles {
	if named := fromNames(in.Fleet); named != nil {
		return named
	}
	var vehicles Vehicles
	for kind, t := range in.VehicleTypes() {
		if count := min(t.Count, in.Stops()); count > 0 {
			vehicles = append(vehicles, run{vehicles.Count() + 1, vehicles.Count() + count, kind})
		}
	}
	return vehicles
}

// Count returns how many vehicles there are.
func (v Vehicles) Count() int {
	if len(v) == 0 {
		return 0
	}
	return v[len(v)-1].last
}

// Type returns where the type of a vehicle stands in the fleet.
func (v Vehicles) Type(vehicle int) (kind int, found bool) {
	k, _ := slices.BinarySearchFunc(v, vehicle, func(r run, vehicle int) int { return cmp.Compare(r.last, vehicle) })
	if vehicle < 1 || k == len(v) {
		return 0, false
	}
	return v[k].kind, true
}

// TypeName names a type after its vehicles, given in order: "Vehicle 4" or "Vehicles 1-3, 7". The
// name is how an instance remembers their numbers.
func TypeName(vehicles []int) string {
	if len(vehicles) == 1 {
		return fmt.Sprint("Vehicle ", vehicles[0])
	}
	var parts []string
	first := 0
	for last, number := range vehicles {
		if last+1 < len(vehicles) && vehicles[last+1] == number+1 {
			continue
		}
		part := strconv.Itoa(vehicles[first])
		if last > first {
			part += "-" + strconv.Itoa(number)
		}
		parts, first = append(parts, part), last+1
	}
	return "Vehicles " + strings.Join(parts, ", ")
}

// MaxVehicles is the most vehicles that a file may list one by one.
const MaxVehicles = 5 * vrp.MaxStops

// fromNames returns nil unless the names give each of the fleet's vehicles one number, with no gap.
func fromNames(fleet []vrp.VehicleType) (vehicles Vehicles) {
	for kind, t := range fleet {
		word, list, _ := strings.Cut(t.Name, " ")
		if word != "Vehicle" && word != "Vehicles" {
			return nil
		}
		count := 0
		for part := range strings.SplitSeq(list, ", ") {
			from, to, _ := strings.Cut(part, "-")
			first, _ := strconv.Atoi(from)
			last, _ := strconv.Atoi(cmp.Or(to, from))
			if first < 1 || last < first || last > MaxVehicles {
				return nil
			}
			vehicles, count = append(vehicles, run{first, last, kind}), count+last-first+1
		}
		if count != t.Count {
			return nil
		}
	}
	slices.SortFunc(vehicles, func(a, b run) int { return cmp.Compare(a.first, b.first) })
	for k, r := range vehicles {
		if r.first != vehicles[:k].Count()+1 {
			return nil
		}
	}
	return vehicles
}

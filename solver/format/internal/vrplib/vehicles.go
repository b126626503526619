package vrplib

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"milkrun/solver/format/internal/planfile"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// vehicle is one row of each of PyVRP's sections for vehicles.
type vehicle struct {
	vrp.VehicleType
	reloads    bool
	maxReloads float64
	allowed    int // its set of stops, counted from 1; 0 for all
}

// fleet reads the vehicles one by one, and merges those that are alike into types.
func (r *reader) fleet() error {
	if r.in.Depots() > 1 && !r.has("VEHICLES_DEPOT_SECTION") {
		r.note("There is no VEHICLES_DEPOT_SECTION, so every vehicle starts from the first depot, as in PyVRP.")
	}
	if !slices.ContainsFunc(fleetKeys, r.has) && r.kind != "OVRP" {
		return nil
	}
	count, listed := r.countVehicles()
	if count > planfile.MaxVehicles {
		return fmt.Errorf("VEHICLES: past the limit of %d vehicles that are listed one by one", planfile.MaxVehicles)
	}
	usual := vehicle{VehicleType: vrp.NewVehicleType(""), maxReloads: vrp.Unlimited}
	usual.Open = r.kind == "OVRP"
	vehicles, allowed := slices.Repeat([]vehicle{usual}, count), allowedStops{reader: r}
	for _, key := range fleetKeys {
		if err := r.vehicleEntry(key, vehicles, &allowed); err != nil {
			return err
		}
	}
	sets, err := r.mergeVehicles(vehicles)
	if err != nil {
		return err
	}
	if listed {
		r.in.Vehicles = 0
	} else {
		r.in.Fleet[0].Name, r.in.Fleet[0].Count = "Vehicle", vrp.Unlimited
	}
	return allowed.toSkills(sets)
}

// countVehicles returns 1 where no section lists them, since that one then stands for all.
func (r *reader) countVehicles() (count int, listed bool) {
	for _, key := range fleetKeys {
		if strings.HasSuffix(key, "_SECTION") && r.has(key) {
			for range r.entries[key].rows() {
				count++
			}
			return cmp.Or(r.in.Vehicles, count, 1), true
		}
	}
	return 1, false
}

// vehicleEntry reads a key that holds for all vehicles, or a section with a row for each.
func (r *reader) vehicleEntry(key string, vehicles []vehicle, allowed *allowedStops) error {
	e, present := r.entries[key]
	name, isSection := strings.CutSuffix(key, "_SECTION")
	switch {
	case !present:
		return nil
	case isSection && r.has(name):
		return e.errorf("%s holds the same values; keep one of them", name)
	case !isSection:
		for k := range vehicles {
			if err := r.setVehicle(&vehicles[k], e, allowed); err != nil {
				return err
			}
		}
		return nil
	}
	seenOn := make([]int, len(vehicles))
	for row := range e.rows() {
		word := row.words(0)[0]
		number, _ := wholeNumber(word)
		if number < 1 || number > len(vehicles) {
			return row.errorf("%s is not a vehicle; they are 1 to %d", text.Quote(word), len(vehicles))
		}
		if seenOn[number-1] != 0 {
			return row.errorf("vehicle %d was already given on line %d", number, seenOn[number-1])
		}
		seenOn[number-1], row.value = row.line, afterWords(row.value, 1)
		if err := r.setVehicle(&vehicles[number-1], row, allowed); err != nil {
			return err
		}
	}
	if missing := slices.Index(seenOn, 0); missing >= 0 {
		return e.errorf("vehicle %d of %d is missing; the file may have been cut short", missing+1, len(vehicles))
	}
	return nil
}

func (r *reader) setVehicle(v *vehicle, row entry, allowed *allowedStops) (err error) {
	switch strings.TrimSuffix(row.key, "_SECTION") {
	case "CAPACITY":
		v.Capacity, err = r.capacity(row)
	case "VEHICLES_DEPOT":
		v.Start, err = r.depotNumber(row, row.value)
		v.End = v.Start
	case "VEHICLES_RELOAD_DEPOT":
		v.reloads, err = r.reloadsAtStart(row, v.Start)
	case "VEHICLES_ALLOWED_CLIENTS":
		v.allowed, err = allowed.add(row)
	case "VEHICLES_MAX_DISTANCE":
		v.MaxRouteLength, err = row.limit()
	case "VEHICLES_MAX_DURATION":
		v.MaxRouteDuration, err = row.limit()
	case "VEHICLES_MAX_RELOADS":
		v.maxReloads, err = row.number(row.value)
		if err == nil && (v.maxReloads < 0 || v.maxReloads < vrp.MaxTrips && v.maxReloads != float64(int(v.maxReloads))) {
			err = row.errorf("%s is not a number of reloads", text.Quote(row.value))
		}
	case "VEHICLES_FIXED_COST":
		v.FixedCost, err = row.amount(row.value)
	case "VEHICLES_UNIT_DISTANCE_COST":
		v.DistanceCost, err = row.amount(row.value)
	}
	return err
}

// mergeVehicles sets the fleet, and returns the set of allowed stops of each type.
func (r *reader) mergeVehicles(vehicles []vehicle) (sets []int, err error) {
	index := map[vehicle]int{}
	var members [][]int
	for k, v := range vehicles {
		if v.reloads {
			v.MaxTrips = int(min(v.maxReloads+1, vrp.MaxTrips))
		}
		if v.reloads && v.maxReloads >= vrp.MaxTrips {
			r.note("A vehicle makes at most %d trips, though the file allows more.", vrp.MaxTrips)
		}
		v.reloads, v.maxReloads = false, 0
		if _, known := index[v]; !known {
			index[v], members, sets = len(members), append(members, nil), append(sets, v.allowed)
			r.in.Fleet = append(r.in.Fleet, v.VehicleType)
		}
		if len(members) > vrp.MaxVehicleTypes {
			return nil, fmt.Errorf("vehicle %d: past the limit of %d vehicles that differ", k+1, vrp.MaxVehicleTypes)
		}
		members[index[v]] = append(members[index[v]], k+1)
	}
	for k, alike := range members {
		r.in.Fleet[k].Name, r.in.Fleet[k].Count = planfile.TypeName(alike), len(alike)
	}
	return sets, nil
}

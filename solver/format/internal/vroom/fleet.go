package vroom

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"milkrun/solver/format/internal/planfile"
	"milkrun/solver/vrp"
)

// settleFleet merges alike vehicles into types. One type that the instance's own settings can
// describe needs no fleet.
func (r *reader) settleFleet() error {
	type likeness struct {
		vrp.VehicleType
		rest  vrp.Break // in place of the pointer
		rests bool
	}
	in, index := &r.in, map[likeness]int{}
	var members [][]*vehicle
	for k := range r.vehicles {
		v := &r.vehicles[k]
		key := likeness{VehicleType: v.asType}
		if key.Break != nil {
			key.Break, key.rest, key.rests = nil, *key.Break, true
		}
		if _, known := index[key]; !known {
			index[key], members, in.Fleet = len(members), append(members, nil), append(in.Fleet, v.asType)
		}
		if len(members) > vrp.MaxVehicleTypes {
			return fmt.Errorf("%s: past the limit of %d vehicles that differ", v.label(), vrp.MaxVehicleTypes)
		}
		members[index[key]] = append(members[index[key]], v)
	}
	if only, plain := in.Fleet[0], vrp.NewVehicleType(""); len(in.Fleet) == 1 {
		plain.Capacity, plain.Shift = only.Capacity, only.Shift
		plain.MaxRouteLength, plain.MaxRouteDuration = only.MaxRouteLength, only.MaxRouteDuration
		if only == plain {
			r.withoutFleet(only)
			return nil
		}
	}
	for k, alike := range members {
		name := typeName(alike)
		for n, base := 2, name; slices.ContainsFunc(in.Fleet[:k], func(t vrp.VehicleType) bool { return t.Name == name }); n++ {
			name = fmt.Sprintf("%s (%d)", base, n)
		}
		in.Fleet[k].Name, in.Fleet[k].Count = name, len(alike)
	}
	return nil
}

func (r *reader) withoutFleet(only vrp.VehicleType) {
	in := &r.in
	in.Fleet, in.Vehicles = nil, len(r.vehicles)
	in.MaxRouteLength, in.MaxRouteDuration = only.MaxRouteLength, only.MaxRouteDuration
	in.SetCapacities(only.Capacity)
	if only.Shift != vrp.Always() {
		in.Nodes[0].Window = &only.Shift
	}
}

// typeName is the description or the type that the vehicles share, or else lists their ids.
func typeName(alike []*vehicle) string {
	description, kind := alike[0].description, alike[0].kind
	var ids []int
	for _, v := range alike {
		if v.description != description {
			description = ""
		}
		if v.kind != kind {
			kind = ""
		}
		if id, err := strconv.Atoi(v.id); err == nil {
			ids = append(ids, id)
		}
	}
	slices.Sort(ids)
	byID := "Vehicle"
	if len(ids) == len(alike) {
		byID = planfile.TypeName(ids)
	}
	return cmp.Or(description, kind, byID)
}

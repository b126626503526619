package vrplib

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"milkrun/solver/vrp"
)

// lkhNever is the latest time that LKH-3's files give a node without a window.
const lkhNever = 10000000

func (r *reader) amounts() error {
	paired := r.hasPairs()
	for _, rivals := range [][]string{
		{"DEMAND_SECTION", "LINEHAUL_SECTION", "PICKUP_AND_DELIVERY_SECTION"},
		{"BACKHAUL_SECTION", "PICKUP_AND_DELIVERY_SECTION"},
		{"TIME_WINDOW_SECTION", "PICKUP_AND_DELIVERY_SECTION"},
		{"SERVICE_TIME_SECTION", "PICKUP_AND_DELIVERY_SECTION"},
		{"SERVICE_TIME", "SERVICE_TIME_SECTION"},
		{"CAPACITY", "CAPACITY_SECTION"},
	} {
		mayRepeat := paired && rivals[0] == "TIME_WINDOW_SECTION" // times checks that the two agree
		if given := slices.DeleteFunc(rivals, func(key string) bool { return !r.has(key) }); len(given) > 1 && !mayRepeat {
			return r.entries[given[0]].errorf("%s holds the same values; keep one of them", given[1])
		}
	}
	switch kind := r.entries["TYPE"]; {
	case r.has("PICKUP_AND_DELIVERY_SECTION"):
		return r.pickupAndDelivery(paired)
	case paired:
		return kind.errorf("%s needs a PICKUP_AND_DELIVERY_SECTION; the file may have been cut short", kind.value)
	case !r.has("DEMAND_SECTION") && !r.has("LINEHAUL_SECTION") && !r.has("BACKHAUL_SECTION"):
		return r.withoutAmounts()
	case strings.HasPrefix(r.kind, "VRPSPD") && !r.has("BACKHAUL_SECTION"):
		return kind.errorf("%s needs pick-ups, and there is no BACKHAUL_SECTION; the file may have been cut short", kind.value)
	}
	r.nameKinds()
	deliver := func(node *vrp.Node, v []float64) { node.SetDeliveries(toAmounts(v)) }
	pickUp := func(node *vrp.Node, v []float64) { node.SetPickups(toAmounts(v)) }
	return errors.Join(
		r.nodeSection("DEMAND_SECTION", r.perKind("delivery"), deliver),
		r.nodeSection("LINEHAUL_SECTION", r.perKind("delivery"), deliver),
		r.nodeSection("BACKHAUL_SECTION", r.perKind("pick-up"), pickUp),
	)
}

func (r *reader) withoutAmounts() error {
	if !r.isTour() && !r.whole {
		return errors.New("there is no PICKUP_AND_DELIVERY_SECTION or DEMAND_SECTION; the file may have been cut short")
	}
	if !r.isTour() {
		r.note("There is no DEMAND_SECTION, so every amount is 0.")
	}
	if r.nameKinds(); !r.has("CAPACITY") && !r.has("CAPACITY_SECTION") {
		r.in.Capacity = 1
	}
	return nil
}

// nameKinds counts the kinds of load by the columns of the CAPACITY_SECTION.
func (r *reader) nameKinds() {
	for row := range r.entries["CAPACITY_SECTION"].rows() {
		kinds := min(len(row.words(vrp.MaxLoadKinds+1))-1, vrp.MaxLoadKinds)
		for kind := 1; kind <= kinds && kinds > 1; kind++ {
			r.in.LoadKinds = append(r.in.LoadKinds, fmt.Sprint("load ", kind))
		}
		return
	}
}

func (r *reader) perKind(column string) []string {
	return slices.Repeat([]string{column}, r.in.Kinds())
}

func toAmounts(values []float64) (all vrp.Amounts) {
	copy(all[:], values)
	return all
}

// prizes reads what each stop costs to leave out. As in PyVRP, one with none must be served.
func (r *reader) prizes() error {
	return r.nodeSection("PRIZE_SECTION", []string{"prize"}, func(node *vrp.Node, v []float64) {
		node.Optional, node.SkipCost = v[0] > 0, v[0]
	})
}

func (r *reader) releaseTimes() error {
	latest := 0.0
	err := r.nodeSection("RELEASE_TIME_SECTION", []string{"release"}, func(_ *vrp.Node, v []float64) { latest = max(latest, v[0]) })
	if err == nil && latest > 0 {
		return r.entries["RELEASE_TIME_SECTION"].errorf("goods that are ready at the depot only later in the day are not supported")
	}
	return err
}

func (r *reader) pickupAndDelivery(paired bool) error {
	const key = "PICKUP_AND_DELIVERY_SECTION"
	columns := []string{"unused demand", "earliest", "latest", "service", "pick-up", "delivery"}
	if paired {
		columns = []string{"demand", "earliest", "latest", "service", "pick-up node", "delivery node"}
	}
	closes, halves := false, map[*vrp.Node][3]float64{}
	err := r.nodeSection(key, columns, func(node *vrp.Node, v []float64) {
		node.Window, node.Service = window(v[1], v[2], v[2] == lkhNever), v[3]
		closes = closes || v[2] != 0
		if paired {
			halves[node] = [3]float64{v[0], v[4], v[5]}
		} else {
			node.Pickup, node.Delivery = v[4], v[5]
		}
	})
	if err != nil {
		return err
	}
	for i := 0; i < r.size && !closes; i++ {
		r.in.Nodes[i].Window = window(r.in.Nodes[i].Window.Earliest, 0, true)
	}
	if !paired {
		return nil
	}
	if err := r.pair(func(i int) [3]float64 { return halves[&r.in.Nodes[i]] }); err != nil {
		return r.entries[key].errorf("%v", err)
	}
	return nil
}

func (r *reader) times() error {
	if uniform, given := r.entries["SERVICE_TIME"]; given {
		service, err := uniform.amount(uniform.value)
		if err != nil {
			return err
		}
		for i, node := range r.in.Nodes {
			if node.Service != 0 && node.Service != service {
				return uniform.errorf("it differs from the service time of node %d; keep one of them", r.ids[i])
			}
			r.in.Nodes[i].Service = service
		}
	}
	agree := true
	err := errors.Join(
		r.nodeSection("SERVICE_TIME_SECTION", []string{"service"}, func(node *vrp.Node, v []float64) { node.Service = v[0] }),
		r.nodeSection("TIME_WINDOW_SECTION", []string{"earliest", "latest"}, func(node *vrp.Node, v []float64) {
			agree = agree && (node.Window == nil || *node.Window == vrp.Window{Earliest: v[0], Latest: v[1]})
			node.Window = window(v[0], v[1], v[1] >= vrp.MaxValue)
		}),
	)
	if err == nil && !agree {
		return r.entries["TIME_WINDOW_SECTION"].errorf("it differs from the PICKUP_AND_DELIVERY_SECTION; keep one of them")
	}
	if r.has("DISTANCE") && r.in.MaxRouteDuration > 0 && r.in.HasWindows() {
		r.note("DISTANCE is read as the longest a route may take: travel, service and waiting.")
	}
	return err
}

func window(earliest, latest float64, neverCloses bool) *vrp.Window {
	switch {
	case !neverCloses:
		return &vrp.Window{Earliest: earliest, Latest: latest}
	case earliest > 0:
		return &vrp.Window{Earliest: earliest, Latest: math.Inf(1)}
	}
	return nil
}

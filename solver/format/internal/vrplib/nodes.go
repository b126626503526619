package vrplib

import (
	"errors"
	"math"
	"slices"
	"strings"

	"milkrun/solver/vrp"
)

// lkhNever is the latest time that LKH-3's files give a node without a window.
const lkhNever = 10000000

func (r *reader) amounts() error {
	for _, rivals := range [][]string{
		{"DEMAND_SECTION", "LINEHAUL_SECTION", "PICKUP_AND_DELIVERY_SECTION"},
		{"BACKHAUL_SECTION", "PICKUP_AND_DELIVERY_SECTION"},
		{"TIME_WINDOW_SECTION", "PICKUP_AND_DELIVERY_SECTION"},
		{"SERVICE_TIME_SECTION", "PICKUP_AND_DELIVERY_SECTION"},
		{"SERVICE_TIME", "SERVICE_TIME_SECTION"},
	} {
		if given := slices.DeleteFunc(rivals, func(key string) bool { return !r.has(key) }); len(given) > 1 {
			return r.entries[given[0]].errorf("%s holds the same values; keep one of them", given[1])
		}
	}
	switch kind := r.entries["TYPE"]; {
	case r.has("PICKUP_AND_DELIVERY_SECTION"):
		return r.pickupAndDelivery()
	case !r.has("DEMAND_SECTION") && !r.has("LINEHAUL_SECTION") && !r.has("BACKHAUL_SECTION"):
		return errors.New("there is no PICKUP_AND_DELIVERY_SECTION or DEMAND_SECTION; the file may have been cut short")
	case strings.HasPrefix(strings.ToUpper(kind.value), "VRPSPD") && !r.has("BACKHAUL_SECTION"):
		return kind.errorf("%s needs pick-ups, and there is no BACKHAUL_SECTION; the file may have been cut short", kind.value)
	}
	setDelivery := func(node *vrp.Node, v []float64) { node.Delivery = v[0] }
	return errors.Join(
		r.nodeSection("DEMAND_SECTION", []string{"delivery"}, setDelivery),
		r.nodeSection("LINEHAUL_SECTION", []string{"delivery"}, setDelivery),
		r.nodeSection("BACKHAUL_SECTION", []string{"pick-up"}, func(node *vrp.Node, v []float64) { node.Pickup = v[0] }),
	)
}

func (r *reader) pickupAndDelivery() error {
	columns := []string{"unused demand", "earliest", "latest", "service", "pick-up", "delivery"}
	closes := false
	err := r.nodeSection("PICKUP_AND_DELIVERY_SECTION", columns, func(node *vrp.Node, v []float64) {
		node.Window = window(v[1], v[2], v[2] == lkhNever)
		node.Service, node.Pickup, node.Delivery = v[3], v[4], v[5]
		closes = closes || v[2] != 0
	})
	if err == nil && !closes {
		for i, node := range r.in.Nodes {
			r.in.Nodes[i].Window = window(node.Window.Earliest, 0, true)
		}
	}
	return err
}

func (r *reader) times() error {
	if uniform, given := r.entries["SERVICE_TIME"]; given {
		service, err := uniform.amount(uniform.value)
		if err != nil {
			return err
		}
		for i, node := range r.in.Nodes {
			if node.Service != 0 && node.Service != service {
				return uniform.errorf("it differs from the service time of node %d; keep one of them", i+r.firstID)
			}
			r.in.Nodes[i].Service = service
		}
	}
	err := errors.Join(
		r.nodeSection("SERVICE_TIME_SECTION", []string{"service"}, func(node *vrp.Node, v []float64) { node.Service = v[0] }),
		r.nodeSection("TIME_WINDOW_SECTION", []string{"earliest", "latest"}, func(node *vrp.Node, v []float64) {
			node.Window = window(v[0], v[1], v[1] >= vrp.MaxValue)
		}),
	)
	if r.has("DISTANCE") && r.in.MaxRouteDuration > 0 && r.in.HasWindows() {
		r.notes = append(r.notes, "DISTANCE is read as the longest a route may take: travel, service and waiting.")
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

package vroom

import (
	"cmp"
	"fmt"
	"slices"

	"milkrun/solver/vrp"
)

var (
	stepKeys = []string{
		"id", "description", "location", "location_index", "service", "setup", "service_per_type", "setup_per_type",
		"time_windows",
	}
	jobKeys = slices.Concat(stepKeys, []string{"delivery", "pickup", "skills", "priority"})
)

// task is a job, or one end of a shipment.
type task struct {
	site
	id, description  string
	delivery, pickup []float64
	carried          []float64 // from a shipment's pickup to its delivery
	service, setup   taskTime
	windows          []vrp.Window
	skills           []string
	priority         float64
}

// taskTime may depend on the vehicle's "type".
type taskTime struct {
	usual   float64
	perType map[string]float64
}

func (r *reader) readJobs() {
	for i := range r.ListUpTo(vrp.MaxStops, "stops") {
		r.jobs = append(r.jobs, r.job(fmt.Sprint("jobs item ", i+1)))
	}
}

func (r *reader) job(label string) (t task) {
	var amount []float64
	directed := false
	for key := range r.Object() {
		switch key {
		case "delivery":
			t.delivery, directed = r.amounts(), true
		case "pickup":
			t.pickup, directed = r.amounts(), true
		case "amount":
			amount = r.amounts()
		case "skills":
			t.skills = r.skills()
		case "priority":
			t.priority = r.priority()
		default:
			r.stepMember(key, &t, jobKeys)
		}
	}
	if !directed { // as in VROOM, the older key is a delivery
		t.delivery = amount
	}
	t.name("Job", label)
	return t
}

func (t *task) name(sort, label string) {
	if t.label = label; t.id != "" {
		t.description = cmp.Or(t.description, sort+" "+t.id)
	}
}

func (r *reader) readShipments() {
	for i := range r.ListUpTo(vrp.MaxStops/2, "shipments") {
		var from, to task
		for key := range r.Object() {
			switch key {
			case "pickup":
				r.step(&from)
			case "delivery":
				r.step(&to)
			case "amount":
				from.carried = r.amounts()
			case "skills":
				from.skills = r.skills()
			case "priority":
				from.priority = r.priority()
			default:
				r.UnknownKey(key, []string{"pickup", "delivery", "amount", "skills", "priority"})
			}
		}
		if !from.given() || !to.given() {
			r.Failf(`a shipment needs a "pickup" and a "delivery", each with a location`)
		}
		to.skills, to.priority = from.skills, from.priority
		from.name("Pickup", fmt.Sprintf("shipments item %d, pickup", i+1))
		to.name("Delivery", fmt.Sprintf("shipments item %d, delivery", i+1))
		r.shipped = append(r.shipped, from, to)
	}
}

func (r *reader) step(t *task) {
	for key := range r.Object() {
		r.stepMember(key, t, stepKeys)
	}
}

func (r *reader) stepMember(key string, t *task, known []string) {
	switch key {
	case "id":
		t.id = r.ID()
	case "description":
		t.description = r.Label()
	case "location":
		r.location(&t.site)
	case "location_index":
		r.index(&t.site)
	case "service":
		t.service.usual = r.Amount()
	case "setup":
		t.setup.usual = r.Amount()
	case "service_per_type":
		t.service.perType = r.perType()
	case "setup_per_type":
		t.setup.perType = r.perType()
	case "time_windows":
		for range r.ListUpTo(vrp.MaxWindows, "windows a stop") {
			t.windows = append(t.windows, r.window())
		}
	default:
		r.UnknownKey(key, known)
	}
}

func (r *reader) perType() map[string]float64 {
	times := map[string]float64{}
	for kind := range r.Object() {
		times[kind] = r.Amount()
	}
	return times
}

func (r *reader) priority() float64 {
	const highest = 100
	priority := r.Amount()
	if priority > highest {
		r.Failf("%g is not between 0 and %d", priority, highest)
	}
	return priority
}

package vroom

import "milkrun/solver/vrp"

var jobKeys = []string{"id", "description", "location", "location_index", "delivery", "pickup", "service", "time_windows"}

// job is a stop, with its times still in seconds.
type job struct {
	vrp.Node
	site
}

func (r *reader) readJobs() {
	for i := range r.List() {
		if i == vrp.MaxStops {
			r.Failf("past the limit of %d stops", vrp.MaxStops)
		}
		r.jobs = append(r.jobs, r.job())
	}
}

func (r *reader) job() (j job) {
	var id string
	var amount float64
	directed := false
	for key := range r.Object() {
		switch key {
		case "id":
			id = r.Label()
		case "description":
			j.Name = r.Label()
		case "location":
			r.location(&j.site)
		case "location_index":
			r.index(&j.site)
		case "delivery":
			j.Delivery, directed = r.amount(), true
		case "pickup":
			j.Pickup, directed = r.amount(), true
		case "amount":
			amount = r.amount()
		case "service":
			j.Service = r.Amount()
		case "time_windows":
			for i := range r.List() {
				if i > 0 {
					r.Failf("more than one time window for a job is not supported")
				}
				j.Window = new(r.window())
			}
		default:
			r.otherJobKey(key)
		}
	}
	if !directed { // as in VROOM, the older key is a delivery
		j.Delivery = amount
	}
	if j.Name == "" && id != "" {
		j.Name = "Job " + id
	}
	return j
}

func (r *reader) otherJobKey(key string) {
	switch key {
	case "skills":
		r.refuseAny("skills are not supported; every vehicle can serve every stop")
	case "setup_per_type", "service_per_type":
		r.refuseAny(key + " is not supported; all vehicles are alike")
	case "setup":
		if r.Amount() != 0 {
			r.Failf(`setup times are not supported; add them to "service"`)
		}
	case "priority":
		if r.Amount() != 0 {
			r.Failf("priorities are not supported; a plan serves every stop")
		}
	default:
		r.UnknownKey(key, jobKeys)
	}
}

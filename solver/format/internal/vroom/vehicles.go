package vroom

import (
	"cmp"
	"fmt"

	"milkrun/solver/format/internal/review"
	"milkrun/solver/vrp"
)

const defaultProfile = "car"

var vehicleKeys = []string{
	"id", "description", "type", "profile", "start", "start_index", "end", "end_index", "capacity", "costs", "skills",
	"time_window", "breaks", "max_tasks", "max_distance", "max_travel_time", "speed_factor", "steps",
}

type vehicle struct {
	id, description, kind, profile string
	start, end                     site
	capacity                       []float64
	skills                         []string
	costs                          costs
	hours                          vrp.Window
	rest                           *vrp.Break
	maxTasks                       int
	maxDistance, maxTravelTime     float64 // 0 for no limit
	speedFactor                    float64

	asType vrp.VehicleType // filled in step by step
}

func (v *vehicle) label() string { return v.start.label }

func (r *reader) readVehicles() {
	for i := range r.ListUpTo(vrp.MaxStops, "vehicles") {
		v := vehicle{speedFactor: 1, hours: vrp.Always(), costs: costs{perHour: secondsPerHour}, maxTasks: vrp.Unlimited}
		for key := range r.Object() {
			r.vehicleMember(key, &v)
		}
		if !v.start.given() {
			r.Failf(`a vehicle without a "start" or "start_index" is not supported; every route starts at a depot`)
		}
		v.profile, v.asType = cmp.Or(v.profile, defaultProfile), vrp.NewVehicleType("")
		v.start.label = fmt.Sprint("vehicles item ", i+1)
		v.end.label = v.start.label + ", end"
		r.vehicles = append(r.vehicles, v)
	}
}

func (r *reader) vehicleMember(key string, v *vehicle) {
	switch key {
	case "id":
		v.id = r.ID()
	case "description":
		v.description = r.Label()
	case "type":
		v.kind = r.Label()
	case "profile":
		v.profile = r.Text()
	case "start":
		r.location(&v.start)
	case "end":
		r.location(&v.end)
	case "start_index":
		r.index(&v.start)
	case "end_index":
		r.index(&v.end)
	case "capacity":
		v.capacity = r.amounts()
	case "skills":
		v.skills = r.skills()
	case "costs":
		r.readCosts(&v.costs)
	case "time_window":
		v.hours = r.window()
	case "breaks":
		v.rest = r.rest()
	case "max_tasks":
		v.maxTasks = int(min(cmp.Or(r.limit(), vrp.Unlimited), vrp.Unlimited))
	case "max_distance":
		v.maxDistance = r.limit()
	case "max_travel_time":
		v.maxTravelTime = r.limit()
	case "speed_factor":
		v.speedFactor = r.Positive("")
	case "steps":
		r.skipSteps()
	default:
		r.UnknownKey(key, vehicleKeys)
	}
}

// limit returns 0 for one that is no limit.
func (r *reader) limit() float64 {
	if limit := r.Positive("; leave the key out for no limit"); !review.IsLargest(limit) {
		return limit
	}
	return 0
}

// skipSteps passes over a starting route, which does not change the problem.
func (r *reader) skipSteps() {
	for range r.List() {
		r.note("The vehicles' steps are not used. To start from a plan, give it with the run.")
		r.Skip()
	}
}

func (r *reader) rest() (rest *vrp.Break) {
	for i := range r.List() {
		if i > 0 {
			r.Failf("more than one break for a vehicle is not supported")
		}
		rest = &vrp.Break{Window: vrp.Always()}
		for key := range r.Object() {
			r.breakMember(key, rest)
		}
		if rest.Window.Latest > vrp.MaxValue {
			r.Failf(`a break without "time_windows" is not supported; say by when it must start`)
		}
		r.note("A break is taken at a stop, straight after the service, and only by a route that is under way " +
			"when its window closes. VROOM takes it on every route, and also between stops.")
	}
	return rest
}

func (r *reader) breakMember(key string, rest *vrp.Break) {
	switch key {
	case "id", "description":
		r.Skip()
	case "service":
		rest.Duration = r.Amount()
	case "time_windows":
		for i := range r.List() {
			if i > 0 {
				r.Failf("more than one time window for a break is not supported")
			}
			rest.Window = r.window()
		}
	case "max_load":
		r.Failf("a limit on the load during a break is not supported")
	default:
		r.UnknownKey(key, []string{"id", "description", "service", "time_windows"})
	}
}

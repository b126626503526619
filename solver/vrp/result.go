package vrp

import (
	"cmp"
	"slices"
)

// Status says what a run established.
type Status string

// The statuses.
const (
	Optimal    Status = "optimal"    // a plan, proved cheapest
	Feasible   Status = "feasible"   // a plan, without a proof
	Infeasible Status = "infeasible" // proved that no plan exists
	Unknown    Status = "unknown"    // no plan found in time
)

// Result is the outcome of a run. Its JSON form is the result file.
type Result struct {
	Status     Status   `json:"status"`
	Cost       *float64 `json:"cost,omitempty"`
	LowerBound *float64 `json:"lower_bound,omitempty"`
	Length     *float64 `json:"length,omitempty"`
	Unserved   []int    `json:"unserved,omitzero"` // the stops left out; nil without a plan
	Seconds    float64  `json:"seconds"`
	Routes     []Route  `json:"routes"`
	Reasons    []Reason `json:"reasons"`
	Fixes      []Fix    `json:"fixes,omitempty"`
	LeftOut    []Reason `json:"left_out,omitempty"` // one for each stop in Unserved
	// LockedRoutes counts the first routes, which were kept as given. If there are any, Status and
	// LowerBound hold only among plans that keep them.
	LockedRoutes int `json:"locked_routes,omitempty"`
	// Changes is set if the plan follows a Previous one, and Workload if workloads were evened.
	Changes  *Changes  `json:"changes,omitempty"`
	Workload *Workload `json:"workload,omitempty"`
}

// Reason says, in a planner's words, why there is no plan, or why a plan leaves a stop out.
type Reason struct {
	Message string `json:"message"`
	Stops   []int  `json:"stops,omitempty"` // the stops at fault
}

// NewResult returns the Feasible result of a plan that Evaluate found valid.
func NewResult(valid Evaluation) Result {
	result := Result{
		Status: Feasible, Cost: &valid.Cost, Length: &valid.Length,
		Unserved: valid.Unserved, Routes: slices.Clone(valid.Routes), Reasons: []Reason{},
	}
	result.fillNumbers()
	return result
}

func (r *Result) fillNumbers() {
	for k := range r.Routes {
		r.Routes[k].Number = cmp.Or(r.Routes[k].Number, k+1)
	}
}

// FillLength completes a result that was written without a length, whose cost is then its length,
// or without numbers for its routes, which are then their places.
func (r *Result) FillLength() {
	r.fillNumbers()
	if r.Cost == nil || r.Length != nil {
		return
	}
	r.Length, r.Unserved = new(*r.Cost), []int{}
	for k := range r.Routes {
		r.Routes[k].Cost = r.Routes[k].Length
	}
}

// FleetPlan returns the plan, or nil without one. It is empty if every stop is left out.
func (r Result) FleetPlan() FleetPlan {
	if r.Cost == nil && len(r.Routes) == 0 {
		return nil
	}
	plan := make(FleetPlan, len(r.Routes))
	for k, route := range r.Routes {
		plan[k] = route.Planned()
	}
	return plan
}

// Plan returns only the stops of each route, or nil without a route.
func (r Result) Plan() Plan {
	var plan Plan
	for _, route := range r.Routes {
		plan = append(plan, route.Stops)
	}
	return plan
}

// Gap returns by how many percent the plan may be above the cheapest possible. It is not known
// without a plan and a bound, or when the bound is 0 and the plan is longer.
func (r Result) Gap() (percent float64, known bool) {
	switch {
	case r.Status == Optimal:
		return 0, true
	case r.Cost == nil || r.LowerBound == nil || *r.LowerBound <= 0:
		return 0, false
	}
	return max(0, 100*(*r.Cost / *r.LowerBound - 1)), true
}

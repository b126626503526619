package vrp

import "slices"

// Route is one vehicle's day with its measures.
type Route struct {
	// Number is what people call the route. It lasts through re-plans, so a plan's may have gaps.
	Number int    `json:"number,omitempty"`
	Driver string `json:"driver,omitempty"`
	Served int    `json:"served,omitempty"` // so many of its first stops were done before it was planned
	// Departed is set if the vehicle had left by then. Times start from it.
	Departed *float64 `json:"departed,omitempty"`

	Stops  []int   `json:"stops"`
	Length float64 `json:"length"`
	// Loads holds the first kind of load on leaving the depot, then on leaving each stop.
	Loads    []float64 `json:"loads"`
	Duration float64   `json:"duration"` // travel, service, waiting, reloading and the break
	// Times holds when the vehicle leaves the depot, when service starts at each stop, and when the
	// route ends. It leaves as early as it can without adding to Duration, unless the instance says
	// LeaveEarly.
	Times []float64 `json:"times"`
	Waits []float64 `json:"waits,omitempty"` // before each of Times; nil if there are none
	Cost  float64   `json:"cost"`            // for the shortest day, also with LeaveEarly

	Vehicle     string               `json:"vehicle,omitempty"`
	Reloads     []int                `json:"reloads,omitempty"`
	ReloadTimes []float64            `json:"reload_times,omitempty"` // when each starts
	ReloadLoads []float64            `json:"reload_loads,omitempty"` // the first kind of load after each
	BreakAfter  int                  `json:"break_after,omitempty"`
	BreakTime   float64              `json:"break_time,omitempty"`    // when it starts
	LoadsByKind map[string][]float64 `json:"loads_by_kind,omitempty"` // as Loads, if the kinds have names
}

// Planned returns what was decided about the route, without the measures.
func (r Route) Planned() PlannedRoute {
	return PlannedRoute{Vehicle: r.Vehicle, Stops: r.Stops, Reloads: r.Reloads, BreakAfter: r.BreakAfter, Departed: r.Departed}
}

// PeakLoad returns the most of the first kind of load that is on board at any point.
func (r Route) PeakLoad() float64 {
	return slices.Max(slices.Concat([]float64{0}, r.Loads, r.ReloadLoads))
}

// summary words a vehicle's day as a Route.
func (d *day) summary() Route {
	in, stops := d.in, d.route.Stops
	route := Route{
		Stops: stops, Length: d.length, Duration: d.duration + d.idle, Cost: d.cost(), Vehicle: d.route.Vehicle,
		Loads: make([]float64, 0, len(stops)+1), Times: make([]float64, 0, len(stops)+2), Departed: d.route.Departed,
	}
	if len(in.LoadKinds) > 0 {
		route.LoadsByKind = map[string][]float64{}
	}
	for k := range d.visits {
		visit := &d.visits[k]
		switch served := len(route.Loads) - 1; visit.Kind {
		case Leaving, Serving:
			route.Loads, route.Times = append(route.Loads, visit.Load[0]), append(route.Times, visit.Start)
			for kind, name := range in.LoadKinds {
				route.LoadsByKind[name] = append(route.LoadsByKind[name], visit.Load[kind])
			}
		case Reloading:
			route.Reloads = append(route.Reloads, served)
			route.ReloadTimes = append(route.ReloadTimes, visit.Start)
			route.ReloadLoads = append(route.ReloadLoads, visit.Load[0])
		case Resting:
			route.BreakAfter, route.BreakTime = served, visit.Start
		}
	}
	route.Times = append(route.Times, d.visits[len(d.visits)-1].End)
	route.Waits = d.waits()
	return route
}

func (d *day) waits() (waits []float64) {
	at := 0
	for k := range d.visits {
		visit := &d.visits[k]
		if visit.Kind == Reloading || visit.Kind == Resting {
			continue
		}
		if wait := visit.Wait(); wait > 0 {
			if waits == nil {
				waits = make([]float64, len(d.route.Stops)+2)
			}
			waits[at] = wait
		}
		at++
	}
	return waits
}

func (d *day) cost() float64 {
	if len(d.route.Stops) == 0 {
		return 0
	}
	return d.vehicle.Cost(d.length, d.duration)
}

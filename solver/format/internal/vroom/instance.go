package vroom

import (
	"errors"
	"fmt"
	"slices"

	"milkrun/solver/vrp"
)

// instance restates the request. Each step needs those before it.
func (r *reader) instance() error {
	switch r.tasks = slices.Concat(r.jobs, r.shipped); {
	case len(r.tasks) == 0:
		return errors.New("jobs: there are no stops; an instance needs a depot and at least one stop")
	case len(r.tasks) > vrp.MaxStops:
		return fmt.Errorf("jobs and shipments: %d is past the limit of %d stops", len(r.tasks), vrp.MaxStops)
	case len(r.vehicles) == 0:
		return errors.New("vehicles: there are none, so there is no depot")
	}
	for _, step := range []func() error{
		r.settleNodes, r.settleService, r.settleLoads, r.settleSkills, r.settleTravel, r.settleTimes,
		r.settleLimits, r.settleCosts, r.settleFleet, r.settlePriorities,
	} {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

// sites returns where each node is.
func (r *reader) sites() []site {
	sites := []site{r.depots[0]}
	for k := range r.tasks {
		sites = append(sites, r.tasks[k].site)
	}
	return append(sites, r.depots[1:]...)
}

func (r *reader) settleNodes() error {
	for k := range r.vehicles {
		v := &r.vehicles[k]
		t := &v.asType
		t.Start, t.Open = r.depot(v.start), !v.end.given()
		if t.End = t.Start; !t.Open {
			t.End = r.depot(v.end)
		}
		if len(r.depots) > vrp.MaxDepots {
			return fmt.Errorf("%s: its start or end is past the limit of %d depots", v.label(), vrp.MaxDepots)
		}
	}
	in, sites := &r.in, r.sites()
	in.Nodes = make([]vrp.Node, 1+len(r.tasks))
	if len(r.depots) > 1 {
		in.OtherDepots = make([]vrp.Node, len(r.depots)-1)
	}
	for k := range r.tasks {
		in.Nodes[k+1].Name = r.tasks[k].description
	}
	if unlocated := slices.IndexFunc(sites, func(s site) bool { return !s.located }); unlocated >= 0 {
		if len(r.profiles) == 0 {
			return fmt.Errorf(`%s: it has no coordinates, and there are no "matrices"`, sites[unlocated].label)
		}
		return nil
	}
	in.Coordinates = vrp.Geographic
	for i, s := range sites {
		in.Node(i).X, in.Node(i).Y = s.lonLat[0], s.lonLat[1]
	}
	return nil
}

// depot returns the number of the depot at a site, and adds one if there is none.
func (r *reader) depot(s site) int {
	if known := slices.IndexFunc(r.depots, func(d site) bool { return r.spot(d) == r.spot(s) }); known >= 0 {
		return known
	}
	r.depots = append(r.depots, s)
	return len(r.depots) - 1
}

// settleService adds the setup to the service. VROOM spares it where the vehicle is already at the
// location, so the sum is right only for a task that has its location to itself.
func (r *reader) settleService() error {
	sharing, kinds := map[site]int{}, map[string]bool{}
	for _, s := range r.sites() {
		sharing[r.spot(s)]++
	}
	for k := range r.vehicles {
		kinds[r.vehicles[k].kind] = true
	}
	for k := range r.tasks {
		t := &r.tasks[k]
		service, sameService := t.service.forAll(kinds)
		setup, sameSetup := t.setup.forAll(kinds)
		const byType = "%s, %s_per_type: a time that differs between the vehicles is not supported"
		switch {
		case !sameService:
			return fmt.Errorf(byType, t.label, "service")
		case !sameSetup:
			return fmt.Errorf(byType, t.label, "setup")
		case setup > 0 && sharing[r.spot(t.site)] > 1:
			return fmt.Errorf(`%s, setup: it is not supported at a location that is shared; add it to one job's "service"`, t.label)
		case setup > 0:
			r.note("Setup times were added to the service times.")
		}
		r.in.Nodes[k+1].Service = (service + setup) / 60
	}
	return nil
}

// forAll returns the time that vehicles of these types take, and whether they all take the same.
func (t taskTime) forAll(kinds map[string]bool) (seconds float64, same bool) {
	var times []float64
	for kind, time := range t.perType {
		if kinds[kind] {
			times = append(times, time)
		}
	}
	if len(times) < len(kinds) {
		times = append(times, t.usual)
	}
	return times[0], slices.Min(times) == slices.Max(times)
}

// settlePriorities follows VROOM, which serves the highest sum of priorities, then the most tasks,
// and only then looks at the cost. Without any priority, every stop must be served.
func (r *reader) settlePriorities() error {
	highest := 0.0
	for k := range r.tasks {
		highest = max(highest, r.tasks[k].priority)
	}
	if highest == 0 {
		return nil
	}
	fitted, err := vrp.Overrides{WhatFits: true}.Apply(&r.in)
	if err != nil {
		return err
	}
	// One point outweighs all tasks without any, unless the costs would then pass the largest figure.
	ofTask := min(fitted.WhatFitsCost, vrp.MaxValue/(highest+1)/2)
	ofPoint := min(ofTask*float64(len(r.tasks)), vrp.MaxValue/(highest+1))
	for k := range r.tasks {
		stop := &r.in.Nodes[k+1]
		stop.Optional, stop.SkipCost = true, ofTask+ofPoint*r.tasks[k].priority
	}
	r.note("With priorities, any stop may be left out, those of the lowest priority first. " +
		"Each has a skip cost above the cost of all driving, which rises with its priority.")
	return nil
}

package export

import (
	"slices"
	"strings"

	"milkrun/internal/plans"
	"milkrun/solver/vrp"
)

// Workday is what tables say of the day on which a plan is driven.
type Workday struct {
	Date string // such as 2030-01-31, or empty if it is not known
	// Sent says that the plan is with drivers.
	Sent  bool
	Marks map[int]Mark // by stop
}

// Mark is a driver's word on a stop.
type Mark struct{ State, Note string }

func (r *report) hasDrivers() bool {
	return slices.ContainsFunc(r.Routes, func(route vrp.Route) bool { return route.Driver != "" })
}

// isForDrivers is false for a plan of bare places that no one is sent to.
func (r *report) isForDrivers(work Workday) bool {
	return work.Sent || r.hasDrivers() || len(r.labels()) > 0
}

// addWork adds the columns that a driver works from.
func (r *report) addWork(c *columns[line], work Workday) {
	if !r.isForDrivers(work) {
		return
	}
	c.addIf(r.in.HasWindows(), "Open", func(l line) any {
		return l.text(strings.ReplaceAll(plans.OpeningTimes(r.in, l.Node), "–", "-")) // so that a CSV file stays ASCII
	})
	c.addIf(work.Date != "", "Date", func(line) any { return work.Date })
	c.addIf(r.hasDrivers(), "Driver", onRoute(func(l line) any { return l.day.Driver }))
	c.add("Loading order", func(l line) any {
		if l.loading == 0 {
			return nil
		}
		return l.loading
	})
	c.add("Done", func(l line) any { return l.text(work.Marks[l.Node].State) })
	c.add("Driver's note", func(l line) any { return l.text(work.Marks[l.Node].Note) })
}

// numberLoads counts each trip's deliveries in the order of loading: the last stop's first.
func (r *report) numberLoads(d *day) {
	loaded := 0
	for k := range slices.Backward(d.visits) {
		switch v := &d.visits[k]; {
		case v.Kind == vrp.Reloading:
			loaded = 0
		case v.Kind == vrp.Serving && r.in.Nodes[v.Node].Deliveries() != vrp.Amounts{}:
			loaded++
			v.loading = loaded
		}
	}
}

// Package handover works out what sending a plan means for the drivers: which route each link will
// show, and what its driver must be told. It does no I/O.
package handover

import (
	"slices"

	"milkrun/db"
	"milkrun/internal/plans"
	"milkrun/solver/vrp"
)

// Plan is some routes with their instance. The zero Plan is what drivers have before any is sent.
type Plan struct {
	Instance *vrp.Instance
	Routes   []vrp.Route
}

// Links returns the links that there will be once a plan takes the place of another: those given, and
// a new one for each route that has none. A link stays with its driver if the plan names drivers, and
// otherwise with its route's number.
func Links(links []db.Share, before, after Plan) []db.SentLink {
	waiting := map[int]bool{}
	for r := range after.Routes {
		waiting[plans.Number(after.Routes, r)] = true
	}
	sent := make([]db.SentLink, len(links))
	for k, link := range links {
		sent[k] = db.SentLink{ShareID: link.ID, Driver: link.Driver}
	}
	claim := func(k, r int) {
		if r < 0 || sent[k].Route != 0 || !waiting[plans.Number(after.Routes, r)] {
			return
		}
		sent[k].Route, sent[k].Driver = plans.Number(after.Routes, r), after.Routes[r].Driver
		delete(waiting, sent[k].Route)
	}
	// First those for which name and number agree, since two drivers may share a name.
	for k, link := range links {
		if r := plans.Find(after.Routes, link.Route); r >= 0 && link.Driver != "" && after.Routes[r].Driver == link.Driver {
			claim(k, r)
		}
	}
	for k, link := range links {
		for r := 0; r < len(after.Routes) && link.Driver != ""; r++ {
			if after.Routes[r].Driver == link.Driver {
				claim(k, r)
			}
		}
	}
	for k, link := range links {
		r := plans.Find(after.Routes, link.Route)
		switch {
		case r >= 0 && (link.Driver == "" || after.Routes[r].Driver == ""):
			claim(k, r)
		case r < 0 && sent[k].Route == 0:
			sent[k].Route = link.Route // it shows that route again if a later plan has it
		}
	}
	if len(links) > 0 {
		c := newComparison(before, after)
		for k, link := range links {
			sent[k].Changes = c.changes(plans.Find(before.Routes, link.Route), plans.Find(after.Routes, sent[k].Route))
		}
	}
	var added []db.SentLink
	for r, route := range after.Routes {
		if number := plans.Number(after.Routes, r); waiting[number] {
			added = append(added, db.SentLink{Route: number, Driver: route.Driver})
		}
	}
	sent = slices.Concat(sent, added)
	slices.SortStableFunc(sent, func(a, b db.SentLink) int { return a.Route - b.Route })
	return sent
}

// Marks returns the marks of a version of an instance. They follow each stop from the version that the
// drivers have, and a stop that is not in that one keeps its own.
func Marks(current *vrp.Instance, currentMarks map[int]db.Mark, version *vrp.Instance, own map[int]db.Mark) map[int]db.Mark {
	marks := map[int]db.Mark{}
	if len(currentMarks)+len(own) == 0 {
		return marks
	}
	for stop, there := range Counterparts(version, current) {
		mark, marked := own[stop]
		if there != 0 {
			mark, marked = currentMarks[there]
		}
		if marked {
			marks[stop] = mark
		}
	}
	return marks
}

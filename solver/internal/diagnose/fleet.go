package diagnose

import (
	"fmt"
	"math"
	"slices"

	"milkrun/internal/bidi"
	"milkrun/solver/internal/alike"
	"milkrun/solver/internal/phrase"
	"milkrun/solver/internal/reach"
	"milkrun/solver/vrp"
)

// group is the required stops that need some skills, and the vehicle types that have them.
type group struct {
	*Diagnosis
	skills vrp.SkillSet
	types  []*reach.Vehicle
	count  int // of vehicles
}

// tooFewVehicles holds the totals against the fleet: of all stops, or else of those that need a skill.
func (d *Diagnosis) tooFewVehicles() []vrp.Reason {
	reasons := d.groupFor(0).shortfalls()
	for skill := 0; skill < len(d.in.Skills) && len(reasons) == 0; skill++ {
		reasons = d.groupFor(1 << skill).shortfalls()
	}
	return reasons
}

func (d *Diagnosis) groupFor(skills vrp.SkillSet) group {
	g, limit := group{Diagnosis: d, skills: skills}, d.in.FleetLimit()
	for _, v := range d.vehicles {
		if v.Skills.Covers(skills) {
			g.types, g.count = append(g.types, v.Vehicle), min(g.count+min(v.Count, limit), limit)
		}
	}
	return g
}

func (g group) has(stop int) bool {
	return g.demands[stop].Required && g.demands[stop].Needs.Covers(g.skills)
}

func (g group) shortfalls() (reasons []vrp.Reason) {
	// With a vehicle for each stop, only a fault of one stop can make the totals too large.
	if g.count == 0 || g.count == g.in.Stops() {
		return nil
	}
	for _, work := range alike.Workloads(g.in) {
		if total := work.Total(g.has); total > work.FleetRoom(g.types) {
			reasons = append(reasons, vrp.Reason{Message: g.shortfall(work, total)})
		} else if bulky := g.bulky(work); len(bulky) > g.count {
			reasons = append(reasons, vrp.Reason{Stops: bulky, Message: fmt.Sprintf(
				"The %s of %s each fill more than half a vehicle, so they take %d vehicles, and %s.",
				goods(work), phrase.Stops(g.in, bulky), len(bulky), g.fleet())})
		}
	}
	return reasons
}

// bulky returns stops of which no two fit one vehicle's day.
func (g group) bulky(work alike.Workload) (stops []int) {
	reloads := func(v *reach.Vehicle) bool { return v.MaxTrips > 1 }
	if goods(work) == "" || slices.ContainsFunc(g.types, reloads) {
		return nil
	}
	largest := 0.0
	for _, v := range g.types {
		largest = max(largest, work.Room(v))
	}
	for stop := 1; stop < len(g.demands); stop++ {
		if g.has(stop) && 2*work.Of(stop) > largest {
			stops = append(stops, stop)
		}
	}
	return stops
}

func (g group) shortfall(work alike.Workload, total float64) string {
	in, only := g.in, g.types[0]
	total, room := tidy(total), tidy(g.fleetRoom(work))
	simple := len(g.types) == 1 && g.skills == 0
	switch {
	case work.Measure == alike.Visits:
		return fmt.Sprintf("There are %.0f stops to serve%s, and %s, with room for %.0f stops in all.",
			total, g.needing(" that need "), g.fleet(), room)
	case work.Measure == alike.ServiceTime && simple:
		return fmt.Sprintf("Service at the stops alone takes %s, a vehicle can be out for %s, and %s.",
			phrase.Duration(in, total), phrase.Duration(in, only.LongestDuration()), g.fleet())
	case work.Measure == alike.ServiceTime:
		return fmt.Sprintf("Service at the stops%s alone takes %s, and %s, with %s of working time in all.",
			g.needing(" that need "), phrase.Duration(in, total), g.fleet(), phrase.Duration(in, room))
	case simple && only.MaxTrips == 1 && only.Capacity[work.Kind] > 0:
		return fmt.Sprintf("The %s add up to %s, which takes at least %.0f vehicles of capacity %s, and %s.",
			goods(work), phrase.Amount(in, work.Kind, total), math.Ceil(work.Total(g.has)/work.Room(only)),
			phrase.Amount(in, work.Kind, only.Capacity[work.Kind]), g.fleet())
	}
	return fmt.Sprintf("The %s%s add up to %s, and %s, which can carry %s in all.", goods(work),
		g.needing(" of the stops that need "), phrase.Amount(in, work.Kind, total), g.fleet(),
		phrase.Amount(in, work.Kind, room))
}

// fleetRoom is for showing, so it is rounded to hide the tolerance.
func (g group) fleetRoom(work alike.Workload) float64 {
	room := work.FleetRoom(g.types)
	scale := math.Pow10(phrase.Decimals(room))
	return math.Floor(room*scale) / scale
}

// tidy undoes the margin that a total has for rounding.
func tidy(total float64) float64 {
	scale := math.Pow10(9 - int(math.Ceil(math.Log10(max(total, vrp.Tolerance)))))
	return math.Round(total*scale) / scale
}

func (g group) needing(lead string) string {
	if g.skills == 0 {
		return ""
	}
	return lead + phrase.List(bidi.Each(g.in.SkillNames(g.skills)))
}

func (g group) fleet() string {
	words := "the fleet has " + phrase.Count(g.count, "vehicle")
	if g.skills != 0 {
		words += " with that skill"
	}
	return words
}

func goods(work alike.Workload) string {
	return map[alike.Measure]string{alike.Deliveries: "deliveries", alike.Pickups: "pick-ups"}[work.Measure]
}

package templates

import (
	"net/url"
	"slices"

	"milkrun/internal/bidi"
	"milkrun/internal/plans"
	"milkrun/solver/vrp"
	"milkrun/templates/draw"
	"milkrun/templates/internal/diff"
	"milkrun/templates/ui"
)

// ComparedRun is one of the runs of a comparison.
type ComparedRun struct {
	RunPage
	// Family is the same for instances that are versions of one another.
	Family string
}

// Comparison is several runs side by side. Each is held against the first that has a plan.
type Comparison struct {
	address string
	shared  bool
	sides   []*side
	base    *side
}

// side is a run with how it differs from the base.
type side struct {
	ComparedRun
	letter string
	// plan has each route in the place of the base's route that it continues, so some may be empty.
	plan vrp.FleetPlan
	// places holds where in plan each of the run's own routes stands, by its number less 1.
	places []int
	// renumbered says that some route stands elsewhere than its own number says.
	renumbered bool
	stops      diff.Stops
	change     diff.Plans
}

// NewComparison works out the differences for the page at an address. A shared one is read-only,
// with no way into the rest.
func NewComparison(runs []ComparedRun, address string, shared bool) Comparison {
	c := Comparison{address: address, shared: shared}
	for k, run := range runs {
		c.sides = append(c.sides, &side{ComparedRun: run, letter: string(rune('A' + k)), plan: plans.ByNumber(run.Result.Routes)})
	}
	c.base = c.sides[max(0, slices.IndexFunc(c.sides, (*side).hasPlan))]
	for _, s := range c.others() {
		s.stops = diff.PairStops(c.base.Instance, s.Instance, s.Family == c.base.Family)
		if s.sharesNumbersWith(c.base) {
			s.change = diff.CompareInPlace(c.base.plan, s.plan, s.stops)
			for place := range s.plan {
				s.places = append(s.places, place)
			}
		} else {
			s.change = diff.Compare(c.base.plan, s.plan, s.stops)
			s.lineUp()
		}
	}
	return c
}

// sharesNumbersWith reports whether a route's number means the same vehicle in both runs. It does once
// one was planned from another, or drivers are named.
func (s *side) sharesNumbersWith(other *side) bool {
	follows := func(a, b *side) bool { return a.ParentID == b.ID || a.ParentID != "" && a.InstanceID != b.InstanceID }
	named := slices.ContainsFunc(s.Result.Routes, func(route vrp.Route) bool { return route.Driver != "" })
	return s.Family == other.Family && (named || follows(s, other) || follows(other, s))
}

// names returns what each route of plan goes by.
func (s *side) names() []draw.Name {
	names := make([]draw.Name, len(s.plan))
	for place := range names {
		names[place].Number = place + 1
	}
	for _, name := range draw.NamesOf(s.Result.Routes) {
		place := name.Number - 1
		if s.renumbered {
			place = s.places[place]
		}
		names[place].Driver = name.Driver
	}
	return names
}

// numbering says how the routes are numbered.
func (c Comparison) numbering() string {
	if slices.ContainsFunc(c.sides, func(s *side) bool { return s.renumbered }) {
		return "Each route has the colour and number of the route in " + c.base.letter + " that it is most like."
	}
	return "Each route has its own number and colour."
}

// lineUp gives each route the number and colour of the route that it continues, or else the first
// that are free. By their own numbers, a stop could be said to move from route 1 to route 1.
func (s *side) lineUp() {
	own, free := s.plan, 0
	s.plan = nil
	for r, place := range s.change.Partner {
		if len(own[r].Stops) == 0 {
			s.places = append(s.places, diff.None)
			continue
		}
		if place == diff.None {
			for slices.Contains(s.change.Partner, free) {
				free++
			}
			place = free
			free++
		}
		s.plan = append(s.plan, make(vrp.FleetPlan, max(place+1-len(s.plan), 0))...)
		s.plan[place], s.places = own[r], append(s.places, place)
		s.renumbered = s.renumbered || place != r
	}
}

func (c Comparison) others() []*side {
	return slices.DeleteFunc(slices.Clone(c.sides), func(s *side) bool { return s == c.base })
}

func (c Comparison) live() bool { return slices.ContainsFunc(c.sides, (*side).Live) }

// caveat says so if the runs are not all of one instance.
func (c Comparison) caveat() string {
	switch {
	case slices.ContainsFunc(c.sides, func(s *side) bool { return s.Family != c.base.Family }):
		return "These runs are of different instances, so a " + c.goal().better + " plan need not be a better one."
	case slices.ContainsFunc(c.sides, func(s *side) bool { return s.InstanceID != c.base.InstanceID }):
		return "These runs are of different instances: versions of the same round."
	}
	return ""
}

// withBase returns the address of the comparison with one run moved to the front.
func (c Comparison) withBase(first *side) string {
	ids := []string{first.ID}
	for _, s := range c.sides {
		if s != first {
			ids = append(ids, s.ID)
		}
	}
	return "/compare?" + url.Values{"run": ids}.Encode()
}

func (c Comparison) picture(s *side) draw.Map {
	m := draw.Map{
		ID: "map-" + s.letter, Label: "Map of run " + s.letter, Instance: s.Instance, FleetPlan: s.plan, Names: s.names(),
		LeftOut: s.Result.Unserved, ZoomGroup: "compare", Short: true, Sketch: s.Live(),
	}
	for _, other := range c.sides {
		m.SameScale = append(m.SameScale, other.Instance)
	}
	// The stops that a large map fetches are placed for its own instance's scale.
	if !c.shared && c.caveat() == "" {
		m.StopsURL = s.URL() + "/stops.json"
	}
	return m
}

// goal speaks of cost as soon as one of the runs does.
func (c Comparison) goal() goal {
	return goalFor(slices.ContainsFunc(c.sides, func(s *side) bool { return s.goal().priced }))
}

func (c Comparison) traceChart() draw.Chart {
	chart := draw.Chart{Label: c.goal().heading() + " over time", XUnit: " s", FromZero: true}
	for k, s := range c.sides {
		if s.whatFits() {
			continue
		}
		series := draw.Series{Name: s.letter + ": " + bidi.Isolate(s.Title()), Colour: draw.Colour(k), Steps: true}
		for _, point := range append(slices.Clip(s.Trace), TracePoint{Seconds: s.Result.Seconds, Cost: s.Result.Cost}) {
			if point.Cost != nil {
				series.Points = append(series.Points, draw.Point{X: point.Seconds, Y: *point.Cost})
			}
		}
		if last := len(series.Points) - 1; last >= 0 {
			series.Points[last].Title = s.letter + ": " + ui.DistanceText(series.Points[last].Y, s.costUnit())
		}
		chart.Series = append(chart.Series, series)
	}
	return chart
}

package draw

import (
	"math"
	"slices"

	"milkrun/internal/plans"
	"milkrun/solver/vrp"
	"milkrun/templates/internal/geo"
)

const (
	maxArrows     = 240
	maxNumbered   = 24 // routes
	maxLabelRunes = 26
	// maxPlain is the most stops that a browser draws afresh for each frame; see .vast in map.css.
	maxPlain = 2000
	// maxFanned is the most routes of a vast map whose legs to the depot do not hide all else.
	maxFanned = 60
)

// scene is a Map worked out into shapes.
type scene struct {
	Map
	frame  geo.Frame
	points []geo.Point
	dense  bool
	routes []routeShape
	pins   []pin
	loose  path // on a dense map, the stops that are on no route
}

type routeShape struct {
	number int
	title  string
	colour Colour
	line   path
	dots   path
	trunk  path // the legs from and to the depot, where line leaves them out
	arrows []arrow
	tag    geo.Point // where its number stands
}

type arrow struct {
	at            geo.Point
	angle, length float64
}

func (m Map) scene() *scene {
	s := &scene{Map: m, dense: m.Instance.Stops() > MaxPinned}
	s.frame, s.points = m.project()
	routeOf := make([]int, len(s.points))
	for r, route := range plans.Join(m.Plan, m.FleetPlan) {
		if len(route.Stops) > 0 {
			s.routes = append(s.routes, s.shape(r, route))
		}
		for _, stop := range route.Stops {
			routeOf[stop] = r + 1
		}
	}
	s.pinStops(routeOf)
	return s
}

func (s *scene) shape(r int, route vrp.PlannedRoute) routeShape {
	shape, stops := routeShape{number: s.name(r).Number, title: s.name(r).String(), colour: s.colour(r)}, route.Stops
	nodes := s.Instance.Path(route)
	line := make([]geo.Point, len(nodes))
	for k, node := range nodes {
		line[k] = s.points[node]
		if s.dense && !s.Sketch && s.Instance.IsStop(node) {
			shape.dots.dot(line[k])
		}
	}
	if r < len(s.Roads) && len(s.Roads[r]) > 1 {
		line = make([]geo.Point, len(s.Roads[r]))
		for k, place := range s.Roads[r] {
			line[k] = s.frame.Project(geo.Point{X: place[0], Y: place[1]})
		}
	} else if s.trunksHidden() {
		last := slices.Index(nodes, stops[len(stops)-1])
		shape.trunk.through(line[:2]...)
		shape.trunk.through(line[last:]...)
		line = line[1 : last+1]
	}
	shape.line.through(line...)
	if most := min(maxArrows/s.routeCount(), len(stops)+1); most > 0 {
		shape.arrows = arrowsAlong(line, most)
	}
	// The longest leg has the most room for a number.
	if len(shape.arrows) > 0 && s.numbered() {
		shape.tag = shape.arrows[0].at
		if len(shape.arrows) > 1 {
			shape.arrows = shape.arrows[1:]
		}
	}
	return shape
}

func (m Map) vast() bool { return m.Instance.Stops() > maxPlain }

func (m Map) trunksHidden() bool { return m.vast() && m.routeCount() > maxFanned }

func (s *scene) numbered() bool {
	return !s.Unnumbered && !s.Faint && s.routeCount() > 1 && s.routeCount() <= maxNumbered
}

// arrowsAlong cuts a line into stretches and returns an arrow on the longest piece of each, the
// longest first. Arrows stand short of the middle, so that the ways out and back do not share one.
func arrowsAlong(line []geo.Point, count int) []arrow {
	arrows := make([]arrow, count)
	for k := 1; k < len(line); k++ {
		from, dx, dy := line[k-1], line[k].X-line[k-1].X, line[k].Y-line[k-1].Y
		best := &arrows[(k-1)*count/(len(line)-1)]
		if length := math.Sqrt(dx*dx + dy*dy); length > best.length {
			*best = arrow{geo.Point{X: from.X + 0.42*dx, Y: from.Y + 0.42*dy}, math.Atan2(dy, dx) * 180 / math.Pi, length}
		}
	}
	arrows = slices.DeleteFunc(arrows, func(a arrow) bool { return a.length == 0 })
	slices.SortStableFunc(arrows, func(a, b arrow) int { return int(b.length*100) - int(a.length*100) })
	return arrows
}

// weight picks a size for a sparse map, a full one or a dense one.
func (s *scene) weight(sparse, full, dense float64) float64 {
	switch stops := s.Instance.Stops(); {
	case stops <= 120:
		return sparse
	case stops <= maxPlain:
		return full
	default:
		return dense
	}
}

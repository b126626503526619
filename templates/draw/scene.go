package draw

import (
	"math"
	"slices"
	"strconv"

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

type pin struct {
	stop, route int
	name        string
	colour      Colour
	marked      bool
	label       geo.Label
}

// ring returns the radius of a marked pin's ring, which must clear the depot's square.
func (p pin) ring() int {
	if p.stop == 0 {
		return 16
	}
	return 10
}

func (m Map) scene() *scene {
	s := &scene{Map: m, dense: m.Instance.Stops() > MaxPinned}
	s.frame, s.points = m.project()
	routeOf := make([]int, len(s.points))
	for r, stops := range m.Plan {
		if len(stops) > 0 {
			s.routes = append(s.routes, s.shape(r, stops))
		}
		for _, stop := range stops {
			routeOf[stop] = r + 1
		}
	}
	s.pinStops(routeOf)
	return s
}

func (s *scene) shape(r int, stops []int) routeShape {
	shape := routeShape{number: r + 1, colour: s.colour(r)}
	line := append(make([]geo.Point, 0, len(stops)+2), s.points[0])
	for _, stop := range stops {
		line = append(line, s.points[stop])
		if s.dense && !s.Sketch {
			shape.dots.dot(s.points[stop])
		}
	}
	line = append(line, s.points[0])
	if r < len(s.Roads) && len(s.Roads[r]) > 1 {
		line = line[:0]
		for _, place := range s.Roads[r] {
			line = append(line, s.frame.Project(geo.Point{X: place[0], Y: place[1]}))
		}
	} else if s.trunksHidden() {
		shape.trunk.through(line[len(stops)], line[0], line[1])
		line = line[1 : len(stops)+1]
	}
	shape.line.through(line...)
	if most := min(maxArrows/len(s.Plan), len(stops)+1); most > 0 {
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

func (m Map) trunksHidden() bool { return m.vast() && len(m.Plan) > maxFanned }

func (s *scene) numbered() bool {
	return !s.Unnumbered && !s.Faint && len(s.Plan) > 1 && len(s.Plan) <= maxNumbered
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

func (s *scene) pinStops(routeOf []int) {
	marked := make([]bool, len(s.points))
	for _, stop := range s.Marked {
		marked[stop] = true
	}
	var points []geo.Point
	var names []string
	for stop, p := range s.points {
		if s.dense && stop > 0 && (!marked[stop] || len(s.pins) > MaxPinned) {
			if routeOf[stop] == 0 {
				s.loose.dot(p)
			}
			continue
		}
		next := pin{stop: stop, route: routeOf[stop], name: mapName(s.Instance, stop), colour: NoColour, marked: marked[stop]}
		if next.route > 0 && !s.Faint {
			next.colour = s.colour(next.route - 1)
		} else if len(s.Plan) == 0 {
			next.colour = 0
		}
		s.pins, points, names = append(s.pins, next), append(points, p), append(names, next.name)
	}
	for i, label := range s.frame.PlaceLabels(points, names) {
		s.pins[i].label = label
	}
}

// mapName returns a short label: a stop without a name shows just its number.
func mapName(in *vrp.Instance, stop int) string {
	if stop > 0 && in.Nodes[stop].Name == "" {
		return strconv.Itoa(stop)
	}
	name := []rune(printable(in.NodeName(stop)))
	if len(name) > maxLabelRunes {
		name = append(name[:maxLabelRunes-1], '…')
	}
	return string(name)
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

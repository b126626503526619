package preview

import (
	"fmt"
	"math"
	"slices"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

const (
	farFactor  = 8  // times the distance from the middle within which three quarters of the points lie
	nearbyKM   = 50 // no real place closer than this is far
	fewestNear = 4  // points needed to speak of "the rest"
)

// MarkFar marks the points that lie far from the rest, and warns of them.
func (p *Preview) MarkFar() {
	if len(p.Points) < fewestNear {
		return
	}
	middle := p.middle()
	away := make([]float64, len(p.Points))
	for i, point := range p.Points {
		away[i] = p.distance(middle, point)
	}
	usual := slices.Sorted(slices.Values(away))[(len(away)-1)*3/4]
	limit := farFactor * usual
	if p.Coordinates == vrp.Geographic {
		limit = max(limit, nearbyKM)
	}
	var names []string
	swapped := false
	for i, point := range p.Points {
		if limit == 0 || away[i] <= limit {
			continue
		}
		p.Points[i].Far = true
		swapped = swapped || p.distance(middle, Point{X: point.Y, Y: point.X}) <= limit
		names = append(names, p.describe(point, away[i]))
	}
	if len(names) == 0 {
		return
	}
	advice := "Check the coordinates."
	if swapped {
		advice = "The two coordinates look swapped there."
	}
	p.Warnings = append(p.Warnings, fmt.Sprintf("Far from the other stops: %s. %s", text.List(names), advice))
}

func (p *Preview) describe(point Point, away float64) string {
	about := vrp.FormatNumber(math.Round(away)) + " away"
	if p.Coordinates == vrp.Geographic {
		about = vrp.FormatNumber(math.Round(away)) + " km away"
	}
	if point.Row > 0 {
		about = fmt.Sprintf("row %d, %s", point.Row, about)
	}
	return fmt.Sprintf("%s (%s)", text.Name(point.Name), about)
}

// middle is the median point. Longitudes are measured from the first, so the date line is no gap.
func (p *Preview) middle() Point {
	xs, ys := make([]float64, len(p.Points)), make([]float64, len(p.Points))
	for i, point := range p.Points {
		xs[i], ys[i] = point.X-p.Points[0].X, point.Y
		if p.Coordinates == vrp.Geographic {
			xs[i] = math.Remainder(xs[i], 360)
		}
	}
	slices.Sort(xs)
	slices.Sort(ys)
	return Point{X: p.Points[0].X + xs[len(xs)/2], Y: ys[len(ys)/2]}
}

func (p *Preview) distance(a, b Point) float64 {
	pair := vrp.Instance{Metric: vrp.Euclidean, Nodes: []vrp.Node{{X: a.X, Y: a.Y}, {X: b.X, Y: b.Y}}}
	if p.Coordinates == vrp.Geographic {
		pair.Metric = vrp.Haversine
	}
	return pair.Distance(0, 1)
}

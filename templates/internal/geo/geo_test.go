package geo

import (
	"math"
	"testing"

	"milkrun/solver/vrp"
)

func apart(a, b Point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

func TestRealPlacesKeepTheirShapeAndScale(t *testing.T) {
	for name, corner := range map[string]Point{"equator": {10, 0}, "far north": {18.9, 69.6}, "date line": {179.95, -16.8}} {
		east := Point{math.Remainder(corner.X+0.1, 360), corner.Y}
		north := Point{corner.X, corner.Y + 0.1}
		in := &vrp.Instance{Coordinates: vrp.Geographic, Metric: vrp.Haversine}
		for _, place := range []Point{corner, east, north} {
			in.Nodes = append(in.Nodes, vrp.Node{X: place.X, Y: place.Y})
		}
		frame := Fit(vrp.Geographic, Places(in))
		origin := frame.Project(corner)
		if frame.Project(east).X <= origin.X || frame.Project(north).Y >= origin.Y {
			t.Errorf("%s: east is not to the right, or north is not up", name)
		}
		for i, place := range []Point{east, north} {
			drawn, km := apart(origin, frame.Project(place))*frame.UnitLength(), in.Distance(0, i+1)
			if math.Abs(drawn/km-1) > 0.005 {
				t.Errorf("%s: the scale makes %g km of %g km", name, drawn, km)
			}
		}
	}
}

func TestEveryPlaceIsInsideItsFrame(t *testing.T) {
	for name, c := range map[string]struct {
		coordinates vrp.Coordinates
		places      []Point
	}{
		"one spot":        {vrp.Planar, []Point{{3, 3}, {3, 3}}},
		"a line":          {vrp.Planar, []Point{{0, 0}, {1e12, 0}}},
		"one address":     {vrp.Geographic, []Point{{4, 50}, {4, 50}}},
		"the poles":       {vrp.Geographic, []Point{{0, 90}, {0, -90}}},
		"round the world": {vrp.Geographic, []Point{{-170, 0}, {-60, 10}, {20, 0}, {150, -30}, {180, 0}}},
	} {
		frame := Fit(c.coordinates, c.places)
		for _, place := range c.places {
			if p := frame.Project(place); !(p.X > 0 && p.X < frame.Width && p.Y > 0 && p.Y < frame.Height) {
				t.Errorf("%s: %v is drawn at %v, outside %g by %g", name, place, p, frame.Width, frame.Height)
			}
		}
	}
}

func TestSchematicRecoversAFlatLayout(t *testing.T) {
	for _, nodes := range []int{2, 14, 300} {
		flat := &vrp.Instance{Metric: vrp.Euclidean}
		for i := range nodes {
			flat.Nodes = append(flat.Nodes, vrp.Node{X: float64(i * i * 37 % 101), Y: float64(i * 53 % 67)})
		}
		places := Places(flat) // it has distances, but says that it has no coordinates
		for i := range nodes {
			for j := range i {
				if drawn := apart(places[i], places[j]); !(math.Abs(drawn-flat.Distance(i, j)) < 0.5) {
					t.Fatalf("%d nodes: %d and %d are drawn %g apart, not %g", nodes, i, j, drawn, flat.Distance(i, j))
				}
			}
		}
	}
}

func TestSchematicOfZeroDistancesIsFinite(t *testing.T) {
	in := &vrp.Instance{Metric: vrp.Matrix, Nodes: make([]vrp.Node, 3), Distances: [][]float64{{0, 0, 0}, {0, 0, 0}, {0, 0, 0}}}
	for _, place := range Places(in) {
		if place != (Point{}) {
			t.Errorf("a place is at %v", place)
		}
	}
}

func TestLabelsGiveWayToEachOther(t *testing.T) {
	crowd := make([]Point, 6)
	for i := range crowd {
		crowd[i] = Point{500, 500}
	}
	sides := map[Point]bool{}
	for _, label := range (Frame{Width: 1000, Height: 1000}).PlaceLabels(crowd, []string{"a", "b", "c", "d", "e", "f"}) {
		if label.Shown && sides[label.Offset] {
			t.Errorf("two labels stand at %v", label.Offset)
		}
		if label.Shown {
			sides[label.Offset] = true
		}
	}
	if len(sides) != 4 {
		t.Errorf("%d labels are shown, want one a side", len(sides))
	}
}

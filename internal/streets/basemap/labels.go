package basemap

import (
	"cmp"
	"math"
	"slices"
	"unicode"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/simplify"

	"milkrun/internal/streets/extract"
)

// Label is a name, centred on a point and turned clockwise by an angle in degrees.
type Label struct {
	Class, Text       string
	X, Y, Angle, Size float64
}

// Sizes of text in pixels.
const streetSize, numberSize = 10.5, 9

var placeSizes = map[extract.Kind]float64{extract.Quarter: 11, extract.Village: 12, extract.Town: 14.5}

// cell is the side in pixels of the squares by which the room is shared out.
const cell = 4

// labeller places names from the most important down, each where it meets no other.
type labeller struct {
	frame  orb.Bound
	taken  map[[2]int]bool // cells
	places map[string][]orb.Point
	labels []Label
}

func (c *canvas) labels(layers *Layers) []Label {
	const nearest = 1.5 // the scale below which one is within a place, and its name is of no use
	l := labeller{frame: c.frame, taken: map[[2]int]bool{}, places: map[string][]orb.Point{}}
	for _, box := range c.Taken {
		for x := int(box.Min.X() / cell); x <= int(box.Max.X()/cell); x++ {
			for y := int(box.Min.Y() / cell); y <= int(box.Max.Y()/cell); y++ {
				l.taken[[2]int{x, y}] = true
			}
		}
	}
	for kind := extract.Town; kind >= extract.ServiceRoad; kind-- {
		s := styles[kind]
		switch {
		case c.scale > s.namedTo:
		case kind.IsRoad():
			l.nameRoads(c.shapes[kind], s.width(c.scale))
		case c.scale > nearest:
			for _, place := range c.shapes[kind] {
				at := place.line[0]
				l.try(Label{Class: s.class, Text: place.name, X: at.X(), Y: at.Y(), Size: placeSizes[kind]}, 12)
			}
		}
	}
	c.numberHouses(&l, layers)
	return l.labels
}

func (c *canvas) numberHouses(l *labeller, layers *Layers) {
	const drawnTo, longest = 0.65, 9 // the scale, and the characters of a number
	if c.scale > drawnTo {
		return
	}
	for _, house := range layers.Houses {
		if number := layers.Names[house.Number]; c.box.Holds(house.At) && len(number) <= longest {
			at := c.pixel(house.At)
			l.try(Label{Class: "number", Text: number, X: at.X(), Y: at.Y(), Size: numberSize}, 1)
		}
	}
}

// nameRoads puts names beside straight stretches, where a route along the road does not cross them out.
func (l *labeller) nameRoads(roads []drawn, roadWidth float64) {
	const overhang = 0.85                   // the share of a name that needs road beside it
	straightWithin := max(3.5, roadWidth/2) // pixels
	type stretch struct {
		from, to orb.Point
		name     string
		length   float64
	}
	var stretches []stretch
	for _, road := range roads {
		if road.name == "" {
			continue
		}
		corners := simplify.DouglasPeucker(straightWithin).LineString(road.line.Clone())
		for i := 1; i < len(corners); i++ {
			if length := planar.Distance(corners[i-1], corners[i]); length >= overhang*textWidth(road.name, streetSize) {
				stretches = append(stretches, stretch{corners[i-1], corners[i], road.name, length})
			}
		}
	}
	slices.SortStableFunc(stretches, func(a, b stretch) int { return cmp.Compare(b.length, a.length) })
	aside := max(roadWidth/2, 1.5) + 1 + streetSize/2
	for _, s := range stretches {
		if s.from.X() > s.to.X() {
			s.from, s.to = s.to, s.from
		}
		dx, dy := (s.to.X()-s.from.X())/s.length, (s.to.Y()-s.from.Y())/s.length
		free := max(s.length-textWidth(s.name, streetSize), 0)
		for _, shift := range []float64{0, -0.25, 0.25, -0.5, 0.5} {
			for _, side := range []float64{aside, -aside} {
				along := s.length/2 + shift*free
				l.try(Label{
					Class: "street", Text: s.name, Size: streetSize, Angle: math.Atan2(dy, dx) * 180 / math.Pi,
					X: s.from.X() + along*dx + side*dy, Y: s.from.Y() + along*dy - side*dx,
				}, 5)
			}
		}
	}
}

// try adds a label if it has a margin of pixels to itself, and its name is not already near.
func (l *labeller) try(label Label, margin float64) {
	repeatAfter := 380.0 // pixels
	if label.Size == numberSize {
		repeatAfter = 40 // a building and the shops in it have the same number
	}
	centre := orb.Point{label.X, label.Y}
	if slices.ContainsFunc(l.places[label.Text], func(p orb.Point) bool { return planar.Distance(p, centre) < repeatAfter }) {
		return
	}
	sine, cosine := math.Sincos(label.Angle * math.Pi / 180)
	long, high := textWidth(label.Text, label.Size)/2+margin, (label.Size+margin)/2
	var cells [][2]int
	for along := -long; along <= long; along += cell * 0.7 {
		for across := -high; across <= high; across += cell * 0.7 {
			p := orb.Point{label.X + along*cosine - across*sine, label.Y + along*sine + across*cosine}
			at := [2]int{int(p.X() / cell), int(p.Y() / cell)}
			if !l.frame.Contains(p) || l.taken[at] {
				return
			}
			cells = append(cells, at)
		}
	}
	for _, at := range cells {
		l.taken[at] = true
	}
	l.places[label.Text], l.labels = append(l.places[label.Text], centre), append(l.labels, label)
}

// textWidth is a little generous for the fonts that pages and files use.
func textWidth(text string, size float64) (width float64) {
	for _, r := range text {
		switch {
		case r >= 0x2E80: // Chinese, Japanese and Korean
			width++
		case unicode.IsUpper(r) || r == 'm' || r == 'w':
			width += 0.74
		case r == ' ' || r == 'i' || r == 'l' || r == 'j' || r == '.':
			width += 0.28
		default:
			width += 0.56
		}
	}
	return width * size
}

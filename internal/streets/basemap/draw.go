package basemap

import (
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/simplify"

	"milkrun/internal/streets/earth"
	"milkrun/internal/streets/extract"
)

// Picture is a view as it is drawn, in the view's pixels.
type Picture struct {
	Paths  []Path // from the bottom up
	Labels []Label
}

// Path is all the shapes of one look. It is filled if it has no width.
type Path struct {
	Class, Data, Colour, Dashes string
	Width                       float64
}

// mostPoints bounds a picture. Kinds that would pass it are left out, the least important first.
const mostPoints = 150_000

// wallsTo is the coarsest scale at which buildings have outlines, which tell the houses of a terrace apart.
const wallsTo = 1

var byImportance = []extract.Kind{
	extract.Town, extract.Village, extract.Sea, extract.Coast, extract.Motorway, extract.MainRoad, extract.Water,
	extract.River, extract.TertiaryRoad, extract.Quarter, extract.Rail, extract.Ferry, extract.MinorRoad,
	extract.Pedestrian, extract.Green, extract.ServiceRoad, extract.Stream, extract.Building, extract.Path,
}

// drawn is a line or a ring in pixels.
type drawn struct {
	line   orb.LineString
	name   string
	oneWay bool
}

type canvas struct {
	View
	frame  orb.Bound
	box    earth.Box
	scale  float64 // metres to the pixel
	shapes [extract.Kinds][]drawn
}

// Draw returns the picture of a valid view.
func (l *Layers) Draw(view View) (picture Picture) {
	c := canvas{View: view}
	if c.frame, c.box = view.frame(); c.frame.IsEmpty() {
		return picture
	}
	c.scale = view.metresPerPixel(c.box)
	room := mostPoints
	for _, kind := range byImportance {
		if c.scale <= max(styles[kind].drawnTo, styles[kind].namedTo) {
			c.shapes[kind], room = c.gather(l, kind, room)
		}
	}
	var surfaces []Path
	for kind, shapes := range c.shapes[:extract.Quarter] {
		if len(shapes) == 0 {
			continue
		}
		s := styles[kind]
		path := Path{Class: s.class, Data: pathData(shapes), Colour: s.colour, Dashes: s.dot}
		if !extract.Kind(kind).IsArea() {
			path.Width = s.width(c.scale)
		}
		if s.edge != "" {
			const narrowest, edges = 1.7, 1.3 // pixels
			surface := path
			// A road too narrow to have a surface is a line in the colour of its edge.
			if path.Class, path.Colour = s.class+"-edge", s.edge; path.Width >= narrowest {
				path.Width, surfaces = path.Width+edges, append(surfaces, surface)
			}
		}
		picture.Paths = append(picture.Paths, path)
		if extract.Kind(kind) == extract.Building && c.scale <= wallsTo {
			picture.Paths = append(picture.Paths, Path{Class: "wall", Data: path.Data, Colour: "#d5d1c7", Width: 0.7})
		}
	}
	picture.Paths = slices.Concat(picture.Paths, surfaces, c.arrows())
	picture.Labels = c.labels(l)
	return picture
}

// gather returns the shapes of a kind as they show in the frame, unless they need more room than is left.
func (c *canvas) gather(l *Layers, kind extract.Kind, room int) (shapes []drawn, left int) {
	const tolerance, speck = 0.35, 3 // pixels
	left = room
	for _, shape := range l.Shapes[kind] {
		if !shape.Box.Meets(c.box) || kind.IsArea() && shape.Box.Min.Metres(shape.Box.Max) < speck*c.scale {
			continue
		}
		for i := shape.First; i < shape.End; i++ {
			line := make(orb.LineString, len(l.part(i)))
			for k, p := range l.part(i) {
				line[k] = c.pixel(p)
			}
			pieces := orb.MultiLineString{line}
			if kind.IsArea() {
				pieces[0] = orb.LineString(clip.Ring(c.frame, orb.Ring(line)))
			} else if !kind.IsPlace() {
				pieces = clip.LineString(c.frame, line)
			}
			for _, piece := range pieces {
				if piece = simplify.DouglasPeucker(tolerance).LineString(piece); len(piece) > 0 {
					shapes, left = append(shapes, drawn{piece, l.Names[shape.Name], shape.OneWay}), left-len(piece)
				}
			}
		}
		if left < 0 {
			return nil, room
		}
	}
	return shapes, left
}

// pathData writes tenths of a pixel, each point as a step from the last, which keeps it short.
func pathData(shapes []drawn) string {
	var data []byte
	for _, shape := range shapes {
		var last [2]int64
		for i, p := range shape.line {
			if i < 2 {
				data = append(data, "Ml"[i])
			}
			for axis, value := range p {
				tenths := int64(math.Round(10 * value))
				data, last[axis] = appendTenths(data, tenths-last[axis]), tenths
			}
		}
	}
	return string(data)
}

func appendTenths(data []byte, tenths int64) []byte {
	if tenths < 0 {
		data, tenths = append(data, '-'), -tenths
	} else if last := data[len(data)-1]; last != 'M' && last != 'l' {
		data = append(data, ' ')
	}
	if data = strconv.AppendInt(data, tenths/10, 10); tenths%10 != 0 {
		data = append(data, '.', byte('0'+tenths%10))
	}
	return data
}

// arrows marks one-way streets, close up.
func (c *canvas) arrows() []Path {
	const drawnTo, shortest = 2.2, 45 // the scale, and the pixels of a straight piece
	var heads []drawn
	for _, shapes := range c.shapes[extract.MinorRoad : extract.Motorway+1] {
		for _, shape := range shapes {
			for i := 1; i < len(shape.line) && shape.oneWay && c.scale <= drawnTo; i++ {
				from, to := shape.line[i-1], shape.line[i]
				dx, dy := to.X()-from.X(), to.Y()-from.Y()
				if length := math.Hypot(dx, dy); length >= shortest {
					at := func(ahead, aside float64) orb.Point {
						along, across := 0.5+ahead/length, aside/length
						return orb.Point{from.X() + along*dx - across*dy, from.Y() + along*dy + across*dx}
					}
					heads = append(heads, drawn{line: orb.LineString{at(1, -2), at(4, 0), at(1, 2)}},
						drawn{line: orb.LineString{at(-5, 0), at(4, 0)}})
				}
			}
		}
	}
	if heads == nil {
		return nil
	}
	return []Path{{Class: "arrow", Data: pathData(heads), Colour: "#b3afa4", Width: 1}}
}

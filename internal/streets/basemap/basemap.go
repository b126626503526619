// Package basemap draws the streets of an extract, with their names, as a background for routes. A
// picture is vectors for one area at one scale, so it prints sharply and takes a page's colours.
package basemap

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"milkrun/internal/streets/earth"
	"milkrun/internal/streets/extract"
	"milkrun/internal/streets/flat"
)

// Layers is all that can be drawn. It is safe for concurrent use. Its fields are exported to be stored.
type Layers struct {
	Shapes [extract.Kinds]flat.List[Shape]
	Parts  flat.List[int32] // where each line or ring begins in Points, and where the last ends
	Points flat.List[earth.Point]
	Houses flat.List[House]
	Names  []string // the first is empty
}

// House is where a house number is written.
type House struct {
	At     earth.Point
	Number int32 // in Names
}

// Shape is a line, an area or a place.
type Shape struct {
	Box        earth.Box
	First, End int32 // in Parts
	Name       int32
	OneWay     bool
}

// Build sorts the shapes of an extract. It joins the pieces of each street, so that names have room.
func Build(source *extract.Extract, bounds earth.Box) *Layers {
	type style struct {
		kind   extract.Kind
		name   string
		oneWay bool
	}
	l := &Layers{Parts: []int32{0}, Names: []string{""}}
	named := map[string]int32{"": 0}
	name := func(text string) int32 {
		if _, known := named[text]; !known {
			named[text], l.Names = int32(len(l.Names)), append(l.Names, text)
		}
		return named[text]
	}
	for _, house := range source.Houses {
		l.Houses = append(l.Houses, House{house.At, name(house.Number)})
	}
	add := func(s style, parts ...[]earth.Point) {
		first := len(l.Points)
		for _, part := range parts {
			l.Points = append(l.Points, part...)
			l.Parts = append(l.Parts, int32(len(l.Points)))
		}
		end := int32(len(l.Parts) - 1)
		shape := Shape{earth.Around(l.Points[first:]...), end - int32(len(parts)), end, name(s.name), s.oneWay}
		l.Shapes[s.kind] = append(l.Shapes[s.kind], shape)
	}
	lines := map[style][][]earth.Point{}
	for _, shape := range source.Shapes {
		s := style{shape.Kind, shape.Name, shape.OneWay}
		if shape.Kind.IsArea() || shape.Kind.IsPlace() {
			add(s, shape.Parts...)
		} else {
			lines[s] = append(lines[s], shape.Parts...)
		}
	}
	order := func(s style) string { return s.name + map[bool]string{true: ">"}[s.oneWay] }
	for _, s := range slices.SortedFunc(maps.Keys(lines), func(a, b style) int {
		return cmp.Or(cmp.Compare(a.kind, b.kind), cmp.Compare(order(a), order(b)))
	}) {
		joined := extract.Join(lines[s], s.oneWay || s.kind == extract.Coast)
		for _, line := range joined {
			add(s, line)
		}
		if s.kind == extract.Coast {
			if rings := sea(joined, bounds.Grown(seaMargin)); rings != nil {
				add(style{kind: extract.Sea}, rings...)
			}
		}
	}
	return l
}

func (l *Layers) part(i int32) []earth.Point { return l.Points[l.Parts[i]:l.Parts[i+1]] }

type contextKey struct{}

// NewContext returns a context in which map files are drawn with streets.
func NewContext(ctx context.Context, layers *Layers) context.Context {
	return context.WithValue(ctx, contextKey{}, layers)
}

// FromContext returns the streets of a context, or nil.
func FromContext(ctx context.Context) *Layers {
	layers, _ := ctx.Value(contextKey{}).(*Layers)
	return layers
}

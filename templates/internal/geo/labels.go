package geo

import (
	"slices"
	"unicode/utf8"
)

// Label says where a name stands, relative to its stop.
type Label struct {
	Offset Point  // of the baseline
	Anchor string // SVG's text-anchor
	Shown  bool
}

// The measures of 12-pixel text and of a stop's dot.
const (
	letterWidth = 7
	lineHeight  = 14
	dotRadius   = 6
)

type box struct{ left, top, right, bottom float64 }

func (b box) overlaps(other box) bool {
	return b.left < other.right && other.left < b.right && b.top < other.bottom && other.top < b.bottom
}

// PlaceLabels puts each name on a side of its stop where it covers no other name or stop, and
// stays in the frame. Earlier names come first, and one without room is not shown. The browser
// does this again for each zoom level.
func (f Frame) PlaceLabels(points []Point, names []string) []Label {
	taken := make([]box, 0, 2*len(points))
	for _, p := range points {
		taken = append(taken, box{p.X - dotRadius, p.Y - dotRadius, p.X + dotRadius, p.Y + dotRadius})
	}
	sides := []struct {
		Label
		before float64 // the share of the text that lies left of the anchor
	}{
		{Label{Point{12, 4}, "start", true}, 0},
		{Label{Point{-12, 4}, "end", true}, 1},
		{Label{Point{0, -13}, "middle", true}, 0.5},
		{Label{Point{0, 21}, "middle", true}, 0.5},
	}
	labels := make([]Label, len(points))
	for i, p := range points {
		labels[i] = Label{Offset: sides[0].Offset, Anchor: sides[0].Anchor}
		width := float64(letterWidth * utf8.RuneCountInString(names[i]))
		for _, side := range sides {
			left, bottom := p.X+side.Offset.X-side.before*width, p.Y+side.Offset.Y+3
			wanted := box{left, bottom - lineHeight, left + width, bottom}
			if wanted.left >= 0 && wanted.right <= f.Width && !slices.ContainsFunc(taken, wanted.overlaps) {
				labels[i], taken = side.Label, append(taken, wanted)
				break
			}
		}
	}
	return labels
}

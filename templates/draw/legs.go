package draw

import "slices"

// legLine is all the Legs of one look as one path, since a large map may have tens of thousands.
type legLine struct {
	Leg
	line path
}

func (s *scene) legLines() (lines []legLine) {
	for _, leg := range s.Legs {
		k := slices.IndexFunc(lines, func(l legLine) bool { return l.Colour == leg.Colour && l.Dashed == leg.Dashed })
		if k < 0 {
			k, lines = len(lines), append(lines, legLine{Leg: leg})
		}
		lines[k].line.through(s.points[leg.From], s.points[leg.To])
	}
	return lines
}

package draw

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"milkrun/templates/internal/geo"
)

// path builds the d attribute of an SVG path.
type path []byte

func (p *path) through(points ...geo.Point) {
	for k, point := range points {
		if k == 0 {
			p.add('M', point)
		} else {
			p.add(' ', point)
		}
	}
}

// dot adds a line of no length, which round caps turn into a dot.
func (p *path) dot(at geo.Point) {
	p.add('M', at)
	*p = append(*p, "h0"...)
}

func (p *path) add(command byte, at geo.Point) {
	*p = appendFigure(append(appendFigure(append(*p, command), at.X), ','), at.Y)
}

// appendFigure writes at most two decimals. It is the hot spot of a large map, and several times
// quicker than formatting a float.
func appendFigure(text []byte, value float64) []byte {
	hundredths := int64(math.Round(value * 100))
	if hundredths < 0 {
		text, hundredths = append(text, '-'), -hundredths
	}
	text = strconv.AppendInt(text, hundredths/100, 10)
	if rest := hundredths % 100; rest != 0 {
		text = append(text, '.', "0123456789"[rest/10], "0123456789"[rest%10])
	}
	return text
}

func figure(value float64) string { return string(appendFigure(nil, value)) }

func percent(share float64) string { return figure(100*share) + "%" }

func translate(to geo.Point) string { return "translate(" + figure(to.X) + " " + figure(to.Y) + ")" }

func linePath(points ...geo.Point) string {
	var line path
	line.through(points...)
	return string(line)
}

// printable replaces the characters that XML cannot hold, even escaped.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF {
			return ' '
		}
		return r
	}, text)
}

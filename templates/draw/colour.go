package draw

import "strconv"

// palette holds colours that colour-blind people can tell apart, after Okabe and Ito. Pages take
// them, and their dark forms, from static/css/map.css.
var palette = [...]string{"#0072b2", "#d55e00", "#009e73", "#c4609a", "#e09a00", "#332288", "#45a8e0", "#555555"}

// dashes tell routes apart once the colours repeat.
var dashes = [...]string{"none", "9 6", "1 6"}

// The colours of a file, which has no style sheet.
const (
	ink   = "#17211f"
	grey  = "#56635f"
	paper = "#ffffff"
	red   = "#b02a20"
)

// Colour numbers the look of a route or series, from 0.
type Colour int

// NoColour is grey.
const NoColour Colour = -1

// RouteColour returns the look of a route, given by its index, among so many. Past the last pattern
// of dashes, all routes are solid.
func RouteColour(route, routes int) Colour {
	if routes > len(palette)*len(dashes) {
		route %= len(palette)
	}
	return Colour(route)
}

// Class returns the CSS class that sets --colour.
func (c Colour) Class() string {
	if c < 0 {
		return "colour-none"
	}
	return "colour-" + strconv.Itoa(int(c)%len(palette))
}

func (c Colour) hex() string {
	if c < 0 {
		return grey
	}
	return palette[int(c)%len(palette)]
}

// dash returns solid lines again past the last pattern, where dashes would only be noise.
func (c Colour) dash() string {
	if round := int(c) / len(palette); round < len(dashes) {
		return dashes[round]
	}
	return dashes[0]
}

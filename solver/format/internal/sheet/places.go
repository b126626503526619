package sheet

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

const swapped = "The two coordinates were swapped, as chosen."

var (
	placeRoles = []role{roleLat, roleLon, roleLatLon, roleX, roleY}

	degrees = regexp.MustCompile(
		`^([NSEW-]?) ?(\d{1,3}(?:[.,]\d+)?) ?(?:[°º] ?(?:(\d\d?(?:[.,]\d+)?) ?['′’] ?(?:(\d\d?(?:[.,]\d+)?) ?(?:"|″|”|'')?)?)?)? ?([NSEW]?)$`)
	pairSeparators = []string{";", ", ", ",", "/", " "}
)

func (r *reader) hasPlaceColumns() bool { return slices.ContainsFunc(placeRoles, r.has) }

func (r *reader) hasPlace(s *stop) bool {
	return slices.ContainsFunc(placeRoles, func(role role) bool { return !isBlank(r.cell(s, role)) })
}

// readPlaces leaves blank places to settleMetric, since a distance table makes them needless.
func (r *reader) readPlaces() {
	across, up := roleLon, roleLat
	switch {
	case r.has(roleLat) && r.has(roleLon):
		r.in.Coordinates = vrp.Geographic
	case r.has(roleLatLon):
		r.in.Coordinates, across, up = vrp.Geographic, roleLatLon, roleLatLon
	case r.has(roleX) && r.has(roleY):
		r.in.Coordinates, across, up = vrp.Planar, roleX, roleY
	default:
		return
	}
	if r.choices[keySwap] == "true" {
		r.note(swapped)
	}
	for _, s := range r.stops {
		if !s.shifted && r.hasPlace(s) {
			r.readPlace(s, across, up)
		}
	}
	r.Coordinates = r.in.Coordinates
	if r.in.Coordinates == vrp.Planar && r.likeDegrees() {
		r.warn("x and y look like degrees, and were read as points on a flat map. For distances in km, name the columns Longitude and Latitude.")
	}
}

func (r *reader) readPlace(s *stop, across, up role) {
	x, y := r.cell(s, across), r.cell(s, up)
	if across == up {
		var split bool
		if y, x, split = splitPair(y); !split {
			r.fault(r.at(s, up), "%s is not a latitude and a longitude, such as 50.8503, 4.3517", text.Quote(r.cell(s, up).Text))
			return
		}
	}
	if r.choices[keySwap] == "true" {
		x, y, across, up = y, x, up, across
	}
	var hasX, hasY bool
	s.Y, hasY = r.coordinate(y, r.at(s, up), "NS")
	s.X, hasX = r.coordinate(x, r.at(s, across), "EW")
	if r.in.Coordinates == vrp.Geographic {
		hasY = hasY && r.inRange(s.Y, s.X, 90, "latitude", r.at(s, up))
		hasX = hasX && r.inRange(s.X, math.Inf(1), 180, "longitude", r.at(s, across))
	}
	s.placed = hasX && hasY
}

func (r *reader) inRange(value, other, limit float64, what string, at place) bool {
	if math.Abs(value) <= limit {
		return true
	}
	advice := "its decimal mark may be missing"
	if math.Abs(value) <= 180 && math.Abs(other) <= limit {
		advice = "latitude and longitude may be swapped (swap=true turns them round)"
	}
	r.fault(at, "%s is not a %s, which lies between -%g and %g; %s", text.Number(value), what, limit, limit, advice)
	return false
}

// coordinate reads a decimal number or, for a real place, a form such as 50°51'01"N.
func (r *reader) coordinate(cell grid.Cell, at place, compass string) (value float64, ok bool) {
	read := readNumber(cell)
	switch {
	case isBlank(cell):
		r.fault(at, "it is blank, and a place needs both coordinates")
		return 0, false
	case r.in.Coordinates == vrp.Planar:
		return r.numbers.value(cell, at)
	case read.valid() && cell.Kind != grid.Time:
		return read.likely(), true // no angle has thousands
	}
	parts := degrees.FindStringSubmatch(strings.ToUpper(text.Short(cell.Text)))
	if parts == nil || cell.Kind == grid.Time {
		r.fault(at, "%s", notANumber(cell))
		return 0, false
	}
	part := func(i int) float64 { return readNumber(grid.Cell{Text: parts[i]}).likely() }
	side := parts[1] + parts[5]
	if !strings.Contains("-"+compass, side) || len(side) > 1 || part(3) >= 60 || part(4) >= 60 {
		r.fault(at, "%s is not an angle to the %c or %c", text.Quote(cell.Text), compass[0], compass[1])
		return 0, false
	}
	if value = part(2) + part(3)/60 + part(4)/3600; strings.ContainsAny(side, "-SW") {
		value = -value
	}
	return value, true
}

func splitPair(cell grid.Cell) (first, second grid.Cell, ok bool) {
	for _, separator := range pairSeparators {
		if a, b, _ := strings.Cut(strings.Trim(cell.Text, "()[] "), separator); b != "" && !strings.Contains(b, separator) {
			// 50,8503 is one number with a decimal comma, not a pair.
			whole := separator == "," && !strings.ContainsAny(cell.Text, ".°")
			return grid.Cell{Text: strings.TrimSpace(a)}, grid.Cell{Text: strings.TrimSpace(b)}, !whole
		}
	}
	return first, second, false
}

// likeDegrees reports whether planar places all lie within a few degrees, away from the origin.
func (r *reader) likeDegrees() bool {
	const region = 3
	first := r.stops[0]
	return math.Hypot(first.X, first.Y) > 3*region && !slices.ContainsFunc(r.stops, func(s *stop) bool {
		return max(math.Abs(s.X), math.Abs(s.Y)) > 180 || math.Hypot(s.X-first.X, s.Y-first.Y) > region || s.X == math.Trunc(s.X) && s.Y == math.Trunc(s.Y)
	})
}

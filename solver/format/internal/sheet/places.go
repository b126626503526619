package sheet

import (
	"math"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

const swapped = "The two coordinates were swapped, as chosen."

func (e *entry) hasPlace() bool { return e.placed || e.fills(columns.PlaceRoles...) }

func (l *list) coordinates() vrp.Coordinates {
	switch {
	case l.has(columns.Lat) && l.has(columns.Lon), l.has(columns.LatLon, columns.LonLat):
		return vrp.Geographic
	case l.has(columns.X) && l.has(columns.Y):
		return vrp.Planar
	}
	return vrp.NoCoordinates
}

// readPlaces leaves blank places to settleMetric, since a distance table makes them needless.
func (r *reader) readPlaces(given *entry) {
	for _, l := range []*list{r.orders, r.depotList} {
		if l == nil {
			continue
		}
		l.readTexts()
		kind := l.coordinates()
		switch {
		case kind == vrp.NoCoordinates:
			continue
		case r.in.Coordinates != vrp.NoCoordinates && kind != r.in.Coordinates:
			r.fault(l.placeIn(l.header.row.Number, nil), "one sheet has x and y, and the other latitude and longitude; use the same in both")
		}
		r.in.Coordinates = kind
		for _, e := range l.entries {
			if e.hasPlace() {
				e.readPlace(kind)
			}
		}
	}
	if r.choices[keySwap] == "true" && r.in.Coordinates != vrp.NoCoordinates {
		r.note(swapped)
	}
	r.placeGivenDepot(given)
	r.locate(given)
	r.Coordinates = r.in.Coordinates
}

// coordinate is a cell, or half of one, with the column that it stands in.
type coordinate struct {
	grid.Cell
	column *columns.Column
}

func (e *entry) readPlace(kind vrp.Coordinates) {
	l := e.list
	of := func(role columns.Role) coordinate { return coordinate{e.cell(role), l.holders[role]} }
	x, y := of(columns.Lon), of(columns.Lat)
	if kind == vrp.Planar {
		x, y = of(columns.X), of(columns.Y)
	} else if !l.has(columns.Lat) || !l.has(columns.Lon) {
		both := l.columns.First(columns.LatLon, columns.LonLat)
		pair, ok := parse.ReadPair(e.in(both))
		if !ok {
			e.notAPair(both)
			return
		}
		if y, x = (coordinate{pair.First, both}), (coordinate{pair.Second, both}); both.Is(columns.LonLat) && !pair.Ordered {
			x, y = y, x
		}
		if e.in(both).Text[0] == '[' && !pair.Ordered && !both.Chosen && !both.Says("lat", "y") && l.choices[keySwap] == "" {
			l.warn("Column %s was read with the latitude first. Some programs put the longitude first in square brackets, so check the places.", l.about(both))
		}
	}
	if l.choices[keySwap] == "true" {
		x, y = y, x
	}
	var hasX, hasY bool
	e.Y, hasY = e.coordinate(y, kind, "north", "south")
	e.X, hasX = e.coordinate(x, kind, "east", "west")
	if kind == vrp.Geographic {
		hasY = hasY && l.inRange(e.Y, e.X, 90, "latitude", e.under(y.column))
		hasX = hasX && l.inRange(e.X, math.Inf(1), 180, "longitude", e.under(x.column))
	}
	e.placed = hasX && hasY
}

func (e *entry) notAPair(c *columns.Column) {
	if written := e.in(c).Text; parse.IsLink(written) {
		e.list.fault(e.under(c), "the link holds no coordinates; open it, and copy the long address or the coordinates themselves")
	} else {
		e.list.fault(e.under(c), "%s is not a latitude and a longitude, such as 50.8503, 4.3517", text.Quote(written))
	}
}

func (r *report) inRange(value, other, limit float64, what string, at place) bool {
	if math.Abs(value) <= limit {
		return true
	}
	key, advice := "", "its decimal mark may be missing"
	if math.Abs(value) <= 180 && math.Abs(other) <= limit {
		key, advice = keySwap, "latitude and longitude may be swapped"
	}
	r.ask(at, key, "%s is not a %s, which lies between -%g and %g; %s", text.Number(value), what, limit, limit, advice)
	return false
}

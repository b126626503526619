package sheet

import (
	"cmp"
	"slices"
	"strings"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// settleMetric decides where distances come from, once it is known whether there is a table.
func (r *reader) settleMetric(hasTable bool) {
	in := &r.in
	unplaced := slices.DeleteFunc(slices.Clone(r.stops), func(s *stop) bool { return s.shifted || r.hasPlace(s) })
	switch {
	case hasTable:
		if len(unplaced) > 0 && in.Coordinates != vrp.NoCoordinates {
			r.note("The map is schematic, because %s has no coordinates.", unplaced[0])
			in.Speed, in.Coordinates = 1/in.Pace(), vrp.NoCoordinates
			for i := range in.Nodes {
				in.Nodes[i].X, in.Nodes[i].Y = 0, 0
			}
		}
	case !r.hasPlaceColumns():
		r.reportNoPlaces()
	default:
		r.reportUnplaced(unplaced)
		if in.Metric = vrp.Euclidean; in.Coordinates == vrp.Geographic {
			in.Metric, in.Unit = vrp.Haversine, "km"
		}
	}
	if cell, at := r.setting(roleMetric); cell.Text != "" {
		switch named := vrp.Metric(strings.ToLower(cell.Text)); {
		case named == vrp.EuclideanRounded && in.Metric == vrp.Euclidean:
			in.Metric = named
		case named != in.Metric && !hasTable:
			r.fault(at, "%s does not fit the sheet, whose distances are %s", text.Quote(cell.Text), cmp.Or(in.Metric, "missing"))
		}
	}
	if r.limitUnit != "" && kmPer[in.Unit] > 0 && r.limitUnit != in.Unit {
		in.MaxRouteLength *= kmPer[r.limitUnit] / kmPer[in.Unit]
		r.note("The longest route was turned from %s into %s.", r.limitUnit, in.Unit)
	}
	if in.ClockTimes && in.Coordinates != vrp.Geographic && in.Durations == nil && in.Speed == 0 {
		r.note("One unit of distance is taken to be a minute's drive. A Speed column or a table of durations changes that.")
	}
}

func (r *reader) reportNoPlaces() {
	if address := r.holders[roleAddress]; address != nil {
		r.fault(r.placeIn(r.header.row.Number, address),
			"the sheet has addresses and no coordinates, and Milkrun does not look addresses up; add Latitude and Longitude columns, or a distance table")
		return
	}
	r.fault(r.placeIn(r.header.row.Number, nil), "the sheet has no coordinates; add Latitude and Longitude columns (or x and y), or a distance table")
}

func (r *reader) reportUnplaced(unplaced []*stop) {
	column := placeRoles[slices.IndexFunc(placeRoles, r.has)]
	for _, s := range unplaced {
		if r.cell(s, roleAddress).Text != "" {
			r.fault(r.at(s, column), "the row has an address and no coordinates, and Milkrun does not look addresses up; fill them in")
		} else {
			r.fault(r.at(s, column), "the coordinates are blank; fill them in, or delete the row")
		}
	}
}

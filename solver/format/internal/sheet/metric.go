package sheet

import (
	"cmp"
	"slices"
	"strings"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// limitUnit is a figure whose unit of length must become the instance's, once that is known.
type limitUnit struct {
	value *float64
	unit  string
	rate  bool // it is a figure for each unit
	what  string
}

// settleMetric decides where distances come from, once it is known whether there is a table.
func (r *reader) settleMetric(hasTable bool) {
	in := &r.in
	r.convertSpeed()
	unplaced := slices.DeleteFunc(r.nodes(), func(e *entry) bool { return e.shifted || e.hasPlace() })
	switch {
	case hasTable:
		if len(unplaced) > 0 && in.Coordinates != vrp.NoCoordinates {
			r.note("The map is schematic, because %s has no coordinates.", unplaced[0])
			in.Speed = 1 / in.Pace()
		}
		if len(unplaced) > 0 {
			in.Coordinates = vrp.NoCoordinates
			for i := range in.NodeCount() {
				in.Node(i).X, in.Node(i).Y = 0, 0
			}
		}
	case !r.orders.has(columns.PlaceRoles...) && (r.opts.Locate == nil || !r.orders.has(columns.AddressRoles...)):
		r.orders.reportNoPlaces()
	default:
		for _, e := range unplaced {
			r.reportUnplaced(e)
		}
		if in.Metric = vrp.Euclidean; in.Coordinates == vrp.Geographic {
			in.Metric, in.Unit = vrp.Haversine, "km"
		}
	}
	if in.Coordinates == vrp.Geographic {
		r.reportGuesses()
	}
	if metric := r.setting(columns.Metric); metric != nil {
		switch named := vrp.Metric(strings.ToLower(metric.Text)); {
		case named == vrp.EuclideanRounded && in.Metric == vrp.Euclidean:
			in.Metric = named
		case named != in.Metric && !hasTable:
			r.fault(metric.at, "%s does not fit the sheet, whose distances are %s", text.Quote(metric.Text), cmp.Or(in.Metric, "missing"))
		}
	}
	r.convertLimits()
	if in.ClockTimes && in.Coordinates != vrp.Geographic && in.Durations == nil && in.Speed == 0 {
		r.note("One unit of distance is taken to be a minute's drive. A Speed column or a table of durations changes that.")
	}
}

// convertSpeed fits km/h to the instance: its unit of length for each hour, or for each minute where
// the places are not real.
func (r *reader) convertSpeed() {
	if !r.speedInKPH {
		return
	}
	if r.in.Speed = parse.Convert(r.in.Speed, "km", r.in.Unit); r.in.Coordinates != vrp.Geographic {
		r.in.Speed /= hour
		r.note("The speed was turned into %s a minute.", cmp.Or(r.in.Unit, "km"))
	}
}

func (r *reader) convertLimits() {
	own := r.in.Unit
	for _, limit := range r.limitUnits {
		if !isLength(own) || limit.unit == own {
			continue
		}
		if limit.rate {
			*limit.value = parse.Convert(*limit.value, own, limit.unit)
		} else {
			*limit.value = parse.Convert(*limit.value, limit.unit, own)
		}
		r.note("%s was turned from %s into %s.", limit.what, limit.unit, own)
	}
}

const needsStreets = "looking addresses up needs a street map"

func (l *list) reportNoPlaces() {
	if address := l.columns.First(columns.AddressRoles...); address != nil {
		l.fault(l.placeIn(l.header.row.Number, address),
			"the sheet has addresses and no coordinates, and %s; add one, or Latitude and Longitude columns, or a distance table", needsStreets)
		return
	}
	l.fault(l.placeIn(l.header.row.Number, nil), "the sheet has no coordinates; add Latitude and Longitude columns (or x and y), or a distance table")
}

func (r *reader) reportUnplaced(e *entry) {
	key := ""
	if e.row.Number == 0 {
		key = keyDepot
	}
	coordinates, address := e.list.columns.First(columns.PlaceRoles...), e.list.columns.First(columns.AddressRoles...)
	switch at := e.under(cmp.Or(coordinates, address)); {
	case e.Address != "" && r.opts.Locate != nil:
		r.ask(e.under(address), key, "%s", cmp.Or(e.lost, "the address "+text.Quote(e.Address)+" was not found; correct it, or give coordinates"))
	case key != "":
		r.ask(at, key, "the depot %s is not a latitude and a longitude, and %s", text.Quote(e.Address), needsStreets)
	case e.Address != "":
		r.fault(at, "the row has an address and no coordinates, and %s; add one, or fill them in", needsStreets)
	case coordinates == nil:
		r.fault(at, "the row has no address and no coordinates; fill them in, or leave the row out")
	default:
		r.fault(at, "the coordinates are blank; fill them in, or leave the row out")
	}
}

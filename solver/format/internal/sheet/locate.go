package sheet

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/preview"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// givenDepot returns the depot that a choice gives, or a line such as "Depot: 50.85, 4.35" above a
// list that has none. Its Address holds what was written, until that is found to be coordinates.
func (r *reader) givenDepot() *entry {
	written := r.choices[keyDepot]
	if written == "" && r.depotList == nil && len(r.stops) > 0 && r.stops[0].fills(columns.AmountRoles...) &&
		!slices.ContainsFunc(r.stops, func(e *entry) bool { return isDepotName(e.Name) || !e.fills(columns.AmountRoles...) }) {
		written = r.depotAboveHeader()
	}
	if written == "" {
		return nil
	}
	return &entry{Node: vrp.Node{Name: "Depot", Address: cleanName(written)}, list: &list{report: r.report, spoken: r.orders.spoken}}
}

func (r *reader) depotAboveHeader() string {
	for _, row := range r.orders.header.above {
		name, value, _ := strings.Cut(row.Cells[0].Text, ":")
		for _, cell := range row.Cells[1:] {
			value = joined(", ", strings.TrimSpace(value), display(cell))
		}
		if terms := bare(name); len(terms) > 0 && len(terms) < 3 && terms[0].Has("depot", "warehouse") && value != "" {
			r.note("Row %d gives the depot: %s.", row.Number, text.Short(strings.TrimSpace(value)))
			return value
		}
	}
	return ""
}

func (r *reader) placeGivenDepot(depot *entry) {
	if depot == nil {
		return
	}
	written := depot.Address
	pair, ok := parse.ReadPair(grid.Cell{Text: written})
	if a, b, found := strings.Cut(written, ","); !ok && found { // here 50,4 is no decimal
		pair = parse.Pair{First: grid.Cell{Text: strings.TrimSpace(a)}, Second: grid.Cell{Text: strings.TrimSpace(b)}}
		ok = parse.ReadNumber(pair.First).Valid() && parse.ReadNumber(pair.Second).Valid()
	}
	if !ok && strings.ContainsFunc(written, unicode.IsLetter) && !parse.IsLink(written) && r.in.Coordinates != vrp.Planar {
		return
	}
	depot.Address = ""
	switch {
	case !ok:
	case r.in.Coordinates == vrp.Planar:
		depot.X, depot.Y = parse.ReadNumber(pair.First).Likely(), parse.ReadNumber(pair.Second).Likely()
		depot.placed = true
	default:
		var hasX, hasY bool
		depot.Y, hasY = depot.coordinate(coordinate{Cell: pair.First}, vrp.Geographic, "north", "south")
		depot.X, hasX = depot.coordinate(coordinate{Cell: pair.Second}, vrp.Geographic, "east", "west")
		depot.placed = hasX && hasY && math.Abs(depot.Y) <= 90 && math.Abs(depot.X) <= 180
	}
	if !depot.placed {
		r.ask(place{}, keyDepot, "the depot %s is not a latitude and a longitude, such as 50.8503, 4.3517", text.Quote(written))
		depot.shifted = true
	}
}

// locate has the rows with an address and no coordinates placed. Coordinates in the file win.
func (r *reader) locate(given *entry) {
	if r.opts.Locate == nil || r.in.Coordinates == vrp.Planar {
		return
	}
	entries := slices.Concat(r.stops, r.depots)
	if given != nil {
		entries = append(entries, given)
	}
	rows := make([]preview.Address, len(entries))
	for i, e := range entries {
		rows[i] = preview.Address{Sheet: e.list.sheet.Name, Row: e.row.Number, Name: e.Name, Text: e.Address, X: e.X, Y: e.Y, Placed: e.placed}
	}
	r.opts.Locate(rows)
	remarked := map[string]*sample{}
	for i, e := range entries {
		if e.hasPlace() {
			continue
		}
		row := rows[i]
		e.X, e.Y, e.placed, e.lost = row.X, row.Y, row.Placed, row.Cause
		if row.Placed {
			r.in.Coordinates = vrp.Geographic
		}
		if row.Remark != "" {
			remarked[row.Remark] = cmp.Or(remarked[row.Remark], &sample{})
			remarked[row.Remark].add(text.Short(cmp.Or(e.Name, e.Address)))
		}
	}
	for _, remark := range slices.Sorted(maps.Keys(remarked)) {
		r.note("%s: %s.", remark, remarked[remark])
	}
}

// reportGuesses refuses the places that are only guesses, or names them if they were accepted.
func (r *reader) reportGuesses() {
	var accepted sample
	for _, e := range r.nodes() {
		switch {
		case !e.placed || e.lost == "":
		case r.choices[keyDoubtful] == "accept":
			accepted.add(text.Quote(e.Address))
		default:
			r.ask(e.under(e.list.columns.First(columns.AddressRoles...)), keyDoubtful, "%s", e.lost)
		}
	}
	if accepted.count > 0 {
		r.warn("In doubt, and placed by the best guess: %s.", accepted)
	}
}

package sheet

import (
	"slices"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/preview"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/format/internal/vocab"
)

// tab is a sheet, with what its first rows suggest that it holds.
type tab struct {
	grid.Sheet
	head   []grid.Row
	schema *columns.Schema // nil for a distance table or an empty sheet
	header header
	joined string // says which other sheet its rows were widened by, if any
}

// The names under which second files of plain text appear in faults.
const (
	secondFile = "distance table"
	fleetFile  = "vehicles file"
	depotsFile = "depots file"
)

// readLists reads the rows of the stops and of the lists beside them. It returns false after a fault
// that leaves nothing to read.
func (r *reader) readLists(sheets []grid.Sheet) bool {
	tabs, ok := r.classify(sheets, columns.Stops)
	if !ok {
		return false
	}
	joinCustomers(tabs)
	picked := r.pickStops(tabs)
	if picked == nil {
		return false
	}
	if picked.joined != "" {
		r.note("%s", picked.joined)
	}
	if r.orders = r.newList(picked); len(sheets) == 1 {
		r.orders.sheet.Name = ""
	}
	if !r.orders.read() {
		return false
	}
	r.others = r.orders.below
	ok = r.addSetup() && r.readSecondFile(r.opts.Fleet, fleetFile, columns.Fleet) && r.readSecondFile(r.opts.Depots, depotsFile, columns.Depots)
	given := r.lists()
	for _, t := range tabs {
		switch {
		case t == picked:
		case r.replacedBySetup(t):
			r.note("The sheet %s is not used: the saved depots and vehicles are.", text.Quote(t.Name))
		case t.schema == nil || t.schema == columns.Stops || t.Hidden || r.skipsFleet(t):
			r.others = append(r.others, t.Sheet)
		case slices.ContainsFunc(given, func(l *list) bool { return l.schema == t.schema }):
			r.note("The second file replaces the sheet %s.", text.Quote(t.Name))
		default:
			ok = r.addList(t) && ok
		}
	}
	return ok
}

func (r *reader) skipsFleet(t *tab) bool {
	return t.schema != columns.Shipments && r.answer(keyFleet, "use") != "use"
}

func (r *reader) readSecondFile(file []byte, name string, expected *columns.Schema) bool {
	if len(file) == 0 {
		return true
	}
	before := len(r.lists())
	tabs, ok := r.classify(r.open(file, name), expected)
	tabs = slices.DeleteFunc(tabs, func(t *tab) bool { return t.schema == nil || t.schema == columns.Stops })
	if ok && len(tabs) == 0 {
		r.fault(place{sheet: name}, "it lists neither vehicles, with columns such as Name, Count and Capacity, "+
			"nor depots, with Name, Latitude and Longitude")
	}
	for _, t := range tabs {
		ok = r.addList(t) && ok
	}
	if ok && len(tabs) > 0 && len(r.lists()) == before {
		r.fault(place{sheet: name}, "it has a header and no rows")
		return false
	}
	return ok && len(tabs) > 0
}

func (r *reader) addList(t *tab) bool {
	slot := map[*columns.Schema]**list{columns.Fleet: &r.vehicles, columns.Depots: &r.depotList, columns.Shipments: &r.shipments}[t.schema]
	if *slot != nil {
		r.fault(place{sheet: t.Name}, "the sheet %s lists the same kind of thing; keep one", text.Quote((*slot).sheet.Name))
		return false
	}
	l := r.newList(t)
	ok := l.read()
	if r.others = append(r.others, l.below...); len(l.entries) > 0 {
		*slot = l
	}
	return ok
}

func (r *reader) classify(sheets []grid.Sheet, expected *columns.Schema) (tabs []*tab, ok bool) {
	for _, sheet := range sheets {
		head, err := sheet.Head(grid.HeadRows)
		if err != nil && len(head) == 0 {
			r.fault(place{sheet: sheet.Name}, "%v", err)
			return nil, false
		}
		t := &tab{Sheet: sheet, head: head}
		t.classify(expected)
		tabs = append(tabs, t)
	}
	return tabs, sheets != nil
}

// classify needs both the name and the header to speak of vehicles, depots or shipments. In a second
// file the header is enough.
func (t *tab) classify(expected *columns.Schema) {
	if len(t.head) == 0 {
		return
	}
	named := func(concepts ...string) bool {
		return slices.ContainsFunc(vocab.Terms(t.Name), func(term vocab.Term) bool { return term.Has(concepts...) })
	}
	is := func(schema *columns.Schema) bool {
		t.schema, t.header = schema, findHeader(t.head, schema)
		return t.header.fits(schema)
	}
	second := expected != columns.Stops
	switch {
	case named("shipments", "shipment") && is(columns.Shipments):
	case (named("vehicles", "vehicle") && !named("route") || expected == columns.Fleet && !named("depots")) && is(columns.Fleet):
	case (named("depots", "depot", "warehouse") || second) && is(columns.Depots) && !findHeader(t.head, columns.Stops).has(columns.AmountRoles...):
	case second && is(columns.Fleet):
	case !is(columns.Stops) && isTable(t.head):
		t.schema = nil
	}
}

// pickStops takes the first sheet that is most like a list of stops, unless the user chose another.
func (r *reader) pickStops(tabs []*tab) (picked *tab) {
	candidates := slices.DeleteFunc(slices.Clone(tabs), func(t *tab) bool { return t.schema != columns.Stops })
	if !slices.ContainsFunc(candidates, func(t *tab) bool { return t.header.fits(columns.Stops) }) {
		for _, t := range tabs { // the only list holds the stops, whatever its name
			if found := findHeader(t.head, columns.Stops); t.schema != nil && t.schema != columns.Stops && found.fits(columns.Stops) {
				t.schema, t.header, candidates = columns.Stops, found, append(candidates, t)
				break
			}
		}
	}
	if len(candidates) == 0 {
		r.fault(place{}, "the file has no list of stops; a distance table or a list of vehicles goes with one, as a second sheet or a second file")
		return nil
	}
	chosen := r.choices[keySheet]
	picked = slices.MaxFunc(candidates, func(a, b *tab) int { return a.rank(chosen) - b.rank(chosen) })
	if len(candidates) > 1 || chosen != "" {
		choice := preview.Choice{Key: keySheet, Label: "Sheet with the stops", Value: picked.Name}
		for _, t := range candidates {
			choice.Options = append(choice.Options, preview.Option{Value: t.Name, Label: t.Name})
			if t != picked && chosen == "" && !t.Hidden && t.header.has(columns.AmountRoles...) &&
				(t.header.hasSites() || !picked.header.has(columns.AmountRoles...)) {
				r.warn("The sheet %s lists stops too, and is not used.", text.Quote(t.Name))
			}
		}
		r.offer(choice)
		r.note("The stops were read from the sheet %s.", text.Quote(picked.Name))
	}
	if chosen != "" && chosen != picked.Name {
		r.ask(place{}, keySheet, "the file has no sheet of stops named %s", text.Quote(chosen))
	}
	return picked
}

func (t *tab) rank(chosen string) (rank int) {
	h := t.header
	amounts := h.has(columns.AmountRoles...)
	for _, merit := range []bool{
		t.Name == chosen, h.fits(columns.Stops), !t.Hidden, len(t.head) > len(h.above)+1,
		amounts && h.hasSites(), h.hasPlaces(), amounts, len(h.roles) > 0,
	} {
		if rank *= 2; merit {
			rank++
		}
	}
	return rank
}

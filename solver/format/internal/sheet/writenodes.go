package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/vrp"
)

func (w *writer) stopColumns(rows []int) []written {
	node := w.Node
	all := []written{
		{"ID", w.byID, func(i int) any { return w.labels[i] }},
		{"Name", true, func(i int) any { return node(i).Name }},
		{"Type", true, func(i int) any { return [...]string{"depot", "stop"}[min(i, 1)] }},
	}
	all = slices.Concat(all, w.placeColumns(),
		w.perKind("Delivery", func(i, kind int) any { return node(i).Deliveries()[kind] }),
		w.perKind("Pickup", func(i, kind int) any { return node(i).Pickups()[kind] }))
	served := slices.ContainsFunc(rows, func(i int) bool { return node(i).Service != 0 })
	all = append(all, written{"Service time (min)", served, func(i int) any { return node(i).Service }})
	all = append(all, w.windowColumns(rows)...)
	all = append(all,
		optional("Needs", rows, func(i int) any { return w.skillList(node(i).Needs) }),
		optional("Skip cost", rows, func(i int) any { return map[bool]any{true: node(i).SkipCost}[node(i).Optional] }))
	return append(all, w.textColumns(rows)...)
}

func (w *writer) depotColumns(rows []int) []written {
	all := []written{{"ID", w.byID, func(i int) any { return w.labels[i] }}, {"Name", true, func(i int) any { return w.NodeName(i) }}}
	if windows := w.windowColumns(rows); w.Coordinates == vrp.NoCoordinates && !w.byID && windows == nil {
		all = append(all, written{"Notes", true, func(int) any { return nil }}) // a header has two columns at least
	}
	return slices.Concat(all, w.placeColumns(), w.windowColumns(rows), w.textColumns(rows))
}

func (w *writer) placeColumns() []written {
	geographic, planar := w.Coordinates == vrp.Geographic, w.Coordinates == vrp.Planar
	x, y := func(i int) any { return w.Node(i).X }, func(i int) any { return w.Node(i).Y }
	return []written{{"Latitude", geographic, y}, {"Longitude", geographic, x}, {"x", planar, x}, {"y", planar, y}}
}

// perKind gives a column for each kind of load.
func (w *writer) perKind(title string, value func(i, kind int) any) (all []written) {
	for kind := range w.Kinds() {
		all = append(all, written{w.kindTitle(title, kind), true, func(i int) any { return value(i, kind) }})
	}
	return all
}

func (w *writer) kindTitle(title string, kind int) string {
	if w.LoadKinds == nil {
		return title
	}
	return title + " (" + w.kindNames()[kind] + ")"
}

// kindNames returns the names of the kinds of load, or numbers where those would not read back apart.
func (w *writer) kindNames() []string {
	var capacities columns.Set
	for _, name := range w.LoadKinds {
		for _, title := range []string{"Delivery", "Pickup", "Amount", "Vehicle capacity"} {
			c := columns.Stops.Describe(title + " (" + name + ")")
			if c.Kind.Name == name && c.Role == columns.Stops.Describe(title).Role {
				capacities = append(capacities, c)
			}
		}
		if c := columns.Fleet.Describe("Capacity (" + name + ")"); c.Is(columns.Capacity) {
			capacities = append(capacities, c)
		}
	}
	if len(capacities) == 5*len(w.LoadKinds) && len(columns.Held(capacities)) == len(w.LoadKinds) {
		return w.LoadKinds
	}
	names := make([]string, len(w.LoadKinds))
	for kind := range names {
		names[kind] = fmt.Sprint("load ", kind+1)
	}
	return names
}

func (w *writer) skillList(skills vrp.SkillSet) any {
	var names []string
	for k := range w.Skills {
		if skills>>k&1 == 1 {
			names = append(names, w.skillName(k))
		}
	}
	return unless("", strings.Join(names, "; "))
}

// skillName returns a skill's name, or its number if the name would read back as something else.
func (w *writer) skillName(k int) string {
	name := w.Skills[k]
	alike := func(other string) bool { return other != name && skillKey(other) == skillKey(name) }
	if isPlainName(name) && !strings.ContainsAny(name, listSeparators) && !slices.ContainsFunc(w.Skills, alike) {
		return name
	}
	return fmt.Sprint("skill no. ", k+1)
}

func (w *writer) textColumns(rows []int) []written {
	all := []written{
		optional("Address", rows, func(i int) any { return unless("", w.Node(i).Address) }),
		optional("Phone", rows, func(i int) any { return unless("", w.Node(i).Phone) }),
		optional("Notes", rows, func(i int) any { return unless("", w.Node(i).Notes) }),
		optional("Order number", rows, func(i int) any { return unless("", w.Node(i).Order) }),
	}
	for _, label := range detailLabels(w.Instance) {
		all = append(all, optional(label+" "+columns.KeptMark, rows, func(i int) any {
			var line string
			for _, detail := range w.Node(i).DetailList() {
				if detail.Label == label {
					line = joined("; ", line, detail.Text)
				}
			}
			return unless("", line)
		}))
	}
	return all
}

func (w *writer) settingColumns(firstRow int) []written {
	once := func(title string, wanted bool, value any) written {
		return written{title, wanted, func(i int) any { return map[int]any{firstRow: value}[i] }}
	}
	speed := w.Speed
	if w.Coordinates == vrp.Geographic && w.Distances != nil && w.Durations == nil && w.Unit != "km" {
		speed = cmp.Or(speed, usualKPH) // or reading would fit the speed to the unit
	}
	var all []written
	for kind := range w.Kinds() {
		all = append(all, once(w.kindTitle("Vehicle capacity", kind), w.Capacities() != vrp.Amounts{}, w.Capacities()[kind]))
	}
	return append(all,
		once("Vehicles", w.Vehicles > 0, w.Vehicles),
		once("Max route length", w.MaxRouteLength > 0, w.MaxRouteLength),
		once("Max route duration", w.MaxRouteDuration > 0, w.MaxRouteDuration),
		once("Speed", speed > 0, speed),
		once("Safety margin (min)", w.Margin > 0, w.Margin),
		once("Leave early", w.LeaveEarly, "yes"),
		once("Even workloads", w.EvenWorkloads, "yes"),
		once("Drivers", len(w.Drivers) > 0, driverCell(w.Drivers)),
		once("Metric", w.Metric == vrp.EuclideanRounded, string(w.Metric)),
		once("Instance name", w.Name != "", w.Name))
}

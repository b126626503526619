package export

import (
	"slices"
	"strings"

	"milkrun/solver/vrp"
)

// line is a row of the table of visits. That of a stop that is left out has no day.
type line struct {
	visit
	day   *day
	order int
}

func (d *day) lines() (lines []line) {
	for order, v := range d.visits {
		lines = append(lines, line{v, d, order})
	}
	return lines
}

func (r *report) leftOutLines() []line {
	return each(r.Unserved, func(stop int) line {
		v := visit{Visit: vrp.Visit{Kind: vrp.Serving, Node: stop}}
		v.delivery, v.pickup = r.handled(stop)
		return line{visit: v}
	})
}

// onRoute leaves a cell blank for a stop that is left out.
func onRoute(value func(line) any) func(line) any {
	return func(l line) any {
		if l.day == nil {
			return nil
		}
		return value(l)
	}
}

// visitColumns has a column for a rule only where the instance has that rule.
func (r *report) visitColumns(work Workday) (c columns[line]) {
	in, unit, rules := r.in, r.distanceUnit(" (%s)"), r.in.Features()
	c.add("Route", onRoute(func(l line) any { return l.day.number }))
	c.addIf(len(in.Fleet) > 0, "Vehicle", onRoute(func(l line) any { return l.day.vehicle.Name }))
	c.addIf(rules.Has(vrp.SeveralTrips), "Trip", onRoute(func(l line) any { return l.Trip + 1 }))
	c.add("Order", onRoute(func(l line) any { return l.order }))
	c.addIf(rules.Has(vrp.SeveralTrips|vrp.Breaks|vrp.OptionalStops), "Visit", line.kind)
	c.add("Stop", r.stopNumber)
	c.add("Name", func(l line) any { return in.NodeName(l.Node) })
	// Only stops have amounts, so that the columns add up to the stops' totals.
	c.addAmounts(in, "Delivery", func(l line) *vrp.Amounts { return amountsIf(l.Kind == vrp.Serving, l.delivery) })
	c.addAmounts(in, "Pickup", func(l line) *vrp.Amounts { return amountsIf(l.Kind == vrp.Serving, l.pickup) })
	c.addAmounts(in, "Load after", func(l line) *vrp.Amounts { return amountsIf(l.day != nil, l.Load) })
	c.add("Leg"+unit, onRoute(func(l line) any { return rounded(l.Leg) }))
	c.add("Distance"+unit, onRoute(func(l line) any { return rounded(l.distance) }))
	c.add(r.timeTitle("Time"), onRoute(func(l line) any { return r.timeCell(l.Start) }))
	r.addPlace(&c)
	c.addIf(r.waits(), "Wait before"+r.timeUnit(" (%s)"), onRoute(func(l line) any { return rounded(l.wait()) }))
	c.addIf(rules.Has(vrp.SeveralTrips|vrp.Breaks), r.timeTitle("Until"), onRoute(func(l line) any { return r.timeCell(l.End) }))
	r.addTexts(&c)
	r.addWork(&c, work)
	return c
}

func amountsIf(present bool, all vrp.Amounts) *vrp.Amounts {
	if !present {
		return nil
	}
	return &all
}

func (l line) kind() any {
	if l.day == nil {
		return "left out"
	}
	return string(l.Kind)
}

// stopNumber is 0 at every depot, and blank for a break, so that no stop is listed twice.
func (r *report) stopNumber(l line) any {
	switch {
	case l.Kind == vrp.Resting:
		return nil
	case !r.in.IsStop(l.Node):
		return 0
	}
	return l.Node
}

func (r *report) waits() bool {
	return slices.ContainsFunc(r.days, func(d *day) bool { return d.waiting > 0 })
}

func (r *report) timeTitle(title string) string {
	if r.in.ClockTimes {
		return title
	}
	return title + r.timeUnit(" (%s)")
}

func (r *report) timeCell(time float64) any {
	if r.in.ClockTimes {
		return r.in.FormatTime(time)
	}
	return rounded(time)
}

func (r *report) addPlace(c *columns[line]) {
	x, y := func(l line) any { return r.in.Node(l.Node).X }, func(l line) any { return r.in.Node(l.Node).Y }
	switch r.in.Coordinates {
	case vrp.Geographic:
		c.add("Latitude", y)
		c.add("Longitude", x)
	case vrp.Planar:
		c.add("x", x)
		c.add("y", y)
	case vrp.NoCoordinates:
	}
}

// addTexts adds the shipments, and a column for each label of the driver's texts.
func (r *report) addTexts(c *columns[line]) {
	c.addIf(len(r.in.Shipments) > 0, "Shipments", func(l line) any { return l.text(r.shipments(l.Node)) })
	labels := r.labels()
	for k, label := range labels {
		c.add(label, func(l line) any {
			var texts []string
			for _, detail := range forDriver(r.in.Node(l.Node)) {
				if detail.Label == label {
					texts = append(texts, detail.Text)
				} else if k == maxLabels-1 && !slices.Contains(labels, detail.Label) {
					texts = append(texts, labelled(detail))
				}
			}
			return l.text(strings.Join(texts, "; "))
		})
	}
}

func (l line) text(words string) any {
	if l.Kind == vrp.Resting || words == "" {
		return nil
	}
	return words
}

// maxLabels keeps a table to a width that can be read. Further details share its last column.
const maxLabels = 40

// labels lists those of the driver's texts that are in use, the fixed ones first.
func (r *report) labels() []string {
	labels := each(fixedTexts(&vrp.Node{}), func(d vrp.Detail) string { return d.Label })
	fixed, used := slices.Clone(labels), map[string]bool{}
	for i := range r.in.NodeCount() {
		for _, detail := range forDriver(r.in.Node(i)) {
			if !used[detail.Label] && !slices.Contains(fixed, detail.Label) {
				labels = append(labels, detail.Label)
			}
			used[detail.Label] = true
		}
	}
	labels = slices.DeleteFunc(labels, func(label string) bool { return !used[label] })
	return labels[:min(len(labels), maxLabels)]
}

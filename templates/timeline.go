package templates

import (
	"math"
	"strconv"

	"milkrun/solver/vrp"
	"milkrun/templates/ui"
)

// maxTimedVisits is the most visits of a route that are each drawn and described, however brief.
const maxTimedVisits = 120

// timeAxis is the span of time that all of a plan's timelines share.
type timeAxis struct {
	clock
	from, to, step float64
}

func (c clock) axisOf(routes []vrp.Route) timeAxis {
	a := timeAxis{clock: c, from: math.Inf(1)}
	for _, route := range routes {
		out, back := route.Times[0], route.Times[len(route.Times)-1]
		if c.relative {
			out, back = 0, back-out
		}
		a.from, a.to = min(a.from, out), max(a.to, back)
	}
	a.step = c.tickStep(max(a.to-a.from, vrp.Tolerance))
	a.from = math.Floor(a.from/a.step) * a.step
	a.to = max(math.Ceil(a.to/a.step)*a.step, a.from+a.step)
	return a
}

// tickStep returns a round step that cuts a span into a few parts.
func (c clock) tickStep(span float64) float64 {
	const mostParts = 5
	for _, minutes := range []float64{5, 10, 15, 30, 60, 120, 180, 360, 720} {
		if ui.InMinutes(c.in) && span <= mostParts*minutes {
			return minutes
		}
	}
	power := math.Pow10(int(math.Floor(math.Log10(span / mostParts))))
	for _, factor := range []float64{1, 2, 5} {
		if span <= mostParts*factor*power {
			return factor * power
		}
	}
	return 10 * power
}

// tick is a labelled moment of an axis.
type tick struct{ x, label, anchor string }

func (a timeAxis) ticks() []tick {
	ticks := make([]tick, int(math.Round((a.to-a.from)/a.step))+1)
	for k := range ticks {
		time := a.from + float64(k)*a.step
		ticks[k] = tick{x: percentage(a.share(time - a.from)), label: a.moment(time, 0), anchor: "middle"}
	}
	ticks[0].anchor, ticks[len(ticks)-1].anchor = "start", "end"
	return ticks
}

// share returns a span of time as a percentage of the axis.
func (a timeAxis) share(span float64) float64 { return 100 * span / (a.to - a.from) }

func percentage(value float64) string { return strconv.FormatFloat(value, 'f', 2, 64) + "%" }

// activity is a stretch of a timeline in which a vehicle does one thing.
type activity struct {
	kind     string // drive, wait, serve, break or reload
	x, width string
	title    string
	stop     int
}

// activities lists what a vehicle does. The first is the whole day as driving, and the rest lie on it.
func (a timeAxis) activities(d day) []activity {
	const (
		narrowest = 0.5  // percent, so that a stop that takes no time still shows
		invisible = 0.05 // percent
	)
	first, last, origin := d.visits[0], d.visits[len(d.visits)-1], a.from
	if a.relative {
		origin = first.Start
	}
	var all []activity
	add := func(kind string, from, to float64, stop int, title string) {
		width := a.share(to - from)
		if len(d.visits) <= maxTimedVisits {
			width = max(width, narrowest)
		} else if title = ""; width < invisible {
			return
		}
		all = append(all, activity{kind, percentage(min(a.share(from-origin), 100-width)), percentage(width), title, stop})
	}
	add("drive", first.Start, last.End, 0, "")
	for _, v := range d.visits[1:] {
		if wait := d.wait(v); wait != "" {
			add("wait", v.Arrival, v.Start, 0, "Waits "+wait+" before "+d.title(v))
		}
		title := d.title(v)
		if d.shown {
			title += ", " + d.time(v)
		}
		switch v.Kind {
		case vrp.Serving:
			add("serve", v.Start, v.End, v.Node, title)
		case vrp.Resting:
			add("break", v.Start, v.End, 0, title)
		case vrp.Reloading:
			add("reload", v.Start, v.End, 0, title)
		case vrp.Leaving, vrp.Returning:
		}
	}
	return all
}

// summary tells in words what a timeline shows.
func (d day) summary() string {
	var waiting, serving, paused float64
	for _, v := range d.visits[1:] {
		waiting += v.Start - v.Arrival
		if v.Kind == vrp.Serving {
			serving += v.End - v.Start
		} else {
			paused += v.End - v.Start
		}
	}
	text := "Drives " + ui.Duration(d.in, max(d.route.Duration-waiting-serving-paused, 0))
	for _, part := range []struct {
		words string
		span  float64
	}{{", is at stops for ", serving}, {", waits ", waiting}, {", rests or reloads for ", paused}} {
		if part.span > vrp.Tolerance {
			text += part.words + ui.Duration(d.in, part.span)
		}
	}
	return text
}

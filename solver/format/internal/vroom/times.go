package vroom

import (
	"fmt"
	"math"
	"slices"
	"time"

	"milkrun/solver/format/internal/review"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

const (
	secondsPerHour = 60 * 60
	secondsPerDay  = 24 * secondsPerHour
	// firstTimestamp, in 1973, parts seconds since 1970 from seconds since the start of a plan.
	firstTimestamp = 1e8
)

// window reads seconds. The end of VROOM's default window, and any later one, is no end.
func (r *reader) window() vrp.Window {
	ends := r.Pair("[start, end]", func(isEnd bool) float64 {
		switch value := r.Amount(); {
		case review.IsMilliseconds(value):
			r.note("The time windows are timestamps in milliseconds, which VROOM does not take. They were turned " +
				"into seconds. Service times and durations were read as seconds.")
			return value / 1000
		case isEnd && (value >= math.MaxUint32 || review.IsLargest(value)):
			return math.Inf(1)
		case value >= math.MaxUint32:
			r.Failf("%s is not a time in seconds, nor a timestamp in seconds or milliseconds", text.Number(value))
			return 0
		default:
			return value
		}
	})
	if ends[1] < ends[0] {
		r.Failf("it ends at %s, before it starts at %s", text.Number(ends[1]), text.Number(ends[0]))
	}
	return vrp.Window{Earliest: ends[0], Latest: ends[1]}
}

// eachWindow visits every window of the request, with its place in the file.
func (r *reader) eachWindow(visit func(window *vrp.Window, label string)) {
	for k := range r.vehicles {
		v := &r.vehicles[k]
		if visit(&v.hours, v.label()); v.rest != nil {
			visit(&v.rest.Window, v.label())
		}
	}
	for k := range r.tasks {
		for w := range r.tasks[k].windows {
			visit(&r.tasks[k].windows[w], r.tasks[k].label)
		}
	}
}

// settleTimes turns the windows into minutes, and counts timestamps from a midnight before them.
func (r *reader) settleTimes() error {
	origin, err := r.origin()
	if err != nil {
		return err
	}
	r.eachWindow(func(w *vrp.Window, _ string) {
		w.Earliest, w.Latest = max(w.Earliest-origin, 0)/60, (w.Latest-origin)/60
		r.in.ClockTimes = r.in.ClockTimes || *w != vrp.Always()
	})
	for k := range r.tasks {
		if windows := r.tasks[k].windows; !slices.Contains(windows, vrp.Always()) {
			r.in.Nodes[k+1].SetWindows(windows)
		}
	}
	for k := range r.vehicles {
		v := &r.vehicles[k]
		if v.asType.Shift = v.hours; v.rest == nil {
			continue
		}
		v.asType.Break = &vrp.Break{Duration: v.rest.Duration / 60, Window: v.rest.Window}
		if v.hours == vrp.Always() { // a break needs a shift
			v.asType.Shift.Earliest = nextToNothing
		}
	}
	return r.checkDays()
}

func (r *reader) origin() (origin float64, err error) {
	stamped, first, early := false, math.Inf(1), ""
	r.eachWindow(func(w *vrp.Window, label string) {
		switch {
		case w.Earliest >= firstTimestamp:
			stamped, first = true, min(first, w.Earliest)
		case w.Latest >= firstTimestamp:
			first = min(first, w.Latest)
		default:
			early = label
		}
	})
	switch {
	case !stamped:
		return 0, nil
	case early != "":
		return 0, fmt.Errorf("%s: its time window counts from the start of the plan, and others are timestamps; use one kind", early)
	}
	origin = midnightBefore(first - r.headStart())
	if origin == midnightBefore(first) {
		r.note("The time windows are timestamps, and are shown as times of day in UTC.")
	} else {
		r.note("The time windows are timestamps. A vehicle may have to leave before midnight, so times count from "+
			"00:00 UTC on %s, and the next day starts at 24:00.", time.Unix(int64(origin), 0).UTC().Format("2 January 2006"))
	}
	return origin, nil
}

func midnightBefore(stamp float64) float64 { return math.Floor(stamp/secondsPerDay) * secondsPerDay }

// headStart estimates for how many seconds a vehicle that may leave at any time could usefully be
// out before the first timestamp: for the longest drive out, and for all that is open that early.
func (r *reader) headStart() float64 {
	const longest = 7 * secondsPerDay
	var starts []int
	for k := range r.vehicles {
		if start := r.in.DepotNode(r.vehicles[k].asType.Start); r.vehicles[k].hours.Earliest < firstTimestamp {
			starts = append(starts, start)
		}
	}
	starts = slices.Compact(slices.Sorted(slices.Values(starts)))
	noRoad := noRoadFrom(r.in.Durations)
	drive := func(from, to int) float64 {
		if minutes := r.in.TravelTime(from, to); minutes < noRoad {
			return minutes
		}
		return 0
	}
	out, early, previous := 0.0, 0.0, 0
	for k := 0; k < len(r.tasks) && len(starts) > 0; k++ {
		stop, windows := k+1, r.tasks[k].windows
		for _, start := range starts {
			out = max(out, drive(start, stop))
		}
		if len(windows) == 0 || slices.ContainsFunc(windows, func(w vrp.Window) bool { return w.Earliest < firstTimestamp }) {
			early += r.in.Nodes[stop].Service + min(drive(previous, stop), drive(starts[0], stop))
			previous = stop
		}
	}
	return min(60*(out+early), longest)
}

// checkDays refuses a task that is due on another day than any vehicle works, unless it may be left out.
func (r *reader) checkDays() error {
	opens, closes := math.Inf(1), 0.0
	for k := range r.vehicles {
		opens, closes = min(opens, r.vehicles[k].hours.Earliest), max(closes, r.vehicles[k].hours.Latest)
	}
	optional := slices.ContainsFunc(r.tasks, func(t task) bool { return t.priority > 0 })
	for k := range r.tasks {
		earliest, latest := r.in.Nodes[k+1].Hours()
		gap, side := earliest-closes, "after"
		if opens > latest {
			gap, side = opens-latest, "before"
		}
		if gap < text.MinutesPerDay {
			continue
		}
		days := text.Count(int(math.Round(gap/text.MinutesPerDay)), "day")
		if !optional {
			return fmt.Errorf("%s, time_windows: it lies %s %s the time window of every vehicle; check its date, "+
				"or plan the days apart", r.tasks[k].label, days, side)
		}
		r.note("Some tasks are due on other days than the vehicles work, and will be left out.")
	}
	return nil
}

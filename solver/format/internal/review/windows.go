package review

import (
	"fmt"
	"math"

	"milkrun/solver/format/internal/preview"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// IsMilliseconds reports whether a time is one of this century, in milliseconds since 1970.
func IsMilliseconds(time float64) bool { return time > 1e12 && time < 1000*math.MaxUint32 }

// IsLargest reports whether a figure is the largest integer of some size, which programs write for
// "no limit", or is past all that Milkrun counts.
func IsLargest(value float64) bool {
	return value == math.MaxInt32 || value == math.MaxUint32 || value > vrp.MaxValue && !IsMilliseconds(value)
}

func (r reviewer) openWindows() {
	for i := range r.in.NodeCount() {
		node := r.in.Node(i)
		windows, changed := node.Windows(), false
		for k := range windows {
			changed = r.open(&windows[k]) || changed
		}
		if changed && len(windows) == 1 && windows[0] == vrp.Always() {
			windows = nil
		}
		if changed {
			node.SetWindows(windows)
		}
		if _, latest := node.Hours(); IsMilliseconds(latest) {
			r.Faults = append(r.Faults, preview.Fault{Cause: fmt.Sprintf(
				`%s, window: %s looks like a timestamp in milliseconds; write a time of day such as "08:30"`,
				text.Name(r.in.NodeName(i)), text.Number(latest))})
			return
		}
	}
	for k := range r.in.Fleet {
		r.open(&r.in.Fleet[k].Shift)
	}
}

func (r reviewer) open(window *vrp.Window) (changed bool) {
	if !IsLargest(window.Latest) || math.IsInf(window.Latest, 1) {
		return false
	}
	window.Latest = math.Inf(1)
	r.note("A window that ends at the largest integer was read as never closing.")
	return true
}

// checkWindows finds seconds or timestamps where minutes are meant. Readers that know a file's unit
// set ClockTimes.
func (r reviewer) checkWindows() {
	const week = 7 * text.MinutesPerDay
	late := r.where(func(_ int, node *vrp.Node) bool { return node.Window != nil && node.Window.Earliest > week })
	if late != nil && !r.in.ClockTimes && text.InMinutes(r.in) {
		r.warn(`A window opens more than a week after the start at %s. Times are read as minutes; `+
			`if these are seconds, write a time of day such as "08:30".`, r.list(late))
	}
}

package sheet

import (
	"fmt"
	"math"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

func (w *writer) windowColumns(rows []int) (all []written) {
	most := 0
	for _, i := range rows {
		most = max(most, len(w.Node(i).Windows()))
	}
	for slot := range most {
		title := "Window"
		if slot > 0 {
			title = fmt.Sprint("Window ", slot+1)
		}
		all = append(all, w.ends(title+" start", title+" end", func(i int) *vrp.Window {
			if windows := w.Node(i).Windows(); slot < len(windows) {
				return &windows[slot]
			}
			return nil
		})...)
	}
	return all
}

func (w *writer) ends(start, end string, window func(i int) *vrp.Window) []written {
	at := func(which int) func(i int) any {
		return func(i int) any {
			if window(i) == nil {
				return nil
			}
			return clockOrNumbers(w.Instance, *window(i))[which]
		}
	}
	return []written{{start + w.minutes, true, at(0)}, {end + w.minutes, true, at(1)}}
}

// minutesMark keeps small numbers from being taken for hours or for Excel times.
func minutesMark(in *vrp.Instance) string {
	var windows []vrp.Window
	for i := range in.NodeCount() {
		windows = append(windows, in.Node(i).Windows()...)
	}
	for _, t := range in.Fleet {
		if windows = append(windows, t.Shift); t.Break != nil {
			windows = append(windows, t.Break.Window)
		}
	}
	for _, window := range windows {
		for _, end := range clockOrNumbers(in, window) {
			if _, plain := end.(float64); plain {
				return " (min)"
			}
		}
	}
	return ""
}

// clockOrNumbers writes an end at 00:00 as a number, since the clock time would mean midnight.
func clockOrNumbers(in *vrp.Instance, window vrp.Window) (ends [2]any) {
	for which, minutes := range []float64{window.Earliest, window.Latest} {
		back, ok := text.ParseClock(text.Clock(minutes))
		switch {
		case math.IsInf(minutes, 1):
		case in.ClockTimes && ok && back == minutes && window.Latest > 0:
			ends[which] = text.Clock(minutes)
		default:
			ends[which] = minutes
		}
	}
	return ends
}

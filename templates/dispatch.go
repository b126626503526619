package templates

import (
	"fmt"
	"time"

	"milkrun/solver/vrp"
	"milkrun/templates/ui"
)

// Dispatch is what the drivers have of a run's day. Its Edition is 0 if nothing has been sent.
type Dispatch struct {
	// Day is the date that the sheets are for, such as 2030-01-31.
	Day               string
	Edition, Revision int
	SentAt            time.Time
	// RunID is the run that the drivers' links show.
	RunID string
	// Open says that the day is not over.
	Open bool
	// Marks are by stop.
	Marks map[int]Mark
}

// Mark is a driver's word on a stop: done, or else failed.
type Mark struct {
	Done bool
	Note string
	At   time.Time
}

func (d Dispatch) exists() bool { return d.Edition > 0 }

// date writes the day for people, as "Thursday 31 January 2030".
func (d Dispatch) date() string {
	day, err := time.Parse(time.DateOnly, d.Day)
	if err != nil {
		return ""
	}
	return day.Format("Monday 2 January 2006")
}

// markCount counts the stops of some routes by their marks.
type markCount struct{ stops, done, failed int }

func (d Dispatch) tally(routes ...vrp.Route) (t markCount) {
	for _, route := range routes {
		t.stops += len(route.Stops)
		for _, stop := range route.Stops {
			if mark, marked := d.Marks[stop]; mark.Done {
				t.done++
			} else if marked {
				t.failed++
			}
		}
	}
	return t
}

func (t markCount) String() string {
	text := fmt.Sprintf("%d of %s done", t.done, ui.Count(t.stops, "stop"))
	if t.failed > 0 {
		text += fmt.Sprintf(", %d failed", t.failed)
	}
	return text
}

// markClass returns the CSS class for the mark of a stop, or "".
func (d Dispatch) markClass(stop int) string {
	switch mark, marked := d.Marks[stop]; {
	case mark.Done:
		return "is-done"
	case marked:
		return "is-failed"
	}
	return ""
}

// withDrivers reports whether this run is the one that the drivers' links show.
func (p RunPage) withDrivers() bool { return p.Dispatch.RunID == p.ID }

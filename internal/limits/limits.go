// Package limits holds the limits that the service enforces and the pages also show.
package limits

// The most characters of a run's name and of its note.
const (
	RunName = 120
	RunNote = 2000
)

// ComparedRuns is the most runs in one comparison.
const ComparedRuns = 4

// MarkNote is the most characters of a driver's note on a stop.
const MarkNote = 200

// TellingGap is the widest gap, in percent, that stands beside a plan. A wider one mostly tells of a
// loose bound, and would read as a bad plan.
const TellingGap = 5

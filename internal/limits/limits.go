// Package limits holds the limits that the service enforces and the pages also show.
package limits

// The most characters of a run's name and of its note.
const (
	RunName = 120
	RunNote = 2000
)

// ComparedRuns is the most runs in one comparison.
const ComparedRuns = 4

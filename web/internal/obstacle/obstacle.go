// Package obstacle names what keeps runs from being solved until an operator puts it right.
package obstacle

import (
	"maps"
	"slices"
)

// Cause is a kind of obstacle, as the metrics name it.
type Cause string

// The causes.
const (
	Database    Cause = "database"
	Unreachable Cause = "broker_unreachable"
	Credentials Cause = "broker_credentials"
	Permissions Cause = "broker_permissions"
	Limits      Cause = "broker_limits"
	Failing     Cause = "broker_failing"
	NoWorker    Cause = "no_worker"
)

var summaries = map[Cause]string{
	Database:    "The database cannot be used",
	Unreachable: "NATS cannot be reached",
	Credentials: "NATS refuses the credentials",
	Permissions: "NATS denies permissions that Milkrun needs",
	Limits:      "A limit in NATS is in the way",
	Failing:     "NATS does not do what is asked",
	NoWorker:    "No worker is connected",
}

// Causes lists every cause.
func Causes() []Cause { return slices.Sorted(maps.Keys(summaries)) }

// Obstacle is a cause with its particulars. The zero value is none.
type Obstacle struct {
	Cause  Cause  `json:"cause,omitempty"`
	Detail string `json:"detail,omitempty"` // may name files, addresses and runs
}

// Exists reports whether something is in the way.
func (o Obstacle) Exists() bool { return o.Cause != "" }

// Summary gives nothing away, so anyone may see it.
func (o Obstacle) Summary() string { return summaries[o.Cause] }

// String is the summary with the detail, or empty for none.
func (o Obstacle) String() string {
	if o.Detail == "" {
		return o.Summary()
	}
	return o.Summary() + ": " + o.Detail
}

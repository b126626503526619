// Package taskfile is the form in which a task goes to another process: a line of JSON with its
// settings, and then its instance's file.
package taskfile

import (
	"bytes"
	"encoding/json"
	"time"

	"milkrun/internal/plans"
	"milkrun/solver"
	"milkrun/solver/format"
	"milkrun/solver/vrp"
	"milkrun/web/jobs"
)

type settings struct {
	RunID      string        `json:"run_id"`
	Method     solver.Method `json:"method"`
	TimeLimit  time.Duration `json:"time_limit_ns"`
	Spent      float64       `json:"spent_seconds"`
	Threads    int           `json:"threads"`
	Seed       int64         `json:"seed"`
	Start      vrp.FleetPlan `json:"start,omitzero"`
	Locked     vrp.FleetPlan `json:"locked,omitzero"`
	KnownBound float64       `json:"known_bound"`
	Previous   vrp.Previous  `json:"previous,omitzero"`
	Replan     vrp.Replan    `json:"replan,omitempty"`
}

// Encode returns all of a task but its listener for progress.
func Encode(task jobs.Task) ([]byte, error) {
	var file bytes.Buffer
	o := task.Options
	err := json.NewEncoder(&file).Encode(settings{
		RunID: task.RunID, Method: o.Method, TimeLimit: o.TimeLimit, Spent: task.Spent, Threads: o.Threads, Seed: o.Seed,
		Start: plans.Join(o.Start, o.FleetStart), Locked: plans.Join(o.Locked, o.FleetLocked), KnownBound: o.KnownBound,
		Previous: o.Previous, Replan: o.Replan,
	})
	if err == nil {
		err = format.WriteJSON(&file, task.Instance)
	}
	return file.Bytes(), err
}

// Decode is the inverse of Encode.
func Decode(file []byte) (task jobs.Task, err error) {
	line, instance, _ := bytes.Cut(file, []byte("\n"))
	var s settings
	if err := json.Unmarshal(line, &s); err != nil {
		return task, err
	}
	task = jobs.Task{RunID: s.RunID, Spent: s.Spent, Options: solver.Options{
		Method: s.Method, TimeLimit: s.TimeLimit, Threads: s.Threads, Seed: s.Seed, KnownBound: s.KnownBound,
		Previous: s.Previous, Replan: s.Replan,
	}}
	task.Options.Start, task.Options.FleetStart = plans.Split(s.Start)
	task.Options.Locked, task.Options.FleetLocked = plans.Split(s.Locked)
	task.Instance, err = format.ReadJSON(instance)
	return task, err
}

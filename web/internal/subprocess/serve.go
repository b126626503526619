package subprocess

import (
	"context"
	"encoding/gob"
	"encoding/json"
	"errors"
	"io"
	"os"
	"runtime/debug"
	"time"

	"milkrun/solver"
	"milkrun/solver/vrp"
	"milkrun/web/internal/taskfile"
	"milkrun/web/jobs"
)

// request begins a run, or without a task stops the one under way.
type request struct{ Task []byte }

// reply is the news that the child has started, or a run's progress, or else its end.
type reply struct {
	Started  bool             `json:"started,omitempty"`
	Progress *solver.Progress `json:"progress,omitempty"`
	Result   vrp.Result       `json:"result,omitzero"`
	Error    string           `json:"error,omitempty"`
}

func (r reply) outcome() (vrp.Result, error) {
	if r.Error != "" {
		return r.Result, errors.New(r.Error)
	}
	return r.Result, nil
}

// Serve is the child's side. It solves one run at a time until its input ends, as it does when the parent
// dies. The program must then exit, since a run may still be under way.
func Serve(input io.Reader, output io.Writer, solve jobs.Solver) {
	// Both are Linux's alone. The second makes this the process that is killed when memory runs out.
	_ = os.WriteFile("/proc/self/comm", []byte("milkrun-solver"), 0)
	_ = os.WriteFile("/proc/self/oom_score_adj", []byte("1000"), 0)

	requests, replies := gob.NewDecoder(input), json.NewEncoder(output)
	_ = replies.Encode(reply{Started: true}) // a parent that is gone shows in the input
	stop := context.CancelFunc(func() {})
	tidying := time.AfterFunc(time.Hour, debug.FreeOSMemory)
	for {
		var next request
		err := requests.Decode(&next)
		if stop(); err != nil {
			return
		}
		if next.Task == nil {
			continue
		}
		tidying.Stop()
		var ctx context.Context
		ctx, stop = context.WithCancel(context.Background())
		go func() {
			ended := answer(ctx, next.Task, replies, solve)
			tidying.Reset(time.Second) // the parent counts on an idle child to hold little memory
			if err := replies.Encode(ended); err != nil {
				_ = replies.Encode(reply{Error: "the result cannot be sent: " + err.Error()})
			}
		}()
	}
}

func answer(ctx context.Context, file []byte, replies *json.Encoder, solve jobs.Solver) (ended reply) {
	task, err := taskfile.Decode(file)
	if err == nil {
		task.Options.Progress = func(progress solver.Progress) { _ = replies.Encode(reply{Progress: &progress}) }
		ended.Result, err = solve.Guarded(ctx, task)
	}
	if err != nil {
		ended.Error = err.Error()
	}
	return ended
}

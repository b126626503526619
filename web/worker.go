package web

import (
	"context"
	"errors"
	"log/slog"

	"milkrun/web/internal/broker"
	"milkrun/web/jobs"
)

// NATS says how to reach the broker between a server and its workers.
type NATS = broker.Settings

// WorkerConfig holds a worker's settings.
type WorkerConfig struct {
	NATS    NATS
	Runs    int // solved at once; 0 for one a core
	Threads int // that the runs share; 0 for one a core
	Log     *slog.Logger

	SolverCommand string // as in Config
}

// Check returns the reason why a worker would refuse these settings, if any.
func (c WorkerConfig) Check() error {
	if c.NATS.URL == "" {
		return errors.New("a worker needs --nats URL, the same as its server's")
	}
	return errors.Join(checkRoom(c.Runs, c.Threads), c.NATS.Check())
}

// Work solves runs from the broker until ctx ends, and then hands back those under way.
func Work(ctx context.Context, config WorkerConfig) error {
	connection, err := broker.Connect(ctx, config.NATS, config.Log)
	if err != nil {
		return err
	}
	defer connection.Close()
	room := jobs.LocalRoom(config.Runs, config.Threads)
	solve, endChildren := localSolver(config.SolverCommand, config.Log)
	defer endChildren()
	defer tuneRuntime(threadsSolvingHere(room, config.SolverCommand))()
	config.Log.Info("the worker is ready", "runs", room.Runs, "threads", room.Cores)
	connection.Work(ctx, room, solve)
	return nil
}

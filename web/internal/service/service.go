// Package service is what the pages and the JSON API both call. Its errors are fit for problem.From.
// Plain look-ups and lists, which need no rule, go straight to its DB.
package service

import (
	"context"
	"log/slog"
	"runtime"

	"milkrun/db"
	"milkrun/solver/road"
	"milkrun/web/internal/memory"
	"milkrun/web/internal/obstacle"
	"milkrun/web/internal/streetmap"
	"milkrun/web/jobs"
)

// Config is what a Service needs.
type Config struct {
	DB  *db.DB
	Log *slog.Logger
	// PublicURL begins share links. If it is empty, they use the address that a request came to.
	PublicURL string
	// MaxStreams caps the runs that are being watched live.
	MaxStreams int
	// Streets has the street map, if any. Roads, if not nil, measures what that does not cover.
	Streets *streetmap.Keeper
	Roads   *road.Client
	// Traffic, if not 0, is the factor on driving times, in place of the stored one.
	Traffic float64
	// Jobs says how runs are solved. Its DB, Log and Prepare are filled in.
	Jobs jobs.Config
	// BrokerObstacle, if not nil, says what keeps runs from their workers.
	BrokerObstacle func(runID string) obstacle.Obstacle
}

// Service is safe for concurrent use.
type Service struct {
	DB      *db.DB
	Log     *slog.Logger
	Streets *streetmap.Keeper

	publicURL  string
	queue      *jobs.Queue
	roads      sources
	traffic    float64
	measurings measurings
	marking    markLimits
	instances  *cache
	streams    chan struct{}   // holds a token for each watcher
	parsing    chan struct{}   // holds a token for each file being parsed
	drawing    chan struct{}   // holds a token for each street map being drawn
	closing    <-chan struct{} // closed when the server shuts down

	brokerObstacle func(runID string) obstacle.Obstacle
}

// Open returns a service that lasts until ctx ends. Work must follow.
func Open(ctx context.Context, config Config) (*Service, error) {
	const cacheShare, perParse = 8, 2 << 30
	total := memory.Total()
	s := &Service{
		DB: config.DB, Log: config.Log, publicURL: config.PublicURL, instances: newCache(min(total/cacheShare, 1<<30)),
		streams: make(chan struct{}, config.MaxStreams),
		parsing: make(chan struct{}, max(1, min(int64(runtime.NumCPU()), total/perParse))),
		drawing: make(chan struct{}, 2), closing: ctx.Done(),
		Streets: config.Streets, roads: sources{config.Streets, config.Roads}, traffic: config.Traffic,
	}
	s.brokerObstacle = config.BrokerObstacle
	config.Jobs.DB, config.Jobs.Log, config.Jobs.Prepare = config.DB, config.Log, s.prepare
	var err error
	s.queue, err = jobs.Open(ctx, config.Jobs)
	return s, err
}

// Work solves queued runs until ctx ends.
func (s *Service) Work(ctx context.Context) error { return s.queue.Work(ctx) }

// Wake tells the queue that runs were added, told to stop or deleted through DB.
func (s *Service) Wake() { s.queue.Wake() }

// Parse calls read when it is its turn. A large file takes many times its size while it is read, so
// only a few are read at once.
func (s *Service) Parse(ctx context.Context, read func() error) error {
	select {
	case s.parsing <- struct{}{}:
		defer func() { <-s.parsing }()
		return read()
	case <-ctx.Done():
		return ctx.Err()
	}
}

// Package web is Milkrun's server: the dashboard's pages and the JSON API on one router, behind
// access control, with the queue of runs working beside them.
package web

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"net"
	"net/http"
	"slices"
	"sync"

	"milkrun/db"
	"milkrun/web/internal/access"
	"milkrun/web/internal/broker"
	"milkrun/web/internal/service"
	"milkrun/web/internal/streetmap"
	"milkrun/web/jobs"
)

// Server answers requests and solves runs from Open until Close.
type Server struct {
	http.Handler
	service *service.Service
	room    jobs.Room
	closers []func() error // in the order of opening
}

// Open opens the database and starts on its queue. It does not listen; see Serve.
func Open(ctx context.Context, config Config) (_ *Server, err error) {
	config.Addr, config.Log = cmp.Or(config.Addr, DefaultAddr), cmp.Or(config.Log, slog.New(slog.DiscardHandler))
	if err := config.Check(); err != nil {
		return nil, err
	}
	s := &Server{}
	defer func() {
		if err != nil {
			err = errors.Join(err, s.Close())
		}
	}()
	database, err := db.Open(ctx, config.DB)
	if err != nil {
		return nil, err
	}
	s.closers = append(s.closers, database.Close)

	counts := newMetrics()
	settings := service.Config{DB: database, Log: config.Log, MaxStreams: cmp.Or(config.MaxStreams, DefaultMaxStreams)}
	if err := s.chooseSolver(ctx, config, &settings); err != nil {
		return nil, err
	}
	s.room, settings.Jobs.Ended = settings.Jobs.Room, counts.countRun
	publicURL, _ := config.publicURL() // checked above
	if publicURL != nil {
		settings.PublicURL = publicURL.String()
		if !access.Loopback(publicURL.Hostname()) && config.Password == "" && !config.BehindProxy {
			config.Log.Warn("whoever can reach the public address is let in; set MILKRUN_PASSWORD", "address", settings.PublicURL)
		}
	}
	settings.Roads, _ = config.roads() // checked above
	settings.Traffic = config.Traffic
	kept := streetmap.Config{Folder: config.DB + "-streets", Fixed: config.Streets, Log: config.Log}
	if settings.Streets, err = streetmap.Open(ctx, kept); err != nil {
		return nil, err
	}
	s.closers = append(s.closers, settings.Streets.Close)
	if err := s.startService(ctx, settings); err != nil {
		return nil, err
	}
	s.inBackground(ctx, func(ctx context.Context) { deleteExpired(ctx, database, config.DeleteAfter, config.Log) })
	host, _, _ := net.SplitHostPort(config.Addr)
	guard := access.New(access.Config{DB: database, Password: config.Password, PublicURL: publicURL, ListenHost: host})
	s.Handler = newRouter(config, s.service, guard, counts)
	return s, nil
}

func (s *Server) chooseSolver(ctx context.Context, config Config, settings *service.Config) error {
	if config.NATS.URL == "" {
		solve, endChildren := localSolver(config.SolverCommand, config.Log)
		s.onClose(endChildren)
		settings.Jobs = jobs.Config{Solver: solve, Room: jobs.LocalRoom(config.Runs, config.Threads)}
		return nil
	}
	connection, err := broker.Connect(ctx, config.NATS, config.Log)
	if err != nil {
		return err
	}
	s.onClose(connection.Close)
	s.inBackground(ctx, connection.Monitor)
	settings.Jobs = jobs.Config{Solver: connection.Solve, Forget: connection.Forget, Room: jobs.RemoteRoom(config.Runs)}
	settings.BrokerObstacle = connection.Obstacle
	return nil
}

func (s *Server) startService(ctx context.Context, settings service.Config) (err error) {
	ctx, stop := context.WithCancel(ctx)
	if s.service, err = service.Open(ctx, settings); err != nil {
		stop()
		return err
	}
	worked := make(chan error, 1)
	go func() { worked <- s.service.Work(ctx) }()
	s.closers = append(s.closers, func() error {
		stop()
		return <-worked
	})
	return nil
}

func (s *Server) inBackground(ctx context.Context, work func(context.Context)) {
	ctx, stop := context.WithCancel(ctx)
	var working sync.WaitGroup
	working.Go(func() { work(ctx) })
	s.onClose(working.Wait)
	s.onClose(stop)
}

func (s *Server) onClose(end func()) {
	s.closers = append(s.closers, func() error {
		end()
		return nil
	})
}

// Close ends live streams, puts the runs under way back in the queue, and closes the database.
func (s *Server) Close() (err error) {
	for _, closer := range slices.Backward(s.closers) {
		err = errors.Join(err, closer())
	}
	s.closers = nil
	return err
}

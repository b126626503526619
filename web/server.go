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

	"milkrun/db"
	"milkrun/web/internal/access"
	"milkrun/web/internal/service"
	"milkrun/web/jobs"
)

// Server answers requests and solves runs from Open until Close.
type Server struct {
	http.Handler
	service *service.Service
	stop    context.CancelFunc
	worked  chan error
}

// Open opens the database and starts on its queue. It does not listen; see Serve.
func Open(ctx context.Context, config Config) (*Server, error) {
	config.Addr, config.Log = cmp.Or(config.Addr, DefaultAddr), cmp.Or(config.Log, slog.New(slog.DiscardHandler))
	if err := config.Check(); err != nil {
		return nil, err
	}
	database, err := db.Open(ctx, config.DB)
	if err != nil {
		return nil, err
	}
	publicURL, _ := config.publicURL() // checked above
	settings := service.Config{
		DB: database, Log: config.Log, MaxStreams: cmp.Or(config.MaxStreams, DefaultMaxStreams),
		Jobs: jobs.Config{Solver: jobs.SolveHere, Room: jobs.LocalRoom(config.Runs, config.Threads)},
	}
	if publicURL != nil {
		settings.PublicURL = publicURL.String()
	}
	ctx, stop := context.WithCancel(ctx)
	s := &Server{stop: stop, worked: make(chan error, 1)}
	if s.service, err = service.Open(ctx, settings); err != nil {
		stop()
		return nil, errors.Join(err, database.Close())
	}
	host, _, _ := net.SplitHostPort(config.Addr)
	guard := access.New(access.Config{DB: database, Password: config.Password, PublicURL: publicURL, ListenHost: host})
	s.Handler = newRouter(config, s.service, guard)
	go func() { s.worked <- s.service.Work(ctx) }()
	return s, nil
}

// Close ends live streams, puts the runs under way back in the queue, and closes the database.
func (s *Server) Close() error {
	s.stop()
	return errors.Join(<-s.worked, s.service.DB.Close())
}

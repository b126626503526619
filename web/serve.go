package web

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"time"
)

const (
	headerTimeout = 10 * time.Second
	idleTimeout   = 2 * time.Minute
	drainTimeout  = 3 * time.Second // for requests under way at shutdown
)

// Serve runs a server on the configured address until ctx ends. It calls ready once it listens.
func Serve(ctx context.Context, config Config, ready func(address net.Addr)) error {
	if err := config.Check(); err != nil {
		return err
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", config.Addr)
	if err != nil {
		return fmt.Errorf("%w; choose another address with --addr", err)
	}
	defer listener.Close()
	server, err := Open(ctx, config)
	if err != nil {
		return err
	}
	defer tuneRuntime(threadsSolvingHere(server.room, config.SolverCommand))()
	front := &http.Server{
		Handler: server, ReadHeaderTimeout: headerTimeout, IdleTimeout: idleTimeout, MaxHeaderBytes: 64 << 10,
		ErrorLog: slog.NewLogLogger(server.service.Log.Handler(), slog.LevelWarn),
	}
	failed := make(chan error, 1)
	go func() { failed <- front.Serve(listener) }()
	ready(listener.Addr())
	select {
	case err = <-failed:
	case <-ctx.Done():
	}
	draining, cancel := context.WithTimeout(context.WithoutCancel(ctx), drainTimeout)
	defer cancel()
	if front.Shutdown(draining) != nil {
		_ = front.Close() // what is still open has had its time
	}
	return errors.Join(err, server.Close())
}

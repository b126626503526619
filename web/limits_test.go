package web

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/web/internal/memory"
	"milkrun/web/internal/problem"
	"milkrun/web/internal/webtest"
)

func TestTheQueueHasALimit(t *testing.T) {
	s := newSite(t, Config{Runs: 1})
	instance := s.Store(webtest.Random(t, 60))
	running := s.Queue(instance, webtest.Endless)
	webtest.Until(t, "the first run has left the queue", func() bool {
		run, err := s.server.service.DB.Run(t.Context(), running)
		return err == nil && run.State == db.Running
	})
	_, err := s.server.service.QueueGroup(t.Context(), db.Group{}, slices.Repeat([]db.NewRun{{InstanceID: instance}}, db.MaxQueued-1))
	webtest.Check(t, err)
	last := s.Queue(instance, nil)
	s.Post("/api/v1/runs", webtest.Object{"instance_id": instance}).WantProblem(http.StatusTooManyRequests, "1,000 runs")
	s.Post("/api/v1/runs/"+last+"/cancel", nil)
	s.Await(last, webtest.Run.Ended)
	s.Queue(instance, nil)
}

func TestLiveStreamsAreCapped(t *testing.T) {
	s := newSite(t, Config{MaxStreams: 1})
	id := s.Queue(s.Store(webtest.Random(t, 60)), webtest.Endless)
	first, err := s.Start(http.MethodGet, "/api/v1/runs/"+id+"/events", nil)
	webtest.Check(t, err)
	s.Get("/api/v1/runs/"+id+"/events").WantProblem(http.StatusTooManyRequests, "limit of 1 live streams")
	s.Post("/api/v1/runs/"+id+"/cancel", nil).Want(http.StatusOK)
	events, err := io.ReadAll(first.Body)
	if first.Body.Close(); err != nil || !strings.Contains(string(events), "event: end\ndata: {") {
		t.Fatalf("got %v after %s", err, events)
	}
	s.Await(id, webtest.Run.Ended)
}

// impatient serves one handler with little patience, and returns a connection to it.
func impatient(t *testing.T, patience time.Duration, handler echo.HandlerFunc) net.Conn {
	t.Helper()
	e := echo.New()
	e.Use(limitClients(patience, memory.NewUploads(1<<30)))
	e.Any("/", handler)
	e.HTTPErrorHandler = func(err error, c echo.Context) { _ = c.NoContent(problem.From(err).Status) }
	server := httptest.NewServer(e)
	t.Cleanup(server.Close)
	connection, err := net.Dial("tcp", server.Listener.Addr().String())
	webtest.Check(t, err)
	t.Cleanup(func() { connection.Close() })
	return connection
}

func statusFrom(t *testing.T, connection net.Conn) int {
	t.Helper()
	response, err := http.ReadResponse(bufio.NewReader(connection), nil)
	webtest.Check(t, err)
	defer response.Body.Close()
	return response.StatusCode
}

func readBody(c echo.Context) error {
	_, err := io.ReadAll(c.Request().Body)
	return err
}

func TestAClientThatTricklesIsDropped(t *testing.T) {
	connection := impatient(t, 100*time.Millisecond, readBody)
	fmt.Fprint(connection, "POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: 1000000\r\n\r\n")
	go func() {
		for range time.Tick(10 * time.Millisecond) {
			if _, err := connection.Write([]byte("x")); err != nil {
				return
			}
		}
	}()
	if status := statusFrom(t, connection); status != http.StatusRequestTimeout {
		t.Errorf("got %d", status)
	}
}

func TestAClientThatDoesNotReadIsDropped(t *testing.T) {
	failed := make(chan error, 1)
	connection := impatient(t, 50*time.Millisecond, func(c echo.Context) (err error) {
		for piece := make([]byte, 1<<20); err == nil; {
			_, err = c.Response().Write(piece)
		}
		failed <- err
		return nil
	})
	fmt.Fprint(connection, "GET / HTTP/1.1\r\nHost: localhost\r\n\r\n")
	if err := <-failed; !os.IsTimeout(err) {
		t.Errorf("got %v", err)
	}
}

func TestAHandlerMayOutlastThePatienceForItsClient(t *testing.T) {
	const patience = 50 * time.Millisecond
	connection := impatient(t, patience, func(c echo.Context) error {
		if err := readBody(c); err != nil {
			return err
		}
		_ = readBody(c) // as a decoder does to look for more
		select {
		case <-c.Request().Context().Done():
			return c.Request().Context().Err()
		case <-time.After(4 * patience):
			return c.String(http.StatusOK, "done")
		}
	})
	fmt.Fprint(connection, "POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: 2\r\n\r\n{}")
	if status := statusFrom(t, connection); status != http.StatusOK {
		t.Errorf("got %d", status)
	}
}

func TestAnUploadThatAnnouncesTooMuchIsRefusedUnread(t *testing.T) {
	connection := impatient(t, time.Hour, readBody)
	fmt.Fprintf(connection, "POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n\r\n", 64<<20+1)
	if status := statusFrom(t, connection); status != http.StatusRequestEntityTooLarge {
		t.Errorf("got %d", status)
	}
}

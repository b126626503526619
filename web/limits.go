package web

import (
	"io"
	"net/http"
	"slices"
	"sync"
	"time"

	"github.com/labstack/echo/v4"

	"milkrun/internal/streets"
	"milkrun/solver/format"
	"milkrun/web/internal/access"
	"milkrun/web/internal/memory"
	"milkrun/web/internal/problem"
)

const (
	smallBody = 1 << 20
	// A client may keep the server waiting this long, and must then keep up the rate.
	clientPatience = 20 * time.Second
	slowestRate    = 8 << 10 // bytes a second
)

// limitClients caps what a request may send, and drops clients that send or read too slowly. One
// time-out for the whole request would cut off a large upload or a live stream too.
func limitClients(patience time.Duration, uploads *memory.Uploads) echo.MiddlewareFunc {
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			r, w, limit := c.Request(), c.Response().Writer, int64(format.MaxBytes)
			connection := http.NewResponseController(w)
			c.Response().Writer = pacedWriter{w, connection, patience}
			ctx, end := uploads.Begin(r.Context())
			defer end()
			r = r.WithContext(ctx)
			c.SetRequest(r)
			if r.ContentLength == 0 {
				return next(c)
			}
			// This also covers a body that no handler reads, which the server drains.
			_ = connection.SetReadDeadline(time.Now().Add(patience))
			if access.Open(r.Method, c.Path()) {
				limit = smallBody
			}
			toDisk := c.Path() == "/streets" // an extract is never held in memory
			if toDisk {
				limit = streets.MaxBytes + smallBody
			}
			if r.ContentLength > limit && toDisk {
				return problem.New(http.StatusRequestEntityTooLarge, "%w", streets.ErrTooLarge)
			} else if r.ContentLength > limit {
				return &http.MaxBytesError{Limit: limit}
			}
			size := r.ContentLength
			if toDisk {
				size = smallBody
			} else if size < 0 { // it was not announced
				size = limit
			}
			r.Body = &pacedBody{
				ReadCloser: http.MaxBytesReader(w, r.Body, limit), connection: connection, patience: patience, credit: patience,
				admit: sync.OnceValue(func() error { return memory.Admit(ctx, size) }),
			}
			return next(c)
		}
	}
}

// pacedBody earns time to wait with each byte that arrives. A large one waits for memory.
type pacedBody struct {
	io.ReadCloser
	connection       *http.ResponseController
	patience, credit time.Duration
	admit            func() error
	received         int
	ended            error
}

func (b *pacedBody) Read(p []byte) (int, error) {
	// After the body the server listens for the client leaving, and a deadline would look like that.
	if b.ended != nil {
		return 0, b.ended
	}
	if b.received > memory.SmallUpload {
		if err := b.admit(); err != nil {
			return 0, err
		}
	}
	began := time.Now()
	_ = b.connection.SetReadDeadline(began.Add(b.credit)) // only a test's recorder has no deadlines
	n, err := b.ReadCloser.Read(p)
	b.credit = min(b.credit-time.Since(began)+time.Duration(n)*time.Second/slowestRate, b.patience)
	b.received, b.ended = b.received+n, err
	return n, err
}

// pacedWriter gives the client its patience for each piece of an answer.
type pacedWriter struct {
	http.ResponseWriter
	connection *http.ResponseController
	patience   time.Duration
}

func (w pacedWriter) Write(p []byte) (written int, err error) {
	for piece := range slices.Chunk(p, 64<<10) {
		_ = w.connection.SetWriteDeadline(time.Now().Add(w.patience))
		n, err := w.ResponseWriter.Write(piece)
		if written += n; err != nil {
			return written, err
		}
	}
	return written, nil
}

func (w pacedWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }

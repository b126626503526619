// Package sse sends server-sent events.
package sse

import (
	"bytes"
	"net/http"

	"github.com/labstack/echo/v4"
)

// Send writes one event and flushes it. The first begins the response, so that until then a handler
// can still answer with an error.
func Send(c echo.Context, event string, data []byte) error {
	response := c.Response()
	if !response.Committed {
		response.Header().Set(echo.HeaderContentType, "text/event-stream")
		response.Header().Set("X-Accel-Buffering", "no") // or nginx holds events back
		response.WriteHeader(http.StatusOK)
	}
	// A carriage return ends a line too, so left alone it would let a stop's name forge an event.
	data = bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	message := []byte("event: " + event + "\ndata: ")
	message = append(message, bytes.ReplaceAll(data, []byte("\n"), []byte("\ndata: "))...)
	if _, err := response.Write(append(message, "\n\n"...)); err != nil {
		return err
	}
	return http.NewResponseController(response.Writer).Flush()
}

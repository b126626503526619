// Package problem is the one place where errors become HTTP statuses and words for the user.
package problem

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"os"

	"github.com/labstack/echo/v4"

	"milkrun/db"
)

// Problem is an error that may be shown to whoever made the request. Its JSON form is RFC 9457's.
type Problem struct {
	Title  string `json:"title"`
	Status int    `json:"status"`
	Detail string `json:"detail"`
	cause  error
}

func (p *Problem) Error() string { return p.Detail }
func (p *Problem) Unwrap() error { return p.cause }

// New returns a problem whose detail is formatted as by fmt.Errorf.
func New(status int, format string, args ...any) *Problem {
	cause := fmt.Errorf(format, args...)
	return &Problem{Title: http.StatusText(status), Status: status, Detail: cause.Error(), cause: cause}
}

// Invalid marks err as the fault of the input. It returns nil for nil.
func Invalid(err error) error {
	if err == nil {
		return nil
	}
	return New(http.StatusBadRequest, "%w", err)
}

// Missing words db.ErrNotFound for a kind of thing, such as "run", and leaves other errors alone.
func Missing(err error, thing string) error {
	if _, worded := errors.AsType[*Problem](err); worded || !errors.Is(err, db.ErrNotFound) {
		return err
	}
	missing := New(http.StatusNotFound, "there is no such %s; it may have been deleted", thing)
	missing.cause = err
	return missing
}

// clientGone is nginx's status for a request whose sender left. Only the log sees it.
const clientGone = 499

// From words any error. One that it does not know is a 500 that gives nothing away.
func From(err error) *Problem {
	if tooLarge, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return New(http.StatusRequestEntityTooLarge, "the request is past the limit of %d MB", tooLarge.Limit>>20)
	}
	if known, ok := errors.AsType[*Problem](err); ok {
		return known
	}
	if fault, ok := errors.AsType[*db.Fault](err); ok {
		return New(http.StatusServiceUnavailable, "%s", fault.Message)
	}
	routing, isRouting := errors.AsType[*echo.HTTPError](err)
	switch {
	case errors.Is(err, db.ErrNotFound), errors.Is(err, echo.ErrNotFound):
		return New(http.StatusNotFound, "there is nothing at this address; it may have been deleted")
	case errors.Is(err, db.ErrQueueFull):
		return New(http.StatusTooManyRequests, "%w", db.ErrQueueFull)
	case errors.Is(err, os.ErrDeadlineExceeded):
		return New(http.StatusRequestTimeout, "the request was sent too slowly")
	case errors.Is(err, context.Canceled):
		return New(clientGone, "the request was given up")
	case isRouting && routing.Code < http.StatusInternalServerError:
		return New(routing.Code, "%v", routing.Message)
	}
	return New(http.StatusInternalServerError, "something went wrong on the server; its log has the cause")
}

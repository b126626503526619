package web

import (
	"sync"
	"time"

	"github.com/labstack/echo/v4"
)

// longestTurn is far more than a page takes. An upload or a large map then goes on beside the others.
const longestTurn = 50 * time.Millisecond

// takeTurns lets so many requests work at once, in the order in which they came. Under load they would
// otherwise all wait for the database's connections, which database/sql hands out at random: a few
// requests would then take several times as long as the rest.
func takeTurns(places int) echo.MiddlewareFunc {
	working := make(chan struct{}, places)
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			select {
			case working <- struct{}{}:
			case <-c.Request().Context().Done():
				return c.Request().Context().Err()
			}
			leave := sync.OnceFunc(func() { <-working })
			defer leave()
			defer time.AfterFunc(longestTurn, leave).Stop()
			c.Response().Before(leave) // sending takes no core, and a stream may never end
			return next(c)
		}
	}
}

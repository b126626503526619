package web

import (
	"net/http"
	"net/http/httptest"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/labstack/echo/v4"
)

func TestRequestsTakeTurnsInOrderAndASlowOneHoldsUpNoOneForLong(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const page = time.Millisecond
		lengths := []time.Duration{page, page, time.Hour, page, page}
		began, waited := time.Now(), make([]time.Duration, len(lengths))
		turns := takeTurns(1)
		var clients sync.WaitGroup
		for i, length := range lengths {
			handler := turns(func(echo.Context) error {
				waited[i] = time.Since(began)
				time.Sleep(length)
				return nil
			})
			clients.Go(func() { _ = handler(echo.New().NewContext(httptest.NewRequest(http.MethodGet, "/", nil), nil)) })
			synctest.Wait()
		}
		clients.Wait()
		if want := []time.Duration{0, page, 2 * page, 2*page + longestTurn, 3*page + longestTurn}; !slices.Equal(waited, want) {
			t.Errorf("they waited %v, want %v", waited, want)
		}
	})
}

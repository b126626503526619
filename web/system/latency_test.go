//go:build unix

package system_test

import (
	"net/http"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"milkrun/web/internal/webtest"
)

// BenchmarkPagesWhileSolving has 50 clients ask for pages while runs keep every core busy: once with
// no pause between requests, and once with a pause of half a second, which is still faster than people.
func BenchmarkPagesWhileSolving(b *testing.B) {
	s := listening(b, command(b, "serve", "--addr", "127.0.0.1:0", "--log-level", "warn"))
	in := webtest.Random(b, 50)
	small, large := s.Store(in), s.Store(webtest.Random(b, 200))
	var done, live string
	for range 60 {
		done = s.Await(s.Queue(small, webtest.Search(in, 0.02)), webtest.Run.Ended).ID
	}
	for i := range runtime.NumCPU() {
		// The flow model keeps the engine busy, which Go's scheduler cannot interrupt.
		instance, method := []string{large, small}[i%2], []string{"auto", "flow"}[i%2]
		live = s.Queue(instance, webtest.Object{"method": method, "time_limit_seconds": 3600})
		s.Await(live, func(r webtest.Run) bool { return r.HasPlan() && r.Result.Seconds > 10 })
	}
	paths := []string{"/", "/runs", "/instances/" + small, "/runs/" + done, "/runs/" + live, "/api/v1/runs/" + live}
	b.Run("no pause", func(b *testing.B) { browse(b, s.Client, paths, 0) })
	b.Run("half a second", func(b *testing.B) { browse(b, s.Client, paths, 500*time.Millisecond) })
	if s.Run(live).Ended() {
		b.Error("a run ended, so not every core was busy")
	}
}

func browse(b *testing.B, c webtest.Client, paths []string, pause time.Duration) {
	b.Helper()
	const clients = 50
	times := make([]time.Duration, b.N)
	var next atomic.Int64
	var browsing sync.WaitGroup
	for client := range clients {
		browsing.Go(func() {
			time.Sleep(pause * time.Duration(client) / clients)
			for i := int(next.Add(1)) - 1; i < b.N; i = int(next.Add(1)) - 1 {
				began := time.Now()
				if answer, err := c.Try(http.MethodGet, paths[i%len(paths)], nil); err != nil || answer.Status != http.StatusOK {
					b.Errorf("%s: %d, %v", answer.Asked, answer.Status, err)
				}
				times[i] = time.Since(began)
				time.Sleep(pause)
			}
		})
	}
	browsing.Wait()
	b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "pages/s")
	slices.Sort(times)
	for unit, percentile := range map[string]int{"p50-ms": 50, "p95-ms": 95, "p99-ms": 99} {
		b.ReportMetric(times[b.N*percentile/100].Seconds()*1000, unit)
	}
}

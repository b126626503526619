package web

import (
	"context"
	"math"
	"net/http"
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"milkrun/db"
	"milkrun/web/internal/obstacle"
	"milkrun/web/internal/service"
)

type metrics struct {
	registry       *prometheus.Registry
	requests       *prometheus.CounterVec
	requestSeconds *prometheus.HistogramVec
	ended          *prometheus.CounterVec
	runSeconds     prometheus.Histogram
}

func newMetrics() *metrics {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	add := promauto.With(registry)
	return &metrics{
		registry: registry,
		requests: add.NewCounterVec(prometheus.CounterOpts{
			Name: "milkrun_http_requests_total", Help: "Requests answered.",
		}, []string{"route", "status"}),
		requestSeconds: add.NewHistogramVec(prometheus.HistogramOpts{
			Name: "milkrun_http_request_seconds", Help: "Time to answer a request.",
		}, []string{"route"}),
		ended: add.NewCounterVec(prometheus.CounterOpts{
			Name: "milkrun_runs_ended_total", Help: "Runs whose result this server stored.",
		}, []string{"state", "status"}),
		runSeconds: add.NewHistogram(prometheus.HistogramOpts{
			Name: "milkrun_run_seconds", Help: "Time spent solving a run.", Buckets: []float64{0.1, 1, 5, 15, 60, 300, 900, 3600},
		}),
	}
}

func (m *metrics) countRequest(route string, status int, took time.Duration) {
	m.requests.WithLabelValues(route, strconv.Itoa(status)).Inc()
	m.requestSeconds.WithLabelValues(route).Observe(took.Seconds())
}

func (m *metrics) countRun(ending db.Ending) {
	m.ended.WithLabelValues(string(ending.State), string(ending.Result.Status)).Inc()
	m.runSeconds.Observe(ending.Result.Seconds)
}

// handler adds the gauges, which ask the service when they are read.
func (m *metrics) handler(s *service.Service) http.Handler {
	add := promauto.With(m.registry)
	for _, state := range []db.State{db.Queued, db.Running} {
		add.NewGaugeFunc(prometheus.GaugeOpts{
			Name: "milkrun_runs", Help: "Runs that have not ended.", ConstLabels: prometheus.Labels{"state": string(state)},
		}, func() float64 {
			count, err := s.DB.CountRuns(context.Background(), state)
			if err != nil {
				return math.NaN()
			}
			return float64(count)
		})
	}
	for _, cause := range obstacle.Causes() {
		add.NewGaugeFunc(prometheus.GaugeOpts{
			Name: "milkrun_held_up", Help: "1 for what keeps runs from being solved.",
			ConstLabels: prometheus.Labels{"cause": string(cause)},
		}, func() float64 {
			if s.Obstacle("").Cause == cause {
				return 1
			}
			return 0
		})
	}
	add.NewGaugeFunc(prometheus.GaugeOpts{Name: "milkrun_live_streams", Help: "Runs being watched live."},
		func() float64 { return float64(s.Streams()) })
	return promhttp.HandlerFor(m.registry, promhttp.HandlerOpts{})
}

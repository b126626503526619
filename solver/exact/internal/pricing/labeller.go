package pricing

import (
	"context"
	"math"

	"milkrun/solver/exact/internal/network"
)

// These keep a labeller under about 150 MB.
const (
	maxLabels  = 300_000
	maxWaiting = 2_000_000
)

// labeller is the labelling from one end of the route, done level by level.
type labeller struct {
	side        *network.Side
	critical    *Critical
	consumption *consumption

	ctx        context.Context
	prices     *Prices
	relaxation *Relaxation
	rules      network.Rules
	limits
	summaryDecides bool    // labels have nothing else to compare
	arcs           [][]arc // by node, without those to the depot
	homeward       []*arc  // by node; nil if there is none

	labels   []label
	buckets  [][levels]bucket         // by node
	rivals   [][]summary              // by node, dearest first
	hints    [][1 << hintBits]summary // by node and a hash of visits, the rival to try first
	level    int                      // the one being worked on
	settled  int                      // the opposite labeller may read the levels below this
	readable []label                  // and these labels, which stay in place while more are added
	// worthKeeping, if set, turns down extensions that cannot end in a route of interest.
	worthKeeping func(from *label, a *arc) bool

	work, waiting int
	failed        bool
}

type limits struct {
	effort  Effort
	room    int // labels to a bucket
	maxWork int
	leeway  float32 // how much more of the limits a label may have used, and still beat another
}

func newLabeller(size int) *labeller {
	return &labeller{
		arcs: make([][]arc, size), homeward: make([]*arc, size),
		buckets: make([][levels]bucket, size), hints: make([][1 << hintBits]summary, size),
		rivals: make([][]summary, size),
	}
}

func (s *labeller) begin(ctx context.Context, problem Problem, graph Graph, reversed bool, limits limits) {
	s.ctx, s.prices, s.relaxation, s.rules = ctx, problem.Prices, problem.Relaxation, problem.Relaxation.rules
	s.critical, s.side, s.consumption = problem.Critical, problem.Relaxation.net.Forward, &problem.Critical.forward
	if reversed {
		s.side, s.consumption = problem.Relaxation.net.Backward, &problem.Critical.backward
	}
	s.limits, s.worthKeeping = limits, nil
	s.summaryDecides = s.effort == Greedy || (s.effort == Fair || s.rules == 0) && len(s.prices.penalties) == 0
	s.level, s.work, s.waiting, s.failed = 0, 0, 0, false
	s.layArcs(graph, reversed)
	for node := range s.buckets {
		s.rivals[node] = s.rivals[node][:0]
		for k := range s.hints[node] {
			s.hints[node][k].cost = math.Inf(1)
		}
		for level := range s.buckets[node] {
			b := &s.buckets[node][level]
			*b = bucket{labels: reuse(b.labels), waiting: reuse(b.waiting), least: math.Inf(1), worst: math.Inf(1)}
		}
	}
	s.labels = s.labels[:0]
	s.keep(&label{use: s.side.Start(s.rules)})
}

func (s *labeller) layArcs(graph Graph, reversed bool) {
	for from := range s.arcs {
		s.arcs[from], s.homeward[from] = s.arcs[from][:0], nil
		for to := range s.arcs {
			tail, head := from, to
			if reversed {
				tail, head = to, from
			}
			if !graph[tail][head] {
				continue
			}
			a := arc{s.prices.Arcs[tail][head], s.consumption.step[from][to], s.prices.memory(from, to),
				int32(to), s.relaxation.bit[from][to]}
			if to == 0 {
				s.homeward[from] = new(a)
			} else {
				s.arcs[from] = append(s.arcs[from], a)
			}
		}
	}
}

func (s *labeller) exhausted() bool {
	s.failed = s.failed || s.work > s.maxWork || len(s.labels) > maxLabels || s.waiting > maxWaiting ||
		s.ctx.Err() != nil
	return s.failed
}

// settle lets the opposite labeller read what has been done so far.
func (s *labeller) settle() { s.settled, s.readable = max(s.level, 1), s.labels }

// stops appends a label's stops, from its own node back to the depot.
func (s *labeller) stops(list []int, id int32) []int {
	for ; id != 0; id = s.labels[id].parent {
		list = append(list, int(s.labels[id].node))
	}
	return list
}

package pricing

import (
	"cmp"
	"context"
	"math"
	"slices"

	"milkrun/solver/exact/internal/network"
)

// These keep a sweep under about 150 MB.
const (
	maxLabels  = 300_000
	maxWaiting = 2_000_000
)

// sweep is the labelling from one end of the route, done level by level.
type sweep struct {
	side  *network.Side
	gauge *Gauge
	meter *meter

	ctx          context.Context
	prices       *Prices
	relaxation   *Relaxation
	rules        network.Rules
	effort       Effort
	briefDecides bool    // labels have nothing else to compare
	arcs         [][]arc // by node, without those to the depot
	homeward     []*arc  // by node; nil if there is none

	labels   []label
	buckets  [][levels]bucket       // by node
	rivals   [][]brief              // by node, dearest first
	hints    [][1 << hintBits]brief // by node and a hash of visits, the rival to try first
	level    int                    // the one being worked on
	settled  int                    // the opposite sweep may read the levels below this
	readable []label                // and these labels, which stay in place while more are added
	// worthKeeping, if set, turns down extensions that cannot end in a route of interest.
	worthKeeping func(from *label, a *arc) bool

	work, maxWork, waiting int
	failed                 bool
}

// bucket holds the labels of one node and level.
type bucket struct {
	labels  []brief // cheapest first
	least   float64 // the lowest cost here or on a lower level
	waiting []extension
}

// extension is a label that was not dominated when made, and waits for its level to come up.
type extension struct {
	cost   float64
	parent int32
	arc    int32
}

func newSweep(side *network.Side, gauge *Gauge, meter *meter) *sweep {
	size := len(side.Distance)
	return &sweep{
		side: side, gauge: gauge, meter: meter, arcs: make([][]arc, size), homeward: make([]*arc, size),
		buckets: make([][levels]bucket, size), hints: make([][1 << hintBits]brief, size), rivals: make([][]brief, size),
	}
}

func (s *sweep) begin(ctx context.Context, problem Problem, graph Graph, reversed bool, effort Effort, maxWork int) {
	s.ctx, s.prices, s.relaxation, s.rules = ctx, problem.Prices, problem.Relaxation, problem.Relaxation.rules
	s.effort, s.maxWork, s.worthKeeping = effort, maxWork/2, nil
	s.briefDecides = effort == Greedy || s.rules == 0 && len(s.prices.penalties) == 0
	s.level, s.work, s.waiting, s.failed = 0, 0, 0, false
	s.layArcs(graph, reversed)
	for node := range s.buckets {
		s.rivals[node] = s.rivals[node][:0]
		for k := range s.hints[node] {
			s.hints[node][k].cost = math.Inf(1)
		}
		for level := range s.buckets[node] {
			b := &s.buckets[node][level]
			b.labels, b.waiting, b.least = reuse(b.labels), reuse(b.waiting), math.Inf(1)
		}
	}
	s.labels = s.labels[:0]
	s.keep(&label{use: s.side.Start(s.rules)})
}

// reuse empties a list, but lets a long one go so that memory does not pile up over many calls.
func reuse[T any](list []T) []T {
	if cap(list) > 32 && cap(list) > 4*len(list) {
		return nil
	}
	return list[:0]
}

func (s *sweep) layArcs(graph Graph, reversed bool) {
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
			a := arc{s.prices.Arcs[tail][head], s.meter.step[from][to], s.prices.memory(from, to), int32(to), s.relaxation.bit[from][to]}
			if to == 0 {
				s.homeward[from] = new(a)
			} else {
				s.arcs[from] = append(s.arcs[from], a)
			}
		}
	}
}

// advance works through one level. An extension may land on the same level, so it goes round until
// none waits.
func (s *sweep) advance() {
	for node := 0; s.level > 0 && node < len(s.buckets); node++ {
		s.buckets[node][s.level].least = s.buckets[node][s.level-1].least
	}
	for busy := true; busy && !s.failed; {
		busy = false
		for node := 1; node < len(s.buckets) && !s.failed; node++ {
			if b := &s.buckets[node][s.level]; len(b.waiting) > 0 {
				busy = true
				s.admit(b)
			}
		}
	}
	s.level++
}

func (s *sweep) admit(b *bucket) {
	room := []int{Greedy: 2, Fair: 8, Exact: maxLabels}[s.effort]
	slices.SortFunc(b.waiting, func(a, b extension) int { return cmp.Compare(a.cost, b.cost) })
	var next label
	for k, e := range b.waiting {
		if len(b.labels) >= room && e.cost >= b.labels[room-1].cost || k%256 == 0 && s.exhausted() {
			break
		}
		parent := &s.labels[e.parent]
		a := &s.arcs[parent.node][e.arc]
		s.extend(parent, a, &next)
		next.seen = s.relaxation.carry(parent.seen, int(parent.node), int(a.to))
		// The labels before the parent were there when the extension was first compared.
		if !s.dominated(&next, parent.id) && (s.worthKeeping == nil || s.worthKeeping(parent, a)) {
			s.keep(&next)
		}
	}
	s.waiting -= len(b.waiting)
	b.waiting = b.waiting[:0]
}

func (s *sweep) exhausted() bool {
	s.failed = s.failed || s.work > s.maxWork || len(s.labels) > maxLabels || s.waiting > maxWaiting || s.ctx.Err() != nil
	return s.failed
}

// keep stores a label, and queues its extensions.
func (s *sweep) keep(l *label) {
	l.id = int32(len(s.labels))
	s.labels = append(s.labels, *l)
	b := &s.buckets[l.node][s.level]
	at := len(b.labels)
	for at > 0 && b.labels[at-1].cost > l.cost {
		at--
	}
	short := l.brief()
	b.labels, b.least = slices.Insert(b.labels, at, short), min(b.least, l.cost)
	rivals := s.rivals[l.node]
	for at = len(rivals); at > 0 && rivals[at-1].cost < l.cost; {
		at--
	}
	s.rivals[l.node] = slices.Insert(rivals, at, short)

	const workPerArc = 4
	arcs := s.arcs[l.node]
	s.work += workPerArc * len(arcs)
	var next label
	for k := range arcs {
		a := &arcs[k]
		if !s.extend(l, a, &next) {
			continue
		}
		if next.seen = s.relaxation.carry(l.seen, int(l.node), int(a.to)); !s.dominated(&next, 0) {
			queue := &s.buckets[a.to][s.gauge.level(next.progress)].waiting
			*queue = append(*queue, extension{next.cost, l.id, int32(k)})
			s.waiting++
		}
	}
}

// settle lets the opposite sweep read what has been done so far.
func (s *sweep) settle() { s.settled, s.readable = max(s.level, 1), s.labels }

// stops appends a label's stops, from its own node back to the depot.
func (s *sweep) stops(list []int, id int32) []int {
	for ; id != 0; id = s.labels[id].parent {
		list = append(list, int(s.labels[id].node))
	}
	return list
}

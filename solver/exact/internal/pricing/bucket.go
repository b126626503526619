package pricing

import (
	"cmp"
	"slices"
)

// bucket holds the labels of one node and level.
type bucket struct {
	labels  []summary // cheapest first
	least   float64   // the lowest cost here or on a lower level
	waiting []extension
	worst   float64 // what an extension must cost less than, to wait here
}

// extension is a label that was not dominated when made, and waits for its level to come up.
type extension struct {
	cost   float64
	parent int32
	arc    int32
}

// reuse empties a list, but lets a long one go so that memory does not pile up over many calls.
func reuse[T any](list []T) []T {
	if cap(list) > 32 && cap(list) > 4*len(list) {
		return nil
	}
	return list[:0]
}

// advance works through one level. An extension may land on the same level, so it goes round until
// none waits.
func (s *labeller) advance() {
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

func (s *labeller) admit(b *bucket) {
	b.sortWaiting()
	var next label
	for k, e := range b.waiting {
		if len(b.labels) >= s.room && e.cost >= b.labels[s.room-1].cost || k%256 == 0 && s.exhausted() {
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

// keep stores a label, and queues its extensions.
func (s *labeller) keep(l *label) {
	l.id = int32(len(s.labels))
	s.labels = append(s.labels, *l)
	b := &s.buckets[l.node][s.level]
	at := len(b.labels)
	for at > 0 && b.labels[at-1].cost > l.cost {
		at--
	}
	short := s.summary(l)
	b.labels, b.least = slices.Insert(b.labels, at, short), min(b.least, l.cost)
	rivals := s.rivals[l.node]
	for at = len(rivals); at > 0 && rivals[at-1].cost < l.cost; {
		at--
	}
	s.rivals[l.node] = slices.Insert(rivals, at, short)

	s.queueExtensions(l)
}

// queueExtensions drives a label along every arc. Most extensions fail, so the cheap tests come first.
func (s *labeller) queueExtensions(l *label) {
	const workPerArc = 4
	arcs := s.arcs[l.node]
	s.work += workPerArc * len(arcs)
	var next label
	for k := range arcs {
		a := &arcs[k]
		cost := l.cost + a.cost
		progress := l.progress + a.step
		if progress > s.critical.limit || cost >= s.buckets[a.to][s.critical.level(progress)].worst {
			continue
		}
		if !s.extend(l, a, &next) {
			continue
		}
		next.seen = s.relaxation.carry(l.seen, int(l.node), int(a.to))
		if !s.dominated(&next, 0) {
			s.queue(&s.buckets[a.to][s.critical.level(next.progress)], extension{next.cost, l.id, int32(k)})
		}
	}
}

// queue lets a heuristic's bucket hold only the cheapest extensions, since it will admit few of them.
func (s *labeller) queue(b *bucket, e extension) {
	b.waiting = append(b.waiting, e)
	s.waiting++
	if s.effort != Exact && len(b.waiting) == 2*s.room {
		b.sortWaiting()
		b.waiting, b.worst = b.waiting[:s.room], b.waiting[s.room-1].cost
		s.waiting -= s.room
	}
}

func (b *bucket) sortWaiting() {
	slices.SortFunc(b.waiting, func(x, y extension) int { return cmp.Compare(x.cost, y.cost) })
}

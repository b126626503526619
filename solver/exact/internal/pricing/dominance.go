package pricing

import (
	"math/bits"
)

const hintBits = 5

// summary is enough of a label to decide most comparisons, and small so that lists scan fast.
type summary struct {
	cost, progress float64
	seen           visits
	id             int32
	first, second  float32 // the Sums of its use
	odd            uint64  // the dearest subset rows
}

func (s *labeller) summary(l *label) summary {
	first, second := s.side.Sums(&l.use)
	return summary{l.cost, l.progress, l.seen, l.id, first, second, l.odd[0]}
}

func (s *summary) mayDominate(other *summary) bool {
	return s.seen&^other.seen == 0 && s.first <= other.first && s.second <= other.second
}

// dominated reports whether a label at the same node, from firstID on, makes next needless. With Exact
// effort that is safe: whatever completes next also completes a label that has used no more
// of anything and is barred from no more stops. It costs no more either, since a subset row can charge
// the old label for one pair more only if it alone has an unpaired visit there.
func (s *labeller) dominated(next *label, firstID int32) bool {
	short := s.summary(next)
	short.first, short.second = short.first+s.leeway, short.second+s.leeway
	if s.effort == Greedy {
		short.seen = ^visits(0)
	}
	// Most labels fall to the same rival as the last one with the same visits did.
	hint := &s.hints[next.node][short.seen*0x9e3779b1>>(32-hintBits)]
	if hint.cost <= short.cost && hint.mayDominate(&short) && s.beats(hint, &short, next) {
		return true
	}
	// The dearer a label that was kept, the less it has used, so the search starts at next's own cost.
	rivals := noDearer(s.rivals[next.node], short.cost)
	const scansPerStep = 4
	for k := range rivals {
		rival := &rivals[k]
		if !rival.mayDominate(&short) || rival.id < firstID {
			continue
		}
		if s.beats(rival, &short, next) {
			*hint = *rival
			s.work += k / scansPerStep
			return true
		}
	}
	s.work += len(rivals) / scansPerStep
	return false
}

// noDearer returns the end of a list that runs from dear to cheap.
func noDearer(list []summary, cost float64) []summary {
	low, high := 0, len(list)
	for low < high {
		if middle := (low + high) / 2; list[middle].cost > cost {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return list[low:]
}

// beats finishes the comparison with a rival that is no dearer and remembers no other visits.
func (s *labeller) beats(rival, short *summary, next *label) bool {
	if rival.progress > short.progress || s.summaryDecides {
		return rival.progress <= short.progress
	}
	margin := short.cost - rival.cost
	if extra := rival.odd &^ short.odd; extra != 0 && s.prices.penalties[bits.TrailingZeros64(extra)] > margin {
		return false
	}
	s.work++
	old := &s.labels[rival.id]
	return (s.effort != Exact || old.use.Within(&next.use)) && s.prices.covers(margin, &old.odd, &next.odd)
}

package qroutes

import "math"

// Arc joins two nodes.
type Arc struct{ From, To int }

// way is an arc as a Blend stores it. Its odds are factor times unit.
type way struct {
	factor        float64
	unit          scale
	arc           int32 // -1 if there is none
	lane          int32 // where it arrives
	step          int32
	opens, closes int32 // of the node where it arrives
}

// Blend takes a soft minimum over all walks on some arcs, and tells how much each arc is used if
// walks are drawn with odds of exp(-cost/smoothing). That use is the gradient of the soft minimum.
//
// Each stop has a lane for the depot and then one for each neighbour, which holds both ways.
type Blend struct {
	*Discretised
	first   []int // by stop: its first lane
	in, out []way // by lane
	// table holds, by level and lane, the odds of all walks that arrive so. The way back through it
	// replaces them with the odds of that arc and all that can follow.
	table         []odds
	ending        []odds // by stop: of all walks that end there
	onward        []odds
	plain, others []float64
	used          []float64 // by lane
}

// SetArcs says which arcs walks may use.
func (b *Blend) SetArcs(arcs []Arc) {
	neighbours, place := make([][]int, len(b.opens)), make(map[Arc]int, len(arcs))
	for stop := 1; stop < len(neighbours); stop++ {
		neighbours[stop], place[Arc{stop, 0}] = []int{0}, 0
	}
	for _, arc := range arcs {
		for _, side := range []Arc{arc, {arc.To, arc.From}} {
			if _, known := place[side]; !known && side.From != 0 {
				place[side], neighbours[side.From] = len(neighbours[side.From]), append(neighbours[side.From], side.To)
			}
		}
	}
	b.first = append(b.first[:0], 0)
	for stop, list := range neighbours {
		b.first = append(b.first, b.first[stop]+len(list))
	}
	lanes, none := b.first[len(neighbours)], way{arc: -1, closes: -1}
	b.in, b.out = filled(b.in, lanes, none), filled(b.out, lanes, none)
	for k, arc := range arcs {
		w := way{arc: int32(k), step: int32(b.step(arc.From, arc.To)), opens: int32(b.opens[arc.To]),
			closes: int32(b.closes[arc.To])}
		if arc.To != 0 {
			w.lane = int32(b.first[arc.To] + place[Arc{arc.To, arc.From}])
			b.in[w.lane] = w
		}
		if arc.From != 0 {
			b.out[b.first[arc.From]+place[arc]] = w
		}
	}
	b.table, b.onward = filled(b.table, b.levels*lanes, never), filled(b.onward, len(neighbours), never)
	b.plain, b.others = filled(b.plain, len(neighbours), 0), filled(b.others, len(neighbours), 0)
	b.used = filled(b.used, lanes, 0)
}

// Least returns the soft minimum at some costs by arc, which is +Inf if there is no walk. It writes
// into use how often a walk uses each arc on average.
func (b *Blend) Least(costs []float64, smoothing, endSmoothing float64, use []float64) float64 {
	for lane := range b.in {
		if in := &b.in[lane]; in.arc >= 0 {
			in.factor, in.unit = exp(-costs[in.arc] / smoothing)
			if in.opens <= in.closes {
				b.table[int(in.opens)*len(b.in)+lane] = never
			}
		}
	}
	for lane := range b.out {
		if out := &b.out[lane]; out.arc >= 0 {
			out.factor, out.unit = exp(-costs[out.arc] / smoothing)
		}
	}
	b.ending = filled(b.ending, len(b.opens), never)
	for stop := 1; stop < len(b.opens); stop++ {
		b.send(&b.in[b.first[stop]], 0, 1, 0)
	}
	for level := range b.levels {
		for stop := 1; stop < len(b.opens); stop++ {
			if level >= b.opens[stop] && level <= b.closes[stop] {
				b.advance(stop, level)
			}
		}
	}
	clear(use)
	least := b.weighEndings(smoothing, endSmoothing)
	if !math.IsInf(least, 1) {
		b.measureUse(use)
	}
	return least
}

// advance sends the walks at a stop and level along each lane but the one that they came by.
func (b *Blend) advance(stop, level int) {
	first, last := b.first[stop], b.first[stop+1]
	row := level * len(b.in)
	arrived := b.table[row+first : row+last]
	most := greatest(arrived)
	if !most.possible() {
		return
	}
	unit, out := most.scale(), b.out[first:last]
	sum := spread(arrived, unit, b.plain, b.others)
	if home := &out[0]; int32(level)+home.step <= home.closes {
		b.ending[stop] = b.ending[stop].plus(toOdds(sum*home.factor, unit+home.unit))
	}
	table, others, lanes := b.table, b.others[:len(out)], len(b.in)
	for k := 1; k < len(out); k++ {
		w := &out[k]
		if arrival := int32(level) + w.step; arrival > w.opens && arrival <= w.closes {
			table[int(arrival)*lanes+int(w.lane)] = toOdds(others[k]*w.factor, unit+w.unit)
		} else {
			b.send(w, level, others[k], unit)
		}
	}
}

// send is the general case, in which walks from several levels may wait for the same window.
func (b *Blend) send(w *way, level int, value float64, unit scale) {
	arrival := max(int32(level)+w.step, w.opens)
	if arrival > w.closes {
		return
	}
	entry, sent := &b.table[int(arrival)*len(b.in)+int(w.lane)], toOdds(value*w.factor, unit+w.unit)
	if arrival == w.opens {
		sent = sent.plus(*entry)
	}
	*entry = sent
}

package qroutes

import "math"

// weighEndings returns the soft minimum over last stops, and scales the arcs to the depot so that
// the odds of all walks add up to 1. Smoothing more here than along the walks keeps one cheap loop
// from drawing all the weight, which would hide every other price that is wrong.
func (b *Blend) weighEndings(smoothing, endSmoothing float64) float64 {
	least, sum := math.Inf(1), 0.0
	costs := b.plain
	for stop, ending := range b.ending {
		if costs[stop] = math.Inf(1); ending.possible() {
			costs[stop] = -smoothing * ending.log()
		}
		least = min(least, costs[stop])
	}
	if math.IsInf(least, 1) {
		return least
	}
	for _, cost := range costs {
		sum += math.Exp((least - cost) / endSmoothing)
	}
	least -= endSmoothing * math.Log(sum)
	for stop, ending := range b.ending {
		if ending.possible() {
			home := &b.out[b.first[stop]]
			factor, unit := exp((least - costs[stop]) / endSmoothing)
			home.factor *= factor / ending.in(ending.scale())
			home.unit += unit - ending.scale()
		}
	}
	return least
}

// measureUse goes back down the levels. An arc's use at a level is the odds of arriving by it, times
// those of all that can follow.
func (b *Blend) measureUse(use []float64) {
	clear(b.used)
	for level := b.levels - 1; level >= 0; level-- {
		for stop := 1; stop < len(b.opens); stop++ {
			if level >= b.opens[stop] && level <= b.closes[stop] {
				b.retreat(stop, level, use)
			}
		}
	}
	for lane, used := range b.used {
		if arc := b.in[lane].arc; arc >= 0 {
			use[arc] = used
		}
	}
}

func (b *Blend) retreat(stop, level int, use []float64) {
	const negligible scale = -40 << 32
	first, last := b.first[stop], b.first[stop+1]
	row := level * len(b.in)
	arrived, onward := b.table[row+first:row+last], b.gather(b.out[first:last], level)
	before, after := greatest(arrived), greatest(onward)
	unit := after.scale()
	if before.scale()+unit < negligible {
		for k := range arrived {
			arrived[k] = never
		}
		return
	}
	// The depot's lane is the only one that may be taken both ways.
	b.others[0] = spread(onward, unit, b.plain, b.others)
	home, all := b.plain[0], 0.0
	in, used, others := b.in[first:last], b.used[first:last], b.others[:len(arrived)]
	// Odds this far up belong to a lane whose only cheap way on is back.
	share, highest := -unit, 1000<<32-unit
	for k, came := range arrived {
		if came.possible() {
			part := min(came, highest).in(share)
			all += part
			used[k] += part * others[k]
			arrived[k] = toOdds(others[k]*in[k].factor, unit+in[k].unit)
		}
	}
	if arc := b.out[first].arc; arc >= 0 {
		use[arc] += all * home
	}
}

// gather returns the odds of all that can follow along each lane out.
func (b *Blend) gather(out []way, level int) []odds {
	onward, table, lanes := b.onward[:len(out)], b.table, len(b.in)
	onward[0] = never
	if home := &out[0]; int32(level)+home.step <= home.closes {
		onward[0] = toOdds(home.factor, home.unit)
	}
	for k := 1; k < len(out); k++ {
		w := &out[k]
		if arrival := max(int32(level)+w.step, w.opens); arrival <= w.closes {
			onward[k] = table[int(arrival)*lanes+int(w.lane)]
		} else {
			onward[k] = never
		}
	}
	return onward
}

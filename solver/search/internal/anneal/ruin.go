package anneal

const (
	meanRemoved   = 10
	longestString = 10
	mostSpared    = 30
)

// gap is the leg left where a string was taken out.
type gap struct {
	slot int32
	leg  int
}

// ruin takes one string of nodes out of each of a few routes that pass near a random node.
func (a *Annealer) ruin() {
	a.removed, a.gaps = a.removed[:0], a.gaps[:0]
	longest := min(longestString, max(float64(a.size-1)/float64(len(a.routes)), 2))
	strings := 1 + int(a.random.unit()*(4*meanRemoved/(1+longest)-1))
	for _, node := range a.near(a.randomNode()) {
		at := a.places[node]
		if a.originals[at.slot] != nil {
			continue
		}
		r := a.edit(at.slot)
		before := r.cost()
		count := min(1+int(a.random.unit()*longest), r.stops())
		leg := a.removeString(r, int(at.position), count)
		a.joinAt(r, leg)
		a.reprice(r, before)
		if a.gaps = append(a.gaps, gap{at.slot, leg}); len(a.gaps) == strings {
			return
		}
	}
}

// removeString takes count nodes from around a position, at times sparing a stretch in their
// middle, and returns the leg left by the first of them.
func (a *Annealer) removeString(r *route, position, count int) int {
	spared := 0
	if room := r.stops() - count; count > 1 && room > 0 && a.random.below(2) == 0 {
		spared = 1 + a.random.below(min(room, mostSpared))
	}
	span := count + spared
	low, high := max(1, position-span+1), min(position, r.stops()-span+1)
	first := low + a.random.below(high-low+1)
	if spared > 0 {
		after := 1 + a.random.below(count-1)
		a.remove(r, first+span-after, after)
		count -= after
	}
	a.remove(r, first, count)
	return first - 1
}

func (a *Annealer) remove(r *route, first, count int) {
	for _, node := range r.nodes[first : first+count] {
		a.removed = append(a.removed, int64(node))
	}
	a.cut(r, first, count)
}

func (a *Annealer) randomNode() int32 {
	if len(a.focus) > 0 {
		return int32(a.focus[a.random.below(len(a.focus))])
	}
	return int32(1 + a.random.below(a.size-1))
}

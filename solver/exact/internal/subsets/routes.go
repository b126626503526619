package subsets

import (
	"context"
	"math"
	"slices"

	"milkrun/solver/exact/internal/network"
)

// maxPaths keeps memory near 250 MB. Only wide windows with a limit on duration come close.
const maxPaths = 2 << 20

// path is a start of a route. Those with the same stops and the same last stop lie side by side.
type path struct {
	use    network.Use
	length float64
	last   int32
	parent int32
}

// routeTable holds the shortest valid route through each set of stops.
type routeTable struct {
	net    *network.Network
	paths  []path
	starts []int     // paths[starts[set]:starts[set+1]] visit that set
	length []float64 // by set; +Inf without a valid route
	end    []int32   // by set, the path that the shortest route ends with
}

func bit(stop int) int { return 1 << (stop - 1) }

// listRoutes returns nil if ctx ends or there are too many paths.
func listRoutes(ctx context.Context, net *network.Network) *routeTable {
	sets := 1 << (net.Size - 1)
	t := &routeTable{
		net:    net,
		paths:  []path{{use: net.Forward.Start(net.Rules)}},
		starts: []int{0, 1},
		length: slices.Repeat([]float64{math.Inf(1)}, sets),
		end:    make([]int32, sets),
	}
	for set := 1; set < sets; set++ {
		if len(t.paths) > maxPaths || ctx.Err() != nil {
			return nil
		}
		for last := 1; last < net.Size; last++ {
			if set&bit(last) != 0 {
				t.extendTo(set, last)
			}
		}
		t.starts = append(t.starts, len(t.paths))
		t.close(set)
	}
	return t
}

// extendTo adds the paths through set that end at last, leaving out any that another one matches
// in length and in every resource.
func (t *routeTable) extendTo(set, last int) {
	side, before, first := t.net.Forward, set^bit(last), len(t.paths)
	harmless := t.harmlessPeak(set)
	for parent := t.starts[before]; parent < t.starts[before+1]; parent++ {
		next := t.paths[parent]
		from := int(next.last)
		if !side.Extend(&next.use, from, last, t.net.Rules) {
			continue
		}
		next.length += side.Distance[from][last]
		next.last, next.parent, next.use.Peak = int32(last), int32(parent), max(next.use.Peak, harmless)
		if !anyBeats(t.paths[first:], &next) {
			kept := slices.DeleteFunc(t.paths[first:], func(old path) bool { return next.beats(&old) })
			t.paths = append(t.paths[:first+len(kept)], next)
		}
	}
}

// harmlessPeak returns a peak load that leaves room for every delivery outside the set. Lower peaks
// are no better, so counting them as this one lets more paths be compared.
func (t *routeTable) harmlessPeak(set int) float64 {
	room := t.net.Instance.Capacity
	for stop := 1; stop < t.net.Size; stop++ {
		if set&bit(stop) == 0 {
			room -= t.net.Forward.Delivery[stop]
		}
	}
	return room
}

func (p *path) beats(other *path) bool { return p.length <= other.length && p.use.Within(&other.use) }

func anyBeats(paths []path, next *path) bool {
	for k := range paths {
		if paths[k].beats(next) {
			return true
		}
	}
	return false
}

func (t *routeTable) close(set int) {
	side := t.net.Forward
	for k := t.starts[set]; k < t.starts[set+1]; k++ {
		p := t.paths[k]
		length := p.length + side.Distance[p.last][0]
		if length < t.length[set] && side.Extend(&p.use, int(p.last), 0, t.net.Rules) {
			t.length[set], t.end[set] = length, int32(k)
		}
	}
}

func (t *routeTable) stops(set int) (stops []int) {
	for k := t.end[set]; k != 0; k = t.paths[k].parent {
		stops = append(stops, int(t.paths[k].last))
	}
	slices.Reverse(stops)
	return stops
}

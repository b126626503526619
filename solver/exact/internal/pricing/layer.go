package pricing

import "hash/maphash"

// MaxStops is the most stops that a Pricer takes.
const MaxStops = 64*len(stopSet{}) - 1

type stopSet [8]uint64

func (s *stopSet) has(stop int) bool { return s[stop/64]&(1<<(stop%64)) != 0 }
func (s *stopSet) add(stop int)      { s[stop/64] |= 1 << (stop % 64) }

// path is a label that visits no stop twice.
type path struct {
	label
	stops  stopSet
	price  float64 // its cost before any duals
	marks  uint64
	rival  int32 // the path before it with the same hash, counted from 1
	beaten bool
}

// beats reports whether other can be dropped. If p is cheaper, no cheapest plan starts a route as
// other does. If they tie, p can take other's place, but must not move the plan to another branch,
// where the same tie might be broken the other way.
func (p *path) beats(other *path) bool {
	const summingError = 1e-12
	return p.node == other.node && p.stops == other.stops && p.use.Within(&other.use) &&
		(p.price < other.price*(1-summingError) || p.price <= other.price && p.marks == other.marks)
}

// layer holds paths with the same number of stops.
type layer struct {
	paths  []path
	latest map[uint64]int32 // by the hash of stops and node, counted from 1
}

var layerSeed = maphash.MakeSeed()

func (l *layer) add(next *path) {
	if l.latest == nil {
		l.latest = map[uint64]int32{}
	}
	hash := maphash.Comparable(layerSeed, next.stops) + uint64(next.node)
	next.rival = l.latest[hash]
	for k := next.rival; k != 0; k = l.paths[k-1].rival {
		switch old := &l.paths[k-1]; {
		case old.beaten:
		case old.beats(next):
			return
		case next.beats(old):
			old.beaten = true
		}
	}
	l.paths = append(l.paths, *next)
	l.latest[hash] = int32(len(l.paths))
}

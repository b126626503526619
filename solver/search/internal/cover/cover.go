// Package cover picks, from a pool of routes, a short set that serves each stop once. It searches
// depth first with bounds from Lagrangian relaxation, so it needs no engine and answers in
// hundredths of a second. It proves nothing: its work is capped.
package cover

import (
	"context"
	"slices"
)

// Route is a candidate.
type Route struct {
	Stops  []int
	Length float64
}

// column is a route with its length less the prices of its stops.
type column struct {
	Route
	reduced float64
	set     []uint64 // a bit for each stop
}

func (c *column) serves(stop int) bool { return c.set[stop/64]>>(stop%64)&1 == 1 }

func (c *column) avoids(other *column) bool {
	for k, word := range c.set {
		if word&other.set[k] != 0 {
			return false
		}
	}
	return true
}

// Shorter returns the shortest plan that it finds below a length, of at most fleet routes, or nil.
// The stops are 1 to stops, and each is on some route. It gives up after reading so many stops.
func Shorter(ctx context.Context, routes []Route, stops, fleet int, length float64, reads int) (plan [][]int, finished bool) {
	columns := make([]*column, len(routes))
	for k, route := range routes {
		columns[k] = &column{Route: route, set: make([]uint64, stops/64+1)}
		for _, stop := range route.Stops {
			columns[k].set[stop/64] |= 1 << (stop % 64)
		}
	}
	s := search{ctx: ctx, fleet: fleet, limit: length, readsLeft: reads, options: make([]int, stops+1)}
	priced := price(ctx, columns, stops, length)
	// The routes that the prices favour are tried on their own first: they are far quicker to search.
	for count := stops; s.readsLeft > 0 && ctx.Err() == nil; count += count/2 + 1 {
		s.descend(columns[:min(count, len(columns))], stops, priced)
		if count >= len(columns) {
			break
		}
	}
	return s.best, s.readsLeft > 0 && ctx.Err() == nil
}

type search struct {
	ctx       context.Context
	fleet     int
	limit     float64
	readsLeft int
	chosen    [][]int
	best      [][]int
	options   []int // by stop: how many columns serve it
	stack     []*column
}

// descend serves the stops left. The lengths of the routes chosen and the prices of the stops left
// add up to priced. The columns clash with no route chosen, and are in order of reduced length.
func (s *search) descend(columns []*column, left int, priced float64) {
	if left == 0 {
		if priced < s.limit {
			s.limit, s.best = priced, slices.Clone(s.chosen)
		}
		return
	}
	if len(s.chosen) == s.fleet || s.readsLeft < 0 || s.ctx.Err() != nil {
		return
	}
	stop := s.scarcest(columns, left)
	if stop == 0 {
		return
	}
	gain := 0.0
	for _, c := range columns {
		gain -= min(c.reduced, 0)
	}
	for _, c := range columns {
		if priced-gain+max(c.reduced, 0) >= s.limit {
			break
		}
		if c.serves(stop) {
			top := len(s.stack)
			s.pushCompatible(columns, c, s.limit-priced-c.reduced)
			s.chosen = append(s.chosen, c.Stops)
			s.descend(s.stack[top:], left-len(c.Stops), priced+c.reduced)
			s.chosen, s.stack = s.chosen[:len(s.chosen)-1], s.stack[:top]
		}
	}
}

// pushCompatible stacks the columns that share no stop with c, and whose reduced length is within
// the slack even with the help of all those below 0.
func (s *search) pushCompatible(columns []*column, c *column, slack float64) {
	for _, other := range columns {
		if other.reduced >= slack && other.reduced >= 0 {
			break
		}
		if c.avoids(other) {
			s.stack = append(s.stack, other)
			slack -= min(other.reduced, 0)
		}
	}
	s.readsLeft -= len(columns)
}

// scarcest returns the stop left with the fewest columns, or 0 if one has none.
func (s *search) scarcest(columns []*column, left int) (scarcest int) {
	clear(s.options)
	for _, c := range columns {
		for _, stop := range c.Stops {
			s.options[stop]++
		}
		s.readsLeft -= len(c.Stops)
	}
	for stop, options := range s.options {
		if options > 0 {
			left--
			if scarcest == 0 || options < s.options[scarcest] {
				scarcest = stop
			}
		}
	}
	if left > 0 {
		return 0
	}
	return scarcest
}

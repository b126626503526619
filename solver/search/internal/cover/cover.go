// Package cover picks, from a pool of routes, a cheap set that serves each stop once. It searches
// depth first with bounds from Lagrangian relaxation, so it needs no engine and answers in
// hundredths of a second. It proves nothing: its work is capped.
package cover

import (
	"cmp"
	"context"
	"slices"
)

// Route is a candidate.
type Route struct {
	Stops []int
	Cost  float64
	Type  int // of its vehicle, or NoVehicle
}

// NoVehicle is the type of a candidate that stands for leaving its stops out.
const NoVehicle = -1

// Problem is what to choose from.
type Problem struct {
	stops   int   // they are 1 to stops
	counts  []int // the vehicles at hand, by type
	fleet   int   // and in all
	columns []*column
	prices  []float64 // by row; nil until priced
}

// New returns a Problem with no candidates, for so many vehicles of each type and in all.
func New(stops int, counts []int, fleet int) *Problem {
	return &Problem{stops: stops, counts: counts, fleet: fleet}
}

// Add adds a candidate. They are numbered from 0 in the order added.
func (p *Problem) Add(route Route) {
	c := &column{Route: route, index: len(p.columns), set: make([]uint64, p.stops/64+1)}
	for _, stop := range route.Stops {
		c.set[stop/64] |= 1 << (stop % 64)
	}
	p.columns = append(p.columns, c)
}

// column is a route with its cost less the prices of its stops and its vehicle.
type column struct {
	Route
	index   int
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

// Cheaper returns the candidates of the cheapest plan that it finds below a cost, or nil. It gives
// up after reading so many stops. Price must have been called.
func (p *Problem) Cheaper(ctx context.Context, cost float64, reads int) []int {
	_, priced := p.relax(p.prices, make([]float64, len(p.prices)))
	columns := slices.Clone(p.columns)
	slices.SortStableFunc(columns, func(a, b *column) int { return cmp.Compare(a.reduced, b.reduced) })
	s := search{ctx: ctx, counts: slices.Clone(p.counts), fleet: p.fleet, limit: cost, readsLeft: reads}
	s.options = make([]int, p.stops+1)
	// The routes that the prices favour are tried on their own first: they are far quicker to search.
	for count := p.stops; s.readsLeft > 0 && ctx.Err() == nil; count += count/2 + 1 {
		s.descend(columns[:min(count, len(columns))], p.stops, priced, 0)
		if count >= len(columns) {
			break
		}
	}
	return s.best
}

type search struct {
	ctx       context.Context
	counts    []int
	fleet     int
	limit     float64
	readsLeft int
	chosen    []int
	best      []int
	options   []int // by stop: how many columns serve it
	stack     []*column
}

// descend serves the stops left. With the reduced costs of the routes still to be chosen, priced is
// a bound on the plan. The columns clash with no route chosen, and are in order of reduced cost.
func (s *search) descend(columns []*column, left int, priced, cost float64) {
	if left == 0 {
		if cost < s.limit {
			s.limit, s.best = cost, slices.Clone(s.chosen)
		}
		return
	}
	if s.readsLeft < 0 || s.ctx.Err() != nil {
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
		if c.serves(stop) && s.hasVehicle(c) {
			top := len(s.stack)
			s.addVehicles(c, -1)
			s.pushCompatible(columns, c, s.limit-priced-c.reduced)
			s.chosen = append(s.chosen, c.index)
			s.descend(s.stack[top:], left-len(c.Stops), priced+c.reduced, cost+c.Cost)
			s.chosen, s.stack = s.chosen[:len(s.chosen)-1], s.stack[:top]
			s.addVehicles(c, 1)
		}
	}
}

func (s *search) hasVehicle(c *column) bool {
	return c.Type == NoVehicle || s.fleet > 0 && s.counts[c.Type] > 0
}

func (s *search) addVehicles(c *column, count int) {
	if c.Type != NoVehicle {
		s.counts[c.Type] += count
		s.fleet += count
	}
}

// pushCompatible stacks the columns that share no stop with c, and whose reduced cost is within
// the slack even with the help of all those below 0.
func (s *search) pushCompatible(columns []*column, c *column, slack float64) {
	for _, other := range columns {
		if other.reduced >= slack && other.reduced >= 0 {
			break
		}
		if c.avoids(other) && s.hasVehicle(other) {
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

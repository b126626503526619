package master

import (
	"math"
	"slices"

	"milkrun/solver/exact/internal/network"
	"milkrun/solver/highs"
)

// Augmented solves a master's LP roughly, by an augmented Lagrangian with coordinate descent. A step
// costs a small part of a simplex solve and moves the duals only a little, which is what column
// generation needs while it is far from the optimum. It steers the search and proves nothing.
type Augmented struct {
	problem *Problem
	penalty float64 // how far a dual moves for each unit by which its row is broken
	rows    []augmentedRow
	duals   []float64
	columns []augmentedColumn
	known   map[string]bool
}

type augmentedRow struct{ lower, upper, anchor, count float64 }

type augmentedColumn struct {
	route                       network.Route
	terms                       []highs.Term
	cost, reduced, share, curve float64
}

// Augmented starts from some routes, and from a guess at the optimum as far as that uses them.
func (p *Problem) Augmented(routes []network.Route, guess Point, penalty float64) *Augmented {
	s := &Augmented{problem: p, penalty: penalty, known: map[string]bool{}}
	s.rows = slices.Repeat([]augmentedRow{{lower: 1, upper: 1}}, p.size)
	for node, dual := range guess.Duals.Nodes {
		s.rows[node].anchor = dual
	}
	s.rows[0].lower, s.rows[0].upper = float64(p.fleet.Fewest), float64(p.fleet.Most)
	for _, row := range p.rows {
		s.rows = append(s.rows, augmentedRow{lower: row.Lower, upper: row.Upper, anchor: guess.Duals.Rows[row]})
	}
	s.duals = make([]float64, len(s.rows))
	s.Add(routes)
	shares := map[string]float64{}
	for k, route := range guess.Routes {
		shares[keyOf(route)] = guess.Shares[k]
	}
	for k := range s.columns {
		s.move(&s.columns[k], shares[keyOf(s.columns[k].route)])
	}
	return s
}

// Add adds the routes that are new, and returns how many those are.
func (s *Augmented) Add(routes []network.Route) (added int) {
	for _, route := range routes {
		if key := keyOf(route); !s.known[key] {
			s.known[key] = true
			column := augmentedColumn{route: route, terms: s.problem.terms(route), cost: s.problem.cost(route)}
			for _, term := range column.terms {
				column.curve += s.penalty * term.Value * term.Value
			}
			s.columns, added = append(s.columns, column), added+1
		}
	}
	return added
}

// Step improves the shares of the routes with the duals tied to their last values, and then moves
// the duals. The point's cost is the Lagrangian's value.
func (s *Augmented) Step(passes int) Point {
	for k := range s.rows {
		s.duals[k] = s.rows[k].dual(s.penalty)
	}
	const fullPassEvery = 8 // in between, routes that are out of use stay out
	for pass := range passes + 1 {
		for k := range s.columns {
			if column := &s.columns[k]; column.share > 0 || pass%fullPassEvery == 0 {
				s.descend(column)
			}
		}
	}
	point := Point{Duals: Duals{Nodes: slices.Clone(s.duals[:s.problem.size]), Rows: map[*Row]float64{}}}
	for k, row := range s.problem.rows {
		point.Duals.Rows[row] = s.duals[s.problem.size+k]
	}
	for k := range s.rows {
		s.rows[k].anchor = s.duals[k]
	}
	point.Cost = s.problem.Bound(point.Duals, make([]float64, s.problem.size), s.problem.fleet)
	for _, column := range s.columns {
		if column.share > 0 {
			point.Routes, point.Shares = append(point.Routes, column.route), append(point.Shares, column.share)
			point.Cost += column.share * column.reduced
		}
	}
	return point
}

func (s *Augmented) descend(column *augmentedColumn) {
	reduced := column.cost
	for _, term := range column.terms {
		reduced -= term.Value * s.duals[term.Index]
	}
	column.reduced = reduced
	if change := max(-column.share, -reduced/column.curve); change != 0 {
		s.move(column, change)
	}
}

func (s *Augmented) move(column *augmentedColumn, change float64) {
	column.share += change
	for _, term := range column.terms {
		row := &s.rows[term.Index]
		row.count += change * term.Value
		s.duals[term.Index] = row.dual(s.penalty)
	}
}

func (r *augmentedRow) dual(penalty float64) float64 {
	if dual := r.anchor + penalty*(r.lower-r.count); dual > 0 {
		return dual
	}
	if dual := r.anchor + penalty*(r.upper-r.count); dual < 0 {
		return dual
	}
	return 0
}

// Keep drops all but the routes in use and about count of the cheapest, and returns what is left.
func (s *Augmented) Keep(count int) (routes []network.Route) {
	limit := math.Inf(1)
	if len(s.columns) > count {
		costs := make([]float64, len(s.columns))
		for k, column := range s.columns {
			costs[k] = column.reduced
		}
		slices.Sort(costs)
		limit = costs[count]
	}
	s.columns = slices.DeleteFunc(s.columns, func(column augmentedColumn) bool {
		if column.share == 0 && column.reduced > limit {
			delete(s.known, keyOf(column.route))
			return true
		}
		routes = append(routes, column.route)
		return false
	})
	return routes
}

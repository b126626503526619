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
	master  *Master
	penalty float64 // the penalty: how far a dual moves for each unit by which its row is broken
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

// Augmented starts from the master's routes and rows, and from a guess at its optimum.
func (m *Master) Augmented(guess Point, penalty float64) *Augmented {
	s := &Augmented{master: m, penalty: penalty, known: map[string]bool{}}
	s.rows = slices.Repeat([]augmentedRow{{lower: 1, upper: 1}}, m.net.Size)
	for node, dual := range guess.Duals.Nodes {
		s.rows[node].anchor = dual
	}
	s.rows[0].lower, s.rows[0].upper = float64(m.fleet.Fewest), float64(m.fleet.Most)
	for _, row := range m.rows {
		s.rows = append(s.rows, augmentedRow{lower: row.Lower, upper: row.Upper, anchor: guess.Duals.Rows[row]})
	}
	s.duals = make([]float64, len(s.rows))
	for k, route := range guess.Routes {
		if m.known[keyOf(route)] && s.Add([]network.Route{route}) > 0 {
			s.move(&s.columns[len(s.columns)-1], guess.Shares[k])
		}
	}
	s.Add(m.routes)
	return s
}

// Add adds the routes that are new, and returns how many those are.
func (s *Augmented) Add(routes []network.Route) (added int) {
	for _, route := range routes {
		if key := keyOf(route); !s.known[key] {
			s.known[key] = true
			column := augmentedColumn{route: route, terms: s.master.column(route).Terms, cost: s.master.net.Cost(route)}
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
	point := Point{Duals: Duals{Nodes: slices.Clone(s.duals[:s.master.net.Size]), Rows: map[*Row]float64{}}}
	for k, row := range s.master.rows {
		point.Duals.Rows[row] = s.duals[s.master.net.Size+k]
	}
	for k := range s.rows {
		s.rows[k].anchor = s.duals[k]
	}
	point.Cost = s.master.Bound(point.Duals, make([]float64, s.master.net.Size), s.master.fleet)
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

package master

import (
	"context"
	"errors"
	"math"

	"milkrun/solver/exact/internal/capacity"
	"milkrun/solver/exact/internal/network"
	"milkrun/solver/highs"
)

// ErrUnsolved says that the engine found no optimum of an LP that has one.
var ErrUnsolved = errors.New("the engine could not solve the master LP")

// Zero is the largest value of a route that counts as none.
const Zero = 1e-7

// Point is an optimum of the LP.
type Point struct {
	Cost         float64
	Routes       []network.Route // those in use
	Shares       []float64       // by route in use
	Artificial   float64         // the share of the artificial column
	Duals        Duals
	ReducedCosts []float64 // in the order of Master.Routes at the time
}

// Solve returns ctx's error if ctx ends, and the Master is then of no more use.
func (m *Master) Solve(ctx context.Context) (Point, error) {
	solution, err := m.model.Solve(ctx, highs.Options{Primal: !m.newRows, NoPresolve: true, Seed: m.seed})
	if err == nil && ctx.Err() == nil && solution.Status != highs.Optimal {
		m.model.SetBasis(nil)
		solution, err = m.model.Solve(ctx, highs.Options{})
	}
	m.newRows = false
	switch {
	case ctx.Err() != nil:
		return Point{}, ctx.Err()
	case err != nil:
		return Point{}, err
	case solution.Status != highs.Optimal:
		return Point{}, ErrUnsolved
	}
	point := Point{Cost: solution.Objective / m.scale, Artificial: solution.Values[0], Duals: m.duals(solution.Duals)}
	for k, route := range m.routes {
		point.ReducedCosts = append(point.ReducedCosts, solution.ReducedCosts[1+k]/m.scale)
		if share := solution.Values[1+k]; share > Zero {
			point.Routes, point.Shares = append(point.Routes, route), append(point.Shares, share)
		}
	}
	return point, nil
}

func (m *Master) duals(scaled []float64) Duals {
	duals := Duals{Nodes: make([]float64, m.net.Size), Rows: map[*Row]float64{}}
	for node := range duals.Nodes {
		duals.Nodes[node] = scaled[node] / m.scale
	}
	for k, row := range m.rows {
		// Within its tolerance the engine may give a dual the wrong sign, which no bound could use.
		dual := scaled[m.net.Size+k]
		if dual > 0 && !math.IsInf(row.Lower, 0) || dual < 0 && !math.IsInf(row.Upper, 0) {
			duals.Rows[row] = dual / m.scale
		}
	}
	return duals
}

// Probe estimates the LP's cost with each of some rows added in turn, and leaves the LP as it was.
// No routes are priced, so the figures are no bounds.
func (m *Master) Probe(ctx context.Context, rows []*Row, iterations int) ([]float64, error) {
	basis, costs := m.model.Basis(), make([]float64, len(rows))
	for k, row := range rows {
		m.AddRows([]*Row{row})
		solution, err := m.model.Solve(ctx, highs.Options{NoPresolve: true, IterationLimit: iterations, Seed: m.seed})
		if err = errors.Join(ctx.Err(), err); err != nil {
			return nil, err
		}
		costs[k] = solution.Reached / m.scale
		m.DropRows(func(other *Row) bool { return other == row })
		m.model.SetBasis(basis)
	}
	return costs, nil
}

// Flows returns how much the point uses each arc, in the order of their first use.
func (p Point) Flows() (flows []capacity.Flow) {
	place := map[[2]int]int{}
	for k, route := range p.Routes {
		for from, to := range network.Arcs(route.Stops) {
			at, known := place[[2]int{from, to}]
			if !known {
				at = len(flows)
				place[[2]int{from, to}] = at
				flows = append(flows, capacity.Flow{From: from, To: to})
			}
			flows[at].Value += p.Shares[k]
		}
	}
	return flows
}

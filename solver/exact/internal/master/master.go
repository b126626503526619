// Package master keeps the set-partitioning LP of column generation: a column for each route, a row
// for the fleet and for each stop, and then cuts and branching rows.
package master

import (
	"context"
	"encoding/binary"
	"math"
	"slices"

	"milkrun/solver/exact/internal/network"
	"milkrun/solver/highs"
)

// Master is not safe for concurrent use.
//
// Column 0 is artificial. It meets every row at a high cost, so the LP always has a solution.
type Master struct {
	Problem
	net     *network.Fleet
	model   *highs.Model
	seed    int
	scale   float64 // the engine's costs for each unit of the instance's
	routes  []network.Route
	known   map[string]bool
	newRows bool // since the last solve, so that the dual simplex method suits the next
}

// New returns an empty Master, which must be closed. A plan's cost is about typicalCost.
func New(ctx context.Context, net *network.Fleet, typicalCost float64, seed int) (*Master, error) {
	model, err := highs.New(ctx)
	m := &Master{Problem: Problem{size: net.Size, cost: net.Cost}, net: net, model: model, seed: seed}
	m.Rescale(typicalCost)
	return m, err
}

// At a plan of this cost the engine's absolute tolerances lie well inside the slack of a proof.
const planCost = 1 << 17

// Rescale suits the engine's costs to plans of about this cost. Load must come next.
func (m *Master) Rescale(cost float64) {
	m.scale = math.Exp2(math.Ceil(math.Log2(planCost / cost)))
}

// Resolves reports whether the engine tells plans of about this cost apart as finely as a proof must.
func (m *Master) Resolves(cost float64) bool { return max(cost, 1)*m.scale >= planCost/4 }

// Close frees the engine's memory.
func (m *Master) Close() { m.model.Close() }

// Routes returns the routes, in the order of a Point's values. The list is good until they change.
func (m *Master) Routes() []network.Route { return m.routes }

// Load replaces the whole LP.
func (m *Master) Load(fleet RouteCount, rows []*Row, routes []network.Route, artificialCost float64) {
	m.model.DeleteColumns(span(0, m.model.Columns()))
	m.model.DeleteRows(span(0, m.model.Rows()))
	m.model.SetBasis(nil)
	m.fleet, m.routes, m.rows, m.known = fleet, nil, nil, map[string]bool{}
	m.model.AddColumns(highs.Column{Cost: artificialCost * m.scale, Upper: math.Inf(1)})
	nodes := slices.Repeat([]highs.Row{{Lower: 1, Upper: 1, Terms: []highs.Term{{Value: 1}}}}, m.net.Size)
	nodes[0] = highs.Row{
		Lower: float64(fleet.Fewest), Upper: float64(fleet.Most), Terms: []highs.Term{{Value: float64(fleet.Fewest)}},
	}
	m.model.AddRows(nodes...)
	m.AddRows(rows)
	m.AddRoutes(routes)
}

// SetArtificialCost changes the cost of the artificial column.
func (m *Master) SetArtificialCost(cost float64) {
	m.model.SetCosts([]int{0}, []float64{cost * m.scale})
}

// AddRoutes adds the routes that are new, and returns how many those are.
func (m *Master) AddRoutes(routes []network.Route) int {
	var columns []highs.Column
	for _, route := range routes {
		if key := keyOf(route); !m.known[key] {
			m.known[key] = true
			m.routes = append(m.routes, route)
			column := highs.Column{Cost: m.cost(route) * m.scale, Upper: math.Inf(1), Terms: m.terms(route)}
			columns = append(columns, column)
		}
	}
	if len(columns) > 0 {
		m.model.AddColumns(columns...)
	}
	return len(columns)
}

// AddRows adds rows after the others.
func (m *Master) AddRows(rows []*Row) {
	added := make([]highs.Row, len(rows))
	for k, row := range rows {
		added[k] = highs.Row{Lower: row.Lower, Upper: row.Upper}
		if row.Lower > 0 {
			added[k].Terms = []highs.Term{{Value: row.Lower}}
		}
		for column, route := range m.routes {
			if count := row.Count(route); count > 0 {
				added[k].Terms = append(added[k].Terms, highs.Term{Index: 1 + column, Value: float64(count)})
			}
		}
	}
	m.model.AddRows(added...)
	m.rows, m.newRows = append(m.rows, rows...), true
}

// DropRoutes removes the routes for which drop is true. It is given each one's place in Routes.
func (m *Master) DropRoutes(drop func(k int, route network.Route) bool) (dropped int) {
	var columns []int
	var kept []network.Route
	for k, route := range m.routes {
		if drop(k, route) {
			columns = append(columns, 1+k)
			delete(m.known, keyOf(route))
		} else {
			kept = append(kept, route)
		}
	}
	m.model.DeleteColumns(columns)
	m.routes = kept
	return len(columns)
}

// DropRows removes the rows for which drop is true.
func (m *Master) DropRows(drop func(*Row) bool) {
	var indices []int
	var kept []*Row
	for k, row := range m.rows {
		if drop(row) {
			indices = append(indices, m.net.Size+k)
		} else {
			kept = append(kept, row)
		}
	}
	m.model.DeleteRows(indices)
	m.rows = kept
}

func keyOf(route network.Route) string {
	key := binary.AppendUvarint(make([]byte, 0, 2+2*len(route.Stops)), uint64(route.Type))
	for _, stop := range route.Stops {
		key = binary.AppendUvarint(key, uint64(stop))
	}
	return string(key)
}

func span(from, to int) []int {
	indices := make([]int, to-from)
	for k := range indices {
		indices[k] = from + k
	}
	return indices
}

package master

import (
	"maps"

	"milkrun/solver/exact/internal/network"
	"milkrun/solver/exact/internal/pricing"
)

// Duals price the rows. They need not be optimal, nor even come from the engine, to give a bound.
type Duals struct {
	Nodes []float64        // for starting a route, and then for serving each stop
	Rows  map[*Row]float64 // above 0 only with a lower limit, and below 0 only with an upper one
}

// Prices give every route its reduced cost, by vehicle type.
type Prices []*pricing.Prices

// Of returns the reduced cost of a route.
func (p Prices) Of(route network.Route) float64 { return p[route.Type].Of(route.Stops) }

// Prices returns the reduced costs under some duals. Those of rows not in the master count as zero.
func (m *Master) Prices(duals Duals) Prices {
	shared := network.NewTable(m.net.Size, nil)
	for from, row := range shared {
		for to := range row {
			row[to] = -(duals.Nodes[from] + duals.Nodes[to]) / 2
		}
	}
	var penalties []pricing.Penalty
	var ofSomeTypes []*Row
	for _, row := range m.rows {
		switch dual := duals.Rows[row]; {
		case dual == 0:
		case row.Subset != nil:
			penalties = append(penalties, pricing.Penalty{Row: row.Subset, Cost: -dual})
		case row.Types != nil:
			ofSomeTypes = append(ofSomeTypes, row)
		default:
			row.subtract(dual, shared)
		}
	}
	common, prices := pricing.NewPrices(shared, penalties), make(Prices, len(m.net.Types))
	for t, net := range m.net.Types {
		arcs := net.Cost.Plus(shared)
		for _, row := range ofSomeTypes {
			if row.Covers(t) {
				row.subtract(duals.Rows[row], arcs)
			}
		}
		prices[t] = common.WithArcs(arcs)
	}
	return prices
}

func (r *Row) subtract(dual float64, arcs network.Table) {
	for from, to := range r.Arcs {
		arcs[from][to] -= dual
	}
}

// Plus returns new duals: these, which may be the zero value, and a multiple of others.
func (d Duals) Plus(others Duals, times float64) Duals {
	sum := Duals{Nodes: make([]float64, len(others.Nodes)), Rows: map[*Row]float64{}}
	copy(sum.Nodes, d.Nodes)
	maps.Copy(sum.Rows, d.Rows)
	for node, dual := range others.Nodes {
		sum.Nodes[node] += times * dual
	}
	for row, dual := range others.Rows {
		sum.Rows[row] += times * dual
	}
	return sum
}

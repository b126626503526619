package master

import (
	"math"

	"milkrun/solver/exact/internal/network"
	"milkrun/solver/exact/internal/pricing"
)

// Duals price the rows. They need not be optimal, nor even come from the engine, to give a bound.
type Duals struct {
	Nodes []float64        // for starting a route, and then for serving each stop
	Rows  map[*Row]float64 // above 0 only with a lower limit, and below 0 only with an upper one
}

// Toward returns the duals that lie a share of the way to others.
func (d Duals) Toward(others Duals, share float64) Duals {
	mixed := Duals{Nodes: make([]float64, len(d.Nodes)), Rows: map[*Row]float64{}}
	for node := range mixed.Nodes {
		mixed.Nodes[node] = (1-share)*d.Nodes[node] + share*others.Nodes[node]
	}
	for row, dual := range d.Rows {
		mixed.Rows[row] = (1 - share) * dual
	}
	for row, dual := range others.Rows {
		mixed.Rows[row] += share * dual
	}
	return mixed
}

// Prices returns the reduced costs under some duals. Those of rows not in the master count as zero.
func (m *Master) Prices(duals Duals) *pricing.Prices {
	arcs := network.NewTable(m.net.Size, nil)
	for from, distances := range m.net.Forward.Distance {
		for to, distance := range distances {
			arcs[from][to] = distance - (duals.Nodes[from]+duals.Nodes[to])/2
		}
	}
	var penalties []pricing.Penalty
	for _, row := range m.rows {
		switch dual := duals.Rows[row]; {
		case dual == 0:
		case row.Subset != nil:
			penalties = append(penalties, pricing.Penalty{Row: row.Subset, Cost: -dual})
		default:
			for from, to := range row.Arcs {
				arcs[from][to] -= dual
			}
		}
	}
	return pricing.NewPrices(arcs, penalties)
}

// Bound returns the Lagrangian bound, given the Lows of an exact pricing under the duals. A plan's
// length is the reduced costs of its routes plus each dual times what the plan counts in that row,
// and each term is taken here at its lowest. So the engine's accuracy plays no part.
func (m *Master) Bound(duals Duals, lows []float64, fleet Fleet) float64 {
	const summingError = 1e-13
	var bound, size float64
	add := func(term float64) { bound, size = bound+term, size+math.Abs(term) }
	routes, least := 0.0, math.Inf(1)
	for count := 1; count <= fleet.Most; count++ {
		if routes += duals.Nodes[0] + lows[count-1]; count >= fleet.Fewest {
			least = min(least, routes)
		}
	}
	add(least)
	size += math.Abs(duals.Nodes[0]) * float64(fleet.Most)
	for _, dual := range duals.Nodes[1:] {
		add(dual)
	}
	for _, row := range m.rows {
		if dual := duals.Rows[row]; dual > 0 {
			add(dual * row.Lower)
		} else if dual < 0 {
			add(dual * row.Upper)
		}
	}
	return bound - summingError*size
}

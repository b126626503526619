package cover

import (
	"cmp"
	"context"
	"slices"
)

// price raises the Lagrangian bound toward a target by the volume algorithm (Barahona and Anbil,
// 2000). It sorts the columns by reduced cost, and returns the sum of the prices.
func price(ctx context.Context, p *Problem, columns []*column, target float64) float64 {
	const rounds = 600
	prices := p.evenShares(columns)
	trial, slope, direction := slices.Clone(prices), make([]float64, len(prices)), make([]float64, len(prices))
	bound, _ := p.relax(columns, prices, direction)
	stride, stalled := 0.1, 0
	for range rounds {
		norm := dot(direction, direction)
		if norm < 1e-9 || bound >= target || ctx.Err() != nil {
			break
		}
		for row, d := range direction {
			trial[row] = prices[row] + stride*(1.001*target-bound)/norm*d
		}
		value, _ := p.relax(columns, trial, slope)
		along := dot(direction, slope)
		blend := min(max((norm-along)/(norm-2*along+dot(slope, slope)+1e-9), 0.01), 0.1)
		for row := range direction {
			direction[row] += blend * (slope[row] - direction[row])
		}
		if stalled++; value > bound {
			bound, prices, trial, stalled = value, trial, prices, 0
			if along >= 0 {
				stride = min(1.3*stride, 2)
			}
		} else if stalled%10 == 0 {
			stride *= 0.66
		}
	}
	_, sum := p.relax(columns, prices, slope)
	slices.SortStableFunc(columns, func(a, b *column) int { return cmp.Compare(a.reduced, b.reduced) })
	return sum
}

// Prices are those of the whole fleet, of stops 1 to n, and then of each vehicle type. A vehicle's
// price is never above 0.
const wholeFleet = 0

func (p *Problem) typeRow(vehicleType int) int { return p.Stops + 1 + vehicleType }

// evenShares prices each stop at its least even share of a route.
func (p *Problem) evenShares(columns []*column) []float64 {
	prices := make([]float64, p.typeRow(len(p.Counts)))
	for _, c := range columns {
		for _, stop := range c.Stops {
			if share := c.Cost / float64(len(c.Stops)); prices[stop] == 0 || share < prices[stop] {
				prices[stop] = share
			}
		}
	}
	return prices
}

// relax returns the bound that the prices give, and the part of it that no choice of routes changes.
// It sets the bound's slope: what each row asks for, less what the columns with a reduced cost below
// 0 give it.
func (p *Problem) relax(columns []*column, prices, slope []float64) (bound, fixed float64) {
	for row := range prices {
		switch {
		case row == wholeFleet:
			prices[row], slope[row] = min(prices[row], 0), float64(p.Fleet)
		case row > p.Stops:
			prices[row], slope[row] = min(prices[row], 0), float64(p.Counts[row-p.typeRow(0)])
		default:
			slope[row] = 1
		}
		fixed += slope[row] * prices[row]
	}
	bound = fixed
	for _, c := range columns {
		c.reduced = c.Cost
		for _, stop := range c.Stops {
			c.reduced -= prices[stop]
		}
		if c.Type != NoVehicle {
			c.reduced -= prices[wholeFleet] + prices[p.typeRow(c.Type)]
		}
		if c.reduced >= 0 {
			continue
		}
		bound += c.reduced
		for _, stop := range c.Stops {
			slope[stop]--
		}
		if c.Type != NoVehicle {
			slope[wholeFleet]--
			slope[p.typeRow(c.Type)]--
		}
	}
	for row, price := range prices {
		// Vehicles to spare at no price give nothing to climb along.
		if (row == wholeFleet || row > p.Stops) && price == 0 {
			slope[row] = min(slope[row], 0)
		}
	}
	return bound, fixed
}

func dot(a, b []float64) (sum float64) {
	for k := range a {
		sum += a[k] * b[k]
	}
	return sum
}

package cover

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// price raises the Lagrangian bound toward a target by the volume algorithm (Barahona and Anbil,
// 2000). It sorts the columns by reduced length, and returns the sum of the stops' prices.
func price(ctx context.Context, columns []*column, stops int, target float64) (sum float64) {
	const rounds = 600
	prices := evenShares(columns, stops)
	trial, slope, direction := slices.Clone(prices), make([]float64, stops+1), make([]float64, stops+1)
	bound, stride, stalled := relax(columns, prices, direction), 0.1, 0
	for range rounds {
		norm := dot(direction, direction)
		if norm < 1e-9 || bound >= target || ctx.Err() != nil {
			break
		}
		for stop, d := range direction {
			trial[stop] = prices[stop] + stride*(1.001*target-bound)/norm*d
		}
		value := relax(columns, trial, slope)
		along := dot(direction, slope)
		blend := min(max((norm-along)/(norm-2*along+dot(slope, slope)+1e-9), 0.01), 0.1)
		for stop := range direction {
			direction[stop] += blend * (slope[stop] - direction[stop])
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
	relax(columns, prices, slope)
	slices.SortStableFunc(columns, func(a, b *column) int { return cmp.Compare(a.reduced, b.reduced) })
	for _, price := range prices {
		sum += price
	}
	return sum
}

// evenShares prices each stop at its least even share of a route.
func evenShares(columns []*column, stops int) []float64 {
	prices := slices.Repeat([]float64{math.Inf(1)}, stops+1)
	prices[0] = 0
	for _, c := range columns {
		for _, stop := range c.Stops {
			prices[stop] = min(prices[stop], c.Length/float64(len(c.Stops)))
		}
	}
	return prices
}

// relax returns the bound that the prices give, and sets its slope: 1 less the times that each stop
// is served by the columns whose reduced length is below 0.
func relax(columns []*column, prices, slope []float64) (bound float64) {
	for stop := 1; stop < len(prices); stop++ {
		bound, slope[stop] = bound+prices[stop], 1
	}
	for _, c := range columns {
		reduced := c.Length
		for _, stop := range c.Stops {
			reduced -= prices[stop]
		}
		if c.reduced = reduced; reduced < 0 {
			bound += reduced
			for _, stop := range c.Stops {
				slope[stop]--
			}
		}
	}
	return bound
}

func dot(a, b []float64) (sum float64) {
	for k := range a {
		sum += a[k] * b[k]
	}
	return sum
}

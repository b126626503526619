package cover

import (
	"context"
	"slices"
)

// Price raises the Lagrangian bound toward a target by the volume algorithm (Barahona and Anbil,
// 2000), for some rounds. It goes on from the last prices, and returns the new ones and their bound.
func (p *Problem) Price(ctx context.Context, target float64, rounds int) (Prices, float64) {
	if p.prices == nil {
		p.prices = p.evenShares()
	}
	prices := slices.Clone(p.prices)
	trial, slope, direction := slices.Clone(prices), make([]float64, len(prices)), make([]float64, len(prices))
	bound, _ := p.relax(prices, direction)
	stride, stalled := 0.1, 0
	for range rounds {
		norm := dot(direction, direction)
		if norm < 1e-9 || bound >= target || ctx.Err() != nil {
			break
		}
		for row, d := range direction {
			trial[row] = prices[row] + stride*(1.001*target-bound)/norm*d
		}
		value, _ := p.relax(trial, slope)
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
	// Cheaper changes its own copy, while other threads may read the one returned.
	p.prices = slices.Clone(prices)
	return Prices{prices[:p.stops+1], prices[p.stops+1:]}, bound
}

// Prices are what the Lagrangian bound pays for each stop and charges for each vehicle.
type Prices struct {
	stops []float64 // entry 0 is that of the whole fleet
	types []float64
}

// Known reports whether these are not the zero Prices.
func (p Prices) Known() bool { return p.stops != nil }

// OfStops returns the prices by stop, which are not to be changed. Entry 0 is no stop's.
func (p Prices) OfStops() []float64 { return p.stops }

// OfVehicle returns the price of a vehicle of some type, which is not above 0.
func (p Prices) OfVehicle(vehicleType int) float64 { return p.stops[wholeFleet] + p.types[vehicleType] }

// The rows are the whole fleet, stops 1 to n, and then each vehicle type. A vehicle's
// price is never above 0.
const wholeFleet = 0

func (p *Problem) typeRow(vehicleType int) int { return p.stops + 1 + vehicleType }

// evenShares prices each stop at its least even share of a route.
func (p *Problem) evenShares() []float64 {
	prices := make([]float64, p.typeRow(len(p.counts)))
	for _, c := range p.columns {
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
func (p *Problem) relax(prices, slope []float64) (bound, fixed float64) {
	for row := range prices {
		switch {
		case row == wholeFleet:
			prices[row], slope[row] = min(prices[row], 0), float64(p.fleet)
		case row > p.stops:
			prices[row], slope[row] = min(prices[row], 0), float64(p.counts[row-p.typeRow(0)])
		default:
			slope[row] = 1
		}
		fixed += slope[row] * prices[row]
	}
	bound = fixed
	for _, c := range p.columns {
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
		if (row == wholeFleet || row > p.stops) && price == 0 {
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

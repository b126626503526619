package flows

import "math"

// precondition turns a gradient into a step, in conditioned. Flow prices matter only by their
// differences, so a whole region's can move much further together than one stop's can alone.
func (c *climber) precondition(gradient []float64) {
	for k, slope := range gradient {
		c.conditioned[k] = c.scale[k] * slope
	}
	c.moveRegion(c.order, gradient)
}

func (c *climber) moveRegion(stops []int, gradient []float64) (sum [perNode]float64) {
	const smallest = 8
	if len(stops) <= smallest {
		for _, stop := range stops {
			addScaled(sum[:], 1, pricesOf(gradient, stop)[:])
		}
		return sum
	}
	sum = c.moveRegion(stops[:len(stops)/2], gradient)
	other := c.moveRegion(stops[len(stops)/2:], gradient)
	addScaled(sum[:], 1, other[:])
	// A region is held back by the pairs across its border.
	freedom := 1 / math.Sqrt(float64(len(stops)))
	for _, stop := range stops {
		step, scale := pricesOf(c.conditioned, stop), pricesOf(c.scale, stop)
		for k := balancePrice; k < perNode; k++ {
			step[k] += freedom * scale[k] * sum[k]
		}
	}
	return sum
}

package flows

import (
	"context"
	"math"
	"slices"
)

const memory = 6

// climber maximises the smoothed dual by limited-memory BFGS (Liu and Nocedal, 1989), projected so
// that the prices of inequalities stay at 0 or above.
type climber struct {
	floor, scale             []float64 // by price; a scale of 0 holds it still
	gradient, direction      []float64
	trial, trialGradient     []float64
	moves, turns             [memory][]float64 // the changes in the prices and in the gradient
	curvatures               [memory]float64
	conditioned              []float64
	order                    []int // the stops, such that halving again and again gives compact regions
	remembered               int
	stepLength, longestReach float64
}

func (c *climber) climb(ctx context.Context, r *Relaxation, steps int) {
	c.prepare(r)
	value := r.evaluate(r.prices, c.gradient)
	for ; steps > 0 && ctx.Err() == nil; steps-- {
		c.aim(r.prices)
		reached, climbed := c.lineSearch(r, value)
		if !climbed {
			if c.remembered == 0 {
				break
			}
			c.remembered = 0
			continue
		}
		c.remember(r.prices)
		copy(r.prices, c.trial)
		c.gradient, c.trialGradient, value = c.trialGradient, c.gradient, reached
	}
	r.evaluate(r.prices, c.gradient)
}

func (c *climber) prepare(r *Relaxation) {
	vectors := []*[]float64{&c.floor, &c.scale, &c.gradient, &c.direction, &c.trial, &c.trialGradient, &c.conditioned}
	for k := range memory {
		vectors = append(vectors, &c.moves[k], &c.turns[k])
	}
	for _, vector := range vectors {
		*vector = slices.Grow((*vector)[:0], len(r.prices))[:len(r.prices)]
	}
	c.order = r.places.order
	none := math.Inf(-1)
	floor, scale := [perNode]float64{none, none, none, none, 0}, [perNode]float64{1, 1, 4, 4, 0}
	if r.spend != nil {
		scale[budgetPrice] = 4
	}
	clear(c.floor)
	clear(c.scale)
	for stop := 1; stop < len(r.nodes); stop++ {
		*pricesOf(c.floor, stop), *pricesOf(c.scale, stop) = floor, scale
	}
	c.scale[r.fleetAt()] = 1 / float64(r.in.MinVehicles())
	for k, cut := range r.cuts {
		c.scale[r.fleetAt()+1+k] = 0.5 / float64(cut.Vehicles)
	}
	c.remembered, c.stepLength, c.longestReach = 0, r.smoothing/4, 4*r.typical
}

// aim sets the direction by the two-loop recursion.
func (c *climber) aim(prices []float64) {
	held := func(k int) bool { return prices[k] <= c.floor[k] && c.gradient[k] <= 0 }
	for k, slope := range c.gradient {
		c.direction[k] = slope
		if held(k) {
			c.direction[k] = 0
		}
	}
	var shares [memory]float64
	oldest := max(0, c.remembered-memory)
	for age := c.remembered - 1; age >= oldest; age-- {
		m := age % memory
		shares[m] = dot(c.moves[m], c.direction) / c.curvatures[m]
		addScaled(c.direction, -shares[m], c.turns[m])
	}
	c.precondition(c.direction)
	for k, value := range c.conditioned {
		c.direction[k] = c.stepLength * value
	}
	for age := oldest; age < c.remembered; age++ {
		m := age % memory
		addScaled(c.direction, shares[m]-dot(c.turns[m], c.direction)/c.curvatures[m], c.moves[m])
	}
	for k := range c.direction {
		if held(k) {
			c.direction[k] = 0
		}
	}
}

// lineSearch leaves better prices in trial, if it finds any.
func (c *climber) lineSearch(r *Relaxation, value float64) (reached float64, climbed bool) {
	const tries = 8
	longest := c.longestReach
	for _, change := range c.direction {
		if math.Abs(change) > longest {
			longest = math.Abs(change)
		}
	}
	step := c.longestReach / longest
	for range tries {
		for k, price := range r.prices {
			c.trial[k] = price + step*c.direction[k]
			if c.trial[k] < c.floor[k] {
				c.trial[k] = c.floor[k]
			}
		}
		reached = r.evaluate(c.trial, c.trialGradient)
		if reached > value {
			return reached, true
		}
		step /= 3
	}
	return value, false
}

func (c *climber) remember(prices []float64) {
	m := c.remembered % memory
	curvature := 0.0
	for k, price := range prices {
		move, turn := c.trial[k]-price, c.gradient[k]-c.trialGradient[k]
		if move == 0 {
			turn = 0
		}
		c.moves[m][k], c.turns[m][k] = move, turn
		curvature += move * turn
	}
	c.precondition(c.turns[m])
	spread := dot(c.turns[m], c.conditioned)
	if curvature <= 0 || spread < 1e-18 {
		c.remembered = 0
		return
	}
	c.curvatures[m], c.stepLength = curvature, curvature/spread
	c.remembered++
}

func dot(a, b []float64) (sum float64) {
	b = b[:len(a)]
	for k, value := range a {
		sum += value * b[k]
	}
	return sum
}

func addScaled(to []float64, times float64, from []float64) {
	from = from[:len(to)]
	for k := range to {
		to[k] += times * from[k]
	}
}

package flows

import "math"

// pair is a choice between an arc, its reverse and neither. A route to a single stop drives both
// ways, so each depot arc is a pair of its own, without a reverse.
type pair struct {
	from, to int
	arcs     [2]arc
	cutPrice float64 // of all the cuts that it crosses
	use      float64 // in the last evaluation
}

// A choice that costs this many smoothings more than the best gets no weight.
const outOfReach = 12

// evaluate returns the smoothed dual at some prices and writes its gradient. Each pair takes a soft
// minimum of its choices, whose weights form a fractional solution.
func (r *Relaxation) evaluate(prices, gradient []float64) float64 {
	clear(gradient)
	value := 0.0
	r.constants(func(at int, side float64) {
		value += side * prices[at]
		gradient[at] = side
	})
	cutPrices, cutGradient := prices[r.fleetAt()+1:], gradient[r.fleetAt()+1:]
	for c := range r.cuts {
		if price := cutPrices[c]; price > 0 {
			for _, p := range r.cuts[c].crossing {
				r.pairs[p].cutPrice += price
			}
		}
	}
	for k := range r.pairs {
		p := &r.pairs[k]
		value += r.choose(p, prices, gradient)
		if p.from == 0 {
			gradient[r.fleetAt()] += p.use
		}
		p.cutPrice = 0
	}
	for c := range r.cuts {
		crossings := 0.0
		for _, p := range r.cuts[c].crossing {
			crossings += r.pairs[p].use
		}
		cutGradient[c] -= crossings
	}
	clear(gradient[:perNode])
	return value
}

// constants visits the right-hand side of each priced rule.
func (r *Relaxation) constants(visit func(at int, side float64)) {
	for stop := 1; stop < len(r.nodes); stop++ {
		visit(perNode*stop+degreePrice, 2)
		visit(perNode*stop+deliveryPrice, r.nodes[stop].delivery)
		visit(perNode*stop+pickupPrice, r.nodes[stop].pickup)
	}
	visit(r.fleetAt(), -float64(r.in.FleetLimit()))
	for c := range r.cuts {
		visit(r.fleetAt()+1+c, 2*float64(r.cuts[c].Vehicles))
	}
}

// choose sets a pair's use, adds its part of the gradient and returns its soft minimum.
func (r *Relaxation) choose(p *pair, prices, gradient []float64) float64 {
	if p.from == 0 {
		p.cutPrice -= prices[r.fleetAt()]
	}
	from, to := pricesOf(prices, p.from), pricesOf(prices, p.to)
	both := [2]costs{p.arcs[0].costs(from, to), p.arcs[1].costs(to, from)}
	lowest := [2]float64{both[0].lowest() - p.cutPrice, both[1].lowest() - p.cutPrice}
	best, sharpness := lesser(lowest[0], lowest[1]), 1/r.smoothing
	p.use = 0
	if best*sharpness > outOfReach {
		return 0
	}
	best = lesser(best, 0)
	var mixes [2]mix
	unused := weight(-best * sharpness)
	total := unused
	for way := range mixes {
		if share := weight((lowest[way] - best) * sharpness); share > 0 {
			mixes[way] = both[way].mix(sharpness, r.spend != nil)
			mixes[way].weight *= share
			total += mixes[way].weight
		}
	}
	p.use = 1 - unused/total
	from, to = pricesOf(gradient, p.from), pricesOf(gradient, p.to)
	p.arcs[0].addGradient(mixes[0], total, from, to)
	p.arcs[1].addGradient(mixes[1], total, to, from)
	return best - r.smoothing*math.Log(total)
}

func weight(excess float64) float64 {
	switch {
	case excess <= 0:
		return 1
	case excess > outOfReach:
		return 0
	}
	return math.Exp(-excess)
}

// mix is the weight of an arc's extremes together, and the share of it that each has.
type mix struct{ weight, moreDelivery, morePickup, moreSpent float64 }

func (c costs) mix(sharpness float64, budgeted bool) mix {
	best := lesser(0, lesser(c.moreDelivery, c.morePickup))
	delivery, pickup := weight((c.moreDelivery-best)*sharpness), weight((c.morePickup-best)*sharpness)
	loads := weight(-best*sharpness) + delivery + pickup
	m := mix{weight: loads, moreDelivery: delivery / loads, morePickup: pickup / loads}
	if budgeted {
		spent, unspent := weight(c.moreSpent*sharpness), weight(-c.moreSpent*sharpness)
		m.weight, m.moreSpent = loads*(spent+unspent), spent/(spent+unspent)
	}
	return m
}

func (a *arc) addGradient(m mix, total float64, from, to *[perNode]float64) {
	if m.weight == 0 {
		return
	}
	use := m.weight / total
	delivery := use * (a.delivery + m.moreDelivery*a.moreDelivery - 0.5)
	pickup := use * (a.pickup + m.morePickup*a.morePickup - 0.5)
	spent := use * (a.spent + m.moreSpent*a.moreSpent - 0.5)
	from[degreePrice] -= use
	to[degreePrice] -= use
	from[balancePrice] += use
	to[balancePrice] -= use
	from[deliveryPrice] += delivery
	to[deliveryPrice] -= delivery
	from[pickupPrice] -= pickup
	to[pickupPrice] += pickup
	from[budgetPrice] += use*a.step - spent
	to[budgetPrice] += spent
}

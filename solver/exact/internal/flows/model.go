package flows

import (
	"math"

	"milkrun/solver/exact/internal/segment"
	"milkrun/solver/internal/alike"
	"milkrun/solver/internal/reach"
	"milkrun/solver/vrp"
)

// A node's prices. The depot's stay at 0.
const (
	degreePrice   = iota // two arcs meet the stop
	balancePrice         // as many leave as enter
	deliveryPrice        // its delivery comes off
	pickupPrice          // its pick-up goes on
	budgetPrice          // the budget spent does not fall; never below 0
	perNode
)

// node holds amounts as shares of the capacity, and the least shares of the budget that a route
// spends before and after it.
type node struct{ delivery, pickup, out, home float64 }

type model struct {
	problem *alike.Relaxation
	in      *vrp.Instance // its Plain
	rules   *segment.Rules
	nodes   []node
	// spend gives an arc's share of the budget: the limit on length or on time, whichever binds more.
	// It is nil if there is neither.
	spend func(from, to int) float64
}

func newModel(problem *alike.Relaxation, rules *segment.Rules) *model {
	in := problem.Plain
	m := &model{problem: problem, in: in, rules: rules, nodes: make([]node, len(in.Nodes))}
	room := reach.Ceiling(in.Capacity)
	for i, n := range in.Nodes {
		m.nodes[i] = node{delivery: n.Delivery / room, pickup: n.Pickup / room}
	}
	if budget, limited := rules.TightestBudget(); limited {
		m.spend = func(from, to int) float64 { return budget.Step(from, to) / budget.Limit }
		for i := range m.nodes {
			m.nodes[i].out, m.nodes[i].home = budget.Out[i]/budget.Limit, budget.Home[i]/budget.Limit
		}
	}
	return m
}

// RoutesFor returns the fewest routes that a plan can have, given a bound.
func (m *model) RoutesFor(bound float64) int {
	if m.problem.Out != nil {
		bound = 0 // it is not of the lengths that the limits count
	}
	return m.rules.RoutesFor(bound)
}

func (m *model) fleetAt() int { return perNode * len(m.nodes) }

// arc says what a vehicle can have on board and behind it when it drives from one node to another.
type arc struct {
	distance float64 // +Inf if no route drives it
	// It carries at least the next delivery and the last pick-up. There may be room for more of either.
	delivery, pickup, moreDelivery, morePickup float64
	// It spends step of the budget, and arrives having spent from spent to spent+moreSpent.
	step, spent, moreSpent float64
}

func (m *model) arc(from, to int) arc {
	a, b := &m.nodes[from], &m.nodes[to]
	// The load must also have fitted before the last stop, and must fit after the next.
	room := 1 - b.delivery - a.pickup - max(0, a.delivery-a.pickup, b.pickup-b.delivery)
	if room < -1e-12 || (m.rules.Timed || m.spend != nil) && !m.rules.Usable(from, to) {
		return arc{distance: math.Inf(1)}
	}
	result := arc{distance: m.problem.Arc(from, to), delivery: b.delivery, pickup: a.pickup}
	if to != 0 {
		result.moreDelivery = max(room, 0)
	}
	if from != 0 {
		result.morePickup = max(room, 0)
	}
	if m.spend != nil {
		result.step = m.spend(from, to)
		result.spent = a.out + result.step
		if from != 0 {
			result.moreSpent = max(0, 1-b.home-result.spent)
		}
	}
	return result
}

// costs is an arc's reduced cost with the least on board and spent, and what each extreme adds.
type costs struct{ least, moreDelivery, morePickup, moreSpent float64 }

// costs measures flows from half full. That only shifts the balance prices, and it keeps an arc and
// its reverse alike, which speeds the climb.
func (a *arc) costs(from, to *[perNode]float64) costs {
	delivery, pickup := from[deliveryPrice]-to[deliveryPrice], to[pickupPrice]-from[pickupPrice]
	budget := to[budgetPrice] - from[budgetPrice]
	return costs{
		least: a.distance - from[degreePrice] - to[degreePrice] + from[balancePrice] - to[balancePrice] +
			(a.delivery-0.5)*delivery + (a.pickup-0.5)*pickup + (a.spent-0.5)*budget + a.step*from[budgetPrice],
		moreDelivery: a.moreDelivery * delivery,
		morePickup:   a.morePickup * pickup,
		moreSpent:    a.moreSpent * budget,
	}
}

// lowest is the least over all that a vehicle can have on board, as a linear cost is least at an extreme.
func (c costs) lowest() float64 {
	return c.least + lesser(0, lesser(c.moreDelivery, c.morePickup)) + lesser(0, c.moreSpent)
}

// lesser is min without its care for NaN and -0, which is slow.
func lesser(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}

func pricesOf(prices []float64, node int) *[perNode]float64 {
	return (*[perNode]float64)(prices[perNode*node:])
}

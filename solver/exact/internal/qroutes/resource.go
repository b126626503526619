// Package qroutes relaxes routes to walks: they keep one limit, counted in whole levels, and may come
// back to a stop, though not straight after leaving it (the q-routes of Christofides, Mingozzi and
// Toth, 1981). Every valid route is a walk, so none costs less than the cheapest walk.
package qroutes

import (
	"context"
	"math"

	"milkrun/solver/exact/internal/segment"
	"milkrun/solver/internal/reach"
	"milkrun/solver/vrp"
)

// Resource is something that a route uses up: it arrives with what it had used plus Step, rises to
// Opens if it is below, and must then not be above Closes.
type Resource struct {
	Step          func(from, to int) float64
	Opens, Closes func(node int) float64
	Span          float64 // the limit, without the tolerance
}

// Load is a share of the deliveries plus the rest of the pick-ups. A vehicle holds each total, and
// so any such blend.
func Load(in *vrp.Instance, share float64) Resource {
	return Resource{
		Step:   func(_, to int) float64 { return share*in.Nodes[to].Delivery + (1-share)*in.Nodes[to].Pickup },
		Opens:  func(int) float64 { return 0 },
		Closes: func(int) float64 { return reach.Ceiling(in.Capacity) },
		Span:   in.Capacity,
	}
}

// Spending is a route's length or duration.
func Spending(budget segment.Budget) Resource {
	return Resource{
		Step:   budget.Step,
		Opens:  func(int) float64 { return 0 },
		Closes: func(node int) float64 { return budget.Limit - budget.Home[node] },
		Span:   budget.Limit - vrp.Tolerance,
	}
}

// Clock is the time since the depot opened.
func Clock(in *vrp.Instance, rules *segment.Rules) Resource {
	start, end := in.Nodes[0].Hours()
	// A route never needs to leave after the last window has opened.
	lastOpening := start
	for _, node := range in.Nodes {
		opens, _ := node.Hours()
		lastOpening = max(lastOpening, opens)
	}
	end = min(end, lastOpening+reach.Ceiling(in.DurationLimit()))
	closes := func(node int) float64 {
		_, own := in.Nodes[node].Hours()
		return min(reach.Ceiling(own), reach.Ceiling(end)-rules.Times.Home[node]) - start
	}
	opens := func(node int) float64 {
		own, _ := in.Nodes[node].Hours()
		return max(own-start, 0)
	}
	clock := Resource{
		Step: func(from, to int) float64 { return reach.Step(in, from, to) }, Opens: opens, Closes: closes,
	}
	for stop := 1; stop < len(in.Nodes); stop++ {
		clock.Span = max(clock.Span, closes(stop))
	}
	return clock
}

// Discretised is a Resource rounded down to whole levels.
type Discretised struct {
	resource      Resource
	scale         float64
	opens, closes []int
	levels        int // above the highest that a stop allows
}

// nudge keeps a whole number that was computed a shade too low from being rounded down.
const nudge = 1e-7

// Discretise divides a resource's span into so many units. So that walks end, a step between stops
// takes at least one level, and the limits rise by as much as that could add to a route.
// It returns nil if the span is empty or endless, or if ctx ends.
func Discretise(ctx context.Context, resource Resource, nodes, units int) *Discretised {
	if !(resource.Span > 0) || math.IsInf(resource.Span, 1) {
		return nil
	}
	l := &Discretised{resource: resource, scale: float64(units) / resource.Span,
		opens: make([]int, nodes), closes: make([]int, nodes)}
	spare := l.freeSteps(ctx, nodes)
	if ctx.Err() != nil {
		return nil
	}
	for node := range nodes {
		l.opens[node] = l.level(resource.Opens(node))
		l.closes[node] = l.level(resource.Closes(node)+float64(nodes)*nudge/l.scale) + spare
		if node > 0 {
			l.levels = max(l.levels, l.closes[node]+1)
		} else if l.closes[0] >= highest {
			l.closes[0] = math.MaxInt32 // a limit past the range of the levels rules nothing out
		}
	}
	return l
}

// Levels returns how many levels there are.
func (l *Discretised) Levels() int { return l.levels }

// Share returns the part of the resource that an arc takes, not counting a level that was forced on it.
func (l *Discretised) Share(from, to int) float64 {
	return float64(l.level(l.resource.Step(from, to))) / float64(max(1, l.levels-1))
}

const highest = math.MaxUint16

func (l *Discretised) level(amount float64) int {
	return int(math.Floor(max(-highest, min(amount*l.scale+nudge, highest))))
}

func (l *Discretised) step(from, to int) int {
	step := l.level(l.resource.Step(from, to))
	if from != 0 && to != 0 {
		return max(step, 1)
	}
	return step
}

// freeSteps returns the most steps between stops that round down to nothing on one route. They enter
// different stops and form no loop, so they are no more than the stops entered or a spanning forest.
func (l *Discretised) freeSteps(ctx context.Context, nodes int) int {
	leader := make([]int, nodes)
	for node := range leader {
		leader[node] = node
	}
	find := func(node int) int {
		for ; leader[node] != node; node = leader[node] {
			leader[node] = leader[leader[node]]
		}
		return node
	}
	entered, forest := 0, 0
	for to := 1; to < nodes && ctx.Err() == nil; to++ {
		free := 0
		for from := 1; from < nodes; from++ {
			if from == to || l.resource.Step(from, to)*l.scale+nudge >= 1 {
				continue
			}
			free = 1
			if a, b := find(from), find(to); a != b {
				leader[a] = b
				forest++
			}
		}
		entered += free
	}
	return min(entered, forest)
}

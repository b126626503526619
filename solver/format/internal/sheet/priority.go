package sheet

import (
	"maps"
	"math"
	"slices"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/format/internal/vocab"
	"milkrun/solver/vrp"
)

// readPriorities says which stops may be left out. A stated cost wins over a priority.
func (r *reader) readPriorities() {
	l := r.orders
	for i, e := range r.stops {
		if node := &r.in.Nodes[i+1]; e.fills(columns.SkipCost) {
			node.SkipCost, node.Optional = l.numbers.amount(parse.WithoutCurrency(e.cell(columns.SkipCost)), e.at(columns.SkipCost))
		}
	}
	c := l.holders[columns.Priority]
	if c == nil {
		return
	}
	levels := r.priorityLevels(c)
	distinct := map[float64]bool{}
	for _, level := range levels {
		distinct[level] = true
	}
	ranks := slices.Sorted(maps.Keys(distinct))
	if len(ranks) < 2 || len(r.Faults) > 0 {
		return
	}
	// Above any saving in driving, so that a stop is left out only where it does not fit.
	measured, err := vrp.Overrides{WhatFits: true}.Apply(&r.in)
	if err != nil {
		return // validation reports it
	}
	for i, level := range levels {
		rank, _ := slices.BinarySearch(ranks, level)
		if node := &r.in.Nodes[i+1]; rank < len(ranks)-1 && !node.Optional {
			node.Optional, node.SkipCost = true, min(measured.WhatFitsCost*float64(rank+1), vrp.MaxValue)
		}
	}
	r.note("By column %s, the most important stops must be served. The others are left out only if they do not fit, the least important first.", c)
}

// priorityLevels returns a figure for each stop that rises with its importance.
func (r *reader) priorityLevels(c *columns.Column) []float64 {
	const fewLevels = 10
	levels := make([]float64, len(r.stops))
	var numbered []int
	firstIsTop, worded := true, false
	for i, e := range r.stops {
		cell := e.in(c)
		word, number := vocab.Of(cell.Text), parse.ReadNumber(cell)
		switch folded := vocab.Fold(cell.Text); {
		case parse.IsBlank(cell):
		case number.Valid():
			levels[i], numbered = number.Likely(), append(numbered, i)
			firstIsTop = firstIsTop && levels[i] >= 1 && levels[i] <= fewLevels
		case word.Has("high", "yes") || columns.IsTick(cell.Text) || folded == "a":
			levels[i], worded = 1, true
		case word.Has("low") || folded == "c":
			levels[i], worded = -1, true
		case word.Has("normal", "no") || folded == "b":
			worded = true
		default:
			r.ask(e.under(c), r.orders.key(c), "%s is not a priority; write high, normal, low or a number", text.Quote(display(cell)))
		}
	}
	if numbered == nil {
		return levels
	}
	if worded {
		r.ask(r.stops[numbered[0]].under(c), r.orders.key(c), "the column has both words and numbers; use one of the two")
	}
	order := r.answer(keyPriority, map[bool]string{true: "lowest", false: "highest"}[firstIsTop])
	r.note("In column %s, the %s number is taken to be the most important, and a blank the least.", c, order)
	ranked := slices.Repeat([]float64{math.Inf(-1)}, len(levels))
	for _, i := range numbered {
		if ranked[i] = levels[i]; order == "lowest" {
			ranked[i] = -levels[i]
		}
	}
	return ranked
}

package network

import (
	"iter"
	"math"
)

// Table holds a figure for each arc, as [from][to].
type Table [][]float64

// NewTable fills a table from a function, or with zeros if that is nil.
func NewTable(size int, value func(from, to int) float64) Table {
	table, cells := make(Table, size), make([]float64, size*size)
	for from := range table {
		table[from] = cells[from*size : (from+1)*size]
		for to := 0; value != nil && to < size; to++ {
			table[from][to] = value(from, to)
		}
	}
	return table
}

// Reversed returns the table with every arc turned round.
func (t Table) Reversed() Table {
	return NewTable(len(t), func(from, to int) float64 { return t[to][from] })
}

// Plus returns the sum of two tables.
func (t Table) Plus(other Table) Table {
	sum := NewTable(len(t), nil)
	for from, row := range sum {
		first, second := t[from][:len(row)], other[from][:len(row)]
		for to := range row {
			row[to] = first[to] + second[to]
		}
	}
	return sum
}

// ToDepot returns the shortest path from each node to the depot, which without the triangle
// inequality need not be the direct arc. No figure may be negative.
func (t Table) ToDepot() []float64 {
	least, settled := make([]float64, len(t)), make([]bool, len(t))
	for node := 1; node < len(t); node++ {
		least[node] = math.Inf(1)
	}
	for last := 0; last >= 0; {
		settled[last] = true
		nearest := -1
		for node := range t {
			if settled[node] {
				continue
			}
			least[node] = min(least[node], t[node][last]+least[last])
			if nearest < 0 || least[node] < least[nearest] {
				nearest = node
			}
		}
		last = nearest
	}
	return least
}

// Arcs yields the arcs of a route, from the depot and back to it.
func Arcs(stops []int) iter.Seq2[int, int] {
	return func(yield func(from, to int) bool) {
		from := 0
		for _, to := range stops {
			if !yield(from, to) {
				return
			}
			from = to
		}
		yield(from, 0)
	}
}

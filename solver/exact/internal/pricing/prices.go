package pricing

import (
	"cmp"
	"math/bits"
	"slices"

	"milkrun/solver/exact/internal/network"
)

// MaxSubsetRows is how many subset rows can have a price at once.
const MaxSubsetRows = 64 * len(rowSet{})

// Penalty is the price, above zero, of each pair that a subset row counts.
type Penalty struct {
	Row  *SubsetRow
	Cost float64
}

// Prices give every route its reduced cost.
type Prices struct {
	Arcs network.Table

	penalties []float64 // dearest first, so that a comparison that must fail does so early
	member    []rowSet  // by node
	// memories[memoryOf[from*size+to]] has the rows that remember a visit along an arc. Most arcs
	// share the first entry.
	memories []rowSet
	memoryOf []int32
}

// rowSet has a bit for each priced subset row. A label's holds the rows with an unpaired visit.
type rowSet [3]uint64

// NewPrices takes the reduced costs of arcs, and at most MaxSubsetRows penalties.
func NewPrices(arcs network.Table, penalties []Penalty) *Prices {
	size := len(arcs)
	p := &Prices{
		Arcs: arcs, member: make([]rowSet, size), memories: make([]rowSet, 1), memoryOf: make([]int32, size*size),
	}
	slices.SortStableFunc(penalties, func(a, b Penalty) int { return cmp.Compare(b.Cost, a.Cost) })
	for k, penalty := range penalties {
		p.penalties = append(p.penalties, penalty.Cost)
		for _, stop := range penalty.Row.Members {
			p.member[stop].add(k)
		}
		if penalty.Row.Memory == nil {
			p.memories[0].add(k)
		}
	}
	for k, penalty := range penalties {
		if penalty.Row.Memory == nil {
			continue
		}
		for from, to := range penalty.Row.Memory.arcs {
			at := &p.memoryOf[from*size+to]
			if *at == 0 {
				*at, p.memories = int32(len(p.memories)), append(p.memories, p.memories[0])
			}
			p.memories[*at].add(k)
		}
	}
	return p
}

// WithArcs returns the same penalties with other reduced costs of arcs.
func (p Prices) WithArcs(arcs network.Table) *Prices {
	p.Arcs = arcs
	return &p
}

func (s *rowSet) add(k int) { s[k/64] |= 1 << (k % 64) }

func (p *Prices) memory(from, to int) *rowSet { return &p.memories[p.memoryOf[from*len(p.member)+to]] }

// Of returns the reduced cost of a route.
func (p *Prices) Of(stops []int) (cost float64) {
	var odd rowSet
	for from, to := range network.Arcs(stops) {
		cost += p.Arcs[from][to] + p.visit(&odd, p.memory(from, to), to)
	}
	return cost
}

// visit updates the unpaired rows, and returns the price of the pairs that the visit completes.
func (p *Prices) visit(odd, memory *rowSet, node int) (cost float64) {
	member := &p.member[node]
	for word := 0; 64*word < len(p.penalties); word++ {
		kept := odd[word] & memory[word]
		for paired := kept & member[word]; paired != 0; paired &= paired - 1 {
			cost += p.penalties[64*word+bits.TrailingZeros64(paired)]
		}
		odd[word] = kept ^ member[word]
	}
	return cost
}

// covers reports whether margin pays for every row that is unpaired in a and not in b.
func (p *Prices) covers(margin float64, a, b *rowSet) bool {
	for word := 0; 64*word < len(p.penalties); word++ {
		for extra := a[word] &^ b[word]; extra != 0; extra &= extra - 1 {
			margin -= p.penalties[64*word+bits.TrailingZeros64(extra)]
			if margin < 0 {
				return false
			}
		}
	}
	return true
}

// link returns the price of the pairs that two halves of a route make between them.
func (p *Prices) link(a, memory, b *rowSet) (cost float64) {
	for word := 0; 64*word < len(p.penalties); word++ {
		for paired := a[word] & memory[word] & b[word]; paired != 0; paired &= paired - 1 {
			cost += p.penalties[64*word+bits.TrailingZeros64(paired)]
		}
	}
	return cost
}

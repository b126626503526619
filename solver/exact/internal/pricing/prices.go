package pricing

import (
	"cmp"
	"math/bits"
	"slices"

	"milkrun/solver/exact/internal/network"
)

// MaxSubsetRows is how many subset rows can have a price at once.
const MaxSubsetRows = 64 * len(rowSet{})

// SubsetRow counts how many pairs of visits a route pays to an odd set of stops. A plan visits each
// member once, so its routes count at most len(Members)/2 between them. A visit is forgotten when
// the route leaves Memory, which only lowers the count and lets far more labels be compared.
type SubsetRow struct {
	Members []int
	Memory  []bool // by node; holds the members
}

// Count returns the row's coefficient for a route.
func (r *SubsetRow) Count(stops []int) (pairs int) {
	odd := false
	for _, stop := range stops {
		switch {
		case !r.Memory[stop]:
			odd = false
		case slices.Contains(r.Members, stop):
			if odd = !odd; !odd {
				pairs++
			}
		}
	}
	return pairs
}

// Penalty is the price, above zero, of each pair that a subset row counts.
type Penalty struct {
	Row  *SubsetRow
	Cost float64
}

// Prices give every route its reduced cost.
type Prices struct {
	Arcs network.Table

	penalties      []float64 // dearest first, so that a comparison that must fail does so early
	member, memory []rowSet  // by node
}

// rowSet has a bit for each priced subset row. A label's holds the rows with an unpaired visit.
type rowSet [3]uint64

// NewPrices takes the reduced costs of arcs, and at most MaxSubsetRows penalties.
func NewPrices(arcs network.Table, penalties []Penalty) *Prices {
	p := &Prices{Arcs: arcs, member: make([]rowSet, len(arcs)), memory: make([]rowSet, len(arcs))}
	slices.SortStableFunc(penalties, func(a, b Penalty) int { return cmp.Compare(b.Cost, a.Cost) })
	for k, penalty := range penalties {
		p.penalties = append(p.penalties, penalty.Cost)
		for _, stop := range penalty.Row.Members {
			p.member[stop][k/64] |= 1 << (k % 64)
		}
		for node, remembered := range penalty.Row.Memory {
			if remembered {
				p.memory[node][k/64] |= 1 << (k % 64)
			}
		}
	}
	return p
}

// Of returns the reduced cost of a route.
func (p *Prices) Of(stops []int) (cost float64) {
	var odd rowSet
	for from, to := range network.Arcs(stops) {
		cost += p.Arcs[from][to] + p.visit(&odd, to)
	}
	return cost
}

// visit updates the unpaired rows, and returns the price of the pairs that the visit completes.
func (p *Prices) visit(odd *rowSet, node int) (cost float64) {
	member, memory := &p.member[node], &p.memory[node]
	for word := 0; 64*word < len(p.penalties); word++ {
		for paired := odd[word] & member[word]; paired != 0; paired &= paired - 1 {
			cost += p.penalties[64*word+bits.TrailingZeros64(paired)]
		}
		odd[word] = odd[word]&memory[word] ^ member[word]
	}
	return cost
}

// covers reports whether margin pays for every row that is unpaired in a and not in b.
func (p *Prices) covers(margin float64, a, b *rowSet) bool {
	for word := 0; 64*word < len(p.penalties); word++ {
		for extra := a[word] &^ b[word]; extra != 0; extra &= extra - 1 {
			if margin -= p.penalties[64*word+bits.TrailingZeros64(extra)]; margin < 0 {
				return false
			}
		}
	}
	return true
}

// link returns the price of the pairs that two halves of a route make between them.
func (p *Prices) link(a, b *rowSet) (cost float64) {
	for word := 0; 64*word < len(p.penalties); word++ {
		for paired := a[word] & b[word]; paired != 0; paired &= paired - 1 {
			cost += p.penalties[64*word+bits.TrailingZeros64(paired)]
		}
	}
	return cost
}

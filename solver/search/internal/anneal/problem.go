package anneal

import (
	"slices"

	"milkrun/solver/search/internal/rules"
)

const (
	// A node's number or position is packed into the low bits of a length, so that one comparison
	// of whole numbers finds both the least length and where it is.
	indexBits = 11
	indexMask = 1<<indexBits - 1
	// MaxNodes is the most nodes that a Problem can hold.
	MaxNodes = indexMask - 1

	neighbourCount = 64
)

// Problem is an instance, or a region of one, small enough for full tables that stay in the cache.
// Node 0 is the depot. Every other node is one stop, or a run of stops that moves as one.
type Problem struct {
	rules.Limits
	runs       [][]int // the stops of each node
	loads      []rules.Load
	times      []rules.Time
	size       int
	from, into []int64 // lengths by row: from[a*size+b] and into[b*size+a] are the leg from a to b
	travel     []int64
	neighbours []int32 // by row, nearest first, the node itself leading
	rowLength  int     // of neighbours
	symmetric  bool
	pace       float64 // the least time that a unit of detour adds
	keys       []int64
	transposed []int64
}

// Load fills the problem with the given runs of stops as nodes 1 and up, reusing its memory.
func (p *Problem) Load(model *rules.Model, runs [][]int) {
	p.Limits, p.size = model.Limits, len(runs)+1
	p.runs = append(append(p.runs[:0], []int{0}), runs...)
	p.loads, p.times = resized(p.loads, p.size), resized(p.times, p.size)
	p.symmetric, p.pace = model.EitherWay, model.Pace()
	if slices.ContainsFunc(runs, func(run []int) bool { return len(run) > 1 }) {
		p.symmetric, p.pace = false, 0
	}
	p.from = resized(p.from, p.size*p.size)
	if p.Timed {
		p.travel = resized(p.travel, p.size*p.size)
	}
	for b, run := range p.runs {
		inside := model.Run(run)
		p.loads[b], p.times[b] = inside.Load, inside.Time
		p.loadLegsInto(model, b, inside.Length)
	}
	p.into = p.from
	if !p.symmetric {
		p.transposed = resized(p.transposed, len(p.from))
		for a := range p.size {
			for b := range p.size {
				p.transposed[b*p.size+a] = p.from[a*p.size+b]
			}
		}
		p.into = p.transposed
	}
	p.sortNeighbours()
}

// loadLegsInto counts the length inside node b toward every leg that enters it.
func (p *Problem) loadLegsInto(model *rules.Model, b int, inside int64) {
	first, sources := p.runs[b][0], p.runs
	if p.symmetric {
		sources = sources[:b+1]
	}
	for a, run := range sources {
		last := run[len(run)-1]
		there, back := a*p.size+b, b*p.size+a
		p.from[there] = model.Distance(last, first) + inside
		if p.symmetric {
			p.from[back] = p.from[there]
		}
		if p.Timed {
			p.travel[there] = model.Travel(last, first)
			if p.symmetric {
				p.travel[back] = p.travel[there]
			}
		}
	}
}

func (p *Problem) sortNeighbours() {
	p.rowLength = min(p.size-1, neighbourCount)
	p.neighbours = resized(p.neighbours, p.size*p.rowLength)
	for a := int32(1); int(a) < p.size; a++ {
		keys := p.keys[:0]
		for b := int32(1); int(b) < p.size; b++ {
			if b != a {
				keys = append(keys, min(p.leg(a, b), p.leg(b, a))&^indexMask|int64(b))
			}
		}
		slices.Sort(keys)
		row := p.near(a)
		row[0] = a
		for k := range row[1:] {
			row[k+1] = int32(keys[k] & indexMask)
		}
		p.keys = keys
	}
}

func (p *Problem) leg(a, b int32) int64   { return p.from[int(a)*p.size+int(b)] }
func (p *Problem) drive(a, b int32) int64 { return p.travel[int(a)*p.size+int(b)] }
func (p *Problem) near(a int32) []int32   { return p.neighbours[int(a)*p.rowLength:][:p.rowLength] }

func resized[T any](values []T, size int) []T { return slices.Grow(values[:0], size)[:size] }

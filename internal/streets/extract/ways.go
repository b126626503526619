package extract

import (
	"slices"

	"milkrun/internal/streets/earth"
)

// placeWay makes of a way all that it is.
func (r *reader) placeWay(w way) {
	nodes := make([]Node, 0, w.end-w.first)
	for _, id := range r.refs[w.first:w.end] {
		nodes = append(nodes, r.find(id))
	}
	nodes = slices.Compact(nodes)
	if _, wanted := r.outlines[w.id]; wanted {
		r.outlines[w.id] = nodes
	}
	all := r.places(nodes)
	if w.house != nil && len(all) > 0 {
		w.house.At = earth.Around(all...).Centre()
		r.Houses = append(r.Houses, *w.house)
	}
	if w.area != None && len(all) > 3 {
		r.Shapes = append(r.Shapes, Shape{Kind: w.area, Parts: [][]earth.Point{all}})
	}
	if w.driving == nil && w.line == None && w.names == nil {
		return
	}
	// No road is made up across the nodes that the file lacks.
	for start := 0; start < len(nodes); {
		end := start
		for end < len(nodes) && r.Points[nodes[end]] != absent {
			end++
		}
		if end-start >= 2 {
			r.placePiece(w, nodes[start:end], end-start == len(nodes))
		}
		start = end + 1
	}
}

func (r *reader) placePiece(w way, nodes []Node, whole bool) {
	if w.driving != nil {
		road := Road{Driving: *w.driving, Way: w.id, Nodes: nodes}
		if !whole {
			road.Seconds = 0
		}
		r.Roads = append(r.Roads, road)
	}
	shape := Shape{Kind: w.line, OneWay: w.oneWay != 0}
	line := r.places(nodes)
	if w.oneWay < 0 {
		slices.Reverse(line)
	}
	if w.names != nil {
		shape.Name = w.names[0]
		r.Streets = append(r.Streets, Street{Name: w.names[0], Aliases: w.names[1:], Line: line})
	}
	if shape.Parts = [][]earth.Point{line}; shape.Kind != None {
		r.Shapes = append(r.Shapes, shape)
	}
}

// places returns the places of those nodes that have one.
func (r *reader) places(nodes []Node) []earth.Point {
	line := make([]earth.Point, 0, len(nodes))
	for _, node := range nodes {
		if r.Points[node] != absent {
			line = append(line, r.Points[node])
		}
	}
	return line
}

// Join links lines that share an end, and turns them round where needed unless they are directed.
func Join[P comparable](lines [][]P, directed bool) (joined [][]P) {
	ends := map[P][]int{}
	for i, line := range lines {
		ends[line[0]] = append(ends[line[0]], i)
		ends[line[len(line)-1]] = append(ends[line[len(line)-1]], i)
	}
	used := make([]bool, len(lines))
	// extend adds lines at the end of a chain, which is itself turned round if backwards is set.
	extend := func(chain []P, backwards bool) []P {
		for chain[0] != chain[len(chain)-1] {
			end := chain[len(chain)-1]
			next := slices.IndexFunc(ends[end], func(i int) bool {
				return !used[i] && (!directed || (lines[i][0] == end) != backwards)
			})
			if next < 0 {
				break
			}
			line, from := lines[ends[end][next]], len(chain)-1
			used[ends[end][next]] = true
			if chain = append(chain[:from], line...); line[0] != end {
				slices.Reverse(chain[from:])
			}
		}
		return chain
	}
	for i, line := range lines {
		if !used[i] {
			used[i] = true
			chain := extend(slices.Clone(line), false)
			slices.Reverse(chain)
			chain = extend(chain, true)
			slices.Reverse(chain)
			joined = append(joined, chain)
		}
	}
	return joined
}

package anneal

import "slices"

const (
	neighbourCount = 48
	// A site has only so many of its nodes in a list of neighbours, which would else hold little more.
	listedPerSite = 3
)

// neighbourhood knows which nodes are near each other. Nodes at the same place are a site.
type neighbourhood struct {
	neighbours []int32 // by row, nearest first, the node itself leading
	rowEnds    []int32
	site       []int32 // by node: the first node of its site
	sites      int
	crowded    bool // many nodes share a site
	keys       []indexed
}

func (p *Problem) near(node int32) []int32 { return p.neighbours[p.rowEnds[node]:p.rowEnds[node+1]] }

func (p *Problem) findNeighbours() {
	rank, stride := p.findSites()
	p.neighbours, p.rowEnds = p.neighbours[:0], append(p.rowEnds[:0], 0)
	for a := range p.movable {
		from, into := p.from[int(a)*p.size:][:p.movable], p.into[int(a)*p.size:][:p.movable]
		keys := p.keys[:0]
		for b, length := range from {
			if b != int(a) && (!p.crowded || (rank[b]+a)%stride[p.site[b]] == 0) {
				keys = append(keys, withIndex(min(length, into[b]), b))
			}
		}
		p.neighbours = append(p.neighbours, a)
		for _, key := range smallest(keys, neighbourCount-1) {
			p.neighbours = append(p.neighbours, int32(key.index()))
		}
		p.keys, p.rowEnds = keys, append(p.rowEnds, int32(len(p.neighbours)))
	}
}

// findSites returns each node's rank within its site, and for each site every how many are listed.
func (p *Problem) findSites() (rank, stride []int32) {
	const crowdedShare = 0.8
	within := p.model.SamePlace()
	rank, stride = make([]int32, p.movable), make([]int32, p.movable)
	p.site = resized(p.site, p.size)
	var firsts []int32
	for node := range int32(p.size) {
		p.site[node] = node
		if p.isDepot(node) {
			continue
		}
		samePlace := func(first int32) bool { return p.leg(node, first) <= within && p.leg(first, node) <= within }
		if k := slices.IndexFunc(firsts, samePlace); k >= 0 {
			p.site[node] = firsts[k]
		} else {
			firsts = append(firsts, node)
		}
		rank[node] = stride[p.site[node]]
		stride[p.site[node]]++
	}
	for _, first := range firsts {
		stride[first] = (stride[first] + listedPerSite - 1) / listedPerSite
	}
	p.sites = len(firsts)
	p.crowded = float64(p.sites) < crowdedShare*float64(p.movable)
	return rank, stride
}

// smallest moves the count smallest keys, which all differ, to the front and returns them in order.
func smallest(keys []indexed, count int) []indexed {
	for low, high := 0, len(keys); high > count+count/4; {
		pivot, split := keys[(low+high)/2], low
		keys[(low+high)/2], keys[high-1] = keys[high-1], pivot
		for k := low; k < high-1; k++ {
			key, below := keys[k], 0
			if key < pivot {
				below = 1
			}
			keys[k], keys[split] = keys[split], key
			split += below
		}
		keys[split], keys[high-1] = pivot, keys[split]
		if split < count {
			low = split + 1
		}
		if split+1 >= count {
			high = split + 1
			keys = keys[:high]
		}
	}
	slices.Sort(keys)
	return keys[:min(count, len(keys))]
}

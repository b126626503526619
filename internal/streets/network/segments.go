package network

import (
	"cmp"
	"slices"

	"milkrun/internal/streets/earth"
	"milkrun/internal/streets/extract"
)

type builder struct {
	*Network
	source *extract.Extract
	roads  []*extract.Road // of each segment
	tails  []extract.Node  // where each arc begins
	// exits has the arcs that may be driven, in the order of their tails. A node's begin at firstExit.
	exits     []Arc
	firstExit []int32
	degree    []uint8 // the segments that meet at each node
	rules     rules
}

func (b *builder) head(a Arc) extract.Node { return b.tails[a.reversed()] }

func (b *builder) road(a Arc) *extract.Road { return b.roads[a.segment()] }

func (b *builder) allowed(a Arc) bool {
	if a.backward() {
		return b.road(a).Backward > 0
	}
	return b.road(a).Forward > 0
}

func (b *builder) exitsAt(node extract.Node) []Arc {
	return b.exits[b.firstExit[node]:b.firstExit[node+1]]
}

// cutSegments cuts the roads where they meet, and at barriers.
func (b *builder) cutSegments() {
	b.degree = make([]uint8, len(b.source.Points))
	for _, road := range b.source.Roads {
		for i, node := range road.Nodes {
			meeting := uint8(2)
			if i == 0 || i == len(road.Nodes)-1 {
				meeting = 1
			}
			b.degree[node] = min(b.degree[node]+meeting, 100)
		}
	}
	for i := range b.source.Roads {
		road, start := &b.source.Roads[i], 0
		pace := b.ferryPace(road)
		for end := 1; end < len(road.Nodes); end++ {
			node := road.Nodes[end]
			if end == len(road.Nodes)-1 || b.degree[node] > 2 || b.source.Obstacles[node].Access != extract.Public {
				b.addSegment(road, road.Nodes[start:end+1], pace)
				start = end
			}
		}
	}
}

// ferryPace returns the seconds a metre of a crossing that states its time, and else 0.
func (b *builder) ferryPace(road *extract.Road) float64 {
	if road.Seconds == 0 {
		return 0
	}
	metres := 1.0
	for i := 1; i < len(road.Nodes); i++ {
		metres += b.source.Points[road.Nodes[i-1]].Metres(b.source.Points[road.Nodes[i]])
	}
	return float64(road.Seconds) / metres
}

func (b *builder) addSegment(road *extract.Road, nodes []extract.Node, ferryPace float64) {
	segment := Segment{
		First: int32(len(b.Points)), End: int32(len(b.Points) + len(nodes)), Reluctance: reluctance(road), Part: noPart,
	}
	waiting := 0.0
	for i, node := range nodes {
		if b.Points = append(b.Points, b.source.Points[node]); i > 0 && i < len(nodes)-1 {
			waiting += float64(b.source.Obstacles[node].Seconds)
		}
	}
	metres := earth.Length(b.Points[segment.First:])
	for direction, kmh := range []float32{road.Forward, road.Backward} {
		if kmh == 0 {
			continue
		}
		seconds := waiting + metres*cmp.Or(ferryPace, 3.6/float64(kmh))
		weight := seconds * dislike(road)
		segment.Costs[direction] = Cost{
			Weight: uint32(1000*weight) + 1, Milliseconds: uint32(1000*seconds + 0.5), Centimetres: uint32(100*metres + 0.5),
		}
	}
	b.Segments, b.roads = append(b.Segments, segment), append(b.roads, road)
	b.tails = append(b.tails, nodes[0], nodes[len(nodes)-1])
}

// dislike is the factor on a road's time when routes are compared. Drivers keep to through roads unless
// a side street saves a good deal, and a car park is no short cut.
func dislike(road *extract.Road) float64 {
	switch {
	case road.Service:
		return 2
	case road.SideStreet:
		return 1.15
	}
	return 1
}

// reluctance makes a stop prefer the street in front to a yard behind that is a little nearer.
func reluctance(road *extract.Road) uint8 {
	switch {
	case road.Access == extract.Private:
		return 60
	case road.Service:
		return 15
	}
	return 0
}

func (b *builder) listExits() {
	b.firstExit = make([]int32, len(b.source.Points)+1)
	for a := range Arc(len(b.tails)) {
		if b.allowed(a) {
			b.exits = append(b.exits, a)
			b.firstExit[b.tails[a]+1]++
		}
	}
	slices.SortFunc(b.exits, func(x, y Arc) int { return cmp.Or(cmp.Compare(b.tails[x], b.tails[y]), cmp.Compare(x, y)) })
	for node := range b.source.Points {
		b.firstExit[node+1] += b.firstExit[node]
	}
}

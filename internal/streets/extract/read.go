package extract

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"milkrun/internal/streets/earth"
	"milkrun/internal/streets/pbf"
)

// MaxPoints is the most points that the roads, buildings and other shapes of an extract may have.
const MaxPoints = 40_000_000

// ErrNoRoads is returned for an extract in which a van cannot drive.
var ErrNoRoads = errors.New("the extract has no roads that a van can drive")

// absent is the place of a node that ways name and the file lacks.
var absent = earth.Point{Lat: math.MinInt32}

// way is a way of some use, whose nodes have no places yet.
type way struct {
	id         int64
	first, end int32 // in reader.refs
	line, area Kind
	oneWay     int8 // 1 along the way, -1 against it
	driving    *Driving
	names      []string
	house      *House
}

// reader takes relations, ways and nodes in passes of their own, so the file's order does not matter.
type reader struct {
	Extract
	areas    []area
	outlines map[int64][]Node // of the ways that areas name
	streetOf map[pbf.Member]string
	viaIDs   []int64 // the node of each restriction, by its ID

	ways []way
	refs []int64 // the IDs of all the ways' nodes
	ids  []int64 // the same, sorted and once each: a Node is a position here
	hint int     // where the last search in ids ended
}

// Read reads a file. Progress is told the share that is done.
func Read(ctx context.Context, file *pbf.File, progress func(share float64)) (*Extract, error) {
	r := &reader{outlines: map[int64][]Node{}, streetOf: map[pbf.Member]string{}}
	r.Date, r.Obstacles = file.Date, map[Node]Obstacle{}
	pass := func(number float64, visitor pbf.Visitor) error {
		visitor.After = func(share float64) error {
			if progress((number + share) / 3); len(r.refs) > MaxPoints {
				return fmt.Errorf("the extract is past the limit of %d million points; take a smaller area", MaxPoints/1_000_000)
			}
			return nil
		}
		return file.Scan(ctx, visitor)
	}
	if err := pass(0, pbf.Visitor{Relation: r.relation}); err != nil {
		return nil, err
	}
	if err := pass(1, pbf.Visitor{Way: r.way}); err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(r.ways, func(w way) bool { return w.driving != nil }) {
		return nil, ErrNoRoads
	}
	r.ids = slices.Clone(r.refs)
	slices.Sort(r.ids)
	r.ids = slices.Compact(r.ids)
	r.Points = slices.Repeat([]earth.Point{absent}, len(r.ids))
	if err := pass(2, pbf.Visitor{Node: r.node}); err != nil {
		return nil, err
	}
	for _, w := range r.ways {
		r.placeWay(w)
	}
	for _, a := range r.areas {
		r.placeArea(a)
	}
	for i, id := range r.viaIDs {
		r.Restrictions[i].ViaNode = r.find(id)
	}
	found := r.Extract // a copy, so that the reader's lists can be freed
	return &found, nil
}

// find returns the node with an ID, or -1. IDs mostly come in order, so it first tries the next one.
func (r *reader) find(id int64) Node {
	next := r.hint + 1
	switch {
	case next < len(r.ids) && r.ids[next] == id:
		r.hint = next
		return Node(next)
	case next < len(r.ids) && r.ids[r.hint] < id && id < r.ids[next]:
		return -1
	}
	position, found := slices.BinarySearch(r.ids, id)
	if !found {
		r.hint = max(position-1, 0)
		return -1
	}
	r.hint = position
	return Node(position)
}

func (r *reader) way(id int64, nodes []int64, tags pbf.Tags) {
	if len(nodes) == 0 { // one is enough for a house that the edge of the extract cuts off
		return
	}
	w := way{id: id, line: lineKind(tags)}
	if nodes[0] == nodes[len(nodes)-1] {
		w.area = areaKind(tags)
	}
	if driving, open := drive(tags); open {
		w.driving = &driving
	}
	if w.line.IsRoad() {
		switch along, against := directions(tags); {
		case !against:
			w.oneWay = 1
		case !along:
			w.oneWay = -1
		}
	}
	if highwayKinds[tags.Get("highway")] != None || tags.Get("place") == "square" {
		w.names = namesOf(tags)
	}
	if house, found := houseOf(tags, r.streetOf[pbf.Member{ID: id, Type: pbf.WayMember}]); found {
		w.house = &house
	}
	if _, wanted := r.outlines[id]; wanted || w.line != None || w.area != None || w.driving != nil || w.names != nil || w.house != nil {
		w.first, w.end = int32(len(r.refs)), int32(len(r.refs)+len(nodes))
		r.ways, r.refs = append(r.ways, w), append(r.refs, nodes...)
	}
}

func (r *reader) node(id int64, at earth.Point, tags pbf.Tags) {
	node := r.find(id)
	if node >= 0 {
		r.Points[node] = at
	}
	if len(tags) == 0 {
		return
	}
	if obstacle := obstacleAt(tags); node >= 0 && obstacle != (Obstacle{}) {
		r.Obstacles[node] = obstacle
	}
	if house, found := houseOf(tags, r.streetOf[pbf.Member{ID: id, Type: pbf.NodeMember}]); found {
		house.At = at
		r.Houses = append(r.Houses, house)
	}
	if place, known := placeKinds[tags.Get("place")]; known && namesOf(tags) != nil {
		names := namesOf(tags)
		r.Districts = append(r.Districts, District{Names: names, Centre: at, Reach: place.reach})
		r.Shapes = append(r.Shapes, Shape{Kind: place.kind, Name: names[0], Parts: [][]earth.Point{{at}}})
	}
}

package streets

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"milkrun/internal/roadtable"
	"milkrun/internal/streets/earth"
	"milkrun/internal/streets/network"
	"milkrun/solver/road"
	"milkrun/solver/vrp"
)

// ErrUncovered marks an error about stops that lie beyond the extract.
var ErrUncovered = errors.New("the street map does not cover")

// Covers reports whether a place is near enough to a road to be measured.
func (m *Map) Covers(lon, lat float64) bool {
	place := earth.At(lon, lat)
	_, found := m.network.Snap(place, m.network.PartFor([]earth.Point{place}, roadtable.MaxOffRoad), roadtable.MaxOffRoad)
	return found
}

// Uncovered returns an error that names the nodes of an instance that are too far from a road, if any.
func (m *Map) Uncovered(in *vrp.Instance) error {
	_, err := m.snap(in, allNodes(in))
	return err
}

func allNodes(in *vrp.Instance) (nodes []int) {
	for node := range in.NodeCount() {
		nodes = append(nodes, node)
	}
	return nodes
}

// snap puts nodes on the roads of one part, which is chosen for the instance as a whole.
func (m *Map) snap(in *vrp.Instance, nodes []int) (spots []network.Spot, err error) {
	places := make([]earth.Point, in.NodeCount())
	for node := range places {
		places[node] = earth.At(in.Node(node).X, in.Node(node).Y)
	}
	part := m.network.PartFor(places, roadtable.MaxOffRoad)
	var uncovered []string
	for _, node := range nodes {
		spot, found := m.network.Snap(places[node], part, roadtable.MaxOffRoad)
		if spots = append(spots, spot); !found {
			uncovered = append(uncovered, in.NodeLabel(node))
		}
	}
	if uncovered != nil {
		return nil, fmt.Errorf("%w %s: it has no connected road within %d km; check the places, or take a larger extract",
			ErrUncovered, roadtable.List(uncovered), roadtable.MaxOffRoad/1000)
	}
	return spots, nil
}

// Measure works out the table of an instance, as road.Source describes.
func (m *Map) Measure(
	ctx context.Context, in *vrp.Instance, progress func(done, total int),
) (*vrp.Instance, []string, error) {
	table, err := roadtable.New(in)
	if err != nil {
		return nil, nil, err
	}
	spots, err := m.snap(in, allNodes(in))
	if err != nil {
		return nil, nil, err
	}
	var reporting sync.Mutex
	rows := 0
	err = m.network.Table(ctx, spots, func(from int, row []network.Cost) {
		for to, cost := range row {
			// Metres and thousandths of a minute keep a stored table short. Places apart are never at 0.
			table.Distances[from][to] = float64((cost.Centimetres+99)/100) / 1000
			table.Durations[from][to] = float64((cost.Milliseconds+59)/60) / 1000
		}
		reporting.Lock()
		defer reporting.Unlock()
		if rows++; progress != nil {
			progress(rows*len(spots), len(spots)*len(spots))
		}
	})
	if err != nil {
		return nil, nil, err
	}
	offRoad := make([]float64, len(spots))
	for node, spot := range spots {
		offRoad[node] = spot.OffRoad
	}
	measured, notes := table.Attach(in)
	return measured, append(roadtable.NoteOffRoad(in, offRoad), notes...), nil
}

// Path returns the roads through some nodes, as road.Source describes.
func (m *Map) Path(ctx context.Context, in *vrp.Instance, nodes []int) ([][2]float64, error) {
	if in.Coordinates != vrp.Geographic {
		return nil, errors.New("a line along roads needs latitudes and longitudes")
	}
	spots, err := m.snap(in, nodes)
	if err != nil {
		return nil, err
	}
	var line [][2]float64
	for _, p := range m.network.Line(spots) {
		lon, lat := p.Degrees()
		line = append(line, [2]float64{lon, lat})
	}
	return line, ctx.Err()
}

// Before returns a source that uses the map for the stops that it covers, and else another source.
func (m *Map) Before(other road.Source) road.Source { return either{m, other} }

type either struct{ first, second road.Source }

func (e either) Measure(
	ctx context.Context, in *vrp.Instance, progress func(done, total int),
) (*vrp.Instance, []string, error) {
	measured, notes, err := e.first.Measure(ctx, in, progress)
	if errors.Is(err, ErrUncovered) {
		return e.second.Measure(ctx, in, progress)
	}
	return measured, notes, err
}

func (e either) Path(ctx context.Context, in *vrp.Instance, nodes []int) ([][2]float64, error) {
	line, err := e.first.Path(ctx, in, nodes)
	if errors.Is(err, ErrUncovered) {
		return e.second.Path(ctx, in, nodes)
	}
	return line, err
}

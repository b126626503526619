package network

import (
	"bytes"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"milkrun/internal/streets/earth"
	"milkrun/internal/streets/extract"
	"milkrun/internal/streets/hierarchy"
	"milkrun/internal/streets/pbf"
	"milkrun/internal/streets/streetstest"
)

func build(t *testing.T, e *streetstest.Extract) *Network {
	t.Helper()
	data := e.Bytes()
	file, err := pbf.Open(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	found, err := extract.Read(t.Context(), file, func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	n, err := Build(found)
	if err != nil {
		t.Fatal(err)
	}
	if err := n.Contract(t.Context(), func(float64) {}); err != nil {
		t.Fatal(err)
	}
	return n
}

func tableOf(t *testing.T, n *Network, places ...earth.Point) (spots []Spot, table [][]Cost) {
	t.Helper()
	for _, place := range places {
		spot, found := n.Snap(place, 0, 2000)
		if spots = append(spots, spot); !found {
			t.Fatalf("no road near %v", place)
		}
	}
	table = make([][]Cost, len(spots))
	if err := n.Table(t.Context(), spots, func(from int, row []Cost) { table[from] = slices.Clone(row) }); err != nil {
		t.Fatal(err)
	}
	return spots, table
}

// dijkstra settles the nodes of the graph of turns one by one, with no heap and no hierarchy.
func dijkstra(g *hierarchy.Graph, starts []hierarchy.Edge) []Cost {
	costs := slices.Repeat([]Cost{hierarchy.Unreachable}, g.Nodes())
	for open := slices.Clone(starts); len(open) > 0; {
		least := 0
		for i := range open {
			if open[i].Cost.Weight < open[least].Cost.Weight {
				least = i
			}
		}
		next := open[least]
		if open = slices.Delete(open, least, least+1); costs[next.To] == hierarchy.Unreachable {
			costs[next.To] = next.Cost
			for _, edge := range g.From(next.To) {
				open = append(open, hierarchy.Edge{To: edge.To, Cost: next.Cost.Plus(edge.Cost)})
			}
		}
	}
	return costs
}

func TestTablesAndLinesAgreeWithPlainDijkstra(t *testing.T) {
	copies := 0
	for seed := range uint64(8) {
		side := 6 + 4*int(seed)
		n, random := build(t, &streetstest.NewRegion(side, seed).Extract), rand.New(rand.NewPCG(seed, 1))
		copies += len(n.Copies)
		var places []earth.Point
		for range 15 {
			east, north := random.Float64()*float64(side*streetstest.Block), random.Float64()*float64(side*streetstest.Block)
			places = append(places, streetstest.At(east, north), streetstest.At(east+9, north+9))
		}
		spots, table := tableOf(t, n, places...)
		for i, from := range spots {
			departures, _ := n.departures(from)
			costs := dijkstra(&n.Turns, departures)
			for j, to := range spots {
				_, want := n.direct(from, to)
				for _, last := range n.arrivals(to) {
					if cost := costs[last.To].Plus(last.Cost); cost.Weight < want.Weight {
						want = cost
					}
				}
				if table[i][j] != want || want == hierarchy.Unreachable {
					t.Fatalf("seed %d, from %d to %d: %+v, want %+v", seed, i, j, table[i][j], want)
				}
				line := n.Line([]Spot{from, to})
				if metres := earth.Length(line); math.Abs(metres-float64(want.Centimetres)/100) > 0.5 {
					t.Fatalf("seed %d, from %d to %d: a line of %.2f m for %+v", seed, i, j, metres, want)
				}
			}
		}
	}
	if copies == 0 {
		t.Error("no restriction through a way was tried")
	}
}

func TestSnappingFindsTheNearestRoadOfAll(t *testing.T) {
	n, random := build(t, &streetstest.NewRegion(15, 1).Extract), rand.New(rand.NewPCG(2, 3))
	for range 200 {
		place, want := streetstest.At(6000*random.Float64()-2500, 6000*random.Float64()-2500), math.Inf(1)
		for _, segment := range n.Grid.Segments {
			for line := n.line(segment); len(line) > 1; line = line[1:] {
				_, metres := place.Nearest(line[0], line[1])
				want = min(want, metres)
			}
		}
		if spot, found := n.Snap(place, 0, 2000); found != (want <= 2000) || found && spot.OffRoad != want {
			t.Fatalf("%v: %.1f m from a road (%t), want %.1f m", place, spot.OffRoad, found, want)
		}
	}
}

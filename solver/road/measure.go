package road

import (
	"context"
	"errors"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"milkrun/internal/roadtable"
	"milkrun/solver/vrp"
)

const (
	blockSize = 100 // osrm-routed's default --max-table-size
	parallel  = 4
)

// survey is the table of one instance while it is fetched.
type survey struct {
	*Client
	roadtable.Table // NaN where there is no road
	in              *vrp.Instance
	offRoad         []float64 // metres from each node to where it was put on a road
	progress        func(done, total int)

	mu      sync.Mutex
	done    int // cells
	largest int // the longest side of a block that the server is not known to refuse
}

// block is a part of the table.
type block struct{ from, to []int }

// Measure fetches the table of an instance, as Source describes.
func (c *Client) Measure(ctx context.Context, in *vrp.Instance, progress func(done, total int)) (measured *vrp.Instance, notes []string, err error) {
	table, err := roadtable.New(in)
	if err != nil {
		return nil, nil, err
	}
	n := in.NodeCount()
	s := &survey{Client: c, Table: table, in: in, offRoad: make([]float64, n), progress: progress, largest: blockSize}
	s.advance(0)
	// The diagonal shows where every stop lands, so a misplaced one is found before most of the work.
	diagonal, rest := blocks(n)
	if err := s.fetchAll(ctx, diagonal); err != nil {
		return nil, nil, err
	}
	if err := s.checkPlaces(); err != nil {
		return nil, nil, err
	}
	if err := s.fetchAll(ctx, rest); err != nil {
		return nil, nil, err
	}
	estimated, err := s.mendNegative(ctx)
	if err != nil {
		return nil, nil, err
	}
	straight, err := s.checkCells()
	if err != nil {
		return nil, nil, err
	}
	measured, notes = table.Attach(in)
	return measured, slices.Concat(roadtable.NoteOffRoad(in, s.offRoad), estimated, straight, notes), nil
}

// blocks cuts the table evenly, so that no block has a single node: OSRM needs two.
func blocks(n int) (diagonal, rest []block) {
	groups := make([][]int, (n+blockSize-1)/blockSize)
	for node := range n {
		group := node * len(groups) / n
		groups[group] = append(groups[group], node)
	}
	for i, from := range groups {
		diagonal = append(diagonal, block{from, from})
		for _, to := range slices.Concat(groups[:i], groups[i+1:]) {
			rest = append(rest, block{from, to})
		}
	}
	return diagonal, rest
}

func (s *survey) fetchAll(ctx context.Context, blocks []block) error {
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(parallel)
	for _, b := range blocks {
		group.Go(func() error { return s.fetch(ctx, b) })
	}
	return group.Wait()
}

// fetch halves a block for as long as the server finds it too big.
func (s *survey) fetch(ctx context.Context, b block) error {
	side := max(len(b.from), len(b.to))
	if side <= s.limitSide(blockSize) {
		err := s.fetchTable(ctx, b)
		if !errors.Is(err, errTooBig) || side == 1 {
			return err
		}
		s.limitSide(side - 1)
	}
	for from := range slices.Chunk(b.from, (side+1)/2) {
		for to := range slices.Chunk(b.to, (side+1)/2) {
			if err := s.fetch(ctx, block{from, to}); err != nil {
				return err
			}
		}
	}
	return nil
}

// limitSide lowers the longest side to try, and returns it.
func (s *survey) limitSide(side int) int {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.largest = min(s.largest, side)
	return s.largest
}

func (s *survey) advance(cells int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.done += cells; s.progress != nil {
		s.progress(s.done, len(s.Distances)*len(s.Distances))
	}
}

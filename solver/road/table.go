package road

import (
	"context"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// unplaced finds the point in OSRM's message for NoSegment.
var unplaced = regexp.MustCompile(`coordinate (\d+)`)

// fetchTable fills one block with one request.
func (s *survey) fetchTable(ctx context.Context, b block) error {
	nodes, query := b.from, "annotations=duration,distance&generate_hints=false"
	if len(b.from) == 1 || !slices.Equal(b.from, b.to) {
		nodes = slices.Concat(b.from, b.to)
		query += "&sources=" + indices(0, len(b.from)) + "&destinations=" + indices(len(b.from), len(nodes))
	}
	got, err := s.get(ctx, "table", s.in, nodes, query)
	switch {
	case err != nil && got != nil && got.Code == "NoSegment":
		return s.nameUnplaced(err, got.Message, nodes)
	case err != nil:
		return err
	case got.Distances == nil:
		return s.failed("it gives no distances, only durations; it needs a newer version of OSRM")
	case !hasShape(got.Distances, b) || !hasShape(got.Durations, b):
		return s.failed("its table does not have the %d rows and %d columns that were asked for", len(b.from), len(b.to))
	}
	for i, from := range b.from {
		for j, to := range b.to {
			s.Distances[from][to], s.Durations[from][to] = scaled(got.Distances[i][j], 1000), scaled(got.Durations[i][j], 60)
		}
		if i < len(got.Sources) && slices.Contains(b.to, from) {
			s.offRoad[from] = got.Sources[i].Distance
		}
	}
	s.advance(len(b.from) * len(b.to))
	return nil
}

func (s *survey) nameUnplaced(err error, message string, nodes []int) error {
	if found := unplaced.FindStringSubmatch(message); found != nil {
		if i, _ := strconv.Atoi(found[1]); i < len(nodes) {
			return fmt.Errorf("%s: %w", s.in.NodeLabel(nodes[i]), err)
		}
	}
	return err
}

func indices(from, upTo int) string {
	var list []string
	for i := from; i < upTo; i++ {
		list = append(list, strconv.Itoa(i))
	}
	return strings.Join(list, ";")
}

func hasShape(table [][]*float64, b block) bool {
	return len(table) == len(b.from) && !slices.ContainsFunc(table, func(row []*float64) bool { return len(row) != len(b.to) })
}

// scaled rounds to six decimals, a millimetre, which keeps a stored table short.
func scaled(cell *float64, divisor float64) float64 {
	if cell == nil {
		return math.NaN()
	}
	return math.Round(*cell/divisor*1e6) / 1e6
}

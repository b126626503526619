package milp

import (
	"context"
	"encoding/binary"
	"slices"

	"milkrun/solver/vrp"
)

// candidate is a valid route that Partition may pick.
type candidate struct {
	stops  []int
	length float64
}

// candidatesOf keeps the shortest valid route through each set of stops. It returns nil if ctx ends.
func candidatesOf(ctx context.Context, in *vrp.Instance, routes [][]int) []candidate {
	var candidates []candidate
	bySet := map[string]int{}
	for _, stops := range routes {
		if ctx.Err() != nil {
			return nil
		}
		set, wellFormed := setOf(in, stops)
		if !wellFormed {
			continue
		}
		route, valid := vrp.EvaluateRoute(in, stops)
		switch k, seen := bySet[set]; {
		case valid && !seen:
			bySet[set], candidates = len(candidates), append(candidates, candidate{stops: stops, length: route.Length})
		case valid && route.Length < candidates[k].length:
			candidates[k] = candidate{stops: stops, length: route.Length}
		}
	}
	return candidates
}

func setOf(in *vrp.Instance, stops []int) (set string, wellFormed bool) {
	key, previous := make([]byte, 0, 2*len(stops)), 0
	for _, stop := range slices.Sorted(slices.Values(stops)) {
		if stop <= previous || stop > in.Stops() {
			return "", false
		}
		key, previous = binary.AppendUvarint(key, uint64(stop)), stop
	}
	return string(key), len(stops) > 0
}

package handover

import (
	"slices"

	"milkrun/solver/replan"
	"milkrun/solver/vrp"
)

// Counterparts returns the number that each stop of an instance has in another version of it, or 0.
// Another order of the same customer is another stop, since it is not served with the first.
func Counterparts(from, to *vrp.Instance) []int {
	before, after := from.StopKeys(), to.StopKeys()
	match := replan.MatchStops(before, after)
	for old, stop := range match.Numbers {
		if _, renewed := slices.BinarySearch(match.Renewed, stop); renewed {
			match.Numbers[old] = 0
		}
	}
	// A stop whose name was corrected is the same in all else, and the only one of which that is true.
	unnamed := func(keys []vrp.StopKey, stops []int) map[vrp.StopKey][]int {
		alike := map[vrp.StopKey][]int{}
		for _, stop := range stops {
			if key := keys[stop-1]; key.Place != "" {
				key.Name = ""
				alike[key] = append(alike[key], stop)
			}
		}
		return alike
	}
	added := unnamed(after, match.Added)
	for key, dropped := range unnamed(before, match.Dropped) {
		if len(dropped) == 1 && len(added[key]) == 1 {
			match.Numbers[dropped[0]] = added[key][0]
		}
	}
	return match.Numbers
}

package vrplib

import (
	"fmt"
	"slices"
	"strings"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

func (r *reader) capacity(row entry) (capacity vrp.Amounts, err error) {
	words := row.words(vrp.MaxLoadKinds)
	switch {
	case len(words) > vrp.MaxLoadKinds:
		return capacity, row.errorf("past the limit of %d kinds of load", vrp.MaxLoadKinds)
	case len(words) != r.in.Kinds():
		return capacity, row.errorf("expected %s after the vehicle, found %s", text.Count(r.in.Kinds(), "value"), text.Quote(row.value))
	}
	for kind, word := range words {
		if capacity[kind], err = row.amount(word); err != nil {
			return capacity, err
		}
	}
	if capacity == (vrp.Amounts{}) {
		return capacity, row.errorf("must be above 0")
	}
	return capacity, nil
}

// limit returns 0 for one that is no limit.
func (e entry) limit() (float64, error) {
	limit, err := e.amount(e.value)
	switch {
	case err == nil && limit == 0:
		return 0, e.errorf("must be above 0")
	case limit >= vrp.MaxValue:
		return 0, nil
	}
	return limit, err
}

func (r *reader) depotNumber(row entry, word string) (int, error) {
	position, err := r.index(row, word)
	depot := slices.Index(r.depots, position)
	if err == nil && depot < 0 {
		return 0, row.errorf("node %s is not in the DEPOT_SECTION", word)
	}
	return depot, err
}

func (r *reader) reloadsAtStart(row entry, start int) (reloads bool, err error) {
	for word := range strings.FieldsSeq(row.value) {
		depot, err := r.depotNumber(row, word)
		if err != nil {
			return false, err
		}
		if depot != start {
			return false, row.errorf("reloading at another depot than the vehicle's own is not supported")
		}
	}
	return row.value != "", nil
}

// allowedStops gathers the distinct sets of stops that vehicles may serve. A set has a byte for each node.
type allowedStops struct {
	*reader
	sets []string
}

// add returns the number of a row's set, counted from 1, or 0 if it has every stop.
func (a *allowedStops) add(row entry) (int, error) {
	set := make([]byte, len(a.in.Nodes))
	for word := range strings.FieldsSeq(row.value) {
		position, err := a.index(row, word)
		if err != nil {
			return 0, err
		}
		if stop := a.order[position]; a.in.IsStop(stop) {
			set[stop] = 1
		}
	}
	if !slices.Contains(set[1:], 0) {
		return 0, nil
	}
	if known := slices.Index(a.sets, string(set)); known >= 0 {
		return known + 1, nil
	}
	if a.sets = append(a.sets, string(set)); len(a.sets) > vrp.MaxVehicleTypes {
		return 0, row.errorf("past the limit of %d vehicles that differ", vrp.MaxVehicleTypes)
	}
	return len(a.sets), nil
}

// toSkills gives a skill to each group of stops that the same vehicles may serve. If there are too
// many groups, it gives one to each set instead: a stop outside it needs that skill, which every
// vehicle has but those of the set.
func (a *allowedStops) toSkills(setOfType []int) error {
	in, groups := &a.in, map[string]int{}
	may := func(set, stop int) bool { return set == 0 || a.sets[set-1][stop] == 1 }
	var samples []int // a stop of each group
	for stop := 1; stop <= in.Stops(); stop++ {
		column := make([]byte, len(a.sets))
		for k, set := range a.sets {
			column[k] = set[stop]
		}
		if !slices.Contains(column, 0) {
			continue
		}
		if _, known := groups[string(column)]; !known {
			groups[string(column)], samples = len(samples), append(samples, stop)
		}
		in.Nodes[stop].Needs = 1 << groups[string(column)]
	}
	if len(samples) > vrp.MaxSkills {
		return a.skillForEachSet(setOfType)
	}
	for skill, stop := range samples {
		in.Skills = append(in.Skills, fmt.Sprint("access ", skill+1))
		for kind, set := range setOfType {
			if may(set, stop) {
				in.Fleet[kind].Skills |= 1 << skill
			}
		}
	}
	return nil
}

func (a *allowedStops) skillForEachSet(setOfType []int) error {
	in := &a.in
	if len(a.sets) > vrp.MaxSkills {
		return a.entries["VEHICLES_ALLOWED_CLIENTS_SECTION"].errorf("it would take more than the limit of %d skills", vrp.MaxSkills)
	}
	for stop := range in.Nodes {
		in.Nodes[stop].Needs = 0
	}
	for skill, set := range a.sets {
		in.Skills = append(in.Skills, fmt.Sprint("access ", skill+1))
		for stop := 1; stop <= in.Stops(); stop++ {
			in.Nodes[stop].Needs |= vrp.SkillSet(1-set[stop]) << skill
		}
		for kind, own := range setOfType {
			if own != skill+1 {
				in.Fleet[kind].Skills |= 1 << skill
			}
		}
	}
	return nil
}

// Package replan relates a plan to the one before it. It finds the stops of one version of a list
// in the next, carries a plan over, and gives new routes the numbers and drivers of the old.
package replan

import (
	"slices"
	"strings"

	"milkrun/solver/vrp"
)

// Match says which stops of an old list are which of a new one. Its lists are in order, and hold
// the new numbers unless they say otherwise.
type Match struct {
	Numbers []int // the new number of each old one, or 0 if it is gone. Entry 0 is not used
	Added   []int
	Dropped []int // in the old numbers
	Changed []int
	// Ambiguous stops are among the Added: several share their name or order number, and nothing
	// tells which is which.
	Ambiguous []int
	// Renewed stops are among the Changed: they have an old stop's name and another order number.
	// They take its place in a plan, but do not count as served.
	Renewed []int
	// Vehicles gives the new name of a vehicle type that was renamed, by its old one.
	Vehicles map[string]string
}

// likeness returns what two stops must share to be taken for one, or false if a stop lacks it.
type likeness func(vrp.StopKey) (vrp.StopKey, bool)

// likenesses go from the surest to the least sure, and from order numbers to names.
var likenesses = []likeness{
	func(k vrp.StopKey) (vrp.StopKey, bool) { k.Digest = ""; return k, k.Order != "" },
	func(k vrp.StopKey) (vrp.StopKey, bool) {
		return vrp.StopKey{Order: k.Order, Name: k.Name}, k.Order != ""
	},
	func(k vrp.StopKey) (vrp.StopKey, bool) {
		return vrp.StopKey{Order: k.Order, Place: k.Place}, k.Order != ""
	},
	byOrder,
	func(k vrp.StopKey) (vrp.StopKey, bool) { k.Order = ""; return k, k.Name+k.Place != "" },
	byNameAndPlace,
	byName,
}

func byOrder(k vrp.StopKey) (vrp.StopKey, bool) { return vrp.StopKey{Order: k.Order}, k.Order != "" }

func byNameAndPlace(k vrp.StopKey) (vrp.StopKey, bool) {
	return vrp.StopKey{Name: k.Name, Place: k.Place}, k.Name+k.Place != ""
}

func byPlace(k vrp.StopKey) (vrp.StopKey, bool) { return vrp.StopKey{Place: k.Place}, k.Place != "" }

func asBlank(k vrp.StopKey) (vrp.StopKey, bool) { return vrp.StopKey{}, isBlank(k) }

func byName(k vrp.StopKey) (vrp.StopKey, bool) { return vrp.StopKey{Name: k.Name}, k.Name != "" }

// MatchStops pairs stops by order number, or else by name, whatever their case and spacing. Places
// tell namesakes apart, and stand in for missing names. Stops that have none of the three go by
// position, and only between lists of one length.
func MatchStops(before, after []vrp.StopKey) Match {
	p := pairing{before: folded(before), after: folded(after), numbers: make([]int, len(before)+1), taken: make([]bool, len(after)+1)}
	for k := range before {
		if len(before) == len(after) && (isBlank(before[k]) || isBlank(after[k])) {
			p.pair(k+1, k+1)
		}
	}
	p.pairTwins()
	for _, alike := range likenesses {
		for _, g := range p.groups(alike) {
			if len(g.before) == 1 && len(g.after) == 1 {
				p.pair(g.before[0], g.after[0])
			}
		}
	}
	for _, g := range p.groups(byPlace) {
		if len(g.before) == 1 && len(g.after) == 1 && p.isNameless(g.before[0], g.after[0]) {
			p.pair(g.before[0], g.after[0])
		}
	}
	match := p.match(before, after)
	for _, alike := range []likeness{byOrder, byName, byNameAndPlace, asBlank} {
		for _, g := range p.groups(alike) {
			match.Ambiguous = append(match.Ambiguous, g.after...)
		}
	}
	slices.Sort(match.Ambiguous)
	match.Ambiguous = slices.Compact(match.Ambiguous)
	return match
}

// SameStops returns the Match of an instance's list with itself.
func SameStops(in *vrp.Instance) Match {
	match := Match{Numbers: make([]int, len(in.Nodes))}
	for stop := range match.Numbers {
		match.Numbers[stop] = stop
	}
	return match
}

func isBlank(k vrp.StopKey) bool { return k.Name+k.Order+k.Place == "" }

func folded(keys []vrp.StopKey) []vrp.StopKey {
	fold := func(text string) string { return strings.ToLower(strings.Join(strings.Fields(text), " ")) }
	keys = slices.Clone(keys)
	for k := range keys {
		keys[k].Name, keys[k].Order = fold(keys[k].Name), fold(keys[k].Order)
	}
	return keys
}

type pairing struct {
	before, after []vrp.StopKey
	numbers       []int
	taken         []bool // by new number
}

func (p *pairing) pair(old, number int) { p.numbers[old], p.taken[number] = number, true }

func (p *pairing) isNameless(old, number int) bool {
	return p.before[old-1].Name == "" || p.after[number-1].Name == ""
}

// pairTwins pairs the stops that are the same in every respect, where it cannot matter which is which.
func (p *pairing) pairTwins() {
	for _, g := range p.groups(func(k vrp.StopKey) (vrp.StopKey, bool) { return k, !isBlank(k) }) {
		for k := range min(len(g.before), len(g.after)) {
			p.pair(g.before[k], g.after[k])
		}
	}
}

// group is the unpaired stops of both lists that are alike.
type group struct{ before, after []int }

// groups returns those that have stops of both lists.
func (p *pairing) groups(alike likeness) (shared []*group) {
	byKey := map[vrp.StopKey]*group{}
	for k, stop := range p.before {
		if key, has := alike(stop); has && p.numbers[k+1] == 0 {
			if byKey[key] == nil {
				byKey[key] = &group{}
			}
			byKey[key].before = append(byKey[key].before, k+1)
		}
	}
	for k, stop := range p.after {
		if key, has := alike(stop); has && !p.taken[k+1] && byKey[key] != nil {
			g := byKey[key]
			if g.after = append(g.after, k+1); len(g.after) == 1 {
				shared = append(shared, g)
			}
		}
	}
	return shared
}

func (p *pairing) match(before, after []vrp.StopKey) Match {
	match := Match{Numbers: p.numbers}
	for old := 1; old < len(p.numbers); old++ {
		number := p.numbers[old]
		if number == 0 {
			match.Dropped = append(match.Dropped, old)
			continue
		}
		if before[old-1] != after[number-1] {
			match.Changed = append(match.Changed, number)
		}
		if was, is := p.before[old-1].Order, p.after[number-1].Order; was != is && was != "" && is != "" {
			match.Renewed = append(match.Renewed, number)
		}
	}
	for number := 1; number < len(p.taken); number++ {
		if !p.taken[number] {
			match.Added = append(match.Added, number)
		}
	}
	slices.Sort(match.Changed)
	slices.Sort(match.Renewed)
	return match
}

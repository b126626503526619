package address

import (
	"cmp"
	"slices"

	"milkrun/internal/streets/earth"
)

// estimates returns a place for a number that is not on the map, on each separate street that fits.
func (x *Index) estimates(r reading, typed houseNumber) (found []placed) {
	var sites []placed
	best := contradicts
	for _, street := range r.streets {
		for _, site := range x.sitesOf(street) {
			f := r.fitOf(site)
			sites, best = append(sites, placed{site, street, f}), max(best, f)
		}
	}
	sites = slices.DeleteFunc(sites, func(site placed) bool { return site.fit < min(best, near) })
	for _, stretch := range connected(sites) {
		for _, inTown := range x.byTown(stretch, best >= near) {
			found = append(found, x.estimate(inTown, typed))
		}
	}
	return found
}

// connected groups sites that lie in touching cells, the largest group first.
func connected(sites []placed) (groups [][]placed) {
	waiting := map[cell][]placed{}
	for _, site := range sites {
		waiting[cellOf(site.At)] = append(waiting[cellOf(site.At)], site)
	}
	for _, site := range sites {
		var group []placed
		for queue := []cell{cellOf(site.At)}; len(queue) > 0; queue = queue[1:] {
			if more, found := waiting[queue[0]]; found {
				around := queue[0].around()
				delete(waiting, queue[0])
				group, queue = append(group, more...), append(queue, around[:]...)
			}
		}
		if group != nil {
			groups = append(groups, group)
		}
	}
	slices.SortStableFunc(groups, func(a, b []placed) int { return cmp.Compare(len(b), len(a)) })
	return groups
}

// byTown parts a street that runs through several towns, unless the address has chosen among them.
// Each town numbers it anew.
func (x *Index) byTown(sites []placed, chosen bool) (groups [][]placed) {
	const few = 3 // sites, which are a slip of the map or the street's very end
	inTown := map[string][]placed{}
	var names []string
	for _, site := range sites {
		name := x.townOf(site.Site)
		if inTown[name] = append(inTown[name], site); len(inTown[name]) == few && name != "" {
			names = append(names, name)
		}
	}
	if chosen || len(names) < 2 {
		return [][]placed{sites}
	}
	for _, name := range names {
		groups = append(groups, inTown[name])
	}
	return groups
}

// estimate puts a number between its neighbours, best on its own side of the street, or else beside
// the nearest. Without any it takes the middle of the street.
func (x *Index) estimate(sites []placed, typed houseNumber) placed {
	const otherSide, longestGap = 10_000, 500 // in orders, and in metres
	var below, above *placed
	order := func(site *placed) int { return x.keys.numbers[site.Number].order }
	gap := func(site *placed) int {
		apart := max(order(site)-typed.order, typed.order-order(site))
		if x.keys.numbers[site.Number].odd != typed.odd {
			apart += min(otherSide, 20*apart)
		}
		return apart
	}
	for i := range sites {
		site, side := &sites[i], &below
		if order(site) > typed.order {
			side = &above
		}
		if order(site) > 0 && typed.order > 0 && (*side == nil || gap(site) < gap(*side)) {
			*side = site
		}
	}
	switch {
	case below == nil && above == nil:
		return middle(sites)
	case below == nil || above == nil:
		return *cmp.Or(below, above)
	case below.At.Metres(above.At) <= longestGap:
		between := *below
		between.At = below.At.Towards(above.At, float64(typed.order-order(below))/float64(order(above)-order(below)))
		return between
	case gap(below) <= gap(above):
		return *below
	}
	return *above
}

func middle(sites []placed) placed {
	box := earth.Around()
	for _, site := range sites {
		box = box.Union(earth.Around(site.At))
	}
	nearest := slices.MinFunc(sites, func(a, b placed) int {
		return cmp.Compare(a.At.Metres(box.Centre()), b.At.Metres(box.Centre()))
	})
	nearest.Number = 0 // its number says nothing of the one that was sought
	return nearest
}

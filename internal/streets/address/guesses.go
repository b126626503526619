package address

import (
	"cmp"
	"slices"
)

// samePlace is the metres within which two places are one to a driver.
const samePlace = 90

// placed is a site of one of a reading's streets.
type placed struct {
	Site
	street int32
	fit    fit
}

func (x *Index) guessAll(words []word, readings []reading) (guesses []guess) {
	for _, r := range readings {
		var typed houseNumber
		if !r.number.empty() {
			typed = numberOf(words[r.number.from:r.number.to])
		}
		var houses []placed
		for _, street := range r.streets {
			for _, site := range x.sitesOf(street) {
				if x.keys.numbers[site.Number].is(typed) {
					houses = append(houses, placed{site, street, r.fitOf(site)})
				}
			}
		}
		for _, house := range distinct(houses) {
			label := x.label(house.street, x.Texts[house.Number], house.Site)
			guesses = append(guesses, r.judge(Candidate{label, house.At}, true, house.fit))
		}
		if !slices.ContainsFunc(houses, func(house placed) bool { return house.fit > contradicts }) && r.mayEstimate(words) {
			for _, estimate := range x.estimates(r, typed) {
				label := x.label(estimate.street, written(words[r.number.from:r.number.to]), estimate.Site)
				g := r.judge(Candidate{label, estimate.At}, false, estimate.fit)
				g.estimate = r.howEstimated(estimate.Site)
				guesses = append(guesses, g)
			}
		}
	}
	return guesses
}

func (r *reading) howEstimated(from Site) string {
	switch {
	case r.number.empty():
		return "The address has no number, so the place is the middle of the street."
	case from.Number == 0:
		return "The map has no numbers here, so the place is the middle of the street."
	}
	return "The number is not on the map, so the place is estimated from its neighbours."
}

// mayEstimate keeps a name that is two slips off, and lacks the number too, from passing for a guess.
func (r *reading) mayEstimate(words []word) bool {
	const longName = 14
	return r.slips < 2 || r.shortened || len(keyOf(words[r.name.from:r.name.to])) >= longName
}

// distinct keeps one of each group of houses that are the same place, such as a building and its shops.
func distinct(houses []placed) (kept []placed) {
	const most = 200
	houses = houses[:min(len(houses), most)]
	company := func(house placed) (count int) {
		for _, other := range houses {
			if house.At.Metres(other.At) <= samePlace {
				count++
			}
		}
		return count
	}
	sorted := slices.SortedStableFunc(slices.Values(houses), func(a, b placed) int {
		return cmp.Or(cmp.Compare(b.fit, a.fit), cmp.Compare(company(b), company(a)))
	})
	for _, house := range sorted {
		if !slices.ContainsFunc(kept, func(other placed) bool { return house.At.Metres(other.At) <= samePlace }) {
			kept = append(kept, house)
		}
	}
	return kept
}

// fitOf returns how a site agrees with the towns and postcodes of a reading. It is unknown without any.
func (r *reading) fitOf(site Site) fit {
	best := func(localities []*locality) fit {
		if len(localities) == 0 {
			return unknown
		}
		found := contradicts
		for _, l := range localities {
			found = max(found, l.fitOf(site))
		}
		return found
	}
	town, code := best(r.towns), best(r.codes)
	// A site that the map gives no postcode may well lie far from the few that have one.
	if code == contradicts && site.Postcode == 0 && town >= near {
		return near
	}
	if min(town, code) == contradicts {
		return contradicts
	}
	return max(town, code)
}

func (r *reading) judge(c Candidate, exact bool, f fit) guess {
	g := guess{Candidate: c, exact: exact, penalty: perSlip*r.slips + perStray*r.stray + perAside*r.aside}
	switch {
	case r.number.empty():
		g.penalty += noNumber
	case !exact:
		g.penalty += estimated
	}
	switch {
	case f == contradicts:
		g.penalty += wrongPlace + perStrange*r.strange
		g.doubt = "The map has this street in another town or postcode."
	case f == unknown && r.strange > 0:
		g.penalty += perStrange * r.strange
		g.doubt = "The map does not know this town or postcode."
	case f == unknown && r.aside > 0, r.lostFigure:
		g.doubt = "A part of the address was not understood."
	default:
		g.penalty += r.strange
	}
	if r.twin {
		g.penalty += forTwin
	}
	if r.slips > 0 || r.twin || r.stray > 0 || (r.plainer || r.looseLetter) && !exact {
		g.doubt = "The map spells the street differently."
	}
	return g
}

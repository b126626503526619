package address

import (
	"maps"
	"slices"
	"strings"
)

const (
	longestName    = 10 // words
	longestAddress = 40
)

// reading is one way to take the words of an address.
type reading struct {
	streets   []int32
	slips     int  // 0 if the streets have this very name
	shortened bool // their names have more words
	plainer   bool // their names have umlauts that were left off
	twin      bool // and another street has the name without them
	name      span
	number    span
	towns     []*locality
	codes     []*locality
	// stray counts the unexplained words that touch the street's name, and so may be a part of it.
	// strange counts those where a town may stand, and aside those in a part of their own before it.
	stray, strange, aside int
	// looseLetter says that a letter stands apart between the number and the name, and may belong to either.
	// lostFigure says that there is no number, and yet a figure that may be it.
	looseLetter, lostFigure bool
}

// shortenedSlips is what a name with words left out counts as.
const shortenedSlips = 2

// nameSpans returns the runs of words that may name a street.
func nameSpans(words []word) (spans []span) {
	for from := range words {
		if words[from].before == 0 {
			continue
		}
		letters := false
		for to := from + 1; to <= min(len(words), from+longestName); to++ {
			if to > from+1 && words[to-1].before == ',' {
				break
			}
			if letters = letters || !words[to-1].isFigure(); letters {
				spans = append(spans, span{from, to})
			}
		}
	}
	return spans
}

func (x *Index) exactReadings(words []word) (readings []reading) {
	for _, name := range nameSpans(words) {
		for _, spelled := range x.keys.inFull(words[name.from:name.to]) {
			if streets := x.keys.named(spelled); streets != nil {
				for _, r := range x.around(words, name) {
					readings = append(readings, x.byUmlauts(r, spelled, streets)...)
				}
			}
		}
	}
	return readings
}

// named returns the streets that have a name or, failing that, have it but for its particles.
func (k *keyTables) named(name []word) (streets []int32) {
	for _, key := range keysOf(name, false) {
		streets = append(streets, k.streets[key]...)
	}
	if streets == nil && !particles[name[len(name)-1].text] {
		for _, key := range keysOf(name, true) {
			streets = append(streets, k.bareStreets[key]...)
		}
	}
	slices.Sort(streets)
	return slices.Compact(streets)
}

// byUmlauts parts the streets that have the umlauts as typed from those that do not, since Hof and Höf
// may be two streets. Umlauts may be left off where that leaves no choice, but no one adds them.
func (x *Index) byUmlauts(r reading, typed []word, streets []int32) (readings []reading) {
	keys := keysOf(spelledOut(typed), true)
	agrees := func(name string) bool {
		words := split(name)
		return slices.ContainsFunc(keysOf(spelledOut(words), true), func(key string) bool { return slices.Contains(keys, key) })
	}
	other := r
	for _, street := range streets {
		names := append([]string{x.Streets[street].Name}, x.Streets[street].Aliases...)
		if !hasUmlauts(typed) && !hasUmlauts(split(strings.Join(names, " "))) || slices.ContainsFunc(names, agrees) {
			r.streets = append(r.streets, street)
		} else {
			other.streets = append(other.streets, street)
		}
	}
	other.plainer = true
	if hasUmlauts(typed) {
		other.slips = 1
	} else {
		other.twin = r.streets != nil
	}
	return slices.DeleteFunc([]reading{r, other}, func(r reading) bool { return r.streets == nil })
}

// looseReadings takes only runs of words that leave nothing beside them unexplained, as this costs more.
func (x *Index) looseReadings(words []word) (readings []reading) {
	const mostKeys, mostNames = 8, 12
	names := 0
	for _, name := range nameSpans(words) {
		whole := slices.DeleteFunc(x.around(words, name), func(r reading) bool { return r.stray > 0 })
		if len(whole) == 0 || x.keys.localities[keyOf(words[name.from:name.to])] != nil {
			continue
		}
		if names++; names > mostNames {
			break
		}
		found := map[int32]int{}
		longer := x.shortened(words[name.from:name.to])
		for _, street := range longer {
			found[street] = shortenedSlips
		}
		keys := keysOf(words[name.from:name.to], false)
		for _, key := range keys[:min(len(keys), mostKeys)] {
			x.keys.misspelled(key, found)
		}
		for _, street := range slices.Sorted(maps.Keys(found)) {
			for _, r := range whole {
				r.streets, r.slips, r.shortened = []int32{street}, found[street], slices.Contains(longer, street)
				if r.slips > 0 {
					readings = append(readings, r)
				}
			}
		}
	}
	return readings
}

// around returns the readings in which a run of words is the street, one for each place of the number.
func (x *Index) around(words []word, name span) (readings []reading) {
	for _, number := range []span{numberBefore(words, name.from), numberAfter(words, name.to)} {
		if number.empty() {
			continue
		}
		// In "Main Street, 52062 Aachen" the figure is the postcode, but not in "11411 Main Street".
		code := x.keys.localities[keyOf(words[number.from:number.to])]
		leads := number.to == name.from && words[name.from].before != ','
		if code == nil || !code.postcode || leads {
			readings = append(readings, x.explain(words, reading{name: name, number: number}))
		}
	}
	if readings == nil {
		readings = append(readings, x.explain(words, reading{name: name}))
	}
	return readings
}

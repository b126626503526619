// Package address finds the places of addresses as people type them. It assumes no country's order:
// every run of words is tried as a street, the number is looked for on both sides of it, and the
// other words must be explained as a town, a postcode or a part of a building.
package address

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"

	"milkrun/internal/streets/earth"
	"milkrun/internal/streets/extract"
	"milkrun/internal/streets/flat"
)

// Index is safe for concurrent use. Its fields are exported to be stored.
type Index struct {
	Streets   []Street
	Sites     flat.List[Site]
	Texts     []string // numbers, towns and postcodes; the first is empty
	Districts []extract.District
	Regions   []string
	Houses    int

	once sync.Once
	keys keyTables
}

// Street is all that has one name, in whatever town.
type Street struct {
	Name       string
	Aliases    []string
	First, End int32 // in Sites
}

// Site is a house, or without a number a point along its street.
type Site struct {
	At                     earth.Point
	Number, Town, Postcode int32 // in Texts
	// Within is the town whose boundary holds a site that names none.
	Within int32
}

// Build makes the index of an extract.
func Build(source *extract.Extract) *Index {
	x := &Index{Texts: []string{""}, Districts: source.Districts, Regions: source.Regions, Houses: len(source.Houses)}
	numbered := map[string]int32{"": 0}
	text := func(s string) int32 {
		if _, known := numbered[s]; !known {
			numbered[s], x.Texts = int32(len(x.Texts)), append(x.Texts, s)
		}
		return numbered[s]
	}
	sites, aliases := map[string][]Site{}, map[string][]string{}
	for _, h := range source.Houses {
		site := Site{At: h.At, Number: text(h.Number), Town: text(h.Town), Postcode: text(h.Postcode)}
		sites[h.Street] = append(sites[h.Street], site)
	}
	for _, street := range source.Streets {
		sites[street.Name] = appendAlong(sites[street.Name], street.Line)
		aliases[street.Name] = append(aliases[street.Name], street.Aliases...)
	}
	towns := boundedTowns(source.Districts)
	for _, name := range slices.Sorted(maps.Keys(sites)) {
		first := len(x.Sites)
		for _, site := range sites[name] {
			if site.Town == 0 {
				site.Within = text(towns.nameAt(site.At))
			}
			x.Sites = append(x.Sites, site)
		}
		others := slices.Compact(slices.Sorted(slices.Values(aliases[name])))
		x.Streets = append(x.Streets, Street{name, others, int32(first), int32(len(x.Sites))})
	}
	return x
}

// appendAlong adds points along a line, evenly and about a block apart.
func appendAlong(sites []Site, line []earth.Point) []Site {
	const spacing, most = 80, 500
	length := earth.Length(line)
	step := length / float64(min(1+int(length/spacing), most))
	ahead := step / 2
	for i := 1; i < len(line) && step > 0; i++ {
		piece := line[i-1].Metres(line[i])
		for ; ahead < piece; ahead += step {
			sites = append(sites, Site{At: line[i-1].Towards(line[i], ahead/piece)})
		}
		ahead -= piece
	}
	return sites
}

func (x *Index) sitesOf(street int32) []Site {
	return x.Sites[x.Streets[street].First:x.Streets[street].End]
}

func (x *Index) townOf(site Site) string { return x.Texts[cmp.Or(site.Town, site.Within)] }

// label writes an address as the map has it.
func (x *Index) label(street int32, number string, site Site) string {
	place := strings.TrimSpace(x.Texts[site.Postcode] + " " + x.townOf(site))
	return strings.TrimSuffix(strings.TrimSpace(x.Streets[street].Name+" "+number)+", "+place, ", ")
}

// keyTables find things by their words. They are quick to make, and so are not stored.
type keyTables struct {
	streets, bareStreets map[string][]int32
	localities           map[string]*locality
	regions              map[string]bool
	numbers              []houseNumber // of each of Texts
	spellings            [][]spelling  // by their length
	byWord               map[string][]int32
	commonWords          []string // those of many names, such as the types of street
}

func (x *Index) tables() *keyTables {
	x.once.Do(func() {
		k := &x.keys
		k.streets, k.bareStreets, k.byWord = map[string][]int32{}, map[string][]int32{}, map[string][]int32{}
		k.regions = map[string]bool{}
		for i, street := range x.Streets {
			for _, name := range append([]string{street.Name}, street.Aliases...) {
				k.addStreet(int32(i), split(name))
			}
		}
		k.findCommonWords()
		for _, name := range x.Regions {
			k.regions[keyOf(split(name))] = true
		}
		for _, text := range x.Texts {
			k.numbers = append(k.numbers, mapNumber(text))
		}
		k.localities = x.localities()
	})
	return &x.keys
}

func (k *keyTables) addStreet(street int32, words []word) {
	add := func(table map[string][]int32, key string) {
		if list := table[key]; key != "" && (len(list) == 0 || list[len(list)-1] != street) {
			table[key] = append(list, street)
		}
	}
	if len(words) == 0 || len(words) > longestName {
		return
	}
	if len(words) == 2 && words[0].isLetter() && !words[0].dotted {
		words[0].literal = true // E Street is not East Street
	}
	for _, key := range keysOf(words, false) {
		if k.streets[key] == nil {
			k.addSpelling(key)
		}
		add(k.streets, key)
	}
	for _, key := range keysOf(words, true) {
		add(k.bareStreets, key)
	}
	for _, w := range words {
		add(k.byWord, w.text)
	}
}

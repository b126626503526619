package address

import (
	"slices"

	"milkrun/internal/streets/earth"
	"milkrun/internal/streets/extract"
)

// locality is all that is known of where a town or a postcode lies.
type locality struct {
	postcode  bool
	texts     []int32 // as houses name it
	cells     map[cell]bool
	districts []boundary
}

// cell is a square of the map, about 360 m from south to north.
type cell struct{ column, row int32 }

func cellOf(p earth.Point) cell { return cell{p.Lon >> 15, p.Lat >> 15} }

func (c cell) around() (cells [9]cell) {
	for i := range int32(len(cells)) {
		cells[i] = cell{c.column + i%3 - 1, c.row + i/3 - 1}
	}
	return cells
}

// boundary is a district with its box, which rules out most points quickly.
type boundary struct {
	*extract.District
	box earth.Box
}

func bound(d *extract.District) boundary {
	if d.Reach > 0 {
		return boundary{d, earth.Around(d.Centre).Grown(d.Reach)}
	}
	return boundary{d, earth.Around(slices.Concat(d.Rings...)...)}
}

func (b boundary) holds(p earth.Point) bool {
	return b.box.Holds(p) && (b.Reach > 0 && p.Metres(b.Centre) <= b.Reach || p.Inside(b.Rings))
}

// towns finds the town at a point. It remembers the answer for each 50 m or so, since sites are many.
type towns struct {
	boundaries []boundary
	known      map[earth.Point]string
}

func boundedTowns(districts []extract.District) towns {
	t := towns{known: map[earth.Point]string{}}
	for i := range districts {
		if districts[i].Municipal && districts[i].Rings != nil {
			t.boundaries = append(t.boundaries, bound(&districts[i]))
		}
	}
	return t
}

func (t towns) nameAt(p earth.Point) string {
	if len(t.boundaries) == 0 {
		return ""
	}
	rounded := earth.Point{Lon: p.Lon >> 12, Lat: p.Lat >> 12}
	name, known := t.known[rounded]
	if !known {
		if i := slices.IndexFunc(t.boundaries, func(b boundary) bool { return b.holds(p) }); i >= 0 {
			name = t.boundaries[i].Names[0]
		}
		t.known[rounded] = name
	}
	return name
}

func (x *Index) localities() map[string]*locality {
	all := map[string]*locality{}
	named := func(name string, postcode bool) (found []*locality) {
		for _, key := range localityKeys(name, postcode) {
			if all[key] == nil {
				all[key] = &locality{postcode: postcode, cells: map[cell]bool{}}
			}
			found = append(found, all[key])
		}
		return found
	}
	ofText := map[int32][]*locality{0: nil}
	for _, site := range x.Sites {
		for i, text := range [...]int32{site.Town, site.Within, site.Postcode} {
			if _, known := ofText[text]; !known {
				ofText[text] = named(x.Texts[text], i == 2)
				for _, l := range ofText[text] {
					l.texts = append(l.texts, text)
				}
			}
			for _, l := range ofText[text] {
				l.cells[cellOf(site.At)] = true
			}
		}
	}
	for i := range x.Districts {
		district := bound(&x.Districts[i])
		for _, name := range district.Names {
			for _, l := range named(name, district.Postcode) {
				l.districts = append(l.districts, district)
			}
		}
	}
	delete(all, "")
	return all
}

// localityKeys also has the short forms that people use: "Frankfurt" for "Frankfurt am Main", and the
// first part of a postcode.
func localityKeys(name string, postcode bool) []string {
	words := split(name)
	if len(words) > longestName {
		return nil
	}
	keys := keysOf(words, false)
	for i := 1; i < len(words); i++ {
		qualified := words[i].before == ',' || words[i].before == '/' || qualifiers[words[i].text]
		if postcode && words[i].before != 0 && len(keyOf(words[:i])) >= 3 || !postcode && qualified {
			return append(keys, keysOf(words[:i], false)...)
		}
	}
	return keys
}

var qualifiers = setOf("am an im in ob bei upon on sur sous aan nad")

// fit is how well a site agrees with a locality that an address names.
type fit int

const (
	contradicts fit = iota
	unknown         // the map does not say
	near
	agrees
)

// fitOf also says that a site contradicts a locality if it names another of the same kind.
func (l *locality) fitOf(site Site) fit {
	own := site.Town
	if l.postcode {
		own = site.Postcode
	}
	if slices.Contains(l.texts, own) || !l.postcode && own == 0 && slices.Contains(l.texts, site.Within) {
		return agrees
	}
	rival := len(l.texts) > 0 && (own != 0 || !l.postcode && site.Within != 0)
	located := len(l.texts) > 0
	for _, district := range l.districts {
		located = located || district.Reach > 0 || district.Rings != nil
		if district.holds(site.At) && (!rival || district.Rings != nil && !l.postcode && own == 0) {
			return near
		}
	}
	around := cellOf(site.At).around()
	switch {
	case !rival && slices.ContainsFunc(around[:], func(c cell) bool { return l.cells[c] }):
		return near
	case !located:
		return unknown
	}
	return contradicts
}

package address

import "slices"

// explain accounts for the words that are neither the street nor the number.
func (x *Index) explain(words []word, r reading) reading {
	used := r.name
	if !r.number.empty() {
		used = span{min(r.name.from, r.number.from), max(r.name.to, r.number.to)}
		// In "100 N Main Street" the letter is not the number's.
		if last := words[r.number.to-1]; r.number.to == r.name.from && last.before == ' ' {
			if r.looseLetter = last.isLetter(); directions[last.text] {
				r.stray++
			}
		}
	}
	if r.name.to == used.to && runsOn(words, r.name) {
		r.stray++
	}
	for _, rest := range []span{{0, used.from}, {used.to, len(words)}} {
		for i := rest.from; i < rest.to; {
			taken := x.takeLocality(words[i:rest.to], &r)
			if taken == 0 {
				r.count(words, i)
			}
			i += max(taken, 1)
		}
	}
	return r
}

// runsOn reports whether the word after a name belongs to it, even if that is also a town or a state:
// "Avenue de Belgique" is not the Avenue in Delaware, Belgium.
func runsOn(words []word, name span) bool {
	if name.to == len(words) || words[name.to].before == ',' || words[name.to].numeric {
		return false
	}
	_, onlyType := slices.BinarySearch(longForms(), words[name.from].text)
	return particles[words[name.to].text] || onlyType && name.to == name.from+1
}

// takeLocality returns how many of the first words name a town, a postcode or a country.
func (x *Index) takeLocality(words []word, r *reading) int {
	for length := min(len(words), 6); length > 0; length-- {
		if slices.ContainsFunc(words[1:length], func(w word) bool { return w.before == ',' }) {
			continue
		}
		for _, key := range keysOf(words[:length], false) {
			region := x.keys.regions[key] || countries[key]
			switch l := x.keys.localities[key]; {
			case l != nil && l.postcode:
				r.codes = append(r.codes, l)
			case l != nil && (!region || len(r.towns) == 0 && len(l.texts) > 0):
				r.towns = append(r.towns, l)
			case !region:
				continue
			}
			return length
		}
	}
	return 0
}

// count notes what a word that is no known locality means for the reading.
func (r *reading) count(words []word, i int) {
	w := words[i]
	touches := i == r.name.from-1 && words[i+1].before != ',' || i == r.name.to && w.before != ','
	unit := unitWords[w.text] || numberMarks[w.text] && !directions[w.text]
	// Flat Iron Alley is no flat in Iron Alley.
	unit = unit && (i != r.name.from-1 || !touches)
	inUnit := i > 0 && (unitWords[words[i-1].text] || w.before == '#')
	switch short := len([]rune(w.text)) <= 2; {
	case unit || inUnit && (short || w.numeric):
	case touches && (!w.isFigure() || len(w.text) < 4):
		r.stray++
	case w.numeric && len(w.text) >= 4 && w.before != '-':
		r.strange++ // a postcode that the map does not know
	case w.numeric && r.number.empty():
		r.aside, r.lostFigure = r.aside+1, true
	case w.numeric || short:
	case i < r.name.from:
		r.aside++
	default:
		r.strange++
	}
}

package extract

import (
	"slices"
	"strings"
	"unicode"

	"milkrun/internal/streets/pbf"
)

var highwayKinds = map[string]Kind{
	"motorway": Motorway, "trunk": Motorway, "primary": MainRoad, "secondary": MainRoad, "tertiary": TertiaryRoad,
	"motorway_link": TertiaryRoad, "trunk_link": TertiaryRoad, "primary_link": TertiaryRoad,
	"secondary_link": TertiaryRoad, "tertiary_link": TertiaryRoad,
	"unclassified": MinorRoad, "residential": MinorRoad, "living_street": MinorRoad, "road": MinorRoad,
	"pedestrian": Pedestrian, "service": ServiceRoad, "busway": ServiceRoad,
	"track": Path, "path": Path, "footway": Path, "cycleway": Path, "steps": Path,
}

func lineKind(tags pbf.Tags) Kind {
	underground := tags.Get("tunnel") != "" && tags.Get("tunnel") != "no"
	switch kind, waterway := highwayKinds[tags.Get("highway")], tags.Get("waterway"); {
	case kind == Path && (underground || tags.Get("footway") != ""), tags.Get("area") == "yes":
		return None // pavements and crossings only double the roads
	case kind != None:
		return kind
	case tags.Get("natural") == "coastline":
		return Coast
	case tags.Get("route") == "ferry":
		return Ferry
	case underground:
		return None
	case waterway == "river" || waterway == "canal":
		return River
	case waterway == "stream":
		return Stream
	case slices.Contains([]string{"rail", "light_rail", "narrow_gauge"}, tags.Get("railway")) && tags.Get("service") == "":
		return Rail
	}
	return None
}

var greens = []string{
	"park", "garden", "golf_course", "pitch", "forest", "wood", "cemetery", "allotments", "recreation_ground",
	"village_green", "scrub",
}

func areaKind(tags pbf.Tags) Kind {
	switch building, use := tags.Get("building"), tags.Get("landuse"); {
	case building != "" && building != "no":
		return Building
	case tags.Get("natural") == "water" || tags.Get("waterway") == "riverbank" || use == "reservoir":
		return Water
	case slices.Contains(greens, use), slices.Contains(greens, tags.First("leisure", "natural")):
		return Green
	}
	return None
}

// placeKinds has, with each kind of place, how many metres from its centre people still use its name.
var placeKinds = map[string]struct {
	kind  Kind
	reach float64
}{
	"city": {Town, 12000}, "town": {Town, 4000}, "borough": {Village, 6000}, "village": {Village, 2000},
	"suburb": {Village, 2500}, "quarter": {Quarter, 1500}, "neighbourhood": {Quarter, 1500}, "hamlet": {Quarter, 1500},
}

// namesOf returns an element's name, and then all else that it is called.
func namesOf(tags pbf.Tags) []string {
	name := clean(tags.Get("name"))
	if name == "" {
		return nil
	}
	names := []string{name}
	add := func(list, separator string) {
		for other := range strings.SplitSeq(list, separator) {
			if other = clean(other); other != "" && !slices.Contains(names, other) {
				names = append(names, other)
			}
		}
	}
	add(name, " - ") // in two languages
	add(name, " / ")
	for i := 0; i < len(tags); i += 2 {
		language, translated := strings.CutPrefix(tags[i], "name:")
		if translated && len(language) <= 3 || slices.Contains([]string{"alt_name", "official_name", "short_name"}, tags[i]) {
			add(tags[i+1], ";")
		}
	}
	return names
}

// clean makes a text of the file fit for a page and for XML.
func clean(text string) string {
	const longest = 255 // characters, as OpenStreetMap allows
	if len(text) > 4*longest {
		return ""
	}
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF {
			return ' '
		}
		return r
	}, text))
}

// houseOf returns the address in some tags, without its place. street is from a relation, if any.
func houseOf(tags pbf.Tags, street string) (house House, found bool) {
	if house.Number = clean(tags.Get("addr:housenumber")); house.Number == "" {
		return house, false
	}
	// Czech and Slovak houses have two numbers, and people give either or both.
	if second := tags.Get("addr:streetnumber"); second != "" && second != house.Number {
		house.Number += ";" + clean(second)
	}
	if house.Street = clean(tags.First("addr:street", "addr:place")); house.Street == "" {
		house.Street = street
	}
	house.Postcode, house.Town = clean(tags.Get("addr:postcode")), clean(tags.Get("addr:city"))
	return house, house.Street != ""
}

package streetstest

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Block is the metres between the streets of a generated map.
const Block = 100

// Region is a generated map, with the addresses on it.
type Region struct {
	Extract
	Addresses []string

	random    *rand.Rand
	side      int
	junctions []int64
	places    [][2]float64
	meeting   map[int64][]int64 // the ways at each junction
}

// NewRegion makes a bent grid with so many junctions a side. As in a real region, there are a few
// fast roads, and between them small streets with gaps, one-way streets, signals, forbidden turns and houses.
func NewRegion(side int, seed uint64) *Region {
	r := &Region{random: rand.New(rand.NewPCG(seed, 13)), side: side, meeting: map[int64][]int64{}}
	for i := range side * side {
		east, north := Block*(float64(i%side)+0.5*r.random.Float64()), Block*(float64(i/side)+0.5*r.random.Float64())
		var tags []string
		if i%side%6 == 0 && i/side%6 == 0 {
			tags = []string{"highway=traffic_signals"}
		}
		r.junctions, r.places = append(r.junctions, r.Node(east, north, tags...)), append(r.places, [2]float64{east, north})
	}
	for line := range side {
		r.street(line, line*side, 1)
		r.street(line, line, side)
	}
	for i := range side*side - 1 {
		r.restrict(r.junctions[i], r.junctions[i+1])
	}
	return r
}

func (r *Region) street(line, first, step int) {
	const named = 8 // blocks under one name
	class, name := "residential", ""
	for _, major := range []struct {
		every int
		class string
	}{{6, "tertiary"}, {24, "primary"}, {96, "trunk"}} {
		if line%major.every == 0 {
			class = major.class
		}
	}
	for k := range r.side - 1 {
		if k%named == 0 {
			name = r.name()
		}
		from, to := first+k*step, first+(k+1)*step
		tags := []string{"highway=" + class, "name=" + name}
		switch chance := r.random.Float64(); {
		case class != "residential":
		case chance < 0.38:
			continue
		case chance < 0.44:
			tags = append(tags, "oneway=yes")
		case chance < 0.5:
			tags = append(tags, "oneway=-1")
		case chance < 0.52:
			tags = append(tags, "access=destination")
		}
		east := (r.places[from][0]+r.places[to][0])/2 + 10*r.random.Float64()
		north := (r.places[from][1]+r.places[to][1])/2 + 10*r.random.Float64()
		way := r.Way([]int64{r.junctions[from], r.Node(east, north), r.junctions[to]}, tags...)
		for _, end := range []int64{r.junctions[from], r.junctions[to]} {
			r.meeting[end] = append(r.meeting[end], way)
		}
		if r.random.IntN(3) == 0 {
			number, postcode := 1+2*(k%named), 10000+from/r.side/20*100+from%r.side/20
			r.Node(east+12, north+12, "addr:street="+name, fmt.Sprint("addr:housenumber=", number), fmt.Sprint("addr:postcode=", postcode))
			r.Addresses = append(r.Addresses, fmt.Sprintf("%d %s, %d", number, name, postcode))
		}
	}
}

func (r *Region) name() string {
	pick := func(list string) string {
		choices := strings.Fields(list)
		return choices[r.random.IntN(len(choices))]
	}
	const syllables = "ba ber cal den dor el fen gar hol in kel lan mar nor ol pen ras sel tor un ven wil"
	name := pick(syllables) + pick(syllables) + pick(syllables)
	return strings.ToUpper(name[:1]) + name[1:] + " " + pick("Street Road Lane Avenue")
}

// restrict now and then forbids a turn at a junction, or two turns in a row on the way to the next.
func (r *Region) restrict(junction, next int64) {
	here, there := r.meeting[junction], r.meeting[next]
	if len(here) < 3 || len(there) < 2 || r.random.IntN(25) != 0 {
		return
	}
	pick := func(role string, ways []int64) Member { return Member{role, ways[r.random.IntN(len(ways))], true} }
	rule := []string{"restriction=no_left_turn", "restriction=only_straight_on"}[r.random.IntN(2)]
	members := []Member{pick("from", here), {"via", junction, false}, pick("to", here)}
	if r.random.IntN(2) == 0 {
		members = []Member{pick("from", here), pick("via", here), pick("to", there)}
	}
	r.Relation(members, "type=restriction", rule)
}

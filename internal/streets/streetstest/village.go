package streetstest

import "fmt"

// The streets of Village from south to north, and from west to east.
var (
	eastward  = []string{"Mill Road", "Church Street", "Orchard Lane", "High Street", "Müller Way"}
	northward = []string{"Station Road", "Bridge Street", "Market Street", "Park Avenue", "Forest Drive"}
)

// Village is a square of five streets each way, 200 m apart, in the town of Ashby. High Street is
// one-way eastwards. Each street has a number every 25 m from 1 to 31, but none at a junction (8, 16, 24).
// Mill Road 1 to 5 are also in Barton, 3 km east along a country road.
func Village() *Extract {
	const gap = 200.0
	e := &Extract{}
	var rows, columns [5][]int64
	for i := range 25 {
		node := e.Node(gap*float64(i%5), gap*float64(i/5))
		rows[i/5], columns[i%5] = append(rows[i/5], node), append(columns[i%5], node)
	}
	house := func(east, north float64, street string, number int, town string) {
		const half = 7
		corner := e.Node(east-half, north-half)
		outline := []int64{corner, e.Node(east+half, north-half), e.Node(east+half, north+half), e.Node(east-half, north+half), corner}
		e.Way(outline, "building=house", "addr:street="+street, fmt.Sprint("addr:housenumber=", number), "addr:city="+town)
	}
	for i := range 5 {
		tags := []string{"highway=residential", "name=" + eastward[i]}
		if eastward[i] == "High Street" {
			tags = append(tags, "oneway=yes")
		}
		e.Way(rows[i], tags...)
		e.Way(columns[i], "highway=residential", "name="+northward[i])
		for number := 1; number <= 31; number++ {
			if side := float64(32*(number%2) - 16); number%8 != 0 {
				house(25*float64(number), gap*float64(i)+side, eastward[i], number, "Ashby")
				house(gap*float64(i)+side, 25*float64(number), northward[i], number, "Ashby")
			}
		}
	}
	barton := e.Node(3800, 400)
	e.Way([]int64{rows[2][4], e.Node(2200, 600), barton}, "highway=secondary", "name=Barton Road")
	e.Way([]int64{barton, e.Node(4000, 400)}, "highway=residential", "name=Mill Road")
	for number := 1; number <= 5; number++ {
		house(3800+25*float64(number), 416, "Mill Road", number, "Barton")
	}
	e.Node(400, 420, "place=village", "name=Ashby")
	e.Node(3900, 450, "place=village", "name=Barton")
	return e
}

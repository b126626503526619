package network

import (
	"math"
	"testing"

	"milkrun/internal/streets/streetstest"
)

// ladder is a map on which the drive from the start to the end is 400 m through the link between a
// and b, and 1400 m round by the north.
//
//	        c ----- d        500 m north
//	        |       |
//	start - a ----- b - end  at 0, 100, 300 and 400 m east
type ladder struct {
	streetstest.Extract
	a, b                    int64
	before, link, after, up int64
}

func newLadder(linkTags, middleTags []string) *ladder {
	l := &ladder{}
	l.a, l.b = l.Node(100, 0), l.Node(300, 0)
	const street = "highway=residential"
	l.before = l.Way([]int64{l.Node(-50, 0), l.a}, street)
	l.link = l.Way([]int64{l.a, l.Node(200, 0, middleTags...), l.b}, append(linkTags, street)...)
	l.after = l.Way([]int64{l.b, l.Node(450, 0)}, street)
	l.up = l.Way([]int64{l.a, l.Node(100, 500), l.Node(300, 500), l.b}, street)
	return l
}

const direct, round = 400, 1400

func (l *ladder) expect(t *testing.T, there, back float64) Cost {
	t.Helper()
	_, table := tableOf(t, build(t, &l.Extract), streetstest.At(0, -5), streetstest.At(400, -5))
	for i, want := range []float64{there, back} {
		if got := float64(table[i][1-i].Centimetres) / 100; math.Abs(got-want) > 1 {
			t.Errorf("%s: %.0f m, want %.0f m", []string{"there", "back"}[i], got, want)
		}
	}
	return table[0][1]
}

func TestAVanHeedsTheTagsOfWaysAndNodes(t *testing.T) {
	for _, c := range []struct {
		way, node   []string
		there, back float64
	}{
		{nil, nil, direct, direct},
		{[]string{"oneway=yes"}, nil, direct, round},
		{[]string{"oneway=-1"}, nil, round, direct},
		{[]string{"junction=roundabout"}, nil, direct, round},
		{[]string{"highway=motorway"}, nil, direct, round},
		{[]string{"motor_vehicle:backward=no"}, nil, direct, round},
		{[]string{"highway=footway"}, nil, round, round},
		{[]string{"highway=construction"}, nil, round, round},
		{[]string{"access=no"}, nil, round, round},
		{[]string{"access=no", "motorcar=yes"}, nil, direct, direct},
		{[]string{"motor_vehicle=agricultural;forestry"}, nil, round, round},
		{[]string{"access=private"}, nil, round, round},
		{[]string{"access=destination"}, nil, round, round},
		{[]string{"maxheight=2.1"}, nil, round, round},
		{[]string{`maxheight=7'6"`}, nil, round, round},
		{[]string{"maxheight=3,2 m"}, nil, direct, direct},
		{[]string{"maxweight=3.5"}, nil, direct, direct},
		{[]string{"maxweight=2.8"}, nil, round, round},
		{nil, []string{"barrier=bollard"}, round, round},
		{nil, []string{"barrier=bollard", "motor_vehicle=yes"}, direct, direct},
		{nil, []string{"barrier=gate"}, direct, direct},
		{nil, []string{"barrier=gate", "access=private"}, round, round},
		{nil, []string{"barrier=toll_booth"}, direct, direct},
	} {
		t.Run("", func(t *testing.T) {
			t.Log(c.way, c.node)
			newLadder(c.way, c.node).expect(t, c.there, c.back)
		})
	}
}

func TestAVanHeedsTurnRestrictions(t *testing.T) {
	way := func(role string, id int64) streetstest.Member {
		return streetstest.Member{Role: role, ID: id, Way: true}
	}
	l := newLadder(nil, nil) // every ladder has the same IDs
	atA := streetstest.Member{Role: "via", ID: l.a}
	straight := []streetstest.Member{way("from", l.before), atA, way("to", l.link)}
	for name, c := range map[string]struct {
		members []streetstest.Member
		tags    []string
		there   float64
	}{
		"forbidden":          {straight, []string{"restriction=no_straight_on"}, round},
		"only another":       {[]streetstest.Member{way("from", l.before), atA, way("to", l.up)}, []string{"restriction=only_left_turn"}, round},
		"only this":          {straight, []string{"restriction=only_straight_on"}, direct},
		"except for vans":    {straight, []string{"restriction=no_straight_on", "except=bus;motorcar"}, direct},
		"only for lorries":   {straight, []string{"restriction:hgv=no_straight_on"}, direct},
		"through a way":      {[]streetstest.Member{way("from", l.before), way("via", l.link), way("to", l.after)}, []string{"restriction=no_straight_on"}, round},
		"for other comers":   {[]streetstest.Member{way("from", l.up), way("via", l.link), way("to", l.after)}, []string{"restriction=no_straight_on"}, direct},
		"into a missing way": {[]streetstest.Member{way("from", l.before), atA, way("to", 99)}, []string{"restriction=only_left_turn"}, direct},
	} {
		t.Run(name, func(t *testing.T) {
			l := newLadder(nil, nil)
			l.Relation(c.members, append(c.tags, "type=restriction")...)
			l.expect(t, c.there, direct)
		})
	}
}

func TestTimesComeFromSpeedsSignalsAndTimetables(t *testing.T) {
	// The 200 m beside the link take 28.8 s at 25 km/h.
	for seconds, c := range map[float64][2][]string{
		28.8 + 28.8:     {nil, nil},
		28.8 + 28.8 + 3: {nil, {"highway=traffic_signals"}},
		28.8 + 16:       {{"maxspeed=50"}, nil},
		28.8 + 24.85:    {{"maxspeed=20 mph"}, nil},
		28.8 + 36:       {{"highway=primary", "surface=sand"}, nil},
	} {
		if got := newLadder(c[0], c[1]).expect(t, direct, direct); math.Abs(float64(got.Milliseconds)/1000-seconds) > 0.2 {
			t.Errorf("%v: %d ms, want %.1f s", c, got.Milliseconds, seconds)
		}
	}
	for tag, crosses := range map[string]bool{"motor_vehicle=yes": true, "foot=yes": false} {
		l := newLadder(nil, nil)
		quay := l.Node(300, -5000)
		l.Way([]int64{l.b, quay}, "route=ferry", "duration=00:20", tag)
		l.Way([]int64{quay, l.Node(400, -5000)}, "highway=residential")
		n := build(t, &l.Extract)
		if _, found := n.Snap(streetstest.At(350, -5000), 0, 2000); found != crosses {
			t.Errorf("with %s the island is reached: %t", tag, found)
		} else if crosses {
			_, table := tableOf(t, n, streetstest.At(250, 5), streetstest.At(350, -5000))
			if minutes := float64(table[0][1].Milliseconds) / 60_000; minutes < 25 || minutes > 25.5 {
				t.Errorf("boarding and crossing take %.1f minutes", minutes)
			}
		}
	}
}

func TestStopsSnapOnlyToRoadsThatLeadThereAndBack(t *testing.T) {
	l := newLadder([]string{"access=destination"}, nil)
	l.Way([]int64{l.Node(0, -300), l.Node(100, -300)}, "highway=residential")
	l.Way([]int64{l.b, l.Node(300, -300)}, "highway=residential", "oneway=yes")
	l.Way([]int64{l.a, 999, l.Node(150, -300)}, "highway=residential") // the file lacks a node
	spots, table := tableOf(t, build(t, &l.Extract), streetstest.At(50, -300), streetstest.At(300, -290), streetstest.At(200, 3))
	for i, want := range []float64{300, 290, 3} {
		if math.Abs(spots[i].OffRoad-want) > 0.5 {
			t.Errorf("stop %d is %.0f m from its road, want %.0f m", i, spots[i].OffRoad, want)
		}
	}
	// A street for local traffic is open to a stop on it, and takes no longer for that.
	if got := table[0][2]; math.Abs(float64(got.Centimetres)-15000) > 50 || got.Milliseconds > 23_000 {
		t.Errorf("into the local street: %+v", got)
	}
}

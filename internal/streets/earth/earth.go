// Package earth has places on the globe, and the little geometry that streets need. Distances treat
// the ground as flat around the places, which is exact enough within a region.
package earth

import "math"

const (
	// PerDegree is how many units of a Point make a degree, as in OpenStreetMap.
	PerDegree = 1e7
	// MetresPerUnit is the length of a unit of latitude.
	MetresPerUnit = 111_195.08 / PerDegree
)

// Point is a place, to about a centimetre.
type Point struct{ Lon, Lat int32 }

// At returns the point at a longitude and a latitude in degrees.
func At(lon, lat float64) Point {
	return Point{int32(math.Round(lon * PerDegree)), int32(math.Round(lat * PerDegree))}
}

// Degrees returns the longitude and the latitude.
func (p Point) Degrees() (lon, lat float64) {
	return float64(p.Lon) / PerDegree, float64(p.Lat) / PerDegree
}

// Offset returns how many metres east and north of p another point lies.
func (p Point) Offset(to Point) (east, north float64) {
	across := float64(to.Lon) - float64(p.Lon)
	if math.Abs(across) > 180*PerDegree {
		across = math.Remainder(across, 360*PerDegree)
	}
	middle := (float64(p.Lat) + float64(to.Lat)) / 2
	return across * eastScale(middle), (float64(to.Lat) - float64(p.Lat)) * MetresPerUnit
}

// eastScale returns the metres in a unit of longitude.
func eastScale(lat float64) float64 { return MetresPerUnit * math.Cos(lat/PerDegree*math.Pi/180) }

// Metres returns the distance to another point.
func (p Point) Metres(to Point) float64 {
	east, north := p.Offset(to)
	return math.Sqrt(east*east + north*north)
}

// Towards returns the point at a share of the way to another.
func (p Point) Towards(to Point, share float64) Point {
	between := func(a, b int32) int32 { return int32(math.Round(float64(a) + share*(float64(b)-float64(a)))) }
	return Point{between(p.Lon, to.Lon), between(p.Lat, to.Lat)}
}

// Nearest returns the share of the way from a to b that comes nearest to p, and how near that is.
func (p Point) Nearest(a, b Point) (share, metres float64) {
	ax, ay := p.Offset(a)
	bx, by := p.Offset(b)
	dx, dy := bx-ax, by-ay
	if squared := dx*dx + dy*dy; squared > 0 {
		share = min(max(-(ax*dx+ay*dy)/squared, 0), 1)
	}
	return share, math.Hypot(ax+share*dx, ay+share*dy)
}

// Length returns the metres along a line.
func Length(line []Point) (metres float64) {
	for i := 1; i < len(line); i++ {
		metres += line[i-1].Metres(line[i])
	}
	return metres
}

// Inside reports whether a point lies within an odd number of rings, which leaves out holes.
func (p Point) Inside(rings [][]Point) (inside bool) {
	for _, ring := range rings {
		for i := 1; i < len(ring); i++ {
			a, b := ring[i-1], ring[i]
			if (a.Lat > p.Lat) == (b.Lat > p.Lat) {
				continue
			}
			share := (float64(p.Lat) - float64(a.Lat)) / (float64(b.Lat) - float64(a.Lat))
			if p.Lon < a.Towards(b, share).Lon {
				inside = !inside
			}
		}
	}
	return inside
}

// Box is a rectangle from its south-western to its north-eastern corner.
type Box struct{ Min, Max Point }

// Around returns the smallest box that holds the points. Without any it holds nothing.
func Around(points ...Point) Box {
	box := Box{Point{math.MaxInt32, math.MaxInt32}, Point{math.MinInt32, math.MinInt32}}
	for _, p := range points {
		box = box.Union(Box{p, p})
	}
	return box
}

// Union returns the smallest box that holds both.
func (b Box) Union(other Box) Box {
	return Box{
		Point{min(b.Min.Lon, other.Min.Lon), min(b.Min.Lat, other.Min.Lat)},
		Point{max(b.Max.Lon, other.Max.Lon), max(b.Max.Lat, other.Max.Lat)},
	}
}

// Meets reports whether two boxes have a point in common.
func (b Box) Meets(other Box) bool {
	return b.Min.Lon <= other.Max.Lon && other.Min.Lon <= b.Max.Lon &&
		b.Min.Lat <= other.Max.Lat && other.Min.Lat <= b.Max.Lat
}

// Holds reports whether a point lies in the box.
func (b Box) Holds(p Point) bool { return b.Meets(Box{p, p}) }

// Centre returns the middle of the box.
func (b Box) Centre() Point { return b.Min.Towards(b.Max, 0.5) }

// Grown returns the box with a margin on every side, as far as the globe goes.
func (b Box) Grown(metres float64) Box {
	across := metres / max(eastScale(float64(b.Centre().Lat)), MetresPerUnit/100)
	up := metres / MetresPerUnit
	moved := func(value int32, by, limit float64) int32 {
		return int32(min(max(float64(value)+by, -limit*PerDegree), limit*PerDegree))
	}
	return Box{
		Point{moved(b.Min.Lon, -across, 180), moved(b.Min.Lat, -up, 90)},
		Point{moved(b.Max.Lon, across, 180), moved(b.Max.Lat, up, 90)},
	}
}

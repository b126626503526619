package vrp

import "math"

// EarthRadius is the mean radius in kilometres that the Haversine metric uses.
const EarthRadius = 6371.0088

const defaultSpeedKPH = 40

// Distance returns the distance from one node to another. It is 0 from a node to itself.
func (in *Instance) Distance(from, to int) float64 {
	if from == to {
		return 0
	}
	if in.Metric == Matrix {
		return in.Distances[from][to]
	}
	a, b := in.Node(from), in.Node(to)
	if in.Metric == Haversine {
		return greatCircle(a, b)
	}
	dx, dy := a.X-b.X, a.Y-b.Y
	straight := math.Sqrt(dx*dx + dy*dy)
	if in.Metric == EuclideanRounded {
		return math.Floor(straight + 0.5)
	}
	return straight
}

// TravelTime returns the driving time from one node to another, service not included.
func (in *Instance) TravelTime(from, to int) float64 {
	switch {
	case from == to:
		return 0
	case in.Durations != nil:
		return in.Durations[from][to]
	}
	return in.Distance(from, to) * in.Pace()
}

// Pace returns the time that one unit of distance takes where there is no table of Durations.
func (in *Instance) Pace() float64 {
	const minutesPerHour = 60
	geographic := in.Coordinates == Geographic
	switch {
	case geographic && in.Speed == 0:
		return float64(minutesPerHour) / defaultSpeedKPH
	case geographic:
		return minutesPerHour / in.Speed
	case in.Speed == 0:
		return 1
	}
	return 1 / in.Speed
}

func greatCircle(a, b *Node) float64 {
	const radians = math.Pi / 180
	north := math.Sin((b.Y - a.Y) * radians / 2)
	east := math.Sin((b.X - a.X) * radians / 2)
	h := north*north + math.Cos(a.Y*radians)*math.Cos(b.Y*radians)*east*east
	return 2 * EarthRadius * math.Asin(math.Sqrt(min(h, 1)))
}

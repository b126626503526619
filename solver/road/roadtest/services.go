package roadtest

import (
	"cmp"
	"math"
	"net/url"
	"strconv"
	"strings"
)

// MetresPerSecond is the speed on every road.
const MetresPerSecond = 10

// Metres returns the length of the road between two points, to a decimal as OSRM gives it.
func Metres(from, to Point) float64 {
	const perDegree = 111195
	east, north := math.Remainder(to[0]-from[0], 360)*math.Cos(from[1]*math.Pi/180), to[1]-from[1]
	if north > 0 {
		north *= 1.1
	}
	return math.Round(10*perDegree*(math.Abs(east)+math.Abs(north))) / 10
}

func (s *Server) metres(from, to Point) float64 {
	if s.odd.Cell == nil {
		return Metres(from, to)
	}
	return s.odd.Cell(from, to, Metres(from, to))
}

func (s *Server) offRoad(point Point) float64 {
	if s.odd.OffRoad == nil {
		return 4.2
	}
	return s.odd.OffRoad(point)
}

func (s *Server) waypoints(points []Point) (list []object) {
	for _, point := range points {
		list = append(list, object{"name": "", "location": point, "distance": s.offRoad(point)})
	}
	return list
}

func (s *Server) table(points []Point, query url.Values) object {
	sources, destinations := choose(points, query.Get("sources")), choose(points, query.Get("destinations"))
	switch limit := cmp.Or(s.odd.MaxTable, 100); {
	case sources == nil || destinations == nil:
		return refusal("InvalidOptions", "Invalid index")
	case len(sources)*len(destinations) > limit*limit:
		return refusal("TooBig", "Too many table coordinates")
	}
	cells := func(divisor float64) (rows [][]any) {
		for i, from := range sources {
			rows = append(rows, make([]any, len(destinations)))
			for j, to := range destinations {
				if metres := s.metres(from, to); !math.IsNaN(metres) {
					rows[i][j] = math.Round(10*metres/divisor) / 10
				}
			}
		}
		return rows
	}
	answer := object{"code": "Ok", "sources": s.waypoints(sources), "destinations": s.waypoints(destinations)}
	annotations := cmp.Or(query.Get("annotations"), "duration")
	if strings.Contains(annotations, "duration") {
		answer["durations"] = cells(MetresPerSecond)
	}
	if strings.Contains(annotations, "distance") && !s.odd.NoDistances {
		answer["distances"] = cells(1)
	}
	return answer
}

// choose returns the points that a list of indices names, or nil if one is wrong.
func choose(points []Point, indices string) (chosen []Point) {
	if indices == "" || indices == "all" {
		return points
	}
	for index := range strings.SplitSeq(indices, ";") {
		i, err := strconv.Atoi(index)
		if err != nil || i < 0 || i >= len(points) {
			return nil
		}
		chosen = append(chosen, points[i])
	}
	return chosen
}

func (s *Server) route(points []Point, query url.Values) object {
	if len(points) > cmp.Or(s.odd.MaxRoute, 500) {
		return refusal("TooBig", "Number of entries is higher than current maximum")
	}
	line, metres := []Point{points[0]}, 0.0
	for i, to := range points[1:] {
		line, metres = append(line, Point{to[0], points[i][1]}, to), metres+s.metres(points[i], to)
	}
	if math.IsNaN(metres) {
		return refusal("NoRoute", "Impossible route between points")
	}
	route := object{"distance": metres, "duration": metres / MetresPerSecond, "geometry": "a polyline"}
	if query.Get("geometries") == "geojson" {
		route["geometry"] = object{"type": "LineString", "coordinates": line}
	}
	return object{"code": "Ok", "routes": []object{route}, "waypoints": s.waypoints(points)}
}

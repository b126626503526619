// Package roadtest is an OSRM server for tests, on loopback. It keeps to the table and route
// services as OSRM's docs/http.md describes them. Its roads run east or west and then north or
// south, and are a tenth longer going north, so its table is not symmetric.
package roadtest

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
)

// Point is a longitude and a latitude.
type Point = [2]float64

// Oddities make a server behave as real ones sometimes do. The zero value has none.
type Oddities struct {
	MaxTable    int  // as --max-table-size; 100 if 0
	MaxRoute    int  // as --max-viaroute-size; 500 if 0
	NoDistances bool // as an old version
	// Cell replaces the metres of a trip. NaN is sent as null.
	Cell func(from, to Point, metres float64) float64
	// OffRoad says how many metres a point is from a road. Below 0 the answer is NoSegment.
	OffRoad func(Point) float64
	// Intercept sees each request first, counted from 1, and reports whether it has answered.
	Intercept func(w http.ResponseWriter, r *http.Request, count int) bool
}

// Server is a running server. Its address is URL.
type Server struct {
	*httptest.Server
	odd      Oddities
	requests atomic.Int64
}

// NewServer starts a server that stops with the test.
func NewServer(t testing.TB) *Server { return NewOddServer(t, Oddities{}) }

// NewOddServer is NewServer with oddities.
func NewOddServer(t testing.TB, odd Oddities) *Server {
	s := &Server{odd: odd}
	s.Server = httptest.NewServer(http.HandlerFunc(s.serve))
	t.Cleanup(s.Close)
	return s
}

// Requests counts the requests so far.
func (s *Server) Requests() int { return int(s.requests.Load()) }

type object = map[string]any

func refusal(code, message string) object { return object{"code": code, "message": message} }

func (s *Server) serve(w http.ResponseWriter, r *http.Request) {
	if count := s.requests.Add(1); s.odd.Intercept != nil && s.odd.Intercept(w, r, int(count)) {
		return
	}
	answer := s.answer(r.URL)
	w.Header().Set("Content-Type", "application/json; charset=UTF-8")
	if answer["code"] != "Ok" {
		w.WriteHeader(http.StatusBadRequest)
	}
	_ = json.NewEncoder(w).Encode(answer) // the client may have left
}

func (s *Server) answer(target *url.URL) object {
	path := strings.Split(target.Path, "/")
	if len(path) != len([]string{"", "service", "version", "profile", "coordinates"}) || path[2] != "v1" {
		return refusal("InvalidUrl", "URL string malformed")
	}
	query, err := url.ParseQuery(strings.ReplaceAll(target.RawQuery, ";", "%3B"))
	for key := range query {
		if err != nil || !slices.Contains(append(options[path[1]], "generate_hints"), key) {
			return refusal("InvalidQuery", "Query string malformed")
		}
	}
	points, refused := s.points(path[4])
	switch {
	case refused != nil:
		return refused
	case path[1] == "table":
		return s.table(points, query)
	case path[1] == "route":
		return s.route(points, query)
	}
	return refusal("InvalidService", "Service not found")
}

var options = map[string][]string{
	"table": {"annotations", "sources", "destinations"},
	"route": {"overview", "geometries", "continue_straight"},
}

func (s *Server) points(list string) (points []Point, refused object) {
	for i, pair := range strings.Split(list, ";") {
		lon, lat, _ := strings.Cut(pair, ",")
		x, errX := strconv.ParseFloat(lon, 64)
		y, errY := strconv.ParseFloat(lat, 64)
		switch {
		case errX != nil || errY != nil:
			return nil, refusal("InvalidQuery", "Query string malformed")
		case x < -180 || x > 180 || y < -90 || y > 90:
			return nil, refusal("InvalidValue", "Invalid coordinate value.")
		case s.offRoad(Point{x, y}) < 0:
			return nil, refusal("NoSegment", fmt.Sprint("Could not find a matching segment for coordinate ", i))
		}
		points = append(points, Point{x, y})
	}
	if len(points) < 2 {
		return nil, refusal("InvalidOptions", "Number of coordinates needs to be at least two.")
	}
	return points, nil
}

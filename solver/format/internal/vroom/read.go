// Package vroom reads the JSON input of VROOM (docs/API.md in VROOM-Project/vroom). Whatever would
// change the problem and has no counterpart in an instance is refused by name.
package vroom

import (
	"fmt"
	"math"
	"slices"

	"milkrun/solver/format/internal/jsonscan"
	"milkrun/solver/vrp"
)

// reader holds a request as it is written, in metres and seconds, until instance restates it.
type reader struct {
	*jsonscan.Scanner
	jobs, shipped []task // shipped has each shipment's pickup and then its delivery
	vehicles      []vehicle
	profiles      map[string]matrices
	notes         []string

	in     vrp.Instance
	tasks  []task // those of stops 1 to n
	depots []site
}

// Recognise reports whether a JSON document is VROOM's. Milkrun's own has "vehicles" and "shipments" too.
func Recognise(source string) bool {
	s := jsonscan.New(source)
	for key := range s.Object() {
		switch key {
		case "jobs":
			return true
		case "stops", "depot", "depots", "fleet":
			return false
		case "vehicles", "shipments":
			if s.Peek() == '[' && !s.Contains(`"stops"`) {
				return true
			}
		}
		s.Skip()
	}
	return false
}

// Read parses a request. The instance has yet to be validated.
func Read(source string) (in *vrp.Instance, notes []string, err error) {
	r := reader{Scanner: jsonscan.New(source), profiles: map[string]matrices{}}
	var older [][]float64
	for key := range r.Object() {
		switch key {
		case "jobs":
			r.readJobs()
		case "shipments":
			r.readShipments()
		case "vehicles":
			r.readVehicles()
		case "matrices":
			r.readProfiles()
		case "matrix":
			older = r.Matrix()
		case "options": // of the server that wraps VROOM
			r.Skip()
		default:
			r.UnknownKey(key, []string{"jobs", "shipments", "vehicles", "matrices"})
		}
	}
	if err := r.Finish(); err != nil {
		return nil, nil, err
	}
	if older != nil && len(r.profiles) > 0 {
		r.note(`As in VROOM, "matrix" is not used beside "matrices".`)
	} else if older != nil {
		r.profiles[defaultProfile] = matrices{durations: older}
	}
	if err := r.instance(); err != nil {
		return nil, nil, err
	}
	return &r.in, r.notes, nil
}

// maxListed bounds a list of amounts or skills, of which only those in use count against the limits.
const maxListed = 1024

func (r *reader) amounts() (amounts []float64) {
	for range r.ListUpTo(maxListed, "amounts") {
		amounts = append(amounts, r.Amount())
	}
	return amounts
}

func (r *reader) skills() (skills []string) {
	for range r.ListUpTo(maxListed, "skills") {
		skills = append(skills, r.ID())
	}
	return skills
}

// site is where a task or a vehicle is.
type site struct {
	lonLat            [2]float64
	index             int
	located, inMatrix bool
	label             string // its place in the file
}

func (s site) given() bool { return s.located || s.inMatrix }

func (r *reader) location(s *site) {
	s.lonLat, s.located = r.Pair("[lon, lat]", func(bool) float64 { return r.Number() }), true
	if lon, lat := s.lonLat[0], s.lonLat[1]; math.Abs(lat) > 90 && math.Abs(lon) <= 90 {
		r.Failf("%g is not a latitude; VROOM has the longitude first", lat)
	}
}

func (r *reader) index(s *site) {
	if s.index, s.inMatrix = r.Int(), true; s.index < 0 {
		r.Failf("%d is negative", s.index)
	}
}

// spot is the same for two sites that VROOM takes for one location.
func (r *reader) spot(s site) site {
	if len(r.profiles) > 0 {
		return site{index: s.index, inMatrix: s.inMatrix}
	}
	return site{lonLat: s.lonLat, located: s.located}
}

func (r *reader) note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(r.notes, note) {
		r.notes = append(r.notes, note)
	}
}

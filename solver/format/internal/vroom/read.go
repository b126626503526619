// Package vroom reads the JSON input of VROOM (docs/API.md in VROOM-Project/vroom) where the
// vehicles are alike and make round trips from one depot. Whatever else would change the problem is
// refused by name.
package vroom

import (
	"slices"

	"milkrun/solver/format/internal/jsonscan"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

type reader struct {
	*jsonscan.Scanner
	jobs     []job
	fleet    vehicle // the first; the others are the same
	vehicles int
	profiles map[string]matrices
	notes    []string
}

type matrices struct{ distances, durations [][]float64 }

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
	for key := range r.Object() {
		switch key {
		case "jobs":
			r.readJobs()
		case "vehicles":
			r.readVehicles()
		case "matrices":
			r.readProfiles()
		case "matrix":
			r.profiles[defaultProfile] = matrices{durations: r.Matrix()}
		case "shipments":
			r.refuseAny("shipments from one stop to another are not supported; goods go from the depot to a stop, or back")
		case "options": // of the server that wraps VROOM
			r.Skip()
		default:
			r.UnknownKey(key, []string{"jobs", "vehicles", "matrices"})
		}
	}
	if err := r.Finish(); err != nil {
		return nil, nil, err
	}
	if in, err = r.instance(); err != nil {
		return nil, nil, err
	}
	return in, r.notes, nil
}

func (r *reader) readProfiles() {
	for profile := range r.Object() {
		var m matrices
		for key := range r.Object() {
			switch key {
			case "distances":
				m.distances = r.Matrix()
			case "durations":
				m.durations = r.Matrix()
			case "costs":
				r.Failf(`a matrix of costs is not supported; give it as "distances" to have it minimised`)
			default:
				r.UnknownKey(key, []string{"distances", "durations"})
			}
		}
		r.profiles[profile] = m
	}
}

// refuseAny accepts only an empty list or object.
func (r *reader) refuseAny(message string) {
	if r.Peek() == '{' {
		for range r.Object() {
			r.Failf("%s", message)
		}
		return
	}
	for range r.List() {
		r.Failf("%s", message)
	}
}

// amount reads a list of quantities, of which only the first may be in use.
func (r *reader) amount() (amount float64) {
	for i := range r.List() {
		if value := r.Amount(); i == 0 {
			amount = value
		} else if value != 0 {
			r.Failf("more than one kind of amount is not supported")
		}
	}
	return amount
}

// site is where a job or a vehicle is.
type site struct {
	lonLat            [2]float64
	index             int
	located, inMatrix bool
}

func (r *reader) location(s *site) {
	s.lonLat, s.located = r.Pair("[lon, lat]", func(bool) float64 { return r.Number() }), true
}

func (r *reader) index(s *site) {
	if s.index, s.inMatrix = r.Int(), true; s.index < 0 {
		r.Failf("%d is negative", s.index)
	}
}

func (r *reader) window() vrp.Window {
	ends := r.Pair("[start, end]", func(bool) float64 { return r.Amount() })
	if ends[1] < ends[0] {
		r.Failf("it ends at %s, before it starts at %s", text.Number(ends[1]), text.Number(ends[0]))
	}
	return vrp.Window{Earliest: ends[0], Latest: ends[1]}
}

func (r *reader) note(note string) {
	if !slices.Contains(r.notes, note) {
		r.notes = append(r.notes, note)
	}
}

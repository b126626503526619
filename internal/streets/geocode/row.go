package geocode

import (
	"encoding/json"

	"milkrun/internal/streets/address"
)

// Source says where a row's place comes from.
type Source string

// The sources, of which the first that has a place wins.
const (
	FromFile   Source = "file"
	FromMemory Source = "remembered"
	FromMap    Source = "map"
)

// Row is a row of a list, and what was found for it.
type Row struct {
	Sheet         string
	Number        int // 0 for a depot that is given beside the list
	Name, Address string
	Source        Source // empty if the row has neither an address nor coordinates
	address.Result
}

// Place returns the best place, if there is any.
func (r Row) Place() (lon, lat float64, found bool) {
	if len(r.Candidates) == 0 {
		return 0, 0, false
	}
	lon, lat = r.Candidates[0].At.Degrees()
	return lon, lat, true
}

// NeedsLook reports whether a person must confirm or give the place.
func (r Row) NeedsLook() bool { return r.Match == address.Doubtful || r.Match == address.None }

// MarshalJSON writes the row as the command line and the API give it.
func (r Row) MarshalJSON() ([]byte, error) {
	type place struct {
		Found string  `json:"found"`
		Lat   float64 `json:"lat"`
		Lon   float64 `json:"lon"`
	}
	entry := struct {
		Row        int           `json:"row,omitempty"`
		Name       string        `json:"name,omitempty"`
		Address    string        `json:"address"`
		Match      address.Match `json:"match"`
		Lat        *float64      `json:"lat,omitempty"`
		Lon        *float64      `json:"lon,omitempty"`
		Source     Source        `json:"source,omitempty"`
		Found      string        `json:"found,omitempty"`
		Note       string        `json:"note,omitempty"`
		Candidates []place       `json:"candidates,omitempty"`
	}{Row: r.Number, Name: r.Name, Address: r.Address, Match: r.Match, Note: r.Note}
	if lon, lat, found := r.Place(); found {
		entry.Lat, entry.Lon, entry.Source, entry.Found = &lat, &lon, r.Source, r.Found()
	}
	for _, candidate := range r.Candidates {
		if lon, lat := candidate.At.Degrees(); r.Match == address.Doubtful {
			entry.Candidates = append(entry.Candidates, place{candidate.Label, lat, lon})
		}
	}
	return json.Marshal(entry)
}

// Found returns the address as the map has it, if the place comes from there.
func (r Row) Found() string {
	if r.Source != FromMap || len(r.Candidates) == 0 {
		return ""
	}
	return r.Candidates[0].Label
}
